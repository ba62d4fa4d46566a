"""Builds all that a release holds, from the last commit: wheel, sdist, VSIX files and checksums.

It needs git, uv, micromamba and Node.
"""

import argparse
import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from standalone import TARGETS

ROOT = Path(__file__).resolve().parents[1]
UNIVERSAL = "universal"
CHECKSUMS = "SHA256SUMS"


def build(targets: list[str], out: Path) -> None:
    if changes := _output("git", "status", "--porcelain"):
        sys.exit(f"A release is built from a clean tree. Commit or remove these:\n{changes}")
    if out.exists() and any(out.iterdir()):
        sys.exit(f"{out} is not empty. Empty it, or name another folder with --out.")
    os.environ["SOURCE_DATE_EPOCH"] = _output("git", "log", "-1", "--format=%ct")

    with tempfile.TemporaryDirectory() as work:
        source, built = Path(work, "whichword"), Path(work, "built")
        # Ignored files stay behind.
        _run("git", "checkout-index", "--all", f"--prefix={source.as_posix()}/")
        _check_versions(source)

        _run("uv", "build", "--quiet", "--no-create-gitignore", "--out-dir", built, source)
        [wheel] = built.glob("*.whl")
        extension = source / "clients/vscode"
        _run("npm", "ci", "--ignore-scripts", "--loglevel=error", cwd=extension)
        for target in targets:
            options = [] if target == UNIVERSAL else ["--target", target]
            _run("node", extension / "build.mjs", "--wheel", wheel, "--out", built, *options)
        shutil.copytree(built, out, dirs_exist_ok=True)
    _write_checksums(out)


def _check_versions(source: Path) -> None:
    package = tomllib.loads((source / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    extension = json.loads((source / "clients/vscode/package.json").read_bytes())["version"]
    if package != extension:
        sys.exit(f"The package is version {package}, but the extension is {extension}.")
    tag = os.environ.get("GITHUB_REF", "").partition("refs/tags/")[2]
    if tag not in ("", f"v{package}"):
        sys.exit(f"The tag is {tag}, but the version is {package}.")


def _write_checksums(out: Path) -> None:
    lines = [
        f"{hashlib.sha256(f.read_bytes()).hexdigest()}  {f.name}\n" for f in sorted(out.iterdir())
    ]
    (out / CHECKSUMS).write_bytes("".join(lines).encode())
    print(*lines, f"Built in {out}", sep="")


def _program(name: str) -> str:
    return shutil.which(name) or sys.exit(f"A release takes {name}, which is not on the PATH.")


def _run(name: str, *arguments: str | Path, cwd: Path = ROOT) -> None:
    if subprocess.run([_program(name), *arguments], cwd=cwd).returncode:
        sys.exit(f"{name} failed, so nothing was released.")


def _output(name: str, *arguments: str) -> str:
    run = subprocess.run([_program(name), *arguments], cwd=ROOT, capture_output=True, text=True)
    if run.returncode:
        sys.exit(run.stderr.strip())
    return run.stdout.rstrip()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--target",
        action="append",
        choices=[UNIVERSAL, *TARGETS],
        help="a VSIX to build; may be repeated (default: universal, linux-x64 and win32-x64)",
    )
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="default: dist")
    arguments = parser.parse_args()
    build(arguments.target or [UNIVERSAL, "linux-x64", "win32-x64"], arguments.out.resolve())


if __name__ == "__main__":
    main()
