import random
import shutil

import numpy as np
import pytest

from support import EVERYDAY, require_modules
from whichword import load_second_opinion
from whichword.models.fitted.rivals import KIND_NAMES
from whichword.models.opinion.choices import Chooser
from whichword.models.opinion.reader import Reader
from whichword.store.named import load_model
from whichword.store.pinned import ROBERTA
from whichword.store.progress import no_progress
from whichword.training.fixes import Fix
from whichword.training.reader.examples import real_examples
from whichword.training.reader.planting import SPACING, Planter

SENTENCES = [before + right + after for before, _, right, after in EVERYDAY]
FIXES = [
    Fix(a + wrong + b, len(a), len(a + wrong), right, "swap", "a")
    for a, wrong, right, b in EVERYDAY[:4]
]


class Vanished(Exception):
    pass


@pytest.fixture(scope="module")
def table():
    return load_model("default").table


def test_planted_slips_lie_apart_and_are_among_the_choices(table):
    planter, chance = Planter(table, SENTENCES), random.Random(0)
    examples = [planter.spoiled(" ".join(chance.sample(SENTENCES, 3)), chance) for _ in range(400)]
    choices = Chooser(table, lambda text: [5], []).choices([example.text for example in examples])
    tokens, pairs = choices.tokens, choices.pairs
    places = zip(
        tokens.passages[pairs.positions],
        tokens.starts[pairs.positions],
        pairs.lengths,
        choices.rivals,
        strict=True,
    )
    kinds = dict(zip(places, pairs.kinds, strict=True))
    found = [kinds.get((n, *slip)) for n, example in enumerate(examples) for slip in example.slips]
    assert found.count(None) < 0.03 * len(found)
    assert {KIND_NAMES[kind] for kind in found if kind is not None} >= {
        "swap",
        "inflection",
        "missing",
        "extra",
        "doubled",
    }
    for text, slips in examples:
        for first, second in zip(slips, slips[1:], strict=False):  # noqa: RUF007
            assert len(text[first.start : second.start].replace("-", " ").split()) >= SPACING - 1


def test_a_real_slip_comes_with_its_sentence_alone_and_with_that_mended():
    text = "We left early. It was later then we thought. Nobody minded."
    fix = Fix(text, text.index("then"), text.index(" we th"), "than", "swap", "")
    assert list(real_examples([fix])) == [
        ("It was later then we thought.", [(13, 1, "than")]),
        ("It was later than we thought.", []),
    ]


@pytest.fixture(scope="module")
def build(tmp_path_factory, table):
    """The whole training, on a tiny RoBERTa with random weights."""
    require_modules("torch", "transformers")
    import transformers

    from whichword.training.reader import build, examples, fitting

    load_second_opinion()
    folder = tmp_path_factory.mktemp("encoder")
    sizes = {"hidden_size": 32, "intermediate_size": 32, "num_attention_heads": 2}
    config = transformers.RobertaConfig(vocab_size=50265, num_hidden_layers=1, **sizes)
    transformers.set_seed(0)
    transformers.RobertaForMaskedLM(config).save_pretrained(folder)
    shutil.copy(ROBERTA.folder() / "tokenizer.json", folder)
    (folder / "notes.txt").write_text("\n".join(SENTENCES[4:]), "utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(examples, "_SAMPLED", 1)
        patch.setattr(build, "sources_to_learn", lambda _: ["a"])
        for name, value in {"_POOL": 90, "_BATCH_PIECES": 256, "_WARM_UP_STEPS": 1}.items():
            patch.setattr(fitting, name, value)
        patch.setattr(fitting, "_STEPS_PER_CHECKPOINT", 2)
        patch.setattr(fitting, "_STEPS_PER_TEST", 6)

        def run(tokens, checkpoints=None, progress=no_progress, warm_start=None):
            options = build.ReaderOptions(folder, tokens, 0, checkpoints, warm_start)
            return build.build_reader(folder, FIXES, table, options, progress)

        yield folder, run


def test_it_learns_and_a_run_that_was_cut_short_ends_as_it_would_have(build, table, tmp_path):
    def vanish(stage, done):
        if stage == "Training the reader" and done > 0.5:
            raise Vanished

    (folder, run), reports = build, []
    with pytest.raises(Vanished):
        run(4000, tmp_path, vanish)
    resumed, whole = run(4000, tmp_path, lambda *report: reports.append(report)), run(4000)
    assert all(done > 0.4 for stage, done in reports if stage == "Training the reader")
    losses = whole.metadata["held_out_losses"]
    assert losses[-1] < losses[0]
    assert resumed.metadata["held_out_losses"] == pytest.approx(losses, rel=0.01)
    first, second = (Reader(folder, file, table) for file in (resumed, whole))
    choices = first.chooser.choices(SENTENCES[:3])
    assert np.allclose(first.odds(choices), second.odds(choices), atol=0.1)


def test_a_warm_start_begins_where_the_earlier_run_ended(build, table, monkeypatch):
    folder, run = build
    earlier = run(1000)
    monkeypatch.setattr("whichword.training.reader.fitting._RATE", 0.0)
    later, cold = run(1, warm_start=earlier), run(1)
    assert later.metadata["tokens"] > earlier.metadata["tokens"]
    assert later.metadata["pools"] > earlier.metadata["pools"]
    readers = [Reader(folder, file, table) for file in (earlier, later, cold)]
    before, after, unlearned = (r.odds(r.chooser.choices(SENTENCES[:3])) for r in readers)
    assert np.allclose(after, before, atol=0.01)
    assert not np.allclose(unlearned, before, atol=0.01)


def test_the_rate_slows_with_each_test_that_sets_no_record():
    from whichword.training.reader.fitting import _State

    losses = [0.9, 0.8, 0.85, 0.7, 0.7, 0.8, 0.8, 0.8, 0.8]
    rates = [_State(steps=1000, losses=losses[:count]).rate for count in (2, 3, 4, 5, 9)]
    assert rates == pytest.approx([1, 0.7, 0.7, 0.49, 0.25])
