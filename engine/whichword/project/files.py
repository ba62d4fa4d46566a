"""The files of a folder, without those that git ignores."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.patterns import compile_patterns, verdict
from whichword.text.decoding import UnreadableError, read_document

_NEVER_ENTERED = frozenset({"node_modules", "__pycache__", "site-packages"})
# Hidden folders hold caches and tools' own files, but people write in these.
_HIDDEN_BUT_WRITTEN = frozenset({".github", ".gitlab"})

_Rules = tuple[tuple[Path, tuple[str, ...]], ...]


def walk(
    folder: Path,
    skip: Callable[[Path, bool], bool] = lambda path, is_dir: False,
    on_error: Callable[[WhichwordError], None] | None = None,
) -> Iterator[Path]:
    """In order of name. Links to folders are not followed, and only regular files are given."""
    real = Path(os.path.realpath(folder))
    pending = [(folder, real, _inherited_rules(real))]
    while pending:
        shown, real, rules = pending.pop()
        rules += _rules_in(real, real / ".gitignore")
        try:
            entries = sorted(os.scandir(shown), key=lambda entry: entry.name)
        except OSError as cause:
            error = UnreadableError(f"{shown}: {cause.strerror}")
            if on_error is None:
                raise error from None
            on_error(error)
            continue
        folders = []
        for entry in entries:
            path, is_dir = shown / entry.name, entry.is_dir(follow_symlinks=False)
            if _is_foreign(path, is_dir) or _is_ignored(rules, real / entry.name, is_dir):
                continue
            if is_dir and not skip(path, True):
                folders.append((path, real / entry.name, rules))
            elif not is_dir and os.path.isfile(path) and not skip(path, False):  # noqa: PTH113
                yield path
        pending += reversed(folders)


def _is_foreign(path: Path, is_dir: bool) -> bool:
    hidden = path.name.startswith(".") and path.name not in _HIDDEN_BUT_WRITTEN
    return is_dir and (
        hidden or path.name in _NEVER_ENTERED or os.path.exists(path / "pyvenv.cfg")  # noqa: PTH110
    )


def _is_ignored(rules: _Rules, path: Path, is_dir: bool) -> bool:
    verdicts = (verdict(patterns, root, path, is_dir) for root, patterns in reversed(rules))
    return next((ignored for ignored in verdicts if ignored is not None), False)


def _inherited_rules(folder: Path) -> _Rules:
    """Those of the repository above, unless they ignore the very folder that was asked for."""
    places = [folder, *folder.parents]
    top = next((n for n, place in enumerate(places) if os.path.lexists(place / ".git")), None)
    if top is None:
        return ()
    rules = _rules_in(places[top], places[top] / ".git" / "info" / "exclude")
    for place in reversed(places[1 : top + 1]):
        rules += _rules_in(place, place / ".gitignore")
    return () if top and _is_ignored(rules, folder, True) else rules


def _rules_in(root: Path, file: Path) -> _Rules:
    try:
        lines = read_document(file).text.splitlines()
    except UnreadableError:
        return ()
    return ((root, tuple(filter(_is_valid, lines))),)


def _is_valid(pattern: str) -> bool:
    """Git passes over a malformed line."""
    try:
        compile_patterns((pattern,))
    except WhichwordError:
        return False
    return True
