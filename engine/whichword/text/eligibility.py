"""Which words may be flagged at all: not names, acronyms, or parts of compounds."""

import numpy as np

from whichword.text.arrays import Bools, Ints
from whichword.text.tokens import Tokens, once_for_tokens
from whichword.text.words import BOUNDARY, Case

_SENTENCE_ENDS = frozenset({BOUNDARY, ".", "!", "?", ":", "…", "—"})
_OPENERS = frozenset("\"'([{*_•")
_CLOSERS = frozenset("\"')]}*_")
_JOINERS = frozenset("-‐‑/\\_=+#$%&@<>|~^")
_FORMS_OF_I = frozenset({"i", "i'd", "i'll", "i'm", "i've"})
_TITLES = frozenset({"mr", "mrs", "ms", "dr", "st", "prof", "mt"})
# Title Case leaves words of up to this many letters in lower case ("with", "than").
_MINOR_WORD = 4
# Fewer words than this in capitals are as likely a name or a label as a heading.
_SHORTEST_TITLE = 4


def may_be_flagged(tokens: Tokens, positions: Ints) -> Bools:
    cases = tokens.cases[positions]
    always_capital = _among(tokens, _FORMS_OF_I)[positions]
    capitalised = (cases == Case.CAPITALISED) & (
        always_capital | starts_sentence(tokens, positions)
    )
    in_title = title_cased(tokens)[tokens.passages[positions]]
    titled = (cases == Case.CAPITALISED) & in_title
    shouted = (cases == Case.UPPER) & _upper_cased(tokens)[tokens.passages[positions]]
    ordinary = (cases == Case.LOWER) | capitalised | titled | shouted
    left, right = _joins(tokens, positions)
    return np.asarray(ordinary & ~left & ~right & ~_mentioned(tokens, positions))


def typo_traits(tokens: Tokens, positions: Ints) -> tuple[Ints, dict[str, Bools]]:
    """Those words that may be flagged as typos, and the signs that each may be a name or a term.

    These go beyond `may_be_flagged`, since a misspelling can be plain even in a compound.
    """
    is_upper = tokens.cases[positions] == Case.UPPER
    is_shouted = is_upper & _upper_cased(tokens)[tokens.passages[positions]]
    positions = positions[(tokens.cases[positions] <= Case.CAPITALISED) | is_shouted]
    before, after = positions - 1, positions + 1
    hyphen, is_word, glued = _among(tokens, {"-"}), tokens.is_word, tokens.glued
    left = hyphen[before] & glued[positions] & glued[before] & is_word[before - 1]
    right = hyphen[after] & glued[after] & np.roll(glued & is_word, -1)[after]
    joined_left, joined_right = _joins(tokens, positions)
    is_open = (left | ~joined_left) & (right | ~joined_right) & ~_mentioned(tokens, positions)
    is_capital = tokens.cases[positions] != Case.LOWER
    is_styled = starts_sentence(tokens, positions) | title_cased(tokens)[tokens.passages[positions]]
    traits = {"capital": is_capital, "name": is_capital & ~is_styled, "hyphen": left | right}
    is_name = is_word & (tokens.cases != Case.LOWER)
    traits["in_name"] = is_capital & (is_name[before] | is_name[after])
    return positions[is_open], {name: flags[is_open] for name, flags in traits.items()}


def starts_sentence(tokens: Tokens, positions: Ints) -> Bools:
    before, earlier, earliest = tokens.around(positions, [-1, -2, -3])
    ends = _among(tokens, _SENTENCE_ENDS)
    marks = _among(tokens, _OPENERS | _CLOSERS)
    quotes = _among(tokens, frozenset("\"'"))
    after_title = _among(tokens, _TITLES)[earlier]
    opens_speech = quotes[before] & tokens.glued[positions] & _among(tokens, {","})[earlier]
    after_marks = marks[before] & (ends[earlier] | (marks[earlier] & ends[earliest]))
    return np.asarray((ends[before] & ~after_title) | after_marks | opens_speech)


@once_for_tokens
def title_cased(tokens: Tokens) -> Bools:
    """For each passage, whether its capitals are a style, and so say nothing about names."""
    is_word = tokens.is_word
    is_major = _of_keys(tokens, [len(key) > _MINOR_WORD for key in tokens.keys])
    lower = is_word & (tokens.cases == Case.LOWER)
    capitals = _per_passage(tokens, is_word & ~lower)
    return np.asarray(
        (_per_passage(tokens, lower & is_major) == 0)
        & (capitals > _per_passage(tokens, lower))
        & (capitals >= _SHORTEST_TITLE - 1)
        & (_per_passage(tokens, is_word) >= _SHORTEST_TITLE)
    )


def _upper_cased(tokens: Tokens) -> Bools:
    upper = _per_passage(tokens, tokens.cases == Case.UPPER)
    lower = _per_passage(tokens, tokens.is_word & (tokens.cases == Case.LOWER))
    return np.asarray((upper >= _SHORTEST_TITLE) & (lower == 0))


def _joins(tokens: Tokens, positions: Ints) -> tuple[Bools, Bools]:
    """On which sides a word is part of something more: well-known, --all, item(s), 'em."""
    before, after, later = tokens.around(positions, [-1, 1, 2])
    earlier = tokens.around(positions, [-2])[0]
    joiner, hyphen = _among(tokens, _JOINERS), _among(tokens, {"-"})
    is_word, glued = tokens.is_word, tokens.glued
    dash_before = hyphen[before] & hyphen[earlier] & glued[before] & glued[earlier]
    dash_after = hyphen[after] & hyphen[later]
    inside_word = _among(tokens, frozenset(".()[]'"))[before] & glued[before] & is_word[earlier]
    left = (joiner[before] & ~dash_before) | inside_word
    right = (joiner[after] & ~dash_after) | _among(tokens, frozenset("(['"))[after]
    return glued[positions] & left, glued[after] & right


def _mentioned(tokens: Tokens, positions: Ints) -> Bools:
    """A word alone, or alone in quotes or brackets, is talked about and not used."""
    before, after = tokens.around(positions, [-1, 1])
    opened = _among(tokens, frozenset("\"'`([{"))[before] & tokens.glued[positions]
    closed = _among(tokens, frozenset("\"'`)]}"))[after] & tokens.glued[after]
    alone = (tokens.ids[before] == 0) & (tokens.ids[after] == 0)
    return np.asarray((opened & closed) | alone)


def _among(tokens: Tokens, keys: frozenset[str] | set[str]) -> Bools:
    flags = np.zeros(len(tokens.keys), bool)
    flags[[number for key in keys for number in tokens.ids_by_key.get(key, ())]] = True
    return np.asarray(flags[tokens.ids])


def _of_keys(tokens: Tokens, flags: list[bool]) -> Bools:
    return np.array(flags, bool)[tokens.ids]


def _per_passage(tokens: Tokens, flags: Bools) -> Ints:
    return np.bincount(tokens.passages[flags], minlength=len(tokens.boundaries))
