"""The repository that a folder is in, and the files that git lists there."""

import os
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from whichword.errors import WhichwordError
from whichword.project.git.program import GitError, run_git
from whichword.store.files import read_regular

Listing = dict[str, Any]
"""The names in a folder, each with its own listing, which is empty for a file."""

_MAX_POINTER_BYTES = 10_000


def repository_top(folder: Path) -> Path | None:
    folder = Path(os.path.realpath(folder))
    named = _named_repository().get("GIT_WORK_TREE")
    tops = (p for p in (folder, *folder.parents) if str(p) == named or os.path.lexists(p / ".git"))
    return next(tops, None)


def is_repository(top: Path) -> bool:
    """Whether git would take it for one: a stray or broken `.git` is none."""
    return os.path.lexists(_git_folder(top) / "HEAD")


def work_tree_of(git_folder: Path) -> Path | None:
    """The checkout that a folder of git's own belongs to: a linked worktree or a submodule too."""
    if ".git" not in git_folder.parts or not os.path.lexists(git_folder / "HEAD"):
        return None  # No clone can put a file under .git.
    if git_folder.name == ".git":
        return git_folder.parent
    if pointer := _read_pointer(git_folder / "gitdir"):
        return Path(os.path.realpath(git_folder / pointer)).parent
    with suppress(GitError):
        named = run_git(git_folder, "config", "--file", "config", "core.worktree")
        return Path(os.path.realpath(git_folder / os.fsdecode(named).rstrip("\n")))
    return None


def ask_git(top: Path, *arguments: str, **options: Any) -> bytes:
    """`run_git` in the repository that starts at `top`, and in no other."""
    named = _named_repository()
    place = named if named.get("GIT_WORK_TREE") == str(top) else {"GIT_WORK_TREE": str(top)}
    environment = {"GIT_CEILING_DIRECTORIES": str(top.parent), **place}
    return run_git(top, *arguments, environment=environment, **options)


def listed_files(top: Path, folder: Path) -> Listing | None:
    """Those in the folder that git tracks or would add. None if it ignores the folder itself."""
    way = folder.relative_to(top).parts
    pathspec = "/".join([".", *way, ""])
    command = [
        "--literal-pathspecs",
        "ls-files",
        "-z",
        "--cached",
        "--others",
        "--exclude-standard",
    ]
    listing: Listing = {}
    for name in os.fsdecode(ask_git(top, *command, "--", pathspec)).split("\0")[:-1]:
        inner = listing
        for part in name.rstrip("/").split("/")[len(way) :]:
            inner = inner.setdefault(part, {})
    if way and not listing and ask_git(top, "check-ignore", "--", pathspec[:-1], statuses=(0, 1)):
        return None
    return listing


def _git_folder(top: Path) -> Path:
    if (named := _named_repository()).get("GIT_WORK_TREE") == str(top):
        return Path(named["GIT_DIR"])
    # In a linked worktree or a submodule, .git is a file that names the folder.
    return top / (_read_pointer(top / ".git").removeprefix("gitdir: ") or ".git")


def _read_pointer(file: Path) -> str:
    with suppress(WhichwordError):
        return os.fsdecode(read_regular(file, _MAX_POINTER_BYTES).partition(b"\0")[0].strip())
    return ""


def _named_repository() -> dict[str, str]:
    """The one that GIT_DIR names, as it does for a work tree that has no `.git`."""
    if not (git_folder := os.environ.get("GIT_DIR")):
        return {}
    return _resolved(git_folder, os.environ.get("GIT_WORK_TREE"), Path.cwd())


@lru_cache(maxsize=1)
def _resolved(git_folder: str, work_tree: str | None, here: Path) -> dict[str, str]:
    def ask(option: str, **given: str) -> str:
        answer = run_git(here, "rev-parse", option, environment=given)
        return os.path.realpath(os.fsdecode(answer).rstrip("\n"))

    with suppress(GitError):
        # A hook is given GIT_DIR alone, and would take any folder that it moves to for the top.
        if not work_tree and ask("--absolute-git-dir") == os.path.realpath(git_folder):
            return {}
    given = {"GIT_DIR": git_folder} | ({"GIT_WORK_TREE": work_tree} if work_tree else {})
    with suppress(GitError):
        top = ask("--show-toplevel", **given)
        return {"GIT_DIR": os.path.realpath(git_folder), "GIT_WORK_TREE": top}
    return {}
