"""Run git in a repository that nobody has vetted.

Its config and attributes can name programs: filters, diff drivers, a file monitor, a way to fetch.
So callers use only commands that list names or read the object store, never one that reads the
content of the working tree, and git is forbidden to fetch.
"""

import os
import sys
from collections.abc import Collection, Mapping
from pathlib import Path

from whichword.errors import WhichwordError

_SECONDS = 120
# Set while a hook runs, and right only for the folder that the hook started in.
_OF_ANOTHER_REPOSITORY = (
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_COMMON_DIR",
    "GIT_INDEX_FILE",
    "GIT_DIFF_OPTS",
)
_NO_FETCHING = {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": "none", "GIT_TERMINAL_PROMPT": "0"}
_NO_PROGRAMS = ("--no-pager", "-c", "core.fsmonitor=", "-c", f"core.hooksPath={os.devnull}")


class GitError(WhichwordError):
    """Git is missing, or it failed."""


class NoGitError(GitError):
    """Git is not installed."""


def run_git(
    folder: Path,
    *arguments: str,
    stdin: bytes = b"",
    statuses: Collection[int] = (0,),
    environment: Mapping[str, str] | None = None,
) -> bytes:
    """What git prints, if it exits with one of the `statuses`."""
    import subprocess

    inherited = {k: v for k, v in os.environ.items() if k not in _OF_ANOTHER_REPOSITORY}
    try:
        run = subprocess.run(
            [_program(), *_NO_PROGRAMS, *arguments],
            cwd=folder,
            input=stdin,
            capture_output=True,
            env={**inherited, **_NO_FETCHING, **(environment or {})},
            timeout=_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise GitError(f"{folder}: git gave no answer in {_SECONDS} seconds") from None
    except OSError as error:
        raise GitError(f"git cannot be run: {error.strerror}") from None
    if run.returncode not in statuses:
        said = " ".join(run.stderr.decode(errors="replace").split())
        raise GitError(f"{folder}: git says: {said or f'exit status {run.returncode}'}")
    return run.stdout


def _program() -> str:
    """By its full path, since Windows would first look in the current folder."""
    name = "git.exe" if sys.platform == "win32" else "git"
    for program in (Path(folder, name) for folder in os.get_exec_path()):
        if program.is_absolute() and os.access(program, os.X_OK) and program.is_file():
            return str(program)
    raise NoGitError("git was not found: install it, or add its folder to PATH")
