"""Recall by kind against false alarms, with the prior for the slip cross-validated by source.

python benchmarks/accuracy.py ../shared [--model FILE] [--neural NAME] [--classic] [--show]

Needs the extra `build-model`.
"""

import argparse
import gzip
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

from eval_data import mends, overlaps, pair_of, read_clean, read_errors
from sweep import sweep
from whichword.training.fitted.slips.prior import slip_rates

from whichword import load_second_opinion
from whichword.findings import KINDS
from whichword.models.file import parse
from whichword.models.fitted.model import FittedModel
from whichword.store.bundle import packed_path
from whichword.store.named import load_model
from whichword.store.progress import no_progress
from whichword.training.fitted.assemble import with_slip_rates
from whichword.training.fitted.build import confusions_in
from whichword.training.fitted.corpus import encode_corpus

FOLDS = 8
# Each kind's share of the errors that a spell checker lets through. The rest are of no such kind.
SHARES = dict(zip(KINDS, (0.17, 0.04, 0.04, 0.01, 0.01, 0.18, 0.20, 0.08), strict=True))
WORDS_PER_SWAP = 1000
BANDS = (0, 0.5, 0.7, 0.9, 0.99, 1.01)


def cross_validated(model, errors, confusions):
    """Each part of the errors, with a model whose prior was counted on the other parts."""
    sources = [source for source, _ in Counter(e["source"] for e in errors).most_common()]
    for part in range(FOLDS):
        held_out, seen = set(sources[part::FOLDS]), defaultdict(Counter)
        for error in errors:
            seen[error["class"]][pair_of(error)] += error["source"] not in held_out
        rates = slip_rates(*confusions, {kind: +counts for kind, counts in seen.items()})
        file = with_slip_rates(model.to_file(), rates)
        yield FittedModel(file), [e for e in errors if e["source"] in held_out]


def measure(name, model, parts, clean, thresholds, opinion=None, show=False):
    """Prints the figures at each sensitivity among `thresholds`."""
    hits = defaultdict(list)
    for part_model, errors in parts:
        for t, found in sweep(part_model, [e["text"] for e in errors], thresholds, opinion).items():
            pairs = zip(errors, found, strict=True)
            hits[t] += [(e["class"], f) for e, findings in pairs for f in findings if mends(f, e)]
    totals = Counter(error["class"] for _, errors in parts for error in errors)
    words = sum(text.words for text in clean)
    for t, found in sweep(model, [text.text for text in clean], thresholds, opinion).items():
        pairs = zip(clean, found, strict=True)
        raw = [(c, f) for c, findings in pairs for f in findings if not overlaps(f, c.known)]
        false = [(text, finding) for text, finding in raw if not overlaps(finding, text.labelled)]
        caught = Counter(kind for kind, _ in hits[t])
        overall = sum(SHARES[kind] * caught[kind] / totals[kind] for kind in KINDS)
        for level in (level for level, at in model.thresholds.items() if at == t):
            print(f"{name} {level}: {overall:.1%} of all slips")
            print("  caught:", *(f"{k} {caught[k] / totals[k]:.1%}" for k in KINDS))
            print_alarms("raw alarms", raw, clean)
            print_alarms("without true errors", false, clean)
            # How many errors of each kind the clean text would hold, for each one in the benchmark.
            swaps = words / WORDS_PER_SWAP
            scale = {k: swaps * SHARES[k] / SHARES["swap"] / totals[k] for k in KINDS}
            print_calibration([(scale[k], f) for k, f in hits[t]], [f for _, f in false])
        for text, f in false if show and t == model.thresholds["normal"] else ():
            around = (
                f"{text.text[max(0, f.start - 60) : f.start]}[{f.word}]{text.text[f.end :][:40]}"
            )
            best = f"{f.suggestions[0].word} {f.suggestions[0].probability:.2f}{'!' * f.confident}"
            print(text.genre, text.number, f.start, f.end, f.kind, best, *around.split())


def print_alarms(title, alarms, clean):
    rates = []
    for part in ("group", "genre"):
        words = Counter()
        for text in clean:
            words[getattr(text, part)] += text.words
        counts = Counter(getattr(text, part) for text, _ in alarms)
        rates += [f"{name} {1e4 * counts[name] / words[name]:.2f}" for name in words]
    print(f"  {title}:", *rates)
    print("    by kind:", dict(Counter(finding.kind for _, finding in alarms)))
    print("    that fix would apply:", dict(Counter(t.group for t, f in alarms if f.confident)))


def print_calibration(right, wrong):
    bands = {
        f"{low:.0%} to {min(high, 1):.0%}": lambda f, low=low, high=high: (
            low <= f.suggestions[0].probability < high
        )
        for low, high in pairwise(BANDS)
    }
    for name, is_in in (bands | {"fix": lambda f: f.confident}).items():
        true, false = sum(weight for weight, f in right if is_in(f)), sum(map(is_in, wrong))
        if true + false:
            print(f"    {name}: {true / (true + false):.1%} right ({true:.0f} to {false})")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--model", type=Path, default=packed_path("default"), help="a .wwm.gz")
    parser.add_argument("--neural", action="append", default=[], metavar="NAME")
    parser.add_argument("--classic", action="store_true", help="also measure the classic model")
    parser.add_argument("--show", action="store_true", help="list the false alarms")
    options = parser.parse_args()
    errors, clean = read_errors(options.shared / "eval"), read_clean(options.shared / "eval")
    model = FittedModel(parse(gzip.decompress(options.model.read_bytes()), str(options.model)))
    confusions = confusions_in(encode_corpus(options.shared / "corpus/train", no_progress))
    parts = list(cross_validated(model, errors, confusions))
    # Each alone, since a lower threshold also lets more rivals past the hybrid.
    for threshold in model.thresholds.values():
        measure("default", model, parts, clean, [threshold], show=options.show)
    for name in options.neural:
        opinion, levels = load_second_opinion(name), list(model.thresholds.values())
        measure(name, model, parts, clean, levels, opinion, options.show)
    if options.classic:
        classic = load_model("classic")
        measure("classic", classic, [(classic, errors)], clean, [classic.thresholds["normal"]])


if __name__ == "__main__":
    main()
