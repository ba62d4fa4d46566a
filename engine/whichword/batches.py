"""Group work into batches of like size."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

_Item = TypeVar("_Item")


def in_batches(
    items: Iterable[_Item], size_of: Callable[[_Item], float], full: float
) -> Iterator[list[_Item]]:
    """Each batch ends with the item that fills it."""
    batch: list[_Item] = []
    size = 0.0
    for item in items:
        batch.append(item)
        size += size_of(item)
        if size >= full:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
