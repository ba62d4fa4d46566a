"""What each guard earns: the benchmark's figures without it.

python benchmarks/ablation.py ../shared [--model FILE] [--neural NAME] [--sensitivity high]

The errors are checked in long documents, one for each source, so that usage has its say.
"""

import argparse
from contextlib import nullcontext
from pathlib import Path
from unittest.mock import patch

from accuracy import Benchmark
from eval_data import by_source

from whichword.analysis import Analysis, load_second_opinion
from whichword.checking import guards, usage
from whichword.models.fitted import model as fitted
from whichword.models.registry import model_from
from whichword.store.bundle import packed_path
from whichword.training.commands import open_fitted


def removals(model):
    yield "nothing", nullcontext()
    yield "is_contrasted", patch.object(guards, "is_contrasted", lambda *_: False)
    for guard in guards.AGAINST_FIXING:
        others = [other for other in guards.AGAINST_FIXING if other is not guard]
        yield guard.__name__, patch.object(guards, "AGAINST_FIXING", others)
    yield "many owners", patch.object(guards, "_with_many_owners", lambda doubt: doubt)
    yield "rivalry", patch.object(guards, "RIVALRY", 0)
    yield "the project's words", patch.object(guards, "uses_to_excuse", lambda *_: 0)
    yield "usage", patch.object(usage, "usage_term", lambda *_: 0)
    yield "crowding", patch.object(fitted, "uncrowded", lambda _, __, leads: leads > -1e9)
    priors = model.table._doubling_priors
    usual = priors.copy()
    usual[usual < -1e9] = priors.max()
    yield "repeats for effect", patch.object(model.table, "_doubling_priors", usual)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--model", type=Path, default=packed_path("default"))
    parser.add_argument("--neural", metavar="NAME")
    parser.add_argument("--sensitivity", default="normal")
    options = parser.parse_args()
    opinion = load_second_opinion(options.neural) if options.neural else None
    model, benchmark = (
        model_from(open_fitted(options.model), "the model"),
        Benchmark(options.shared),
    )
    benchmark.errors = by_source(benchmark.errors)
    print("| Without | Caught | False alarms | Right fixes | Wrong fixes | F0.5 |")
    print("|---" * 6 + "|")
    for name, removal in removals(model):
        with removal:
            results = benchmark.run(
                Analysis(model, sensitivity=options.sensitivity, second_opinion=opinion)
            )
        right, *wrong = results.fixes()
        essays = ", ".join(f"{score:.1f}" for score in results.essay_scores().values())
        figures = name, len(results.caught), len(results.alarms), right, sum(wrong), essays
        print("|", " | ".join(map(str, figures)), "|")


if __name__ == "__main__":
    main()
