"""Section 3.2: the words within ±k of the target, in any order, taken as independent."""

from collections.abc import Iterable

from whichword.methods.classifier import Classifier
from whichword.methods.context import Context
from whichword.methods.lexicon import EDGE


class ContextWords(Classifier):
    def propose(self, context: Context) -> Iterable[str]:
        return context_words(context, self.settings.window)


def context_words(context: Context, window: int) -> set[str]:
    """A set, since a word is either present or not (footnote 2). Marks count as words."""
    return {*context.before[-window:], *context.after[:window]} - {EDGE}
