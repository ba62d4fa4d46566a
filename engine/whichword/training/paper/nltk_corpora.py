"""NLTK's corpora as sentences of whole words: Brown, MASC and the Wall Street Journal."""

import re
from collections.abc import Iterable
from typing import Any

from whichword.errors import WhichwordError
from whichword.store.files import user_data_directory
from whichword.text.words import fold
from whichword.training.paper.inventory import compound, from_brown, from_penn

TaggedSentence = list[tuple[str, str]]

_CLITIC = re.compile(r"n't|'(?:s|m|d|re|ve|ll)")
_PRINTED = {
    **{"``": '"', "''": '"', "`": "'", "--": "—"},
    **{"-LRB-": "(", "-RRB-": ")", "-LCB-": "[", "-RCB-": "]"},
}
_OPENING = frozenset({"``", "`", "(", "[", "-LRB-", "-LCB-", "$", "#", "US$", "C$", "A$", "HK$"})
_CLOSING = frozenset({"''", "-RRB-", "-RCB-", "...", *"')].,;:?!%"})


def brown_sentences() -> list[TaggedSentence]:
    sentences = []
    for sentence in _corpus("brown").tagged_sents():
        # This edition prints every ; ? and ! that ends a sentence twice.
        doubled = len(sentence) > 1 and sentence[-1] == sentence[-2] and sentence[-1][0] in ";?!"
        sentences.append([(w, from_brown(w, t)) for w, t in sentence[: -1 if doubled else None]])
    return sentences


def masc_sentences() -> list[TaggedSentence]:
    return [rejoin(sentence) for sentence in _corpus("masc_tagged").tagged_sents()]


def wsj_sentences() -> list[str]:
    """Both samples as ordinary text; a sentence that is in both counts once."""
    conll, treebank = (
        [detokenise(rejoin(sentence)) for sentence in _corpus(name).tagged_sents()]
        for name in ("conll2000", "treebank")
    )
    seen = set(conll)
    return conll + [sentence for sentence in treebank if sentence not in seen]


def rejoin(penn: Iterable[tuple[str, str | None]]) -> TaggedSentence:
    """A sentence in Penn's style, with its contractions made whole and our tags."""
    sentence: TaggedSentence = []
    for word, penn_tag in penn:
        if penn_tag == "-NONE-" or not word:
            continue
        # MASC splits at a curly apostrophe: it ’ s, don ’ t.
        if sentence and sentence[-1][0] == "’" and (word == "t" or _CLITIC.fullmatch(f"'{word}")):
            word = sentence.pop()[0] + word
        folded = fold(word)
        tag = "NOT" if folded == "'t" else from_penn(folded, penn_tag)
        if sentence and (folded == "'t" or _CLITIC.fullmatch(folded)):
            host, host_tag = sentence.pop()
            if tag == "NOT":
                host_tag = from_penn(fold(host).removesuffix("n"), "MD")
            word = host + word
            tag = "V+PRO" if fold(word) == "let's" else compound(host_tag, tag)
        sentence.append((word, tag))
    return sentence


def detokenise(sentence: TaggedSentence) -> str:
    """The sentence as it would be printed."""
    text, glue = "", True
    for word, _ in sentence:
        space = "" if glue or word in _CLOSING else " "
        text += space + _PRINTED.get(word, word).replace("\\", "")
        glue = word in _OPENING
    return text


def _corpus(name: str) -> Any:
    import nltk

    downloads = user_data_directory() / "nltk_data"
    if str(downloads) not in nltk.data.path:
        nltk.data.path.append(str(downloads))
    corpus = getattr(nltk.corpus, name)
    try:
        corpus.ensure_loaded()
    except LookupError:
        try:
            nltk.download(name, str(downloads), quiet=True, raise_on_error=True)
            corpus.ensure_loaded()
        except (LookupError, OSError, ValueError) as error:
            raise WhichwordError(
                f"NLTK's corpus {name!r} is missing and could not be downloaded into {downloads}; "
                f"go online and try again, or run `python -m nltk.downloader -d FOLDER {name}` "
                "on another machine, copy FOLDER here and set NLTK_DATA to it"
            ) from error
    return corpus
