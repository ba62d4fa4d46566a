"""One file with the licence of everything that a standalone server holds."""

import re
import sys
from collections.abc import Iterable
from importlib.metadata import Distribution, distributions
from pathlib import Path

from conda import Package
from crates import Crate, crates_in, sources_of

_NOTICE = re.compile(r"licen[cs]e|copying|notice|authors|credits", re.IGNORECASE)
# For wheels whose metadata is silent.
_LICENCE_NAMES = {"tokenizers": "Apache-2.0"}
_PREFACE = """\
This folder holds whichword and the software below, unchanged but compiled. The source of each
Python package is published on PyPI, that of each Rust library on crates.io, and that of the rest
by conda-forge, under these names.
"""


def licences(packages: Iterable[Package], site_packages: Path, apache: str) -> str:
    """`apache` is that licence's text, for the packages that name it and bring no copy."""
    parts = [(p.name, p.version, p.licence, _conda_texts(p)) for p in packages]
    wheels = list(distributions(path=[str(site_packages)]))
    crates = {wheel.name: _crate_texts(wheel) for wheel in wheels}
    parts += [(d.name, d.version, _licence_name(d), _wheel_texts(d)) for d in wheels]
    sections = [_PREFACE]
    for name, version, licence, texts in sorted(parts):
        if not texts and "Apache" in licence:
            texts = [apache]
        # SQLite is in the public domain.
        if not texts and name != "libsqlite":
            sys.exit(f"{name} {version} brings no text of its licence ({licence}).")
        sections.append(
            "\n\n".join([f"{name} {version}: {licence}", *texts, *crates.get(name, [])])
        )
    return f"\n{'=' * 79}\n".join(sections)


def _conda_texts(package: Package) -> list[str]:
    files = sorted((package.unpacked / "info/licenses").rglob("*"))
    return [_text(f) for f in files if f.is_file() and f.suffix.lower() not in (".rtf", ".docx")]


def _wheel_texts(wheel: Distribution) -> list[str]:
    files = [f for f in wheel.files or () if f.parts[0].endswith(".dist-info")]
    return [_text(Path(f.locate())) for f in files if _NOTICE.search("/".join(f.parts[1:]))]


def _crate_texts(wheel: Distribution) -> list[str]:
    crates = crates_in(wheel)
    lines = ["; ".join(filter(None, (f"{c.name} {c.version}", c.terms, c.author))) for c in crates]
    heading = "Built with these, each under Apache-2.0 where there is that choice:"
    texts = ["\n".join([heading, *lines])] if crates else []
    needing = [crate for crate in crates if crate.needs_notice]
    sources = sources_of(needing)
    if unfetched := ", ".join(crate.name for crate in needing if crate not in sources):
        print(
            f"cargo fetched no source, so standard notices stand for: {unfetched}", file=sys.stderr
        )
    for crate in needing:
        files = sorted(sources[crate].iterdir()) if crate in sources else []
        notices = [_text(file) for file in files if file.is_file() and _NOTICE.search(file.name)]
        texts += [
            f"--- {crate.name} {crate.version}: {crate.terms}",
            *(notices or [_standard_notice(crate)]),
        ]
    return texts


def _standard_notice(crate: Crate) -> str:
    """From the bill of materials, which names a licence and authors but holds no notice."""
    holders = f"Copyright (c) {crate.author or f'the authors of {crate.name}'}"
    source = f"Source and terms: https://crates.io/crates/{crate.name}/{crate.version}"
    ours = (Path(__file__).parents[1] / "LICENSE").read_text("utf-8")
    mit = [ours[ours.index("Permission is hereby") :]] * ("MIT" in crate.terms)
    return "\n\n".join([holders, source, *mit])


def _licence_name(wheel: Distribution) -> str:
    fields = wheel.metadata
    classes = [c for c in fields.get_all("Classifier", []) if c.startswith("License ::")]
    names = fields.get_all("License-Expression") or [c.split(" :: ")[-1] for c in classes]
    stated = fields.get_all("License") or [_LICENCE_NAMES.get(wheel.name, "see below")]
    return ", ".join(names) or stated[0].partition("\n")[0]


def _text(file: Path) -> str:
    data = file.read_bytes()
    return data.decode("utf-16" if data.startswith(b"\xff\xfe") else "utf-8", errors="replace")
