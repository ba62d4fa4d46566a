"""From a corpus folder, real fixes and the default model's rivals to the reader's adapter."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch

from whichword.models.file import ModelFile
from whichword.models.fitted.rivals import RivalTable
from whichword.models.opinion.choices import Chooser
from whichword.models.opinion.reader import adapter_weights
from whichword.models.opinion.roberta import read_tokeniser
from whichword.store.progress import Progress
from whichword.training.fixes import Fix
from whichword.training.processor import has_fast_bfloat16, keep_freed_memory
from whichword.training.reader.examples import corpus_sentences, real_examples, sources_to_learn
from whichword.training.reader.fitting import Trainer
from whichword.training.reader.network import Network
from whichword.training.reader.planting import Planter

_SENTENCES_FOR_NEIGHBOURS = 250_000
_NO_PAST: dict[str, Any] = {"changes": [], "tokens": 0, "pools": 0, "held_out_losses": []}


@dataclass(frozen=True)
class ReaderOptions:
    encoder: Path
    """The folder of the pretrained RoBERTa."""
    tokens: int
    seed: int = 0
    checkpoints: Path | None = None
    warm_start: ModelFile | None = None


def build_reader(
    corpus: Path,
    fixes: Sequence[Fix],
    table: RivalTable,
    options: ReaderOptions,
    progress: Progress,
) -> ModelFile:
    keep_freed_memory()
    torch.manual_seed(options.seed)
    sentences = corpus_sentences(corpus, fixes, options.seed, progress)
    planter = Planter(table, sentences[:_SENTENCES_FOR_NEIGHBOURS])
    past = options.warm_start.metadata if options.warm_start else _NO_PAST
    changes = past["changes"] or planter.commonest_changes()
    chooser = Chooser(table, read_tokeniser(options.encoder / "tokenizer.json").encode, changes)
    precision = torch.bfloat16 if has_fast_bfloat16() else torch.float32
    network = Network(options.encoder, len(changes), precision)
    if options.warm_start:
        network.take_over(adapter_weights(options.warm_start))
    sources = sources_to_learn(fixes)
    real = list(real_examples(fix for fix in fixes if fix.source in sources))

    # Named for all that it depends on, so that another build never takes it for its own.
    inputs = hashlib.sha256(repr((changes, sentences[:100], len(sentences))).encode()).hexdigest()
    name = f"reader-{inputs[:16]}-{past['tokens']}.pt"
    checkpoint = options.checkpoints and options.checkpoints / name
    trainer = Trainer(network, chooser, planter, sentences, options.seed)
    trainer.state.pool = past["pools"]
    trainer.train(options.tokens, real, checkpoint, progress)
    metadata = {
        "changes": changes,
        "sources": sources,
        "tokens": past["tokens"] + trainer.state.tokens,
        "pools": trainer.state.pool + 1,
        "held_out_losses": past["held_out_losses"] + trainer.state.losses,
    }
    return ModelFile("reader", metadata, network.export())
