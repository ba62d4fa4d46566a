from types import SimpleNamespace
from unittest.mock import Mock

import nltk
import pytest

from whichword.errors import WhichwordError
from whichword.training.paper.inventory import TAGS, from_brown
from whichword.training.paper.nltk_corpora import brown_sentences, detokenise, rejoin, wsj_sentences
from whichword.training.paper.tags import count_tag_dictionary


def tagged(text):
    return [tuple(pair.rsplit("/", 1)) for pair in text.split()]


@pytest.fixture
def install(monkeypatch, home):
    """Puts a mock in place of a corpus, and of NLTK's downloader."""
    monkeypatch.setattr(nltk, "download", Mock(side_effect=ValueError("no network")))
    monkeypatch.setattr(nltk.data, "path", [])
    monkeypatch.setattr(nltk, "corpus", SimpleNamespace())

    def install(name, *sentences, loads=None):
        corpus = Mock(tagged_sents=lambda: list(map(tagged, sentences)))
        corpus.ensure_loaded.side_effect = loads
        setattr(nltk.corpus, name, corpus)

    return install


@pytest.mark.parametrize(
    ("brown", "ours"),
    [
        *[("NN-TL-HL", "NS"), ("FW-IN", "PREP"), ("NP$", "OWNER"), ("PP$", "PRO-POSS")],
        *[("VB+PPO", "V+PRO"), ("PPS+BEZ", "PRO+BE"), ("NN+HVZ", "PRO+HAVE"), ("DOZ*", "DO+NOT")],
        *[("MD+HV", "MODAL"), ("*-HL", "NOT"), ("NIL", "NAME")],
    ],
)
def test_brown_tags_map_to_the_inventory(brown, ours):
    assert from_brown("word", brown) == ours
    assert ours in TAGS


@pytest.mark.parametrize(
    ("penn", "ours"),
    [
        ("It/PRP 's/VBZ *T*/-NONE- Ann/NNP 's/POS", "It's/PRO+BE Ann's/OWNER"),
        ("we/PRP ca/MD n't/RB", "we/PRO can't/MODAL+NOT"),
        ("don/VB ’/NN t/NN let/VB 's/PRP", "don’t/DO+NOT let's/V+PRO"),
    ],
)
def test_contractions_are_rejoined(penn, ours):
    assert rejoin(tagged(penn)) == tagged(ours)


def test_a_sentence_is_printed_with_natural_spacing():
    words = "`` Pay $ 5 -LRB- or 2 % -RRB- , '' she said -- twice ."
    assert detokenise([(word, "") for word in words.split()]) == (
        '"Pay $5 (or 2%)," she said — twice.'
    )


def test_a_sentence_in_both_samples_counts_once(install):
    install("conll2000", "Rates/NNS rose/VBD")
    install("treebank", "Rates/NNS *-1/-NONE- rose/VBD", "Gold/NN fell/VBD")
    assert wsj_sentences() == ["Rates rose", "Gold fell"]


def test_a_missing_corpus_is_downloaded_into_the_user_data_directory(install, home):
    install("brown", "Why/WRB ?/. ?/.", loads=[LookupError, None])
    nltk.download.side_effect = None
    assert brown_sentences() == [tagged("Why/WH ?/STOP")]
    assert nltk.download.call_args.args == ("brown", str(home / "data/whichword/nltk_data"))


def test_offline_the_error_says_what_to_do(install):
    install("brown", loads=LookupError)
    with pytest.raises(WhichwordError, match=r"'brown' is missing.*nltk\.downloader.*NLTK_DATA"):
        brown_sentences()


def test_the_dictionary_is_over_our_tokens_and_drops_freak_tags():
    sentences = [tagged("Out/ADV walk/V")] * 60 + [tagged("walk/NS out-of-walk/ADJ")] * 3
    dictionary = count_tag_dictionary([*sentences, tagged("out/NS")])
    assert set(dictionary.elements("walk")) == {"walk", "V", "NS"}
    assert dictionary.elements("out") == ("out", "ADV")
    assert dictionary.elements("-") == ("-", "PUNC")
