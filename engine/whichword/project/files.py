"""The files of a folder: in a repository, those that git tracks or would add."""

import os
import stat
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.boundary import holds, project_folder
from whichword.project.git.ignore_rules import IgnoreRules
from whichword.project.git.repository import Repository, find_repository
from whichword.project.patterns import MAX_DEPTH
from whichword.text.decoding import UnreadableError

OnPassedOver = Callable[[Path, str], None]
"""Takes the path, and a short noun phrase that says what it is."""

_TOOL_FOLDERS = frozenset({"node_modules", "__pycache__", "site-packages"})
# Hidden folders hold caches and tools' own files, but people write in these.
_HIDDEN_BUT_WRITTEN = frozenset({".github", ".gitlab"})


def walk(
    folder: Path,
    skip: Callable[[Path, bool], bool] = lambda path, is_dir: False,
    on_error: Callable[[WhichwordError], None] | None = None,
    on_passed_over: OnPassedOver | None = None,
) -> Iterator[Path]:
    """In order of name. What neither git nor `skip` leaves out is given, or is reported."""
    return _Walk(folder, skip, on_error, on_passed_over or (lambda path, reason: None)).files()


@dataclass(frozen=True)
class _Folder:
    shown: Path
    real: Path
    rules: IgnoreRules
    repository: Repository | None = None
    ignored: bool = False
    """Whether git ignores it, so that only what is tracked in it counts."""

    @property
    def in_git(self) -> bool:
        return bool(self.repository and self.repository.is_intact)


@dataclass
class _Walk:
    start: Path
    skip: Callable[[Path, bool], bool]
    on_error: Callable[[WhichwordError], None] | None
    on_passed_over: OnPassedOver

    def files(self) -> Iterator[Path]:
        pending = [self._first_folder()]
        while pending:
            folder = pending.pop()
            try:
                entries = sorted(os.scandir(folder.shown), key=lambda entry: entry.name)
            except OSError as cause:
                self._report(UnreadableError(f"{folder.shown}: {cause.strerror}"))
                continue
            folder = self._with_gitignore(folder)
            inner = []
            for entry in entries:
                is_dir = entry.is_dir(follow_symlinks=False) and not _is_junction(entry)
                ignored = folder.ignored or folder.rules.ignores(entry.name, is_dir)
                if entry.name == ".git" or (ignored and not self._tracks(folder, entry, is_dir)):
                    continue
                path = folder.shown / entry.name
                if self.skip(path, is_dir):
                    continue
                obstacle = self._why_not_entered if is_dir else self._why_not_read
                if reason := obstacle(folder, entry):
                    self.on_passed_over(path, reason)
                elif is_dir:
                    inner.append(self._entered(folder, entry.name, ignored))
                else:
                    yield path
            pending += reversed(inner)

    def _first_folder(self) -> _Folder:
        """With the rules from above, unless they ignore all of the folder that was asked for."""
        real = Path(os.path.realpath(self.start))
        alone = _Folder(self.start, real, IgnoreRules())
        if not (repository := find_repository(real)):
            return alone
        folder = self._top_of(repository, self.start)
        for name in real.relative_to(repository.top).parts:
            folder = self._with_gitignore(folder)
            ignored = folder.ignored or name == ".git" or folder.rules.ignores(name, True)
            folder = _Folder(
                self.start, folder.real / name, folder.rules.inside(name), repository, ignored
            )
        above = replace(folder, real=real.parent)
        return alone if folder.ignored and not self._tracks(above, real, True) else folder

    def _top_of(self, repository: Repository, shown: Path) -> _Folder:
        rules = IgnoreRules(repository.ignores_case)
        for file in repository.exclude_files():
            rules = self._with_file(rules, file)
        return _Folder(shown, repository.top, rules, repository)

    def _entered(self, folder: _Folder, name: str, ignored: bool) -> _Folder:
        shown, real = folder.shown / name, folder.real / name
        if not folder.in_git and os.path.lexists(real / ".git"):
            return self._top_of(Repository(real), shown)
        return _Folder(shown, real, folder.rules.inside(name), folder.repository, ignored)

    def _with_gitignore(self, folder: _Folder) -> _Folder:
        file = folder.real / ".gitignore"
        if folder.ignored or os.path.islink(file):  # noqa: PTH114 - Git follows no link here.
            return folder
        return replace(folder, rules=self._with_file(folder.rules, file))

    def _with_file(self, rules: IgnoreRules, file: Path) -> IgnoreRules:
        try:
            return rules.with_file(file)
        except WhichwordError as error:
            self._report(error)
            return rules

    def _tracks(self, folder: _Folder, entry: os.DirEntry[str] | Path, below: bool) -> bool:
        try:
            repository = folder.repository
            return bool(repository and repository.tracks(folder.real / entry.name, below=below))
        except WhichwordError as error:
            self._report(error)
            return False

    def _why_not_entered(self, folder: _Folder, entry: os.DirEntry[str]) -> str | None:
        real = folder.real / entry.name
        if len(real.parts) >= MAX_DEPTH:
            return "folder nested too deeply"
        if not folder.in_git:
            return "hidden or tool folder" if _belongs_to_a_tool(real) else None
        nested = os.path.lexists(real / ".git") and Repository(real).is_intact
        return "another repository" if nested and not self._tracks(folder, entry, True) else None

    def _why_not_read(self, folder: _Folder, entry: os.DirEntry[str]) -> str | None:
        if entry.is_file(follow_symlinks=False):
            return None
        path = folder.real / entry.name
        try:
            mode = path.stat().st_mode
        except OSError:
            return "broken link"
        if not stat.S_ISREG(mode):
            return "link to a folder" if stat.S_ISDIR(mode) else "not a regular file"
        inside = holds(project_folder(folder.real, self.start), path)
        return None if inside else "link out of the project"

    def _report(self, error: WhichwordError) -> None:
        if self.on_error is None:
            raise error from None
        self.on_error(error)


def _belongs_to_a_tool(folder: Path) -> bool:
    hidden = folder.name.startswith(".") and folder.name not in _HIDDEN_BUT_WRITTEN
    return hidden or folder.name in _TOOL_FOLDERS or os.path.lexists(folder / "pyvenv.cfg")


def _is_junction(entry: os.DirEntry[str]) -> bool:
    if sys.platform == "win32":
        return entry.stat(follow_symlinks=False).st_reparse_tag == stat.IO_REPARSE_TAG_MOUNT_POINT
    return False
