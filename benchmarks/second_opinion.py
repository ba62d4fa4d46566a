"""What the second opinion costs, on Linux. The comparison with torch needs the `neural` extra.

python benchmarks/second_opinion.py [MODEL] [--words N] [--questions N]
"""

import os

# One core for each of the two that are compared.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import argparse
import tempfile
import time
from pathlib import Path

from huggingface_hub.constants import HF_HUB_CACHE

from cli import CHECK, row
from server import CORPUS, paragraphs
from whichword import Checker, load_second_opinion
from whichword.models.opinion.probes import log_ratios
from whichword.models.opinion.questions import MASKED, SecondOpinion
from whichword.models.opinion.roberta import Roberta
from whichword.store.pinned import ROBERTA, pinned_model

ROUNDS = 4


def whole_command(model, text, words):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "whichword").mkdir()
        (folder / "whichword/whichword.toml").write_text(f'neural-model = "{model.name}"', "utf-8")
        os.environ.update(HF_HUB_CACHE=HF_HUB_CACHE, XDG_CACHE_HOME=name, XDG_CONFIG_HOME=name)
        book = folder / "book.md"
        book.write_text(text, "utf-8")
        command = [*CHECK, "--neural", book]
        first = row(f"{words:,} words, all cores", command, one_core=False)
        row("The same again", command, against=first, one_core=False)
        book.write_text(f"{text}\n\nThe end.", "utf-8")
        row("Again, after an edit", command, against=first, one_core=False)


def against_torch(model, text, count):
    from whichword.models.opinion.torch_model import TorchModel

    asked = []
    noting = SecondOpinion(lambda new: [asked.extend(new) or dict.fromkeys(new, 0.0)], MASKED)
    Checker(second_opinion=noting).check(text)
    questions = asked[:count]
    engines = {
        "numpy": Roberta(model.folder()),
        "torch": TorchModel(str(model.folder()), offline=True),
    }
    seconds, scores = dict.fromkeys(engines, 0.0), {name: [] for name in engines}
    for engine in engines.values():
        log_ratios(engine, questions[:1])
    # By turns, so that whatever else the machine is doing slows both alike.
    size = -(-len(questions) // ROUNDS)
    for start in range(0, len(questions), size):
        for name, engine in engines.items():
            started = time.process_time()
            scores[name] += log_ratios(engine, questions[start : start + size])
            seconds[name] += time.process_time() - started
    print(f"{len(asked):,} questions, of which {len(questions)} are timed on one core:")
    for name in engines:
        print(f"  {name}: {1000 * seconds[name] / len(questions):.0f} ms each")
    apart = max(abs(ours - theirs) for ours, theirs in zip(*scores.values(), strict=True))
    ratio, precision = seconds["numpy"] / seconds["torch"], engines["torch"].network.dtype
    print(f"  {ratio:.2f} times the time of {precision}; the scores differ by at most {apart:.4f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("model", nargs="?", type=pinned_model, default=ROBERTA)
    parser.add_argument("--words", type=int, default=30_000)
    parser.add_argument("--questions", type=int, default=200)
    options = parser.parse_args()
    if options.model is None:
        parser.error("the model is roberta-base or distilroberta-base")
    load_second_opinion(options.model.name)
    text = "\n\n".join(paragraphs(CORPUS, options.words))
    whole_command(options.model, text, options.words)
    against_torch(options.model, text, options.questions)


if __name__ == "__main__":
    main()
