"""Section 3.2: the words within ±k of the target, in any order, taken as independent."""

from collections.abc import Iterable

from whichword.models.paper.classifier import Classifier, Parameters
from whichword.models.paper.context import Context, up_to_stop
from whichword.models.paper.tag_dictionary import EDGE, TagDictionary

_TOPICAL_TAGS = frozenset({"NS", "NP", "V", "ADJ"})


class ContextWords(Classifier):
    def propose(self, context: Context) -> Iterable[str]:
        return context_words(context, self.parameters, self.dictionary)


def context_words(context: Context, parameters: Parameters, dictionary: TagDictionary) -> set[str]:
    """A set, since a word is either present or not (footnote 2). Marks count as words."""
    before, after = context.before[-parameters.window :], context.after[: parameters.window]
    if not parameters.topical:
        return {*before, *after} - {EDGE}
    sentence = {*up_to_stop(before[::-1]), *up_to_stop(after)}
    return {word for word in sentence if not _TOPICAL_TAGS.isdisjoint(dictionary.elements(word))}
