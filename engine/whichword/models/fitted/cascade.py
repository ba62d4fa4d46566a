"""Rule out nearly every rival with the hybrid, in stages that cost more as fewer are left.

Each stage has a cut for each kind, which all but a few of the true slips pass.
"""

from collections.abc import Mapping

import numpy as np

from whichword.models.fitted.hybrid import Hybrid
from whichword.models.fitted.regression import Regression, Terms
from whichword.models.fitted.rivals import ARTICLE, DOUBLED, Encoded, Pairs, RivalTable, Spans
from whichword.text.arrays import Floats, Ints

WRITTEN, FIRST, HYBRID = "written", "first", "hybrid"
"""The stages: the first features for the written span, then for the rival, then all features."""

# Small enough for the work on a batch to stay in the processor's cache.
_BATCH = 2048


class Cascade:
    def __init__(
        self, table: RivalTable, hybrid: Hybrid, regression: Regression, cuts: Mapping[str, Floats]
    ) -> None:
        self._table, self._hybrid, self._regression, self._cuts = table, hybrid, regression, cuts
        rows = np.arange(len(table.rivals))
        starts = self._head_starts(table.pairs(Spans(rows, rows, table.written), rows))
        # Articles are found by their sound, and so pass no cut here, however low.
        starts[table.kinds == ARTICLE] = np.nan
        self._over_written = starts - cuts[WRITTEN][table.kinds]
        self._over_first = starts - cuts[FIRST][table.kinds]
        self._best_over_written = np.full(len(table.lexicon), -np.inf, np.float32)
        np.fmax.at(self._best_over_written, table.written, self._over_written)

    def survivors(
        self, encoded: Encoded, positions: Ints, articles: Ints, ease: float
    ) -> tuple[Pairs, Floats, Floats]:
        """The pairs that pass, the hybrid's term for each, and its lead over the last cut.

        `articles` are the positions of those that do not suit their sound. Every cut is lowered
        by `ease`.
        """
        spans = self._table.spans_in(encoded, positions)
        batches = (slice(at, at + _BATCH) for at in range(0, len(spans.positions) or 1, _BATCH))
        hopeful = [self._first_stages(encoded, spans.where(batch), ease) for batch in batches]
        pairs = self._table.pairs_of(
            Spans(articles, np.ones_like(articles), encoded.words[articles])
        )
        pairs = Pairs.joined([*hopeful, pairs.where(pairs.kinds == ARTICLE)])
        pairs = self._table.with_doubles(pairs, encoded, positions)
        term = self.hybrid_term(encoded, pairs)
        leads = self._with_hybrid(pairs, term) - self._cuts[HYBRID][pairs.kinds]
        leads[(pairs.kinds == ARTICLE) | (pairs.kinds == DOUBLED)] = np.inf
        kept = leads >= -ease
        return pairs.where(kept), term[kept], leads[kept]

    def hybrid_term(self, encoded: Encoded, pairs: Pairs) -> Floats:
        """log P(rival | context) / P(written | context)."""
        ratios: list[Floats] = [np.zeros(0)]
        for start in range(0, len(pairs.kinds), _BATCH):
            batch = pairs.where(slice(start, start + _BATCH))
            spans, columns = batch.spans()
            windows = encoded.windows(spans, self._hybrid.reach)
            ratios.append(self._hybrid.log_ratios(*windows, columns, batch.rivals))
        return np.asarray(np.concatenate(ratios) + self.fixed_terms(pairs)["commoner"])

    def fixed_terms(self, pairs: Pairs) -> Terms:
        """Those that do not depend on the context."""
        written, rivals = (
            self._table.log_shares[pairs.written],
            self._table.log_shares[pairs.rivals],
        )
        return {"prior": pairs.priors, "rarity": written, "commoner": rivals - written}

    def stage_ratios(self, encoded: Encoded, pairs: Pairs) -> dict[str, Floats]:
        """What the first two stages add to each pair's head start."""
        (spans, columns), hybrid = pairs.spans(), self._hybrid
        hashes = hybrid.first_hashes(*encoded.windows(spans, hybrid.first_reach))
        of_rivals = hybrid.first_scores(hashes.take(columns, axis=1), pairs.rivals)
        of_written = hybrid.first_scores(hashes, spans.entries)[columns]
        return {WRITTEN: -of_written, FIRST: of_rivals - of_written}

    def _first_stages(self, encoded: Encoded, spans: Spans, ease: float) -> Pairs:
        """A span that suits its neighbours well needs no look at most of its rivals."""
        hashes = self._hybrid.first_hashes(*encoded.windows(spans, self._hybrid.first_reach))
        to_beat = self._hybrid.first_scores(hashes.copy(), spans.entries) - ease
        unsure = np.flatnonzero(self._best_over_written[spans.entries] >= to_beat)
        rows, places = self._table.rows_for(spans.entries[unsure])
        places = unsure[places]
        kept = self._over_written[rows] >= to_beat[places]
        rows, places = rows[kept], places[kept]
        scores = self._hybrid.first_scores(hashes.take(places, axis=1), self._table.rivals[rows])
        kept = scores + self._over_first[rows] >= to_beat[places]
        return self._table.pairs(spans.where(places[kept]), rows[kept])

    def _head_starts(self, pairs: Pairs) -> Floats:
        """The odds that a pair has before the hybrid has seen its context."""
        terms = self.fixed_terms(pairs)
        return np.asarray(self._regression.odds(pairs.kinds, terms) + terms["commoner"])

    def _with_hybrid(self, pairs: Pairs, term: Floats) -> Floats:
        return np.asarray(self._regression.odds(pairs.kinds, self.fixed_terms(pairs)) + term)
