"""Builds a folder in which `whichword-ls` runs with no Python installed.

It holds conda-forge's CPython, trimmed, and the wheel with its dependencies. Nothing of the target
system is run, so any system can build for any other.
"""

import argparse
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

import conda
import launchers
from licences import licences


@dataclass(frozen=True)
class Target:
    conda_platform: str
    uv_platform: str
    pins: tuple[str, ...] = ()


# By VS Code's names.
TARGETS = {
    "linux-x64": Target("linux-64", "x86_64-manylinux_2_28"),
    # Later builds of SQLite for it need ICU.
    "linux-arm64": Target(
        "linux-aarch64", "aarch64-manylinux_2_28", ("libsqlite=3.52.0=h022381a_0",)
    ),
    "darwin-x64": Target("osx-64", "x86_64-apple-darwin"),
    "darwin-arm64": Target("osx-arm64", "aarch64-apple-darwin"),
    "win32-x64": Target("win-64", "x86_64-pc-windows-msvc"),
}
# The last that runs under Wine 8, where the Windows server is tested.
PYTHON = "python=3.11"

_UNUSED_STANDARD = [
    *("site-packages", "__pycache__", "config-3*", "test", "tests", "_test*", "*_test.*", "_xx*"),
    *("ensurepip", "venv", "distutils", "lib2to3", "pydoc_data", "xxlimited*", "_msi.*", "*.ico"),
    *("idlelib", "tkinter", "_tkinter.*", "turtle*", "curses", "_curses*", "readline.*"),
    *("nis.*", "_crypt.*"),
]
_UNUSED_IN_WHEELS = ["bin", "numpy/**/tests", "**/*.pyi", "**/*.h", "**/*.a", "**/*.lib"]
# Only the paper's experiments read NLTK's corpora, and models are downloaded without Xet.
_UNUSED_DEPENDENCIES = ["nltk", "hf-xet"]
# Linux brings the first two, and the interpreter has the third built in.
_UNBUNDLED = {"libgcc", "libstdcxx", "libpython"}
_BINARY = re.compile(r"(?!api-ms-win).*\.(so(\.\d+)*|dylib|dll|pyd)")


def build(target: str, wheel: Path, folder: Path, work: Path) -> None:
    windows = target.startswith("win32")
    tools = work / "tools"
    conda.create(tools, [PYTHON, "uv"])
    source, home = work / "python", folder / "python"
    # A path built into the libraries must not be one where any user may put files.
    options = ["--platform", TARGETS[target].conda_platform, "--relocate-prefix", "/opt/whichword"]
    packages = conda.create(source, [PYTHON, "distlib", *TARGETS[target].pins], *options)
    if "icu" in packages and target.startswith("linux"):
        sys.exit("This SQLite needs ICU, and so a newer libstdc++ than users have. Pin another.")

    standard = Path("Lib" if windows else "lib/python3.11")
    interpreter = Path("python.exe" if windows else "bin/python3.11")
    unused = shutil.ignore_patterns(*_UNUSED_STANDARD)
    for part in [standard, Path("DLLs")] if windows else [standard]:
        shutil.copytree(source / part, home / part, ignore=unused)
    (home / interpreter).parent.mkdir(exist_ok=True)
    shutil.copy(source / interpreter, home / interpreter)

    site_packages = home / standard / "site-packages"
    _install(wheel, TARGETS[target], site_packages, tools)
    bundled = _copy_libraries(packages, home, home / interpreter, home if windows else home / "lib")
    if windows:
        bundled |= {"distlib", "ucrt"}
        # Windows uses its own copy. Wine's lacks functions that numpy calls.
        shutil.copy(source / "ucrtbase.dll", home)
        launchers.write_exe(folder, packages["distlib"].unpacked / "site-packages/distlib/t64.exe")
    else:
        launchers.write_script(folder)
    if target == "linux-x64" and (sys.platform, platform.machine()) == ("linux", "x86_64"):
        _strip([home / interpreter, *(home / standard).glob("lib-dynload/*.so")])

    apache = (packages["openssl"].unpacked / "info/licenses/LICENSE.txt").read_text("utf-8")
    notices = licences([packages[name] for name in {"python", *bundled}], site_packages, apache)
    (folder / "LICENSES.txt").write_text(notices, "utf-8")

    for pattern in _UNUSED_IN_WHEELS:
        for path in sorted(site_packages.glob(pattern), reverse=True):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    _compile(home / standard, tools)
    _zip_standard_library(home / standard)


