"""File patterns, written as in .gitignore."""

from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from whichword.errors import WhichwordError

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec


def matches(patterns: tuple[str, ...], root: Path | None, path: Path, is_dir: bool = False) -> bool:
    return bool(verdict(patterns, root, path, is_dir))


def verdict(patterns: tuple[str, ...], root: Path | None, path: Path, is_dir: bool) -> bool | None:
    """False if a `!` pattern takes the path back, None if no pattern speaks of it."""
    if not patterns:
        return None
    inside = path.relative_to(root) if root and path.is_relative_to(root) else Path(path.name)
    return compile_patterns(patterns).check_file(inside.as_posix() + "/" * is_dir).include


@lru_cache(maxsize=1024)
def compile_patterns(patterns: tuple[str, ...]) -> "GitIgnoreSpec":
    from pathspec import GitIgnoreSpec

    try:
        return GitIgnoreSpec.from_lines(patterns)
    except Exception as error:  # pathspec lets errors of its regex engines through.
        raise WhichwordError(f"not a valid file pattern: {error}") from None
