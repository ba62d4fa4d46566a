"""The default model: the hybrid proposes, the network confirms, and a regression weighs both."""

from collections.abc import Collection, Mapping
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from whichword.findings import Evidence
from whichword.models.base import Model, RivalOdds
from whichword.models.file import ModelFile
from whichword.models.fitted.cascade import Cascade
from whichword.models.fitted.crowding import in_noise, uncrowded
from whichword.models.fitted.evidence import evidence_for
from whichword.models.fitted.hybrid import Hybrid
from whichword.models.fitted.lexicon import is_ending
from whichword.models.fitted.neighbours import neighbour_fits
from whichword.models.fitted.network import FULL_READ, SHORT_READ, Network, Reach
from whichword.models.fitted.regression import Candidates, Regression, Terms, columns_of
from whichword.models.fitted.rivals import ARTICLE, TYPO, Encoded, Pairs, RivalTable
from whichword.models.fitted.sounds import Articles
from whichword.models.fitted.unlisted import unlisted_words
from whichword.models.fitted.upgrade import upgraded
from whichword.models.typos.speller import Speller
from whichword.text.arrays import Bools, Floats, Ints
from whichword.text.tokens import Tokens

ALONE, SHORT, FULL = "alone", "short", "full"
"""The later stages: a typo without its context, and any slip after a short and a full read by the
network. Their cuts count from the floor."""
RUNNERS_UP = 3.0
"""Rivals this far under the floor are listed too, since they take a share of the probability."""

# A short read that gives a slip these log odds needs no longer one.
_BEYOND_DOUBT = 7.5
_NETWORK_BATCH, _NEIGHBOURS_BATCH = 512, 128