def _install(wheel: Path, target: Target, site_packages: Path, tools: Path) -> None:
    excludes = tools / "excludes.txt"
    excludes.write_text("\n".join(_UNUSED_DEPENDENCIES), "utf-8")
    command = [_tool(tools, "uv"), "pip", "install", "--quiet", "--python", _tool(tools, "python")]
    command += ["--python-platform", target.uv_platform, "--only-binary", ":all:"]
    command += ["--link-mode", "copy", "--excludes", str(excludes)]
    subprocess.run([*command, "--target", site_packages, wheel], check=True)
    # These name the folders of this build.
    for pattern in ("*.dist-info/direct_url.json", "*.dist-info/uv_cache.json", ".lock"):
        for path in list(site_packages.glob(pattern)):
            path.unlink()


def _copy_libraries(
    packages: dict[str, conda.Package], home: Path, interpreter: Path, destination: Path
) -> set[str]:
    """Copies each shared library that a binary names, and returns the packages that they are from.

    ELF, Mach-O and PE files all spell out the libraries that they load.
    """
    libraries = {
        file.name.lower().encode(): (file, package.name)
        for package in packages.values()
        for file in package.files
        if package.name not in _UNBUNDLED and _BINARY.fullmatch(file.name)
        if file.parent.name not in ("DLLs", "lib-dynload")
    }
    unread = [interpreter, *(file for file in home.rglob("*") if _BINARY.fullmatch(file.name))]
    used = set()
    while unread:
        content = unread.pop().read_bytes().lower()
        for name in [name for name in libraries if name + b"\0" in content]:
            file, package = libraries.pop(name)
            unread.append(Path(shutil.copy(file, destination)))
            used.add(package)
    return used


def _strip(binaries: list[Path]) -> None:
    """Debugging symbols are three quarters of the interpreter."""
    if strip := shutil.which("strip"):
        subprocess.run([strip, "--strip-unneeded", *binaries], check=True)


def _compile(library: Path, tools: Path) -> None:
    """Bytecode in place of source: half the files, and nothing to compile on the first start."""
    command = [_tool(tools, "python"), "-I", "-m", "compileall", "-q", "-b", "-s", str(library)]
    subprocess.run([*command, "--invalidation-mode", "unchecked-hash", library], check=True)
    for source in list(library.rglob("*.py")):
        source.unlink()


def _zip_standard_library(standard: Path) -> None:
    """An editor installs one large file far sooner than many small ones."""
    with zipfile.ZipFile(standard.with_name("python311.zip"), "w") as archive:
        for entry in sorted(standard.iterdir()):
            if entry.name not in ("site-packages", "lib-dynload"):
                for file in sorted(entry.rglob("*.pyc")) if entry.is_dir() else [entry]:
                    archive.writestr(file.relative_to(standard).as_posix(), file.read_bytes())
                shutil.rmtree(entry) if entry.is_dir() else entry.unlink()


def _tool(tools: Path, name: str) -> str:
    places = [tools / "bin" / name]
    places += [tools / folder / f"{name}.exe" for folder in (".", "Library/bin", "Scripts")]
    return str(next(place for place in places if place.is_file()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("wheel", type=Path)
    parser.add_argument("folder", type=Path, help="where to build it; must not exist")
    arguments = parser.parse_args()
    if arguments.folder.exists():
        parser.error(f"{arguments.folder} exists already")
    with tempfile.TemporaryDirectory() as work:
        build(arguments.target, arguments.wheel, arguments.folder.resolve(), Path(work))


if __name__ == "__main__":
    main()
