"""File patterns, as git reads them in .gitignore, matched without runaway backtracking."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from whichword.errors import WhichwordError

MAX_PATTERN_LENGTH = 4096
MAX_DEPTH = 100
# A pattern without wildcards is looked up in a set, and so costs next to nothing.
MAX_WILDCARD_CHARACTERS = 50_000

_WILDCARD = re.compile(r"[*?[\\]")
_MEMBER = r"(?:\[:[^\]]*?:\]|(?:\\.|[^\\])(?:-(?:\\.|[^\\\]]))?+)"
_TOKEN = re.compile(rf"\*+|\\.|\[[!^]?+(?>{_MEMBER})(?:(?!\]){_MEMBER})*+\]|.", re.DOTALL)
_NAMED_CLASSES = {
    "[:alnum:]": "0-9A-Za-z",
    "[:alpha:]": "A-Za-z",
    "[:blank:]": r" \t",
    "[:cntrl:]": r"\x01-\x1f\x7f",
    "[:digit:]": "0-9",
    "[:graph:]": "!-~",
    "[:lower:]": "a-z",
    "[:print:]": " -~",
    "[:punct:]": r"!-/:-@\[-`{-~",
    "[:space:]": r" \t\n\r",
    "[:upper:]": "A-Z",
    "[:xdigit:]": "0-9A-Fa-f",
}
_FOLDER_MARK = "\0"


class PatternError(WhichwordError):
    """A pattern is malformed, or there are too many."""


class _Pattern(NamedTuple):
    glob: str
    selects: bool
    """False after `!`."""
    anchored: bool
    """Whether it is matched against the whole path, and not the name at any depth."""
    folders_only: bool


class Patterns:
    """The lines of one file. As in git, a malformed line matches nothing."""

    def __init__(self, lines: Iterable[str]) -> None:
        patterns = list(filter(None, map(_parse, lines)))
        self.cost = _cost(patterns)
        require_affordable(self.cost)
        self._runs: list[tuple[bool, _Globs, _Globs]] = [
            (selects, _Globs(run, False), _Globs(run, True))
            for selects, group in groupby(reversed(patterns), lambda pattern: pattern.selects)
            if (run := list(group))
        ]
        if self.cost > MAX_WILDCARD_CHARACTERS / 20:
            re.purge()  # Or its cache would keep hundreds of large expressions.

    def verdict(self, path: str, is_dir: bool, anchored_only: bool = False) -> bool | None:
        """Of this very path, and not of its folders: False after `!`, None if nothing matches."""
        path += "/" + _FOLDER_MARK * is_dir
        name = path[path.rfind("/", 0, -1 - is_dir) + 1 :]
        for selects, names, paths in self._runs:
            if paths.match(path) or (not anchored_only and names.match(name)):
                return selects
        return None


def matches(pattern: str, parts: Sequence[str]) -> bool:
    """Whether the pattern selects a file, or a folder on the way to it."""
    ends, patterns = range(1, min(len(parts), MAX_DEPTH) + 1), _single(pattern)
    return any(patterns.verdict("/".join(parts[:end]), end < len(parts)) for end in ends)


def validate(lines: Iterable[str]) -> None:
    """For patterns in a config, where a mistake is reported and not passed over."""
    patterns = list(filter(None, map(_parse, lines)))
    require_affordable(_cost(patterns))
    for pattern in patterns:
        if (len(pattern.glob) - len(pattern.glob.rstrip("\\"))) % 2:
            raise PatternError(f"not a valid file pattern: {pattern.glob!r} ends in a backslash")


def require_affordable(cost: int) -> None:
    if cost > MAX_WILDCARD_CHARACTERS:
        raise PatternError(
            f"the patterns with wildcards pass the limit of {MAX_WILDCARD_CHARACTERS:,} characters"
        )


class _Globs:
    """Consecutive patterns with the same verdict, matched as one."""

    def __init__(self, patterns: list[_Pattern], anchored: bool) -> None:
        self._literals: set[str] = set()
        expressions = []
        for glob, _, _, folders_only in (one for one in patterns if one.anchored == anchored):
            if not _WILDCARD.search(glob):
                self._literals.add(f"{glob}/{_FOLDER_MARK}")
                if not folders_only:
                    self._literals.add(f"{glob}/")
            elif expression := _translate(glob):
                expressions.append(expression + _FOLDER_MARK + "?" * (not folders_only))
        self._expression = re.compile("|".join(expressions)) if expressions else None

    def match(self, subject: str) -> bool:
        if subject in self._literals:
            return True
        return bool(self._expression and self._expression.fullmatch(subject))


@lru_cache(maxsize=1024)
def _single(pattern: str) -> Patterns:
    return Patterns([pattern])


def _parse(line: str) -> _Pattern | None:
    if line.startswith("#"):
        return None
    if len(line) > MAX_PATTERN_LENGTH:
        raise PatternError(f"a pattern passes the limit of {MAX_PATTERN_LENGTH:,} characters")
    text = line.rstrip(" ")
    if text != line and (len(text) - len(text.rstrip("\\"))) % 2:
        text += " "
    glob = text.removeprefix("!").removesuffix("/")
    if not glob:
        return None
    return _Pattern(glob.removeprefix("/"), text[0] != "!", "/" in glob, text[-1] == "/")


def _cost(patterns: list[_Pattern]) -> int:
    changes_of_sign = sum(1 for _ in groupby(pattern.selects for pattern in patterns))
    globs = "\n".join(pattern.glob for pattern in patterns if _WILDCARD.search(pattern.glob))
    # A range of thousands of characters is slow to compile.
    wide_ranges = len(re.findall(r"-\\?[^\0-\xff]", globs))
    return len(globs) + 10 * changes_of_sign + 100 * wide_ranges


def _translate(glob: str) -> str | None:
    """A regular expression that does not backtrack: the part between two `*`, or two `**`, takes
    its earliest match, since a later one could only leave less for the rest."""
    names: list[list[str]] = [[]]
    for match in _TOKEN.finditer(glob):
        if match[0] in ("[", "\\"):
            return None
        if match[0] in ("/", "\\/"):
            names.append([])
        else:
            names[-1].append(match[0])
    stretches = [""]
    for number, tokens in enumerate(names, 1):
        if len(tokens) == 1 and tokens[0].startswith("**"):
            stretches.append("[^/]++/" if number == len(names) else "")
            continue
        pieces = [""]
        for token in tokens:
            if token[0] == "*":
                pieces.append("")
            else:
                pieces[-1] += _character(token)
        stretches[-1] += f"(?>{_joined(pieces, '[^/]*')}/)"
    return _joined(stretches, "(?:[^/]++/)*")


def _joined(pieces: list[str], star: str) -> str:
    first, *rest = pieces
    middle = "".join(f"(?>{star}?{piece})" for piece in rest[:-1])
    return first + middle + (star + rest[-1] if rest else "")


def _character(token: str) -> str:
    if token[0] != "[":
        return "[^/]" if token == "?" else re.escape(token[-1])
    negated, members = token[1] in "!^", ""
    for member in re.findall(_MEMBER, token[1 + negated : -1], re.DOTALL):
        if len(member) > 3 and member.startswith("[:"):
            if member not in _NAMED_CLASSES:
                return "(?!)"
            members += _NAMED_CLASSES[member]
        else:
            low, high = member[member[0] == "\\"], member[-1]
            members += re.escape(low) + (f"-{re.escape(high)}" if low < high else "")
    return f"(?!/)[{'^' * negated}{members}]"
