"""Which lines differ from those at the merge base of a revision and HEAD.

Git is never shown the working tree, where it would run the repository's filters. It hands over the
old files, and compares them with the new ones in a scratch folder that belongs to no repository.
"""

import hashlib
import os
import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import accumulate
from pathlib import Path, PurePosixPath

from whichword.errors import WhichwordError
from whichword.project.git.program import GitError, run_git
from whichword.project.git.repository import ask_git
from whichword.store.files import read_regular
from whichword.text.decoding import MAX_DOCUMENT_BYTES, decode

ChangedSpans = tuple[tuple[int, int], ...]
"""Stretches of a text: sorted, and not overlapping."""

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_HEADER = re.compile(rb"^diff --git \S+ \S*?(old|new)/(\d+)$|^@@ \S+ \+(\d+)(?:,(\d+))? @@", re.M)
# Of files that were moved and also edited. Any number may be moved as they are.
_MOST_RENAME_SOURCES = 5000
_DIFF = (
    "diff --no-index --no-ext-diff --no-textconv --no-color --text --unified=0 "
    f"-M -l{_MOST_RENAME_SOURCES} old new"
)
_BLOB_BYTES_AT_ONCE = 50_000_000
_DEEPEN = "run 'git fetch --unshallow', or set 'fetch-depth: 0' for actions/checkout"


class MergeBase:
    """The files of one repository as they were when HEAD parted from a revision."""

    def __init__(self, root: Path, revision: str) -> None:
        self._root = root
        self._commit = _merge_base(root, revision)
        listing = ask_git(root, "ls-tree", "-r", "-z", "--full-tree", self._commit)
        entries = (entry.partition(b"\t") for entry in listing.split(b"\0"))
        self._blobs = {
            _composed(name.decode(errors="surrogateescape")): about.split()[2].decode()
            for about, _, name in entries
            if about.startswith(b"100")  # Neither a link nor a submodule.
        }

    def has_unchanged(self, path: Path) -> bool:
        """Whether the file holds the bytes that it did, here or before it was moved, but for the
        line ends of a checkout."""
        name = self._name(path)
        if name not in self._blobs and not any(self._gone.values()):
            return False
        with suppress(WhichwordError):
            data = read_regular(path, MAX_DOCUMENT_BYTES)
            for content in dict.fromkeys([data, data.replace(b"\r\n", b"\n")]):
                blob = _blob_of(content, like=self._commit)
                # Each old file is moved once. A second copy of it is new.
                if name and name not in self._blobs and self._gone.get(blob):
                    self._gone[blob].pop()
                    self._blobs[name] = blob
                if self._blobs.get(name) == blob:
                    return True
        return False

    def changed_lines(self, texts: Sequence[tuple[Path, str]]) -> list[ChangedSpans]:
        """The lines of each text that are new. A file that was moved keeps its old lines."""
        import tempfile

        names = [self._name(path) for path, _ in texts]
        with tempfile.TemporaryDirectory(prefix="whichword-") as scratch:
            old, new = Path(scratch, "old"), Path(scratch, "new")
            old.mkdir()
            new.mkdir()
            for number, (_, text) in enumerate(texts):
                _write_lines(new / str(number), text)
            self._write_old_files(old, names)
            alone = dict.fromkeys(("GIT_DIR", "GIT_CONFIG_GLOBAL"), str(Path(scratch, "absent")))
            alone["GIT_CONFIG_NOSYSTEM"] = "1"
            diff = run_git(Path(scratch), *_DIFF.split(), statuses=(0, 1), environment=alone)
        added = _added_lines(diff)
        return [_spans(text, added.get(number, [])) for number, (_, text) in enumerate(texts)]

    def _write_old_files(self, folder: Path, names: list[str]) -> None:
        """Each under the number of its new version, and after them those that may have moved."""
        kept = {number: name for number, name in enumerate(names) if name in self._blobs}
        try:
            self._write_blobs(folder, kept)
        except GitError:
            raise GitError(
                f"{self._root}: this clone lacks the files of {self._commit[:12]}, and whichword "
                f"never fetches; 'git diff --stat {self._commit[:12]}' fetches them"
            ) from None
        gone = self._gone_like([name for name in names if name not in self._blobs])
        with suppress(GitError):  # A partial clone may lack them.
            self._write_blobs(folder, dict(enumerate(gone, len(names))))

    @cached_property
    def _gone(self) -> dict[str, list[str]]:
        """The names of the files that were deleted or moved away, by their blobs."""
        listing = os.fsdecode(ask_git(self._root, "ls-files", "-t", "-z")).split("\0")
        not_checked_out = {_composed(line[2:]) for line in listing if line.startswith("S ")}
        gone: dict[str, list[str]] = {}
        for name, blob in self._blobs.items():
            if name not in not_checked_out and not os.path.lexists(self._root / name):
                gone.setdefault(blob, []).append(name)
        return gone

    def _gone_like(self, new_names: Collection[str]) -> list[str]:
        """Those with the file name of a new one first."""
        file_names = {PurePosixPath(name).name for name in new_names}
        gone = [name for names in self._gone.values() for name in names] if file_names else []
        gone.sort(key=lambda name: PurePosixPath(name).name not in file_names)
        return gone[:_MOST_RENAME_SOURCES]

    def _write_blobs(self, folder: Path, names: Mapping[int, str]) -> None:
        blobs = {number: self._blobs[name] for number, name in names.items()}
        for number, data in _read_blobs(self._root, blobs):
            with suppress(WhichwordError):  # What was not text has no lines to keep.
                _write_lines(folder / str(number), decode(data, names[number]).text)

    def _name(self, path: Path) -> str:
        real = Path(os.path.realpath(path))
        inside = real.is_relative_to(self._root)
        return _composed(real.relative_to(self._root).as_posix()) if inside else ""


