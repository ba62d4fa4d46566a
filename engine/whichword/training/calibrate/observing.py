"""Run a model over samples, and note the terms of every rival that is not hopeless."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from whichword.checking.review import Review
from whichword.checking.usage import is_weighed, usage_term
from whichword.models.file import ModelFile
from whichword.models.fitted.cascade import FIRST, HYBRID, WRITTEN
from whichword.models.fitted.model import FULL, FittedModel
from whichword.models.fitted.network import SHORT_READ
from whichword.models.fitted.regression import Candidates, Terms
from whichword.models.fitted.rivals import KIND_NAMES
from whichword.models.opinion.questions import SecondOpinion
from whichword.text.arrays import Bools, Floats, Ints
from whichword.text.eligibility import may_be_flagged
from whichword.text.tokens import Tokens, tokenise
from whichword.training.calibrate.samples import Sample, fold_of
from whichword.training.fitted.slips.sightings import Sightings
from whichword.training.fixes import Fix
from whichword.training.typos.tables import habit_tables

# Bayes' rule at face value, with cuts that lose next to nothing. So what is observed does not
# depend on an earlier calibration.
_PLAIN_WEIGHTS = {"offset": 0, "prior": 1, "hybrid": 0.4, "network": 0.6}
_LOOSE_CUTS = {WRITTEN: -17, FIRST: -11, HYBRID: -8, FULL: 0}
_HOPELESS = -6.5
_BATCH = 600

Looker = Callable[[Sequence[str], Tokens, Ints], Iterable[Candidates]]
"""Takes texts, their tokens, and the positions to look at."""


class Observations(NamedTuple):
    """A row for each rival."""

    sites: Ints
    """Rivals of one span share a number."""
    kinds: Ints
    is_true: Bools
    is_slip: Bools
    """Whether the span is a real slip, of which this may be the wrong cure."""
    weights: Floats
    folds: Ints
    terms: Terms
    """Also, under names with a colon, what the earlier stages saw."""

    def where(self, kept: Bools) -> "Observations":
        terms = {name: values[kept] for name, values in self.terms.items()}
        columns: list[Any] = [column[kept] for column in self[:-1]]
        return Observations._make([*columns, terms])

    @classmethod
    def joined(cls, parts: Sequence["Observations"]) -> "Observations":
        firsts = np.cumsum([0, *(part.sites.max(initial=0) + 1 for part in parts)])
        parts = [p._replace(sites=p.sites + first) for p, first in zip(parts, firsts, strict=False)]
        columns = map(np.concatenate, zip(*(part[:-1] for part in parts), strict=True))
        terms = {
            name: np.concatenate([p.terms.get(name, np.zeros(len(p.kinds))) for p in parts])
            for name in sorted({name for part in parts for name in part.terms})
        }
        return cls._make([*columns, terms])


def without_sightings(file: ModelFile, fixes: Sequence[Fix], fold: int) -> ModelFile:
    """The model with the rates that it would have had without the fixes of one fold."""
    every, others, table = Sightings(), Sightings(), FittedModel(file).table
    every.add(fixes)
    others.add(fix for fix in fixes if fold_of(fix.source) != fold)
    priors, numbers = table.priors.copy(), table.lexicon.numbers
    for (written, meant), count in every.counts.items():
        rows = table.rows_of(numbers.get(written, 0))
        for row in rows.start + np.flatnonzero(table.rivals[rows] == numbers.get(meant, -1)):
            steadiness = file.metadata.get("steadiness", {}).get(KIND_NAMES[table.kinds[row]], 1e9)
            priors[row] += math.log(
                (others.counts.get((written, meant), 0) + steadiness) / (count + steadiness)
            )
    arrays = {"slip_priors": priors}
    if typos := file.arrays_under("typos."):
        arrays |= {f"typos.{n}": a for n, a in habit_tables(typos, others.of_kind("typo")).items()}
    return replace(file, arrays=file.arrays | arrays)


def by_itself(file: ModelFile) -> Looker:
    loose = {
        "weights": dict.fromkeys(KIND_NAMES, _PLAIN_WEIGHTS),
        "cuts": dict.fromkeys(KIND_NAMES, _LOOSE_CUTS),
    }
    model = FittedModel(replace(file, metadata=file.metadata | loose))

    def look(_: Sequence[str], tokens: Tokens, positions: Ints) -> Iterable[Candidates]:
        encoded = model.encoded(tokens)
        pairs, hybrid, _leads = model.survivors(encoded, positions, math.inf)
        terms = model.cascade.fixed_terms(pairs) | model.network_terms(encoded, pairs, SHORT_READ)
        pairs = pairs.where(
            model.regression.odds(pairs.kinds, terms | {"hybrid": hybrid}) >= _HOPELESS
        )
        found = model.weighed(encoded, pairs, -math.inf)
        earlier = model.cascade.stage_ratios(encoded, found.pairs)
        earlier |= model.network_terms(encoded, found.pairs, SHORT_READ)
        yield found.with_terms({f"stage:{name}": values for name, values in earlier.items()})
        typos = model.typos(encoded)
        yield typos.with_terms(model.network_terms(encoded, typos.pairs, SHORT_READ))

    return look


def with_opinion(file: ModelFile, opinion: SecondOpinion) -> Looker:
    model = FittedModel(file)
    review, floor = Review(model, opinion, model.regression), model.thresholds["high"]
    # The model's other terms keep the proportions that it has learned from far more slips.
    names = "own", opinion.term, "prior", "commoner", "rarity"

    def look(texts: Sequence[str], tokens: Tokens, positions: Ints) -> Iterable[Candidates]:
        wanted = review.heard(texts, tokens, positions, floor).wanted
        starts = {n: tokens.starts[positions[tokens.passages[positions] == n]] for n in wanted}
        answers = opinion.answer(
            w.request
            for number, of_passage in wanted.items()
            for w in of_passage
            if ((w.start <= starts[number]) & (starts[number] <= w.end)).any()
        )
        found = review.knowing(answers).heard(texts, tokens, positions, floor).candidates
        return [found._replace(terms={name: found.terms[name] for name in names})]

    return look


def observe(
    look: Looker, samples: Sequence[Sample], progress: Callable[[int], None]
) -> Observations:
    """In a sample with a fix, only the fixed span counts: the rest is in its mended twin."""
    parts = []
    for start in range(0, len(samples), _BATCH):
        batch = samples[start : start + _BATCH]
        tokens = tokenise([sample.text for sample in batch])
        places = np.array([*(s.fix.place if s.fix else -1 for s in batch), -2])[tokens.passages]
        is_fixed = tokens.starts == places
        is_near = is_fixed | np.roll(is_fixed, 1) | np.roll(is_fixed, -1)
        positions = np.flatnonzero(tokens.is_word & (is_near | (places == -1)))
        for found in look(
            [s.text for s in batch], tokens, positions[may_be_flagged(tokens, positions)]
        ):
            at = found.pairs.positions
            parts.append(_labelled(found.where((places[at] == -1) | is_fixed[at]), tokens, batch))
        progress(len(batch))
    return Observations.joined(parts)


def _labelled(found: Candidates, tokens: Tokens, samples: Sequence[Sample]) -> Observations:
    pairs, rows = found.pairs, []
    for row, rival in enumerate(found.rivals):
        sample = samples[tokens.passages[pairs.positions[row]]]
        written, kind = (
            tokens.phrase(pairs.positions[row], pairs.lengths[row]),
            KIND_NAMES[pairs.kinds[row]],
        )
        usage = 0.0
        if is_weighed(written, rival):
            terms = {name: values[row] for name, values in found.terms.items()}
            usage = usage_term(
                kind, terms, max(sample.uses[written] - 1, 0), max(sample.uses[rival], 0)
            )
        truth = sample.fix.pair if sample.fix else None
        is_kept = not truth or truth[0] == written
        rows.append(
            (is_kept, truth == (written, rival), bool(truth), sample.weight, sample.fold, usage)
        )
    is_kept, is_true, is_slip, weights, folds, usage = np.array(rows, float).reshape(-1, 6).T
    sites = pairs.span_codes()
    # Well-known misspellings are what "clean" text holds most of, so a weight would excuse them.
    terms = {n: v for n, v in found.terms.items() if n != "well_known"} | {"usage": usage}
    return Observations(
        sites, pairs.kinds, is_true > 0, is_slip > 0, weights, folds.astype(int), terms
    ).where(is_kept > 0)
