"""Recall by kind against false alarms, on text that no weight was fitted on.

python benchmarks/accuracy.py ../shared [--model FILE] [--neural NAME] [--sensitivity high] [--show]

It also gives the figures at each threshold above that sensitivity's, by which thresholds are set.
"""

import argparse
import runpy
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from eval_data import WORD, mends, read_clean, read_errors, read_lines, touches

from whichword.analysis import Analysis, load_second_opinion
from whichword.models.registry import model_from
from whichword.store.bundle import packed_path
from whichword.store.console import progress_bars
from whichword.text.words import fold
from whichword.training.commands import open_fitted

# Each kind's share of the errors that a spell checker lets through. The rest are of no such kind.
SHARES = {
    "missing": 0.197,
    "inflection": 0.185,
    "swap": 0.166,
    "extra": 0.079,
    "article": 0.044,
    "doubled": 0.039,
    "split": 0.010,
    "joined": 0.006,
}
ESSAYS = ("wiki", "learners", "web")


class Benchmark:
    def __init__(self, shared):
        folder = shared / "eval"
        self.errors, self.clean = read_errors(folder), read_clean(folder)
        self.essays = {name: read_lines(folder / f"essays/{name}.jsonl") for name in ESSAYS}
        self.score_essays = runpy.run_path(str(shared / "tools/essays.py"))["score"]

    def run(self, analysis):
        def check(texts):
            with progress_bars() as progress:
                documents = [analysis.read(text, "text") for text in texts]
                found = analysis.check_many(documents, lambda done: progress("Reading", done))
            # The texts count as one project, as they do for the scorer.
            uses = Counter(fold(word) for text in texts for word in WORD.findall(text))
            return [
                [f for f in some if not 0 < f.uses_to_excuse <= uses[f.pair[0]]] for some in found
            ]

        texts = list(dict.fromkeys(error["text"] for error in self.errors))
        found = dict(zip(texts, check(texts), strict=True))
        near = [(e, f) for e in self.errors for f in found[e["text"]] if touches(f, e)]
        caught = [(e["class"], f) for e, f in near if mends(f, e)]
        botched = [(e["class"], f) for e, f in near if not mends(f, e)]
        pairs = zip(self.clean, check([clean.text for clean in self.clean]), strict=True)
        alarms = [(clean, f) for clean, findings in pairs for f in findings if clean.is_false(f)]
        essays = {
            name: check([case["text"] for case in cases]) for name, cases in self.essays.items()
        }
        return Results(self, caught, botched, alarms, essays)


@dataclass
class Results:
    benchmark: Benchmark
    caught: list
    botched: list
    """Findings on an error that give another cure than its author did."""
    alarms: list
    essays: dict

    def above(self, threshold):
        def kept(pairs):
            return [(owner, finding) for owner, finding in pairs if finding.odds >= threshold]

        essays = {
            name: [[f for f in findings if f.odds >= threshold] for findings in of_texts]
            for name, of_texts in self.essays.items()
        }
        return Results(self.benchmark, *map(kept, (self.caught, self.botched, self.alarms)), essays)

    def recall(self):
        totals = Counter(error["class"] for error in self.benchmark.errors)
        caught = Counter(kind for kind, _ in self.caught)
        return {kind: 100 * caught[kind] / total for kind, total in totals.items()}

    def all_slips(self):
        return sum(share * self.recall()[kind] for kind, share in SHARES.items())

    def alarm_rates(self, by, typos):
        words = Counter()
        for clean in self.benchmark.clean:
            words[getattr(clean, by)] += clean.words
        counts = Counter(getattr(c, by) for c, f in self.alarms if (f.kind == "typo") == typos)
        return {name: 1e4 * counts[name] / total for name, total in words.items()}

    def fixes(self):
        """How many errors `fix` would mend, mend otherwise than their authors, and make."""
        lists = self.caught, self.botched, self.alarms
        return [sum(finding.confident for _, finding in pairs) for pairs in lists]

    def essay_scores(self):
        def as_json(f):
            return {
                "start": f.start,
                "end": f.end,
                "suggestions": [{"word": f.suggestions[0].word}],
            }

        scores = {}
        for name, cases in self.benchmark.essays.items():
            findings = [list(map(as_json, of_text)) for of_text in self.essays[name]]
            scores[name] = 100 * self.benchmark.score_essays(cases, findings)["all_words"]["f0.5"]
        return scores


def listed(figures, digits=1):
    return " ".join(f"{name} {value:.{digits}f}" for name, value in figures.items())


def report(results):
    print(f"  all slips {results.all_slips():.1f}:", listed(results.recall()))
    for typos in (False, True):
        rates = results.alarm_rates("group", typos) | results.alarm_rates("genre", typos)
        print(f"  false alarms{' of typos' * typos} in 10,000 words:", listed(rates, 2))
    print("  F0.5 on the essays:", listed(results.essay_scores()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--model", type=Path, default=packed_path("default"))
    parser.add_argument("--neural", metavar="NAME")
    parser.add_argument("--sensitivity", default="normal")
    parser.add_argument("--show", action="store_true", help="list the false alarms")
    options = parser.parse_args()
    model = model_from(open_fitted(options.model), str(options.model))
    opinion = load_second_opinion(options.neural) if options.neural else None
    analysis = Analysis(model, sensitivity=options.sensitivity, second_opinion=opinion)
    results = Benchmark(options.shared).run(analysis)
    lowest = (model.opinions[opinion.term] if opinion else model).thresholds[options.sensitivity]
    for threshold in (lowest + step / 4 for step in range(6)):
        print(f"At log odds of {threshold:.2f}:")
        report(results.above(threshold))
    print("False alarms by kind:", dict(Counter(finding.kind for _, finding in results.alarms)))
    print("fix: {} right, {} not the author's cure, {} on clean text".format(*results.fixes()))
    for clean, f in sorted(results.alarms, key=lambda a: -a[1].odds) if options.show else ():
        around = f"{clean.text[max(0, f.start - 70) : f.start]}[{f.word}]{clean.text[f.end :][:50]}"
        best = f"{f.suggestions[0].word} {f.odds:.1f}{'!' * f.confident}"
        print(clean.genre, clean.number, f.start, f.end, f.kind, best, "|", *around.split())


if __name__ == "__main__":
    main()
