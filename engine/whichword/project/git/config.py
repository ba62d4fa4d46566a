"""Git's settings: the system's, the user's and a repository's."""

import os
import re
import shutil
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.patterns import Patterns
from whichword.store.files import read_regular

_MAX_BYTES = 1_000_000
_MAX_INCLUDES = 20
_MAX_CONDITIONS = 200
_QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
_STATEMENT = re.compile(
    rf"""\[ (?P<section>[\w.-]++) (?:[ \t]++(?P<subsection>{_QUOTED}))? \]
       | (?P<key>[\w-]++) [ \t]*+ (?: = (?P<value>(?:{_QUOTED}|\\.|[^"\\\n\#;])*+) )?
       | [^\s] [^\n]*""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPES = {"n": "\n", "t": "\t", "b": "\b", "\n": ""}


def read_git_config(git_folder: Path | None) -> dict[str, str]:
    """By names such as `core.excludesfile`. What cannot be read is left out."""
    values: dict[str, str] = {}
    includes, conditions = count(), count()

    def read(file: Path) -> None:
        for name, value in _entries(file):
            values[name] = value
            if name.startswith("includeif.") and next(conditions) >= _MAX_CONDITIONS:
                continue
            if _includes(name, file, git_folder) and next(includes) < _MAX_INCLUDES:
                read(file.parent / with_home(value))

    for file in _files(git_folder):
        read(file)
    given = os.environ.get("GIT_CONFIG_COUNT", "")
    for number in range(int(given) if given.isdecimal() else 0):
        if name := os.environ.get(f"GIT_CONFIG_KEY_{number}"):
            values[name.lower()] = os.environ.get(f"GIT_CONFIG_VALUE_{number}", "")
    return values


def is_true(value: str | None) -> bool:
    return (value or "").lower() in ("true", "yes", "on", "1")


def with_home(path: str) -> Path:
    """Git prefers HOME, on Windows too."""
    path = path.partition("\0")[0]
    if path.startswith("~/") and (home := os.environ.get("HOME")):
        return Path(home, path[2:])
    return Path(os.path.expanduser(path))  # noqa: PTH111 - pathlib raises for an unknown user.


def user_git_folder() -> Path:
    return Path(os.environ.get("XDG_CONFIG_HOME") or with_home("~/.config"), "git")


def common_folder(git_folder: Path) -> Path:
    """What a linked worktree shares with the others."""
    return git_folder / read_git_text(git_folder / "commondir").strip()


def read_git_text(file: Path) -> str:
    try:
        return read_regular(file, _MAX_BYTES).decode("utf-8-sig", "replace").replace("\r\n", "\n")
    except WhichwordError:
        return ""


def _files(git_folder: Path | None) -> Iterator[Path]:
    if not is_true(os.environ.get("GIT_CONFIG_NOSYSTEM")):
        git = shutil.which("git") if os.name == "nt" else None
        prefix = Path(git).parent.parent if git else Path("/")
        yield Path(os.environ.get("GIT_CONFIG_SYSTEM", prefix / "etc/gitconfig"))
    if "GIT_CONFIG_GLOBAL" in os.environ:
        yield Path(os.environ["GIT_CONFIG_GLOBAL"])
    else:
        yield from (user_git_folder() / "config", with_home("~/.gitconfig"))
    if git_folder:
        yield from (common_folder(git_folder) / "config", git_folder / "config.worktree")


def _entries(file: Path) -> Iterator[tuple[str, str]]:
    section = ""
    for match in _STATEMENT.finditer(read_git_text(file)):
        if match["section"]:
            section = match["section"].lower()
            section += f".{_unquoted(match['subsection'])}" if match["subsection"] else ""
            section = section[:1000]
        elif match["key"]:
            value = "true" if match["value"] is None else _unquoted(match["value"].strip())
            if section.startswith(("core", "extensions", "include", "commit")):
                yield f"{section}.{match['key'].lower()}", value


def _unquoted(text: str) -> str:
    return re.sub(r'(?s)"|\\(.)', lambda m: _ESCAPES.get(m[1], m[1]) if m[1] else "", text)


def _includes(name: str, file: Path, git_folder: Path | None) -> bool:
    condition = re.fullmatch(r"includeif\.(gitdir|gitdir/i|onbranch):(.+)\.path", name)
    if not condition or not git_folder:
        return name == "include.path"
    kind, pattern = condition.groups()
    pattern += "**" if pattern.endswith("/") else ""
    if kind == "onbranch":
        subject = read_git_text(git_folder / "HEAD").strip().removeprefix("ref: refs/heads/")
    else:
        subject = git_folder.as_posix().lstrip("/")
        if pattern.startswith(("~/", "./")):
            base = with_home("~/") if pattern[0] == "~" else file.parent
            pattern = Path(os.path.realpath(base)).as_posix() + pattern[1:]
        elif not re.match(r"/|\w:", pattern):
            pattern = f"**/{pattern}"
    return bool(Patterns([f"/{pattern.lstrip('/')}"], kind == "gitdir/i").verdict(subject, True))
