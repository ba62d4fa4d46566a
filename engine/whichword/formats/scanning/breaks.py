"""Whether a sentence goes on over the end of a line, where the markup does not say."""

import re

from whichword.formats.scanning.lines import NEW_SENTENCE

_LEADING_WORDS = frozenset(
    """a an the and or but nor of to in on at by for from with without into as than then that see
    about between like per via is are was were be its it's their your our my his cf
    reference references footnote""".split()  # noqa: SIM905
)
_NEW_SENTENCE = re.compile(NEW_SENTENCE)
_LABEL = re.compile(r"[A-Z][\w-]*+(?:[ ][\w-]++){0,2}[*_]{0,2}:[*_]{0,2}[ \t]")
_NEXT_WORD = re.compile(r"(?:[^\w\n<]|_){0,80}+\n?(?:[^\w\n<]|_|<[^<>\n]{1,200}+>){0,80}+(\w\w?)")
_SHORT_LINE = 40
_FEW_WORDS = 3


def leads_on(text: str) -> bool:
    """Whether it ends in a word that seldom ends a sentence or a label."""
    words = text[-30:].rsplit(None, 1)
    return bool(words) and words[-1].lower() in _LEADING_WORDS


def wrap_is_meant(line: str, following: str) -> bool:
    """Whether the writer ended `line` on purpose, as with a heading or a field of a form."""
    following = following.lstrip(" \t*_")
    if not following[:1].isupper():
        return False
    line = line.strip(" \t\n*_")
    if _LABEL.match(following) and _LABEL.match(line):
        return True
    if not line[-1:].isalnum() or leads_on(line):
        return False
    if _NEW_SENTENCE.match(following):
        return True
    word = following.split(None, 1)[0]
    if len(line) > _SHORT_LINE or word.partition("'")[0].partition("’")[0] == "I":
        return False
    return line.count(" ") < _FEW_WORDS or len(line) + len(word) < len(following)


def is_bare_list(lines: list[str]) -> bool:
    """Whether these are entries with no bullets: a few words each, and no sentence among them."""
    for line in lines:
        if len(line) > _SHORT_LINE or line.count(" ") > _FEW_WORDS:
            return False
        if line.rstrip("\"'’”)").endswith((".", "!", "?", ",")):
            return False
    return len(lines) > 2 or not leads_on(lines[0])


def break_is_final(before: str, text: str, position: int) -> bool:
    """Whether a forced line break, between `before` and `text[position:]`, ends what is said."""
    if leads_on(before):
        return False
    following = _NEXT_WORD.match(text, position)
    if following and following[1] != "I" and not following[1][0].islower():
        return True
    return len(before.split()) < _FEW_WORDS and before.lstrip()[:1].islower()
