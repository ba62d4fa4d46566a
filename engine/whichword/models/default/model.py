"""The default model: the hybrid proposes, the network confirms, and a prior weighs the slip."""

import math
from collections.abc import Collection
from functools import cached_property
from typing import Self

import numpy as np

from whichword.findings import KINDS, Evidence
from whichword.models.base import SENSITIVITIES, Model, RivalOdds
from whichword.models.default import patterns
from whichword.models.default.blend import blends_by_kind
from whichword.models.default.crowding import uncrowded
from whichword.models.default.evidence import describe
from whichword.models.default.hybrid import Hybrid
from whichword.models.default.lexicon import Lexicon
from whichword.models.default.network import FULL_READ, GLIMPSE, Network, Reach
from whichword.models.default.rivals import ARTICLE, Pairs, Reading, RivalTable, Spans
from whichword.models.file import ModelFile, unpack_words
from whichword.text.arrays import Floats, Ints
from whichword.text.tokens import Tokens

# Small enough for the work on a batch to stay in the processor's cache.
_BATCH = 4096
_NETWORK_BATCH = 512
# The cuts suit this floor. A lower one lowers them too, though by less.
_USUAL_FLOOR = -1.5
_LENIENCE = 0.45
# How much a full read seldom adds to the odds from a glimpse.
_GLIMPSE_SLACK = 1.4
_GLARING = 6.5
# A word rarer than this is as likely beyond the model as wrong, so it is never replaced unseen.
_UNFAMILIAR = math.log(1e-5)


