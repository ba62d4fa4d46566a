import numpy as np
import pytest

from whichword.models.fitted.neighbours import neighbour_fits
from whichword.models.fitted.network import SHORT_READ, Network
from whichword.models.fitted.rivals import Spans
from whichword.store.named import load_model
from whichword.text.tokens import tokenise


@pytest.mark.parametrize(
    ("before", "written", "meant", "after"),
    [
        ("The new road is far longer", "then", "than", "the one that it replaced last year."),
        ("We were not able", "", "to", "see the harbour from the hill."),
        ("You can", "to", "", "run it from any folder."),
        ("They left", "with out", "without", "a word to anyone."),
        ("It takes an hour to", "setup", "set up", "the tent."),
        ("", "your", "you're", "going to like it."),
    ],
)
def test_it_is_the_change_in_the_neighbours_scores(before, written, meant, after):
    model = load_model("default")
    network, position = Network(model.to_file()), 1 + len(before.split())

    def encoded(words):
        return model.encoded(tokenise([" ".join(f"{before} {words} {after}".split())]))

    def of_neighbours(words):
        text, at = encoded(words), np.array([position - 1, position + len(words.split())])
        at = at[text.words[at] != 0]
        windows = text.windows(Spans(at, np.ones_like(at), text.words[at]), max(SHORT_READ))
        return network.scores(*windows, SHORT_READ).sum()

    text = encoded(written)
    pairs = model.table.every_pair(text, np.flatnonzero(text.tokens.is_word))
    is_span = (pairs.positions == position) & (pairs.lengths == len(written.split()))
    pairs = pairs.where(is_span & (pairs.rivals == model.table.lexicon.numbers[meant]))
    expected = of_neighbours(meant) - of_neighbours(written)
    assert neighbour_fits(text, pairs, model.table, network) == pytest.approx([expected], abs=1e-3)
