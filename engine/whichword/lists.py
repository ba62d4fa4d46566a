"""The lists that ship beside the code."""

from importlib.resources.abc import Traversable


def rows_in(path: Traversable, separator: str = ", ") -> list[list[str]]:
    """The fields of each line, but for the comments, which start with `#`."""
    lines = path.read_text("utf-8").splitlines()
    return [line.split(separator) for line in lines if not line.startswith("#")]
