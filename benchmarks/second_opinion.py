"""What the reader costs, on Linux. The comparison with torch needs the `build-model` extra.

python benchmarks/second_opinion.py [--words N] [--sentences N]
"""

import os

# One core for each of the two that are compared.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
from huggingface_hub.constants import HF_HUB_CACHE

from cli import CHECK, row
from server import CORPUS, paragraphs
from whichword import load_second_opinion
from whichword.models.opinion.reader import Reader, adapter_weights
from whichword.store.bundle import open_bundled
from whichword.store.named import load_model
from whichword.store.pinned import ROBERTA
from whichword.text.sentences import sentences_in

BATCH = 16


def whole_command(text, words):
    with tempfile.TemporaryDirectory() as name:
        os.environ.update(HF_HUB_CACHE=HF_HUB_CACHE, XDG_CACHE_HOME=name, XDG_CONFIG_HOME=name)
        book = Path(name) / "book.md"
        book.write_text(text, "utf-8")
        command = [*CHECK, "--neural", book]
        first = row(f"{words:,} words, all cores", command, one_core=False)
        row("The same again", command, against=first, one_core=False)
        book.write_text(f"{text}\n\nThe end.", "utf-8")
        row("Again, after an edit", command, against=first, one_core=False)


def against_torch(sentences):
    import torch

    from whichword.training.reader.network import Network

    adapter = open_bundled("reader")
    reader = Reader(ROBERTA.folder(), adapter, load_model("default").table)
    network = Network(ROBERTA.folder(), len(adapter.metadata["changes"]), torch.float32)
    network.take_over(adapter_weights(adapter))
    engines = {"numpy": reader.odds, "torch": torch.inference_mode()(lambda c: network(c).numpy())}
    seconds, apart = dict.fromkeys(engines, 0.0), 0.0
    # By length, so that torch pads little, and by turns, so that a busy machine slows both alike.
    sentences = sorted(sentences, key=len)
    for start in range(0, len(sentences), BATCH):
        choices, scores = reader.chooser.choices(sentences[start : start + BATCH]), []
        for name, engine in engines.items():
            started = time.process_time()
            scores.append(engine(choices))
            seconds[name] += time.process_time() - started
        apart = max(apart, np.abs(scores[0] - scores[1]).max(initial=0))
    words = sum(len(sentence.split()) for sentence in sentences)
    for name in engines:
        print(f"{name}, on one core: {words / seconds[name]:.0f} words a second")
    print(f"The scores differ by at most {apart:.4f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--words", type=int, default=10_000)
    parser.add_argument("--sentences", type=int, default=200)
    options = parser.parse_args()
    load_second_opinion()
    texts = list(paragraphs(CORPUS, options.words))
    whole_command("\n\n".join(texts), options.words)
    sentences = [text[start:end] for text in texts for start, end in sentences_in(text)]
    against_torch(sentences[: options.sentences])


if __name__ == "__main__":
    main()
