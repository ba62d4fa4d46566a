"""Environments of conda-forge packages, for this system or another."""

import json
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Package:
    name: str
    version: str
    licence: str
    files: list[Path]
    unpacked: Path


def create(prefix: Path, specs: list[str], *options: str) -> dict[str, Package]:
    micromamba = shutil.which("micromamba")
    if micromamba is None:
        sys.exit("A VSIX with its own server takes micromamba to build, and it is not on the PATH.")
    command = [micromamba, "create", "--yes", "--no-pyc", "--prefix", str(prefix), *options]
    command += ["--override-channels", "--channel", "conda-forge", *specs]
    # With --quiet it would fail without a word.
    run = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    if run.returncode:
        sys.exit(f"micromamba could not install {', '.join(specs)}:\n{run.stderr}")
    records = [json.loads(file.read_bytes()) for file in sorted(prefix.glob("conda-meta/*.json"))]
    return {
        record["name"]: Package(
            record["name"],
            record["version"],
            record.get("license", ""),
            [prefix / file for file in record["files"]],
            Path(record["extracted_package_dir"]),
        )
        for record in records
    }
