"""The bundled reader on the real roberta-base, which is downloaded if it is not here."""

import numpy as np
import pytest

from support import require_modules
from whichword import Checker, load_second_opinion
from whichword.analysis import Analysis
from whichword.models.opinion.questions import SecondOpinion
from whichword.models.opinion.reader import Reader, adapter_weights
from whichword.store.bundle import open_bundled
from whichword.store.named import load_model
from whichword.store.pinned import ROBERTA

SLIPS = [
    ("The boxes in the attic {} full of old letters.", "is", "are"),
    ("She has {} the early train every day this week.", "took", "taken"),
    ("Whether we sail depends {} the weather.", "of", "on"),
    ("The {} face was pale, and his hands shook.", "sailors", "sailor's"),
    ("The {} ladder was still leaning on the wall.", "painters", "painter's"),
    ("You should {} the file first.", "to check", "check"),
    ("The bakery is {} oldest shops in the town.", "one the", "one of the"),
    ("My brother is afraid {} dark, so we kept a lamp lit all night.", "the", "of the"),
]
SENTENCES = [text.format(wrong) for text, wrong, _ in SLIPS]


@pytest.fixture(scope="module")
def reader():
    load_second_opinion()
    return Reader(ROBERTA.folder(), open_bundled("reader"), load_model("default").table)


@pytest.fixture
def asked():
    return []


@pytest.fixture
def opinion(reader, asked):
    def answers(sentences):
        asked.extend(sentences)
        return [dict(zip(sentences, reader.read(sentences), strict=True))]

    return SecondOpinion(answers)


@pytest.mark.parametrize(("text", "wrong", "right"), SLIPS)
def test_it_mends_slips_of_grammar_and_passes_their_cures(opinion, text, wrong, right):
    checker, flawed = Checker(second_opinion=opinion), text.format(wrong)
    [found] = checker.check(flawed)
    mended = flawed[: found.start] + found.suggestions[0].word + flawed[found.end :]
    assert mended == text.format(right)
    assert checker.check(mended) == []


def test_the_scores_are_those_of_torch(reader):
    require_modules("torch")
    import torch

    from whichword.training.reader.network import Network

    adapter = open_bundled("reader")
    network = Network(ROBERTA.folder(), len(adapter.metadata["changes"]), torch.float32)
    network.take_over(adapter_weights(adapter))
    choices = reader.chooser.choices([*SENTENCES[:3], "A zebu’s CODE <mask> setup, the the end"])
    with torch.no_grad():
        theirs = network(choices).numpy()
    assert np.ptp(theirs) > 20
    assert np.allclose(reader.odds(choices), theirs, atol=0.02)


def test_an_answer_does_not_depend_on_what_else_was_read(reader):
    [alone], (_, together, _) = reader.read(SENTENCES[1:2]), reader.read(SENTENCES[:3])
    best, same = (max(slips, key=lambda slip: slip[3]) for slips in (alone, together))
    assert (best[:3], best[3]) == (same[:3], pytest.approx(same[3], abs=0.05))


def test_odd_sentences_are_read(reader):
    assert len(reader.read(["…", "\ud800 is", "x" * 5000, "so " * 300])) == 4


def test_after_an_edit_only_the_changed_sentence_is_read_again(opinion, asked):
    analysis = Analysis(second_opinion=opinion)
    document, text = analysis.live("text"), " ".join(SENTENCES[:3])
    document.check(text)
    opinion.answer(document.wanted)
    assert list(document.check(text)) == analysis.check(text, "text") != []
    document.check(text.replace("early", "late"))
    assert document.wanted == [SENTENCES[1].replace("early", "late")]
    assert sorted(asked) == sorted(SENTENCES[:3])


def test_what_is_in_view_is_read_first(opinion):
    document, text = Analysis(second_opinion=opinion).live("text"), "\n\n".join(SENTENCES)
    document.check(text, in_view=(len(text) - 5, len(text)))
    assert document.wanted[0] == SENTENCES[-1]
    assert sorted(document.wanted) == sorted(SENTENCES)


def test_only_the_sentences_of_changed_spans_are_read(opinion, asked):
    analysis, text = Analysis(second_opinion=opinion), " ".join(SENTENCES)
    at = text.index("weather")
    analysis.check_many([analysis.read(text, "text")._replace(changed=[(at, at + 1)])])
    assert asked == [SENTENCES[2]]
