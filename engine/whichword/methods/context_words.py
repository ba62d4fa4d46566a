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
    before, after = context.before[-settings.window :], context.after[: settings.window]
    if not settings.topical:
        return {*before, *after} - {EDGE}
    sentence = {*up_to_stop(before[::-1]), *up_to_stop(after)}
    return {word for word in sentence if not _TOPICAL_TAGS.isdisjoint(lexicon.elements(word))}
