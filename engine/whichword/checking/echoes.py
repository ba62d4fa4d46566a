"""One slip gives one finding: words near a likelier slip are judged again with that mended."""

from dataclasses import replace

import numpy as np

from whichword.checking.doubts import Doubt, gather_slips
from whichword.text.tokens import tokenise

# How far a slip can make its neighbours look wrong.
_ECHO_TOKENS = 4
# The odds of a doubled word count any slip that makes two words equal, so they run this much ahead.
_DOUBLING_LEAD = 2.5


def without_echoes(doubted: list[tuple[int, Doubt]], floor: float) -> list[tuple[int, Doubt]]:
    """`doubted` holds one model's doubts in order, each with the number of its passage."""
    doubted = [
        (passage, _doubled_or_not(index, doubted)) for index, (passage, _) in enumerate(doubted)
    ]
    echoes: dict[int, tuple[str, str]] = {}
    strengths = [doubt.margin(doubt.best) for _, doubt in doubted]
    for index, (passage, doubt) in enumerate(doubted):
        near = range(max(0, index - 2 * _ECHO_TOKENS), min(len(doubted), index + 2 * _ECHO_TOKENS))
        likelier = [
            other
            for other in near
            if doubted[other][0] == passage
            and (strengths[other], -other) > (strengths[index], -index)
            and strengths[other] >= doubt.model.thresholds["high"] - 1
            and abs(doubted[other][1].position - doubt.position) <= _ECHO_TOKENS
        ]
        if likelier:
            slip = doubted[max(likelier, key=strengths.__getitem__)][1]
            # Of two that overlap, the surer is chosen once the settings have had their say.
            if slip.end <= doubt.start or doubt.end <= slip.start:
                echoes[index] = _context_with_fix(doubt, slip)
    if not echoes:
        return doubted
    left = _judged_again([doubted[index][1] for index in echoes], list(echoes.values()), floor)
    revised = dict(zip(echoes, left, strict=True))
    return [
        (passage, replace(doubt, odds=revised[index]) if index in revised else doubt)
        for index, (passage, doubt) in enumerate(doubted)
        if revised.get(index, True)
    ]


def _doubled_or_not(index: int, doubted: list[tuple[int, Doubt]]) -> Doubt:
    """In "is is cheaper", one of the two is a slip for another word, and to drop it does harm."""
    passage, doubt = doubted[index]
    if doubt.slips[doubt.best].kind != "doubled":
        return doubt
    odds = doubt.odds[doubt.best]
    for place, other in doubted[max(0, index - 1) : index + 2]:
        is_inside = place == passage and doubt.start <= other.start and other.end <= doubt.end
        is_close = other.margin(other.best) >= 0 and other.odds[other.best] > odds - _DOUBLING_LEAD
        if is_inside and is_close and other is not doubt:
            odds = min(odds, other.odds[other.best] - 1)
    return replace(doubt, odds={doubt.best: odds})


def _judged_again(
    doubts: list[Doubt], contexts: list[tuple[str, str]], floor: float
) -> list[dict[str, float]]:
    tokens = tokenise([b + d.written + a for d, (b, a) in zip(doubts, contexts, strict=True)])
    starts = np.array([*(len(before) for before, _ in contexts), -2])
    firsts = np.flatnonzero(tokens.starts == starts[tokens.passages])
    counts = np.array([len(doubt.words) for doubt in doubts])[tokens.passages[firsts]]
    positions = np.union1d(firsts, firsts + counts - 1)
    gathered = gather_slips(tokens, doubts[0].model.slip_odds(tokens, positions, floor))
    left: list[dict[str, float]] = [{} for _ in doubts]
    for first, count in zip(firsts.tolist(), counts.tolist(), strict=True):
        number, again = tokens.passages[first], gathered.get((first, count), {})
        odds = doubts[number].odds
        left[number] = {
            rival: min(odds[rival], again[rival].odds) for rival in odds if rival in again
        }
    return left


def _context_with_fix(doubt: Doubt, slip: Doubt) -> tuple[str, str]:
    fix = " ".join(slip.mended(slip.best))
    before, after = doubt.before, doubt.after
    if slip.start < doubt.start:
        cut = len(before) - doubt.start
        return before[: cut + slip.start] + fix + before[cut + slip.end :], after
    return before, after[: slip.start - doubt.end] + fix + after[slip.end - doubt.end :]