def _merge_base(root: Path, revision: str) -> str:
    def answer(*arguments: str) -> str:
        return ask_git(root, *arguments, statuses=(0, 1)).decode().strip()

    def commit(name: str) -> str:
        found = ""
        with suppress(GitError):
            if not name.startswith("-"):  # Git would take it for an option.
                found = answer("rev-parse", "--verify", "--quiet", f"{name}^{{commit}}")
        return found if found.isalnum() else ""  # Not a range.

    is_shallow = answer("rev-parse", "--is-shallow-repository") == "true"
    if not (head := commit("HEAD")):
        raise GitError(f"{root}: there is no commit to compare with yet; leave out --since")
    if not (theirs := commit(revision)):
        advice = "name a branch, tag or commit, and 'git fetch' it if it is not here"
        if commit(f"origin/{revision}"):
            advice = f"did you mean 'origin/{revision}'?"
        elif is_shallow:
            advice = f"this is a shallow clone: {_DEEPEN}"
        raise GitError(f"unknown revision {revision!r}; {advice}")
    # During a merge, the files already hold what the other side brings.
    if base := answer("merge-base", theirs, *filter(None, [head, commit("MERGE_HEAD")])):
        return base
    if is_shallow:
        raise GitError(
            f"this shallow clone stops before its merge base with {revision!r}: {_DEEPEN}"
        )
    raise GitError(f"{revision!r} and HEAD share no history; name the branch that this one left")


def _read_blobs(root: Path, blobs: Mapping[int, str]) -> Iterator[tuple[int, bytes]]:
    """Those small enough to be documents, a few at a time."""

    def ask(option: str, numbers: Collection[int]) -> bytes:
        wanted = "".join(f"{blobs[number]}\n" for number in numbers).encode()
        return ask_git(root, "cat-file", option, stdin=wanted) if wanted else b""

    answers = ask("--batch-check=%(objectsize)", blobs).splitlines()
    if not all(answer.isdigit() for answer in answers):
        raise GitError(f"{root}: a file is missing from the repository")
    sizes = dict(zip(blobs, map(int, answers), strict=True))
    small = [number for number in blobs if sizes[number] <= MAX_DOCUMENT_BYTES]
    rounds: dict[int, list[int]] = {}
    for number, total in zip(small, accumulate(map(sizes.__getitem__, small)), strict=True):
        rounds.setdefault(total // _BLOB_BYTES_AT_ONCE, []).append(number)
    for numbers in rounds.values():
        printed, end = ask("--batch", numbers), -1
        for number in numbers:
            start = printed.index(b"\n", end + 1) + 1
            end = start + sizes[number]
            yield number, printed[start:end]


def _blob_of(data: bytes, like: str) -> str:
    """Git's name for the content, by the same hash as the object name `like`."""
    algorithm = "sha1" if len(like) == 40 else "sha256"
    hashed = hashlib.new(algorithm, b"blob %d\0" % len(data), usedforsecurity=False)
    hashed.update(data)
    return hashed.hexdigest()


def _write_lines(path: Path, text: str) -> None:
    """With one encoding and one line end, so that a change of either changes no line."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n") + "\n"
    path.write_bytes(lines.encode(errors="replace"))


def _added_lines(diff: bytes) -> dict[int, list[range]]:
    added: dict[int, list[range]] = {}
    lines: list[range] = []
    for side, number, first, count in _HEADER.findall(diff):
        if side:
            lines = added.setdefault(int(number), []) if side == b"new" else []
        elif count != b"0":
            lines.append(range(int(first) - 1, int(first) - 1 + int(count or 1)))
    return added


def _spans(text: str, lines: list[range]) -> ChangedSpans:
    if not lines or not text:
        return ()
    starts = [0, *(line.end() for line in _LINE.finditer(text))]
    return tuple((starts[run.start], starts[run.stop]) for run in lines)


def _composed(name: str) -> str:
    """On macOS, git and the file system may spell an accent differently."""
    return unicodedata.normalize("NFC", name)
