"""Recall against false alarms, with the prior for the slip cross-validated by source.

python benchmarks/accuracy.py ../shared [--model FILE] [--neural] [--plot docs/images/accuracy.png]

Needs the extras `build-model` and `benchmark`.
"""

import argparse
import gzip
import json
import math
import re
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path
from statistics import fmean

from sweep import sweep

from whichword import load_second_opinion
from whichword.models.default.model import FittedModel
from whichword.models.file import parse
from whichword.store.bundle import packed_path
from whichword.store.named import load_model
from whichword.store.progress import no_progress
from whichword.text.words import fold
from whichword.training.fitted.assemble import with_slip_rates
from whichword.training.fitted.build import confusions_in
from whichword.training.fitted.corpus import encode_corpus
from whichword.training.fitted.slips import slip_rates

FOLDS = 8
WORDS_PER_ERROR = 1000
WORD = re.compile(r"[A-Za-z]+(?:['’][A-Za-z]+)*")


def pair_of(error):
    return fold(error["wrong"]), fold(error["right"])


def cross_validated(model, errors, confusions):
    """Each part of the errors, with a model whose prior was counted on the other parts."""
    sources = [source for source, _ in Counter(e["source"] for e in errors).most_common()]
    for part in range(FOLDS):
        held_out = set(sources[part::FOLDS])
        seen = Counter(pair_of(e) for e in errors if e["source"] not in held_out)
        file = with_slip_rates(model.to_file(), slip_rates(*confusions, seen))
        yield FittedModel(file), [e for e in errors if e["source"] in held_out]


def measure(name, model, parts, clean, thresholds, opinion=None):
    """Prints a row for each sensitivity, and returns the curve."""
    thresholds = sorted({*thresholds, *model.thresholds.values()})
    hits = defaultdict(list)
    for part_model, errors in parts:
        for t, found in sweep(part_model, [e["text"] for e in errors], thresholds, opinion).items():
            hits[t] += [
                (pair_of(error), finding)
                for error, findings in zip(errors, found, strict=True)
                for finding in findings
                if finding.start == error["start"]
                and fold(finding.suggestions[0].word) == pair_of(error)[1]
            ]
    totals = Counter(pair_of(error) for _, errors in parts for error in errors)
    words = {genre: sum(len(WORD.findall(text)) for text in clean[genre]) for genre in clean}
    swept = {genre: sweep(model, clean[genre], thresholds, opinion) for genre in clean}
    alarms = {t: {g: [f for doc in swept[g][t] for f in doc] for g in clean} for t in thresholds}
    curve = {
        t: (
            1e4 * sum(map(len, alarms[t].values())) / sum(words.values()),
            len(hits[t]) / totals.total(),
        )
        for t in thresholds
    }
    for level, t in model.thresholds.items():
        caught = Counter(pair for pair, _ in hits[t])
        by_pair = fmean(caught[pair] / count for pair, count in totals.items())
        genres = ", ".join(f"{g} {1e4 * len(alarms[t][g]) / words[g]:.2f}" for g in clean)
        print(f"{name} {level}: recall {curve[t][1]:.1%}, by pair {by_pair:.1%}, ", end="")
        print(f"false alarms {curve[t][0]:.2f} ({genres})")
    lowest = model.thresholds["high"]
    right = [finding for _, finding in hits[lowest]]
    wrong = [finding for found in alarms[lowest].values() for finding in found]
    if model.method == "fitted":
        print_calibration(right, wrong, sum(words.values()) / WORDS_PER_ERROR / totals.total())
    return list(curve.values())


def print_calibration(right, wrong, weight_of_error):
    bands = {
        f"{low:.0%} to {min(high, 1):.0%}": lambda f, low=low, high=high: (
            low <= f.suggestions[0].probability < high
        )
        for low, high in [
            (0, 0.3),
            (0.3, 0.5),
            (0.5, 0.7),
            (0.7, 0.9),
            (0.9, 0.99),
            (0.99, math.inf),
        ]
    }
    for name, is_in in (bands | {"confident": lambda f: f.confident}).items():
        true, false = sum(map(is_in, right)), sum(map(is_in, wrong))
        if true + false:
            share = true * weight_of_error / (true * weight_of_error + false)
            print(f"  {name}: {share:.1%} right ({true} errors, {false} false alarms)")


def harper(shared):
    tools = shared.resolve() / "tools"
    command = f"{sys.executable} {tools / 'harper_check.py'}"
    arguments = [
        sys.executable,
        tools / "score.py",
        "accuracy",
        shared / "eval",
        "--command",
        command,
    ]
    result = json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)
    print("Harper:", result)
    return [(result["alarms_per_10k"], result["recall"])]


def plot(curves, path):
    from matplotlib import pyplot

    figure, axes = pyplot.subplots(figsize=(7, 4.2), layout="constrained")
    for name, points in curves.items():
        alarms, recall = zip(*points, strict=True)
        axes.plot(alarms, [100 * r for r in recall], "-" if len(points) > 1 else "o", label=name)
    axes.set(xlim=(0, 4), ylim=(0, 100), xlabel="False alarms per 10,000 words")
    axes.set(ylabel="Real errors caught (%)")
    axes.grid(alpha=0.3)
    axes.legend(loc="center right")
    figure.savefig(path, dpi=100, metadata={"Software": None})


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--model", type=Path, default=packed_path("default"), help="a .wwm.gz")
    parser.add_argument("--neural", action="store_true")
    parser.add_argument("--plot", type=Path, help="also measure classic and Harper, and draw all")
    options = parser.parse_args()
    folder = options.shared / "eval"
    errors = list(map(json.loads, (folder / "real-errors.jsonl").read_bytes().splitlines()))
    clean = {
        path.stem.removeprefix("clean-"): [
            text.replace("\n", "\n\n") for text in path.read_text("utf-8").strip().split("\n\n")
        ]
        for path in sorted(folder.glob("clean-*.txt"))
    }
    default = FittedModel(parse(gzip.decompress(options.model.read_bytes()), str(options.model)))
    classic = load_model("classic")
    confusions = confusions_in(encode_corpus(options.shared / "corpus/train", no_progress))
    parts = list(cross_validated(default, errors, confusions))
    steps = [step / 4 for step in range(-9, 21)]
    curves = {"default": measure("default", default, parts, clean, steps)}
    if options.neural:
        name = "default with --neural"
        curves[name] = measure(name, default, parts, clean, steps, load_second_opinion())
    if options.plot:
        steps = [step / 2 for step in range(7, 24)]
        curves["classic"] = measure("classic", classic, [(classic, errors)], clean, steps)
        curves["Harper"] = harper(options.shared)
        plot(curves, options.plot)


if __name__ == "__main__":
    main()
