"""The .gitignore patterns that hold in one folder, for where git cannot be asked."""

import codecs
import os
import sys
import unicodedata
from dataclasses import dataclass, replace
from pathlib import Path

from whichword.project.patterns import PatternError, Patterns, require_affordable
from whichword.store.files import read_regular

MAX_GITIGNORE_BYTES = 2_000_000


@dataclass(frozen=True)
class IgnoreRules:
    """Git matches bytes, so here each byte of a name or a pattern stands as one character."""

    layers: tuple[tuple[str, Patterns], ...] = ()
    """Strongest first, each with the way from the folder of its patterns to this one."""

    def ignores(self, name: str, is_dir: bool) -> bool:
        name = _as_bytes(name)
        for way, patterns in self.layers:
            if (verdict := patterns.verdict(way + name, is_dir)) is not None:
                return verdict
        return False

    def inside(self, name: str) -> "IgnoreRules":
        step = _as_bytes(name) + "/"
        return replace(self, layers=tuple((way + step, rules) for way, rules in self.layers))

    def with_file(self, file: Path) -> "IgnoreRules":
        if not os.path.isfile(file):  # noqa: PTH113 - pathlib raises for some bad names.
            return self
        data = read_regular(file, MAX_GITIGNORE_BYTES).removeprefix(codecs.BOM_UTF8)
        lines = data.decode("latin-1").split("\n")
        try:
            patterns = Patterns(line.removesuffix("\r").partition("\0")[0] for line in lines)
            require_affordable(patterns.cost + sum(rules.cost for _, rules in self.layers))
        except PatternError as error:
            raise PatternError(f"{file}: {error}") from None
        return replace(self, layers=(("", patterns), *self.layers))


def _as_bytes(name: str) -> str:
    composed = unicodedata.normalize("NFC", name) if sys.platform == "darwin" else name
    return os.fsencode(composed).decode("latin-1")
