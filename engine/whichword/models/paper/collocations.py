"""Section 3.3: patterns of up to ℓ words and tags that touch the target."""

from collections.abc import Iterable
from itertools import product

from whichword.models.paper.classifier import Classifier
from whichword.models.paper.context import Context
from whichword.models.paper.tag_dictionary import TagDictionary

TARGET = "__"


class Collocations(Classifier):
    def propose(self, context: Context) -> Iterable[str]:
        return collocations(context, self.parameters.length, self.dictionary)

    def accept(self, matching: list[str]) -> list[str]:
        """Of two features that conflict, the weaker is dropped."""
        accepted: list[str] = []
        for feature in matching:
            for stronger in accepted:
                if self.conflict(feature, stronger):
                    break
            else:
                accepted.append(feature)
        return accepted

    def conflict(self, one: str, other: str) -> bool:
        return overlap(one, other)


def collocations(context: Context, length: int, dictionary: TagDictionary) -> list[str]:
    before = map(dictionary.elements, context.before[-length:])
    after = map(dictionary.elements, context.after[:length])
    slots = [*before, (TARGET,), *after]
    found: list[str] = []
    for size in range(1, length + 1):
        for start in range(length - size, length + 1):
            found += map(" ".join, product(*slots[start : start + size + 1]))
    return found


def overlap(one: str, other: str) -> bool:
    """Both touch the target, so they overlap if both extend to the same side of it."""
    both_left = not one.startswith(TARGET) and not other.startswith(TARGET)
    both_right = not one.endswith(TARGET) and not other.endswith(TARGET)
    return both_left or both_right
