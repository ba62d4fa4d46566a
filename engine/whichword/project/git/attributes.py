"""Whether `.gitattributes` files set an attribute. It needs neither git nor a repository."""

import re
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.git.ignore_rules import MAX_GITIGNORE_BYTES
from whichword.project.git.repository import repository_top
from whichword.project.patterns import Patterns
from whichword.store.files import read_regular, stamp_of

_LINE = re.compile(r'^[ \t]*+(?:"([^"\n]*+)"|([^\s#!]\S*+))([ \t].*)', re.MULTILINE)


class Attribute:
    """One attribute, for the files of one folder."""

    def __init__(self, name: str, folder: Path) -> None:
        top = repository_top(folder)
        places = [p for p in (folder, *folder.parents) if not top or p.is_relative_to(top)]
        files = [(place, place / ".gitattributes") for place in places]
        files[:0] = [(top, top / ".git/info/attributes")] if top else []
        self._layers = [
            ("".join(f"{part}/" for part in folder.relative_to(place).parts), patterns)
            for place, file in files
            if (stamp := stamp_of(file)) and (patterns := _patterns(file, stamp, name))
        ]

    def of(self, file_name: str) -> bool | None:
        """None if nothing is said of the file."""
        verdicts = (patterns.verdict(way + file_name, False) for way, patterns in self._layers)
        return next((verdict for verdict in verdicts if verdict is not None), None)


@lru_cache(maxsize=64)
def _patterns(file: Path, stamp: object, name: str) -> Patterns | None:
    """The lines that speak of the attribute, as .gitignore would put them."""
    states = {name: "", f"{name}=true": "", f"{name}=false": "!", f"-{name}": "!", f"!{name}": "!"}
    with suppress(WhichwordError):
        data = b"" if file.is_symlink() else read_regular(file, MAX_GITIGNORE_BYTES)
        lines = [
            states[state] + (quoted or pattern)
            for quoted, pattern, rest in _LINE.findall(data.decode("utf-8-sig", "replace"))
            for state in rest.split()
            if state in states
        ]
        return Patterns(lines) if lines else None
    return None