class FittedModel(Model):
    method = "fitted"

    def __init__(self, file: ModelFile) -> None:
        self._file = file = upgraded(file)
        self.regression = Regression(file.metadata)
        self.opinions = {n: Regression(stored) for n, stored in file.metadata["opinions"].items()}
        """The same regression with one more term, for each sort of second opinion."""
        self.thresholds, self.sure = self.regression.thresholds, self.regression.sure
        self.cautions = self.regression.cautions
        self.table, self._hybrid, self._network = RivalTable(file), Hybrid(file), Network(file)
        self._cuts = columns_of(file.metadata["cuts"], -99)
        self.cascade = Cascade(self.table, self._hybrid, self.regression, self._cuts)
        self._articles = Articles(file, self.table.lexicon)
        self._speller = Speller(arrays) if (arrays := file.arrays_under("typos.")) else None

    @cached_property
    def words(self) -> Collection[str]:
        has_rivals = np.unique(self.table.written).tolist()
        return frozenset(map(self.table.lexicon.entries.__getitem__, has_rivals))

    @property
    def dialects(self) -> Mapping[str, tuple[int, str]]:
        return self._speller.dictionary.dialects if self._speller else {}

    def frequency(self, word: str) -> float:
        return float(np.exp(self.table.log_shares[self.table.lexicon.numbers[word]]))

    def weight(self, kind: str, term: str) -> float:
        return self.regression.weight(kind, term)

    def rivals(self, word: str) -> tuple[str, ...]:
        lexicon = self.table.lexicon
        rivals = self.table.rivals[self.table.rows_of(lexicon.numbers.get(word, 0))]
        return tuple(map(lexicon.entries.__getitem__, rivals.tolist()))

    def context_odds(self, tokens: Tokens, positions: Ints) -> list[RivalOdds]:
        encoded = self.encoded(tokens)
        pairs = self.table.every_pair(encoded, positions)
        weighed = self.weighed(encoded, pairs.where(pairs.lengths == 1), np.inf)
        return [
            slip._replace(odds=(slip.terms["hybrid"] + slip.terms["network"]) / 2)
            for slip in weighed.listed(self.regression, -np.inf)
        ]

    def slip_odds(self, tokens: Tokens, positions: Ints, floor: float) -> list[RivalOdds]:
        encoded = self.encoded(tokens)
        if self._speller and floor > -np.inf:
            positions = positions[~in_noise(tokens, positions, self._speller.unknown_keys(tokens))]
        pairs, hybrid, leads = self.survivors(encoded, positions, floor)
        if floor > -np.inf:
            kept = uncrowded(encoded, pairs, leads)
            pairs, hybrid = pairs.where(kept), hybrid[kept]
        terms = self.cascade.fixed_terms(pairs) | self.network_terms(encoded, pairs, SHORT_READ)
        odds = self.regression.odds(pairs.kinds, terms | {"hybrid": hybrid})
        is_doubted = odds >= floor + self._cuts[SHORT][pairs.kinds]
        codes = pairs.span_codes()
        is_glaring = np.isin(codes, codes[odds >= _BEYOND_DOUBT])
        slips = []
        for is_chosen, reach, bar in (
            (is_glaring, SHORT_READ, np.inf),
            (~is_glaring, FULL_READ, floor),
        ):
            if not len((chosen := pairs.where(is_doubted & is_chosen)).kinds):
                continue
            # Every rival of the span is weighed, or the first to be found would look too sure.
            rivals = self.table.every_pair_at(encoded, positions, chosen.positions, chosen.lengths)
            found = self.weighed(encoded, rivals, bar, reach)
            slips += found.listed(self.regression, floor - RUNNERS_UP)
        return slips

    def typo_odds(self, tokens: Tokens, floor: float) -> list[RivalOdds]:
        if not (self._speller and self._speller.unknown_keys(tokens).any()):
            return []
        encoded, floor = self.encoded(tokens), floor + self.cautions["typo"]
        typos = self.typos(encoded)
        odds = self.regression.odds(typos.pairs.kinds, typos.terms)
        hopeful = typos.pairs.positions[odds >= floor + self._cuts[ALONE][TYPO]]
        if not len(hopeful):
            return []
        typos = typos.where(np.isin(typos.pairs.positions, hopeful))
        typos = typos.with_terms(self.network_terms(encoded, typos.pairs, SHORT_READ))
        return typos.listed(self.regression, floor - RUNNERS_UP)

    def encoded(self, tokens: Tokens) -> Encoded:
        return Encoded.of(tokens, self.table.lexicon)

    def survivors(
        self, encoded: Encoded, positions: Ints, floor: float
    ) -> tuple[Pairs, Floats, Floats]:
        """The cuts suit the normal threshold. A lower floor lowers them as far."""
        ease = max(0.0, self.thresholds["normal"] - floor)
        articles = self._articles.unsuited(encoded, positions)
        return self.cascade.survivors(encoded, positions, articles, ease)

    def typos(self, encoded: Encoded) -> Candidates:
        """With the terms that need no network."""
        return unlisted_words(encoded, self.table.lexicon, self._speller)

    def weighed(
        self, encoded: Encoded, pairs: Pairs, floor: float, reach: Reach = FULL_READ
    ) -> Candidates:
        """With all their terms, though the neighbours' fit is 0 for those far under the floor.

        Left out are those that are no slip by their sound or spelling.
        """
        found = Candidates(pairs, self.table.spelt(encoded.tokens, pairs), {})
        pairs, *_ = found = found.where(self._are_possible(encoded, found))
        terms = self.cascade.fixed_terms(pairs) | self.network_terms(encoded, pairs, reach)
        terms["hybrid"] = self.cascade.hybrid_term(encoded, pairs)
        odds, fits = self.regression.odds(pairs.kinds, terms), np.zeros(len(pairs.kinds))
        hopeful = np.flatnonzero(odds >= floor + self._cuts[FULL][pairs.kinds])
        for start in range(0, len(hopeful), _NEIGHBOURS_BATCH):
            rows = hopeful[start : start + _NEIGHBOURS_BATCH]
            fits[rows] = neighbour_fits(encoded, pairs.where(rows), self.table, self._network)
        return found.with_terms(terms | {"neighbour_fit": fits})

    def network_terms(self, encoded: Encoded, pairs: Pairs, reach: Reach) -> Terms:
        rows: list[Floats] = [np.zeros((2, 0))]
        firsts = np.flatnonzero(np.diff(pairs.spans()[1], prepend=-1))[::_NETWORK_BATCH].tolist()
        for start, stop in pairwise([*firsts, len(pairs.kinds)]):
            batch = pairs.where(slice(start, stop))
            spans, columns = batch.spans()
            windows = encoded.windows(spans, max(reach))
            rows.append(self._network.judge(*windows, columns, batch.rivals, reach))
        ratios, fits = np.hstack(rows)
        # A typo and its rival may be read as their endings, whose own frequencies say nothing.
        commoner = self.cascade.fixed_terms(pairs)["commoner"] * (pairs.kinds == TYPO)
        return {"network": ratios - commoner, "fit": fits * (pairs.kinds != TYPO)}

    def evidence(self, tokens: Tokens, slip: RivalOdds) -> list[Evidence]:
        regression = next((r for n, r in self.opinions.items() if n in slip.terms), self.regression)
        return evidence_for(
            self.encoded(tokens), slip, self.table.lexicon, self._hybrid, regression
        )

    def to_file(self) -> ModelFile:
        return self._file

    @classmethod
    def from_file(cls, file: ModelFile) -> Self:
        return cls(file)

    def _are_possible(self, encoded: Encoded, found: Candidates) -> Bools:
        pairs, entries = found.pairs, self.table.lexicon.entries
        possible = pairs.kinds != ARTICLE
        unsuited = self._articles.unsuited(encoded, pairs.positions[~possible])
        possible[~possible] = np.isin(pairs.positions[~possible], unsuited)
        # Only a noun has a possessive, and the ending of a rare word does not show that.
        rare = [row for row, rival in enumerate(pairs.rivals.tolist()) if is_ending(entries[rival])]
        if rare and self._speller:
            owners = [found.rivals[row].replace("'", "")[:-1] + "'s" for row in rare]
            possible[rare] = self._speller.dictionary.are_listed(owners)
        return np.asarray(possible)
