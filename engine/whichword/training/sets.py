"""Confusion sets: the paper's, and those that a user lists."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.text.tokens import tokenise
from whichword.text.words import fold

ConfusionSet = tuple[str, ...]

PAPER_SETS: tuple[ConfusionSet, ...] = (
    ("whether", "weather"),
    ("i", "me"),
    ("its", "it's"),
    ("past", "passed"),
    ("than", "then"),
    ("being", "begin"),
    ("effect", "affect"),
    ("your", "you're"),
    ("number", "amount"),
    ("council", "counsel"),
    ("rise", "raise"),
    ("between", "among"),
    ("led", "lead"),
    ("except", "accept"),
    ("peace", "piece"),
    ("there", "their", "they're"),
    ("principle", "principal"),
    ("sight", "site", "cite"),
)


def read_sets(path: Path) -> list[ConfusionSet]:
    """One set a line, its words separated by commas; `#` starts a comment."""
    try:
        lines = path.read_text("utf-8-sig").splitlines()
    except OSError as error:
        raise WhichwordError(f"{path}: {error.strerror}") from error
    except UnicodeError as error:
        raise WhichwordError(f"{path}: a file of sets must be UTF-8 text") from error
    sets = []
    for number, line in enumerate(lines, 1):
        if listed := line.partition("#")[0].strip():
            try:
                sets.append(confusion_set(listed.removesuffix(",").split(",")))
            except WhichwordError as error:
                raise WhichwordError(f"{path}:{number}: {error}") from error
    if not sets:
        raise WhichwordError(f"{path}: no sets; write one a line, such as: ileum, ilium")
    return distinct(sets)


def confusion_set(words: Sequence[str]) -> ConfusionSet:
    keys = tuple(dict.fromkeys(fold(word.strip()) for word in words))
    for key in keys:
        tokens = tokenise([key])
        if len(tokens) != 3 or tokens.key(1) != key or not key[0].isalpha():
            raise WhichwordError(
                f"{key!r} is not one plain word; separate the words of a set with commas"
            )
    if len(keys) < 2:
        raise WhichwordError(f"a set needs at least two different words, not {list(words)}")
    return keys


def distinct(sets: Iterable[ConfusionSet]) -> list[ConfusionSet]:
    return list({frozenset(words): words for words in sets}.values())
