"""The skeleton of some Markdown, which is what the parser is given.

It is ASCII, so that byte offsets are code points. Blocks that the parser does not know are
rewritten as ones that it does, and other such syntax is masked. Every offset stays as it was.
"""

import re
from collections.abc import Callable, Iterator

from whichword.formats.scanning.attributes import read_attributes, read_value
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import BLANK_LINE
from whichword.formats.scanning.templates import read_template_tag

MASK = "\1"
MaskReader = Callable[[Draft, int, int], object]
Masks = dict[int, tuple[int, MaskReader]]
"""For the start of each mask, its end and how to read what it hides."""

DISPLAY_MATH_REST = r"(?:[^$`~\n]|\$(?!\$)|~(?!~~)|\n(?![ \t]*+\n|#{1,6}[ ]))*+\$\$"


def stands_for(word: str) -> MaskReader:
    return lambda draft, start, end: draft.placeholder(word)


def _stop(draft: Draft, start: int, end: int) -> None:
    draft.end_passage()


def _inline_note(draft: Draft, start: int, end: int) -> None:
    read_value(draft, start + len("^["), end - len("]"))


def _wiki_link(draft: Draft, start: int, end: int) -> None:
    draft.keep(draft.text.index("|", start) + 1, end - len("]]"))


def _citation(draft: Draft, start: int, end: int) -> None:
    for note in _CITATION_NOTE.finditer(draft.text, start + 1, end - 1):
        if note[1] and note[1].strip().count(" ") > 1:
            read_value(draft, *note.span(1))
    draft.placeholder()


def _span(draft: Draft, start: int, end: int) -> None:
    draft.keep(start + 1, end - 1)


_CITATION_NOTE = re.compile(r"-?@[\w:.#/-]++,?|([^@;]++)")
_EXTENSIONS: dict[str, MaskReader] = {
    r"(?<=> )\[!\w++\][+-]?(?= +\S)": _stop,  # a callout, before its title
    r"(?<![^\n]):[a-z-]++:(?=[ ])": _stop,  # an option of a MyST directive
    r"(?<![^\n])[ ]{0,3}(?:\(?[a-h]\)|[a-h#]\.|\(?[ivx]{1,4}\)|\(@\w*+\))(?=[ ]++\S)": _stop,
    r"\{\{[<%](?:[^{}`]|`[^`]*+`)*+\}\}|\{\{[^{}`]*+\}\}|\{%[^{}`]*+\}": read_template_tag,
    r"\{[ ]?(?:[:#.]|[\w-]++=)[^{}`]*+\}|\{[\w:-]++\}(?=`)": read_attributes,
    r"\[(?:[^\[\]`@]*+(?<=[\[\s-]))@\w[^\[\]`]*+\](?![(\[])": _citation,
    r"\[[^\[\]`*<$]++\](?=\{[ ]?[.#])": _span,
    rf"\$\$(?=[^$\n]*+\n){DISPLAY_MATH_REST}|\\\((?:[^\\`]|\\[^()`])*+\\\)"
    r"|\\\[(?=[^\]]{0,999}?[\\^_=])(?:[^\\`]|\\[^\[\]`])*+\\\]"
    r"|\\begin\{(?:[^\\`]|\\(?!begin\{|end\{))*+\\end\{[\w*]++\}": stands_for("MATH"),
    r"!?\[\[[^\[\]|`\n]++\]\](?![(\[])": stands_for("URL"),
    r"\[\[[^\[\]|`\n]++\|[^\[\]`\n]++\]\]": _wiki_link,
    r"(?<![\w+])\+\+\w[\w+-]{0,60}+(?<=\+\+)": stands_for("CODE"),  # keys
    r"\[\^[^\s\[\]`]++\]": lambda draft, start, end: draft.note_mark(),
    r"\^\[[^\[\]`]*+\]": _inline_note,
    r"%%[^%`]++%%": Draft.comment,
    r"(?<![^\s(])==(?=\w)|(?<=\w)==(?![\w=])": Draft.comment,  # highlighting
    r"\\(?= \n)": lambda draft, start, end: draft.line_break(end),  # before what was a CRLF
}
_EXTENSION = re.compile(
    r"(?:(?=[\[{$\\!+^%=:])|(?<![^\n]))(?:" + "|".join(f"({p})" for p in _EXTENSIONS) + ")"
)
_READINGS = list(_EXTENSIONS.values())
_MAY_HAVE_EXTENSION = re.compile(r"\{|\\|@|\$|\[[\[^!]|\^\[|%%|!!!|\?\?\?|==|\+\+")
_MAY_HAVE_BLOCK = re.compile(r"\n[ >]*+(?:[:~]|\(?[a-h#][.)]|\(?[ivx]{1,4}\))")
_BLOCK = re.compile(
    r"""^ (?: [ ]{0,3} (?P<footnote> \[\^[^\s\[\]`]++\]: )
            | (?P<margin> [ \t>]*+ )
              (?: (?P<indented> (?:!!!|\?\?\?\+?) [ ]*+ \w [\w -]*+ | ===\+?[ ](?=") )
                | (?P<fenced> :{3,}+ [ ]*+ (?:\{[\w:-]++\}|[\w-]*+) )
                | (?P<definition> (?:[:~]|\[\^[^\s\[\]`]++\]:) (?=[ \t]++\S) ) ) )""",
    re.VERBOSE | re.MULTILINE,
)
# With a template or a space in it, the parser would not take it for an address.
_ODD_ADDRESS = re.compile(
    r"""(?<=\]\() (?: (?=[^()\n{]*+\{[{%]) (?:[^(){}\s`]|\{\{[^{}`\n]*+\}\}|\{%[^{}`\n]*+\})++
                    | (?!<) [^()\n"'`]*+ (?<=\w) ) (?=\)|[ ]++["'])
      | (?<=\]:[ ]) (?=\{[{%]) (?:[^{}\s`]|\{\{[^{}`\n]*+\}\}|\{%[^{}`\n]*+\})++""",
    re.VERBOSE,
)
_SPACED_PATH = re.compile(r"(?=.*[ ])(?:.*/|.*\.\w{2,4}(?:#.*)?$)")
_DOLLAR_PAIR = re.compile(r"(?<![$\\])\$(?=[^\s$])([^$]++)(?<=\S)\$(?=(\w?))")
_WORDY = re.compile(r"[a-z]{2}[ \n][a-z]{2,}+[ \n][a-z]{2}")
_NOT_ASCII = re.compile(r"[^\0-\x7f]+")


