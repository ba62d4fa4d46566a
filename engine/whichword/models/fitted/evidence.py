"""The default model's reasons: its terms, told by what was seen in the text."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from whichword.findings import Evidence, Seen
from whichword.models.base import RivalOdds
from whichword.models.fitted.hybrid import Hybrid
from whichword.models.fitted.lexicon import Lexicon
from whichword.models.fitted.regression import Regression
from whichword.models.fitted.rivals import Encoded, Spans
from whichword.text.tokens import Tokens
from whichword.text.words import BOUNDARY, display

_OF_CONTEXT = ("hybrid", "network", "fit", "neighbour_fit")
_WEAKEST = 0.1
_QUOTED_REACH = 2
_SENTENCE, _FREQUENCY = Seen("sentence"), Seen("frequency")


def evidence_for(
    encoded: Encoded, slip: RivalOdds, lexicon: Lexicon, hybrid: Hybrid, regression: Regression
) -> list[Evidence]:
    """The terms that are not told come to the slip's rarity."""
    tokens, written = encoded.tokens, encoded.tokens.phrase(slip.position, slip.length)
    weight = {term: regression.weight(slip.kind, term) for term in slip.terms}
    totals: dict[Seen, float] = defaultdict(float)
    for term in slip.terms.keys() & {"reader", "masked"}:
        totals[Seen("second opinion")] = weight[term] * slip.terms[term]
    of_context = sum(weight[term] * slip.terms[term] for term in _OF_CONTEXT if term in weight)
    # For an article or a typo, the sound or the spelling is nearly the whole case.
    rest = slip.odds - sum(totals.values())
    if slip.kind == "article":
        after = (tokens.spelling(slip.position + step) for step in (1, 2))
        following = next(word for word in after if word[0].isalnum())
        totals[Seen("vowel" if slip.rival == "an" else "consonant", after=following)] = rest
    elif slip.kind == "typo":
        totals[Seen("spelling")], totals[_SENTENCE] = rest - of_context, of_context
    else:
        told: dict[Seen, float] = defaultdict(float)
        entries = lexicon.encode([written, slip.rival])
        for seen, value in _features(encoded, slip, hybrid, *entries.tolist()):
            told[seen] += weight["hybrid"] * value
        # That nothing is commoner than any word is no news, so it counts with the sentence.
        if slip.length and slip.rival:
            of_frequency = weight["hybrid"] + weight["network"] + weight["commoner"]
            told[_FREQUENCY] = of_frequency * slip.terms["commoner"]
            of_context += weight["commoner"] * slip.terms["commoner"]
        told[_SENTENCE] += of_context - sum(told.values())
        totals |= told
    evidence = [
        Evidence.of(seen, display(slip.rival if value > 0 else written), abs(value))
        for seen, value in totals.items()
        if abs(value) >= _WEAKEST
    ]
    return sorted(evidence, key=lambda piece: -piece.strength)


def _features(
    encoded: Encoded, slip: RivalOdds, hybrid: Hybrid, written: int, rival: int
) -> Iterator[tuple[Seen, float]]:
    """Features that look at the same words are told as one, since their weights overlap."""
    tokens, reach = encoded.tokens, hybrid.reach
    span = Spans(*np.array([[slip.position], [slip.length], [written]]))
    outside = tokens.outside(span.positions, span.lengths, reach)[:, 0].tolist()
    near = dict(zip(range(-reach, reach + 1), outside, strict=True))
    for feature, value in hybrid.weights(*encoded.windows(span, reach), np.array([rival])):
        offsets = [at for _, at in feature.elements]
        if not (offsets and value):
            continue
        if not feature.is_context_word:
            first, last = min(*offsets, 0), max(*offsets, 0)
            yield (
                _neighbours(tokens, near, max(first, -_QUOTED_REACH), min(last, _QUOTED_REACH)),
                value,
            )
        elif tokens.key(near[offsets[0]]) != BOUNDARY:
            yield Seen("nearby", after=tokens.spelling(near[offsets[0]])), value


def _neighbours(tokens: Tokens, near: Mapping[int, int], first: int, last: int) -> Seen:
    def text_of(offsets: range) -> str:
        shown = (near[at] for at in offsets if tokens.key(near[at]) != BOUNDARY)
        return "".join(" " * (not tokens.glued[at]) + tokens.spelling(at) for at in shown).strip()

    before, after = text_of(range(first, 0)), text_of(range(1, last + 1))
    if before or after:
        return Seen("neighbours", before, after)
    return Seen("first" if first < 0 else "last")
