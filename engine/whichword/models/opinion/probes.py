"""What a masked language model is shown in order to answer a question, and how its replies add up.

The two wordings are compared only where their tokens differ. That part is masked and predicted from
left to right, one probe for each token. So a word of one token against any number of such rivals
takes one probe.

Where one wording is longer, the token after it is predicted too. That gives a wording of no tokens
something to be judged by, and keeps the number of masks from giving the answer away.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from whichword.models.opinion.questions import Question

_WORDS_EACH_SIDE = 12
_MOST_CHARACTERS_EACH_SIDE = 300
_MOST_TOKENS_EACH_SIDE = 32
_MOST_TOKENS_MASKED = 16
# Predicting one more token costs a wording about this much, even when it is the right wording.
_ALLOWANCE_FOR_A_TOKEN = 1.5
_TOKENS_IN_A_BATCH = 512
# The model has never seen the placeholders, but it knows words that do the same work.
_STAND_INS = {"CODE": "foo", "MATH": "x", "URL": "example.com"}
_PLACEHOLDER = re.compile(rf"\b(?:{'|'.join(_STAND_INS)})\b")
_PLAIN_MARKS = str.maketrans("’‘“”", "''\"\"", "\u00ad")


class Probe(NamedTuple):
    """Tokens with some masked, and the place whose prediction is wanted."""

    tokens: tuple[int, ...]
    place: int


class Tokeniser(NamedTuple):
    encode: Callable[[str], list[int]]
    """Adds no special token, and takes a "<mask>" in the document for text like any other."""
    start: int
    end: int
    mask: int


class MaskedModel(Protocol):
    tokeniser: Tokeniser

    def predict(self, probes: Sequence[Probe]) -> NDArray[np.float32]:
        """A row for each probe: the log probability of every token at its place."""


def log_ratios(model: MaskedModel, questions: Sequence[Question]) -> list[float]:
    """log P(rival | sentence) / P(written | sentence), for each question."""
    wanted: dict[Probe, list[tuple[int, int, int]]] = defaultdict(list)
    ratios = []
    for number, question in enumerate(questions):
        left, written, rival, right = _split(question, model.tokeniser)
        ratios.append(_ALLOWANCE_FOR_A_TOKEN * (len(rival) - len(written)))
        for sign, wording in ((1, rival), (-1, written)):
            for known, token in enumerate(wording):
                masks = [model.tokeniser.mask] * (len(wording) - known)
                probe = Probe((*left, *wording[:known], *masks, *right), len(left) + known)
                wanted[probe].append((number, sign, token))

    for batch in _batches(list(wanted)):
        for probe, row in zip(batch, model.predict(batch), strict=True):
            for number, sign, token in wanted[probe]:
                ratios[number] += sign * float(row[token])
    return ratios


def as_shown(question: Question) -> Question:
    """All of the question that the model sees."""
    before = _plain(question.before[-_MOST_CHARACTERS_EACH_SIDE:]).split(" ")
    after = _plain(question.after[:_MOST_CHARACTERS_EACH_SIDE]).split(" ")
    return Question(
        " ".join(before[-_WORDS_EACH_SIDE - 1 :]).lstrip(),
        _plain(question.written),
        _plain(question.rival),
        " ".join(after[: _WORDS_EACH_SIDE + 1]).rstrip(),
    )


def _plain(text: str) -> str:
    text = re.sub(r"\s+", " ", text.translate(_PLAIN_MARKS))
    return _PLACEHOLDER.sub(
        lambda match: _STAND_INS[match[0]], text.encode(errors="replace").decode()
    )


def _split(question: Question, tokeniser: Tokeniser) -> tuple[list[int], ...]:
    """The tokens before, those to predict in each wording, and the tokens after."""
    before, *wordings, after = as_shown(question)
    written, rival = (tokeniser.encode(" ".join(f"{before}{w}{after}".split())) for w in wordings)
    head = _shared(written, rival)
    tail = _shared(written[head:][::-1], rival[head:][::-1])
    if len(written) != len(rival):
        head, tail = (head, tail - 1) if tail else (max(head - 1, 0), 0)
    return (
        [tokeniser.start, *written[:head][-_MOST_TOKENS_EACH_SIDE:]],
        written[head : len(written) - tail][:_MOST_TOKENS_MASKED],
        rival[head : len(rival) - tail][:_MOST_TOKENS_MASKED],
        [*written[len(written) - tail :][:_MOST_TOKENS_EACH_SIDE], tokeniser.end],
    )


def _shared(one: list[int], other: list[int]) -> int:
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _batches(probes: list[Probe]) -> Iterator[list[Probe]]:
    """Like lengths together."""
    probes.sort(key=lambda probe: len(probe.tokens))
    first = size = 0
    for end, probe in enumerate(probes, 1):
        size += len(probe.tokens)
        if size >= _TOKENS_IN_A_BATCH or end == len(probes):
            yield probes[first:end]
            first, size = end, 0
