"""Section 3.2: the words within ±k of the target, in any order, taken as independent."""

from collections.abc import Iterable

from whichword.methods.classifier import Classifier, Settings
from whichword.methods.context import Context, up_to_stop
from whichword.methods.lexicon import EDGE, Lexicon

_TOPICAL_TAGS = frozenset({"NS", "NP", "V", "ADJ"})


class ContextWords(Classifier):
    def propose(self, context: Context) -> Iterable[str]:
        return context_words(context, self.settings, self.lexicon)


def context_words(context: Context, settings: Settings, lexicon: Lexicon) -> set[str]:
    """A set, since a word is either present or not (footnote 2). Marks count as words."""
    if not settings.topic_window:
        return {*context.before[-settings.window :], *context.after[: settings.window]} - {EDGE}
    farthest = max(settings.window, settings.topic_window)
    return {
        word
        for side in (context.before[::-1], context.after)
        for distance, word in enumerate(up_to_stop(side)[:farthest], 1)
        if distance <= settings.window or not _TOPICAL_TAGS.isdisjoint(lexicon.elements(word))
    }
