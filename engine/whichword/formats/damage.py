"""A document whose structure is broken, so that its prose cannot be told from the rest."""

from whichword.errors import WhichwordError


class DamagedError(WhichwordError):
    """An editor keeps its last findings, since a document is often damaged while it is typed."""


def damaged(kind: str, text: str, offset: int, cause: str) -> DamagedError:
    line = text.count("\n", 0, offset) + 1
    return DamagedError(f"damaged {kind} at line {line}: {cause}")