class FittedModel(Model):
    method = "fitted"
    usage_weight = 0.75

    def __init__(self, file: ModelFile) -> None:
        self._file = file
        arrays, metadata = file.arrays, file.metadata
        self.thresholds = {level: float(metadata["thresholds"][level]) for level in SENSITIVITIES}
        self._blend = blends_by_kind(metadata)
        self.cautions = dict(zip(KINDS, self._blend["caution"].tolist(), strict=True))
        self._lexicon = Lexicon(unpack_words(arrays["lexicon"]))
        self._log_shares = arrays["log_shares"]
        self._hybrid, self._network = Hybrid(file), Network(file)
        self._table = table = RivalTable(file, self._lexicon)
        rows = np.arange(len(table.rivals))
        every = table.pairs(Spans(rows, rows, table.written), rows)
        leads = self._head_starts(every) + self._commoner(every)
        # Articles are found by their sound, and so pass no cut here, however low.
        leads[table.kinds == ARTICLE] = np.nan
        self._over_glance = leads - self._blend["glance_cut"][table.kinds]
        self._over_first = leads - self._blend["first_cut"][table.kinds]
        self._best_over_glance = np.full(len(self._lexicon), -np.inf, np.float32)
        np.fmax.at(self._best_over_glance, table.written, self._over_glance)

    @cached_property
    def words(self) -> Collection[str]:
        return frozenset(map(self._lexicon.entries.__getitem__, self._table.written.tolist()))

    def rivals(self, word: str) -> tuple[str, ...]:
        rivals = self._table.rivals[self._table.rows_of(self._lexicon.numbers.get(word, 0))]
        return tuple(map(self._lexicon.entries.__getitem__, rivals.tolist()))

    def frequency(self, word: str) -> float:
        return float(np.exp(self._log_shares[self._lexicon.numbers[word]]))

    def context_odds(self, tokens: Tokens, positions: Ints) -> list[RivalOdds]:
        reading = Reading.of(tokens, self._lexicon)
        rows, places = self._table.rows_for(reading.words[positions])
        spans = Spans(positions, np.ones_like(positions), reading.words[positions])
        pairs = self._table.pairs(spans.where(places), rows)
        odds = self._weighed("hybrid", pairs, self._propose(reading, pairs))
        odds += self._confirm(reading, pairs, FULL_READ)
        return self._listed(tokens, pairs, odds, -np.inf)

    def slip_odds(self, tokens: Tokens, positions: Ints, floor: float) -> list[RivalOdds]:
        """Nearly every rival falls at a first, cheap look, and few reach the network."""
        reading = Reading.of(tokens, self._lexicon)
        pairs, proposed = self._hopeful(reading, positions, floor)
        odds = self._head_starts(pairs) + self._weighed("hybrid", pairs, proposed)
        floors = floor + self._blend["caution"][pairs.kinds]
        confirmed = self._confirm(reading, pairs, GLIMPSE)
        is_open = (odds + confirmed >= floors - _GLIMPSE_SLACK) & (odds + confirmed < _GLARING)
        confirmed[is_open] = self._confirm(reading, pairs.where(is_open), FULL_READ)
        return self._listed(tokens, pairs, odds + confirmed, floors)

    def evidence(self, tokens: Tokens, slip: RivalOdds) -> list[Evidence]:
        reading = Reading.of(tokens, self._lexicon)
        entries = self._lexicon.encode([tokens.phrase(slip.position, slip.length), slip.rival])
        columns = slip.position, slip.length, *entries, KINDS.index(slip.kind), slip.prior
        pair = Pairs._make(np.array([value]) for value in columns)
        hybrid, network = (float(self._blend[n][pair.kinds[0]]) for n in ("hybrid", "network"))
        words, shapes = reading.windows(pair.spans()[0], patterns.REACH)
        weights = self._hybrid.weights(words, shapes, pair.rivals)
        weights = [(feature, hybrid * weight) for feature, weight in weights if hybrid]
        # That nothing is commoner than any word is no news, so it counts with the sentence.
        is_news = slip.length > 0 and bool(slip.rival)
        of_frequency = (hybrid + network) * float(self._commoner(pair)[0]) * is_news
        of_itself = float(self._head_starts(pair)[0])
        # The network's share is what is left, which saves running it again.
        of_sentence = slip.odds - of_itself - of_frequency - sum(weight for _, weight in weights)
        return describe(tokens, slip, weights, of_sentence, of_frequency, of_itself)

    def to_file(self) -> ModelFile:
        return self._file

    @classmethod
    def from_file(cls, file: ModelFile) -> Self:
        return cls(file)

    def _hopeful(self, reading: Reading, positions: Ints, floor: float) -> tuple[Pairs, Floats]:
        """The pairs that are worth the network's time, and the hybrid's log ratio for each."""
        table = self._table
        lenience = _LENIENCE * min(0.0, floor - _USUAL_FLOOR)
        spans = table.spans_in(reading, positions)
        batches = (slice(at, at + _BATCH) for at in range(0, len(spans.positions) or 1, _BATCH))
        pairs = Pairs.joined([self._first_look(reading, spans.where(b), lenience) for b in batches])
        proposed = self._propose(reading, pairs)
        cuts = self._blend["second_cut"][pairs.kinds] + lenience
        leads = proposed + self._head_starts(pairs) - cuts
        kept = leads >= 0
        plain = [table.articles(reading, positions), table.doubles(reading, positions)]
        pairs = Pairs.joined([pairs.where(kept), *plain])
        room = (0, len(pairs.kinds) - int(kept.sum()))
        proposed, leads = np.pad(proposed[kept], room), np.pad(leads[kept], room)
        if floor == -np.inf:
            return pairs, proposed
        kept = uncrowded(reading, pairs, leads)
        return pairs.where(kept), proposed[kept]

    def _first_look(self, reading: Reading, spans: Spans, lenience: float) -> Pairs:
        """A span that suits its neighbours well needs no look at most of its rivals."""
        hashes = self._hybrid.first_hashes(*reading.windows(spans, self._hybrid.first_reach))
        to_beat = self._hybrid.first_scores(hashes.copy(), spans.entries) + lenience
        unsure = np.flatnonzero(self._best_over_glance[spans.entries] >= to_beat)
        rows, places = self._table.rows_for(spans.entries[unsure])
        places = unsure[places]
        kept = self._over_glance[rows] >= to_beat[places]
        rows, places = rows[kept], places[kept]
        scores = self._hybrid.first_scores(hashes.take(places, axis=1), self._table.rivals[rows])
        kept = scores + self._over_first[rows] >= to_beat[places]
        return self._table.pairs(spans.where(places[kept]), rows[kept])

    def _propose(self, reading: Reading, pairs: Pairs) -> Floats:
        """The hybrid's log odds of each rival against the written span, from context."""
        ratios: list[Floats] = [np.zeros(0)]
        for start in range(0, len(pairs.kinds), _BATCH):
            batch = pairs.where(slice(start, start + _BATCH))
            spans, columns = batch.spans()
            windows = reading.windows(spans, patterns.REACH)
            ratios.append(self._hybrid.log_ratios(*windows, columns, batch.rivals))
        return np.asarray(np.concatenate(ratios) + self._commoner(pairs))

    def _confirm(self, reading: Reading, pairs: Pairs, reach: Reach) -> Floats:
        """What the network's terms add up to."""
        rows: list[Floats] = [np.zeros((2, 0))]
        for start in range(0, len(pairs.kinds), _NETWORK_BATCH):
            batch = pairs.where(slice(start, start + _NETWORK_BATCH))
            spans, columns = batch.spans()
            windows = reading.windows(spans, max(reach))
            rows.append(self._network.judge(*windows, columns, batch.rivals, reach))
        ratios, fits = np.hstack(rows)
        return self._weighed("network", pairs, ratios) + self._weighed("fit", pairs, fits)

    def _commoner(self, pairs: Pairs) -> Floats:
        return np.asarray(self._log_shares[pairs.rivals] - self._log_shares[pairs.written])

    def _head_starts(self, pairs: Pairs) -> Floats:
        """The terms that do not depend on the context."""
        rarity = self._weighed("rarity", pairs, self._log_shares[pairs.written])
        prior = self._weighed("prior", pairs, pairs.priors)
        commoner = self._weighed("commoner", pairs, self._commoner(pairs))
        return np.asarray(prior + rarity + commoner + self._blend["offset"][pairs.kinds])

    def _weighed(self, term: str, pairs: Pairs, values: Floats) -> Floats:
        return np.asarray(self._blend[term][pairs.kinds] * values)

    def _listed(
        self, tokens: Tokens, pairs: Pairs, odds: Floats, floor: Floats | float
    ) -> list[RivalOdds]:
        """Rounded, since the last digits of a matrix product depend on the size of its batch."""
        odds = np.rint(odds * 32) / 32
        kept = odds >= floor
        pairs, odds = pairs.where(kept), odds[kept]
        columns = (column.tolist() for column in (*pairs, odds, self._sure_odds(tokens, pairs)))
        return [
            RivalOdds(at, self._lexicon.entries[rival], value, length, KINDS[kind], prior, sure)
            for at, length, _, rival, kind, prior, value, sure in zip(*columns, strict=True)
        ]

    def _sure_odds(self, tokens: Tokens, pairs: Pairs) -> Floats:
        is_delicate = (pairs.lengths == 1) & (self._log_shares[pairs.written] < _UNFAMILIAR)
        for row in np.flatnonzero(pairs.kinds == ARTICLE).tolist():
            # In older and in some present English, any h may be silent.
            is_delicate[row] = tokens.phrase(pairs.positions[row], 2).startswith("an h")
        return np.where(is_delicate, np.inf, self._blend["sure"][pairs.kinds])
