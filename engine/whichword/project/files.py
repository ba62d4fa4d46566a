"""The files of a folder: in a repository, those that git tracks or would add."""

import os
import stat
import sys
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.boundary import holds, is_trusted, project_folder
from whichword.project.git.ignore_rules import IgnoreRules
from whichword.project.git.program import GitError, NoGitError
from whichword.project.git.repository import Listing, is_repository, listed_files, repository_top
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
    on_warning: Callable[[str], None] = lambda warning: None,
) -> Iterator[Path]:
    """In order of name. What neither git nor `skip` leaves out is given, or is reported."""
    on_passed_over = on_passed_over or (lambda path, reason: None)
    return _Walk(folder, skip, on_error, on_passed_over, on_warning).files()


@dataclass(frozen=True)
class _WalkedFolder:
    shown: Path
    real: Path
    in_git: bool = False
    listing: Listing | None = None
    """What git lists in it. Without that, `rules` decide."""
    rules: IgnoreRules = field(default_factory=IgnoreRules)


@dataclass
class _Walk:
    start: Path
    skip: Callable[[Path, bool], bool]
    on_error: Callable[[WhichwordError], None] | None
    on_passed_over: OnPassedOver
    on_warning: Callable[[str], None]

    def files(self) -> Iterator[Path]:
        pending = [self._first_folder()]
        while pending:
            folder = pending.pop()
            try:
                entries = sorted(os.scandir(folder.shown), key=lambda entry: entry.name)
            except OSError as cause:
                self._report(UnreadableError(f"{folder.shown}: {cause.strerror}"))
                continue
            if folder.listing is None:
                folder = self._with_gitignore(folder)
            else:
                folder = replace(folder, listing=_as_on_disk(folder.listing, entries))
            inner = []
            for entry in entries:
                is_dir = entry.is_dir(follow_symlinks=False) and not _is_junction(entry)
                if _is_ignored(folder, entry.name, is_dir):
                    continue
                path = folder.shown / entry.name
                if self.skip(path, is_dir):
                    continue
                obstacle = self._why_not_entered if is_dir else self._why_not_read
                if reason := obstacle(folder, entry):
                    self.on_passed_over(path, reason)
                elif is_dir:
                    inner.append(self._entered(folder, entry.name))
                else:
                    yield path
            pending += reversed(inner)

    def _first_folder(self) -> _WalkedFolder:
        real = Path(os.path.realpath(self.start))
        top = repository_top(real)
        if top is None or ".git" in real.relative_to(top).parts:
            return _WalkedFolder(self.start, real)
        return self._in_repository(top, self.start, real)

    def _in_repository(self, top: Path, shown: Path, real: Path) -> _WalkedFolder:
        """A folder that git ignores was asked for by name, so it is walked as if on its own."""
        alone, in_git = _WalkedFolder(shown, real), is_repository(top)
        try:
            if in_git:
                listing = listed_files(top, real)
                return alone if listing is None else _WalkedFolder(shown, real, True, listing)
        except NoGitError:
            pass
        except GitError as error:
            self.on_warning(f"going by .gitignore alone, since git cannot list the files: {error}")
        rules = self._with_file(IgnoreRules(), top / ".git/info/exclude")
        folder = _WalkedFolder(shown, top, in_git, None, rules)
        for name in real.relative_to(top).parts:
            rules = self._with_gitignore(folder).rules
            if rules.ignores(name, True):
                return alone
            folder = replace(folder, real=folder.real / name, rules=rules.inside(name))
        return folder

    def _entered(self, folder: _WalkedFolder, name: str) -> _WalkedFolder:
        shown, real = folder.shown / name, folder.real / name
        if not folder.in_git and os.path.lexists(real / ".git"):
            return self._in_repository(real, shown, real)
        listing = None if folder.listing is None else folder.listing[name]
        return _WalkedFolder(shown, real, folder.in_git, listing, folder.rules.inside(name))

    def _with_gitignore(self, folder: _WalkedFolder) -> _WalkedFolder:
        file = folder.real / ".gitignore"
        if os.path.islink(file):  # noqa: PTH114 - Git follows no link here.
            return folder
        return replace(folder, rules=self._with_file(folder.rules, file))

    def _with_file(self, rules: IgnoreRules, file: Path) -> IgnoreRules:
        try:
            return rules.with_file(file)
        except WhichwordError as error:
            self._report(error)
            return rules

    def _why_not_entered(self, folder: _WalkedFolder, entry: os.DirEntry[str]) -> str | None:
        real = folder.real / entry.name
        if len(real.parts) >= MAX_DEPTH:
            return "folder nested too deeply"
        if not folder.in_git:
            return "hidden or tool folder" if _belongs_to_a_tool(real) else None
        is_tracked = folder.listing and folder.listing[entry.name]
        return "another repository" if not is_tracked and is_repository(real) else None

    def _why_not_read(self, folder: _WalkedFolder, entry: os.DirEntry[str]) -> str | None:
        if entry.is_file(follow_symlinks=False):
            return None
        path = folder.real / entry.name
        try:
            mode = path.stat().st_mode
        except OSError:
            return "broken link"
        if not stat.S_ISREG(mode):
            return "link to a folder" if stat.S_ISDIR(mode) else "not a regular file"
        inside = holds(project_folder(folder.real, self.start), path) or is_trusted(folder.real)
        return None if inside else "link out of the project"

    def _report(self, error: WhichwordError) -> None:
        if self.on_error is None:
            raise error from None
        self.on_error(error)


def _is_ignored(folder: _WalkedFolder, name: str, is_dir: bool) -> bool:
    if name == ".git":
        return True
    listing = folder.listing
    return folder.rules.ignores(name, is_dir) if listing is None else name not in listing


def _as_on_disk(listing: Listing, entries: Sequence[os.DirEntry[str]]) -> Listing:
    """On macOS and Windows, git may know a file by another case or form of its accents."""

    def folded(name: str) -> str:
        return unicodedata.normalize("NFC", name).casefold()

    if not (absent := listing.keys() - {entry.name for entry in entries}):
        return listing
    on_disk, listing = {folded(entry.name): entry for entry in entries}, dict(listing)
    for name in absent:
        entry = on_disk.get(folded(name))
        if entry and os.path.lexists(Path(entry.path).with_name(name)):
            listing[entry.name] = listing.get(entry.name, {}) | listing[name]
    return listing


def _belongs_to_a_tool(folder: Path) -> bool:
    hidden = folder.name.startswith(".") and folder.name not in _HIDDEN_BUT_WRITTEN
    return hidden or folder.name in _TOOL_FOLDERS or os.path.lexists(folder / "pyvenv.cfg")


def _is_junction(entry: os.DirEntry[str]) -> bool:
    if sys.platform == "win32":
        return entry.stat(follow_symlinks=False).st_reparse_tag == stat.IO_REPARSE_TAG_MOUNT_POINT
    return False
