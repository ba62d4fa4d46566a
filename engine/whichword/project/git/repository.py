"""The repository that a folder is in: where it starts, what it tracks, and its settings."""

import os
import sys
import unicodedata
from bisect import bisect_left
from functools import cached_property
from pathlib import Path

from whichword.project.git.config import (
    common_folder,
    is_true,
    read_git_config,
    read_git_text,
    user_git_folder,
    with_home,
)
from whichword.project.git.index import tracked_names


class Repository:
    def __init__(self, top: Path) -> None:
        self.top = top
        # In a linked worktree or a submodule, .git is a file that names the folder.
        pointer = read_git_text(top / ".git").strip()
        named = pointer.startswith("gitdir: ") and "\0" not in pointer
        self.git_folder = top / (pointer.removeprefix("gitdir: ") if named else ".git")
        self._tracked: list[bytes] | None = None

    @cached_property
    def is_intact(self) -> bool:
        """Whether git would take it for a repository."""
        return os.path.lexists(self.git_folder / "HEAD")

    @cached_property
    def config(self) -> dict[str, str]:
        return read_git_config(self.git_folder)

    @cached_property
    def ignores_case(self) -> bool:
        return is_true(self.config.get("core.ignorecase"))

    def exclude_files(self) -> list[Path]:
        """The pattern files outside the tree, weakest first."""
        named = self.config.get("core.excludesfile")
        users = user_git_folder() / "ignore" if named is None else self.top / with_home(named)
        return [users, common_folder(self.git_folder) / "info" / "exclude"]

    def tracks(self, path: Path, *, below: bool = False) -> bool:
        """Whether the index holds this very path, or else anything `below` it."""
        if self._tracked is None:
            self._tracked = []  # A damaged index is reported once.
            hash_bytes = 32 if self.config.get("extensions.objectformat") == "sha256" else 20
            self._tracked = sorted(map(self._folded, tracked_names(self.git_folder, hash_bytes)))
        name = self._folded(git_name(path.relative_to(self.top).as_posix() + "/" * below))
        place = bisect_left(self._tracked, name)
        found = self._tracked[place] if place < len(self._tracked) else b""
        return found.startswith(name) if below else found == name

    def _folded(self, name: bytes) -> bytes:
        return name.lower() if self.ignores_case else name


def repository_top(folder: Path) -> Path | None:
    folder = Path(os.path.realpath(folder))
    return next((p for p in (folder, *folder.parents) if os.path.lexists(p / ".git")), None)


def find_repository(folder: Path) -> Repository | None:
    top = repository_top(folder)
    return Repository(top) if top else None


def git_name(name: str) -> bytes:
    return os.fsencode(unicodedata.normalize("NFC", name) if sys.platform == "darwin" else name)
