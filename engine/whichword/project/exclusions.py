"""Whether `exclude` leaves a file out: the one answer for commands and editors alike."""

from functools import lru_cache
from pathlib import Path

from whichword.project.patterns import MAX_DEPTH, Patterns

ExcludeLayers = tuple[tuple[Path | None, tuple[str, ...]], ...]
"""The patterns of each config above a file, nearest first, with the folder they count from."""

_compiled = lru_cache(maxsize=32)(Patterns)


def is_excluded(layers: ExcludeLayers, path: Path, is_dir: bool) -> bool:
    """As in git, nothing can be taken back from a folder that is left out."""
    if not any(patterns for _, patterns in layers):
        return False
    root, patterns = layers[0]
    if root is None or not path.is_relative_to(root):
        return bool(_compiled(patterns).verdict(path.name, is_dir))
    if len(path.parts) > MAX_DEPTH:
        path, is_dir = Path(*path.parts[:MAX_DEPTH]), True
    return _folder_is_excluded(layers, path.parent) or _verdict(layers, path, is_dir)


@lru_cache(maxsize=16)
def _folder_is_excluded(layers: ExcludeLayers, folder: Path) -> bool:
    return any(_verdict(layers, place, True) for place in (folder, *folder.parents))


def _verdict(layers: ExcludeLayers, path: Path, is_dir: bool) -> bool:
    """Below a nearer config, only those patterns of an outer one count that hold a slash."""
    anchored_only = False
    for root, patterns in layers:
        if root and root != path and path.is_relative_to(root):
            inside = path.relative_to(root).as_posix()
            if (verdict := _compiled(patterns).verdict(inside, is_dir, anchored_only)) is not None:
                return verdict
            anchored_only = True
    return False
