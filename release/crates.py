"""The Rust libraries that are built into a wheel, with the notices that their licences ask for."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from importlib.metadata import Distribution
from pathlib import Path
from typing import Any, NamedTuple

# The text of the first is in the file anyway, and the others ask for no notice in a binary.
_NEED_NO_NOTICE = {"Apache-2.0", "Unlicense", "0BSD", "CC0-1.0", "MIT-0", "Zlib", "BSL-1.0"}


class Crate(NamedTuple):
    name: str
    version: str
    terms: str
    author: str
    is_published: bool
    """If not, it is part of the wheel's own source, and under the wheel's licence."""

    @property
    def needs_notice(self) -> bool:
        choices = set(re.split(r"\s+(?:OR|WITH)\s+|/", self.terms))
        return self.is_published and (" AND " in self.terms or not choices & _NEED_NO_NOTICE)


def crates_in(wheel: Distribution) -> list[Crate]:
    """From its bill of materials."""
    bills = [f for f in wheel.files or () if f.name.endswith(".cyclonedx.json")]
    parts = (
        part for bill in bills for part in json.loads(bill.read_binary()).get("components", [])
    )
    return sorted(set(map(_crate, parts)))


def sources_of(crates: list[Crate]) -> dict[Crate, Path]:
    """The folders into which cargo unpacks them, as far as it is here and can fetch them."""
    unpacked = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo", "registry/src")
    cargo, sources = shutil.which("cargo"), {}
    for crate in crates:
        pattern = f"*/{crate.name}-{crate.version}"
        if cargo and not any(unpacked.glob(pattern)):
            command = [cargo, "--config=net.retry=0", "info", f"{crate.name}@{crate.version}"]
            if subprocess.run(command, cwd=tempfile.gettempdir(), capture_output=True).returncode:
                cargo = None
        if source := next(unpacked.glob(pattern), None):
            sources[crate] = source
    return sources


def _crate(part: dict[str, Any]) -> Crate:
    terms = " AND ".join(filter(None, (t.get("expression") for t in part.get("licenses", []))))
    is_published = part.get("bom-ref", "").startswith("registry+")
    return Crate(part["name"], part.get("version", ""), terms, part.get("author", ""), is_published)
