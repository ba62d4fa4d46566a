"""What a suggestion does to the text. Its span takes in a neighbour when a word comes or goes."""

from itertools import takewhile
from typing import NamedTuple

from whichword.findings import Finding
from whichword.store.console import printable
from whichword.text.words import display, fold


class Rewrite(NamedTuple):
    """Folded words: those that go, those that come, and the neighbours on each side."""

    before: list[str]
    removed: str
    added: str
    after: list[str]

    @property
    def is_repeat(self) -> bool:
        return not self.added and self.removed in (*self.before[-1:], *self.after[:1])


def rewrite_of(finding: Finding, rank: int = 0) -> Rewrite:
    old = finding.pair[0].split()
    new = (fold(finding.suggestions[rank].word) if rank else finding.pair[1]).split()
    before, after = finding.nearby[0].split(), finding.nearby[2].split()
    while old and new and old[0] == new[0]:
        before.append(old.pop(0))
        del new[0]
    while old and new and old[-1] == new[-1]:
        after.insert(0, old.pop())
        del new[-1]
    return Rewrite(before, " ".join(old), " ".join(new), after)


def written_in(finding: Finding) -> str:
    """Across a line end, the source has a comment's leader or other markup between the words."""
    return one_line(finding.word if len(finding.word.splitlines()) == 1 else finding.pair[0])


def title_of(finding: Finding, rank: int = 0) -> str:
    """An instruction, such as: Remove the repeated "the\""""
    rewrite, suggestion = rewrite_of(finding, rank), one_line(finding.suggestions[rank].word)
    if rewrite.removed and not rewrite.added:
        return f'Remove {"the repeated " * rewrite.is_repeat}"{display(rewrite.removed)}"'
    if rewrite.added and not rewrite.removed:
        side = "before" if fold(suggestion).startswith(f"{rewrite.added} ") else "after"
        return f'Insert "{display(rewrite.added)}" {side} "{written_in(finding)}"'
    return f'Change "{written_in(finding)}" to "{suggestion}"'


def in_context(before: str, word: str, after: str) -> str:
    """A finding's `nearby` as a phrase. Its tokens are spaced, so it stops at any punctuation."""
    earlier = [*takewhile(_is_word, reversed(before.split()))][::-1]
    words = [*earlier, *word.split(), *takewhile(_is_word, after.split())]
    return one_line(" ".join(map(display, words)))


def _is_word(token: str) -> bool:
    return token[0].isalnum()


def one_line(text: str) -> str:
    return printable(" ".join(text.split()))