def skeleton_of(text: str, masks: Masks) -> str:
    """It hides `masks`, to which it adds its own."""
    skeleton = text if text.isascii() else _NOT_ASCII.sub(_ascii_likeness, text)
    if masks:
        skeleton = _masked(skeleton, masks)
    if "](" in skeleton or "]: {" in skeleton:
        skeleton = _ODD_ADDRESS.sub(_as_address, skeleton)
    if _MAY_HAVE_EXTENSION.search(skeleton) or _MAY_HAVE_BLOCK.search("\n" + skeleton):
        skeleton = _BLOCK.sub(_as_known_block, skeleton)
        own = dict(_extensions(skeleton))
        masks |= own
        skeleton = _masked(skeleton, own)
        if "$" in skeleton:
            skeleton = _without_money(skeleton)
    return skeleton


def _extensions(skeleton: str) -> Iterator[tuple[int, tuple[int, MaskReader]]]:
    for match in _EXTENSION.finditer(skeleton):
        written = match[0]
        # Masking a fence or a blank line would make the parser read code as prose.
        if "\n" not in written or not ("~~~" in written or BLANK_LINE.search(written)):
            yield match.start(), (match.end(), _READINGS[(match.lastindex or 0) - 1])


def _masked(skeleton: str, masks: Masks) -> str:
    pieces: list[str] = []
    position = 0
    for start, (end, _) in masks.items():
        pieces += skeleton[position:start], MASK * (end - start)
        position = end
    return "".join(pieces) + skeleton[position:]


def _as_known_block(block: re.Match[str]) -> str:
    """Titles become headings, and whatever has an indented body becomes a list item."""
    margin, width = block["margin"] or "", len(block[0])
    if block["footnote"] or (block["definition"] or "").startswith("["):
        return f"{margin}-   ".ljust(width, MASK)
    if block["definition"]:
        return f"{margin}-"
    if block["indented"]:
        return (
            f"{margin}-   # ".ljust(width) if width - len(margin) > 5 else f"{margin}-".ljust(width)
        )
    return f"{margin}#".ljust(width)


def _as_address(address: re.Match[str]) -> str:
    written = address[0]
    is_odd = "{" in written or _SPACED_PATH.match(written[:500])
    return f"<{MASK * (len(written) - 2)}>" if is_odd and len(written) > 2 else written


def _without_money(skeleton: str) -> str:
    """Blank each dollar sign that the parser would pair with the next, across prose."""
    pieces, copied, position = [], 0, 0
    while pair := _DOLLAR_PAIR.search(skeleton, position):
        (start, position), inside, after = pair.span(), pair[1], pair[2]
        is_glued = after or skeleton[start - 1 : start].isdigit()
        if (inside[0].isdigit() and after.isdigit()) or (
            is_glued and "\\" not in inside and _WORDY.search(inside)
        ):
            pieces.append(skeleton[copied:start] + ",")
            copied, position = start + 1, position - 1
    return "".join(pieces) + skeleton[copied:]


def _ascii_likeness(run: re.Match[str]) -> str:
    return "".join(["x" if c.isalnum() else " " if c.isspace() else "," for c in run[0]])
