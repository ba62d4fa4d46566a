"""What a second opinion can be asked, and its answers so far."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

READER, MASKED = "reader", "masked"
"""The two sorts of second opinion, each named as its term in the regression is."""
FAINTEST = -7.0
"""The reader reports no slip whose log odds, with its rate, are below this."""

_CACHE_SIZE = 20_000


class Question(NamedTuple):
    """How much better does `rival` fit between `before` and `after` than `written` does?

    Either may be a phrase, or empty. The four parts join into the text with nothing between them.
    """

    before: str
    written: str
    rival: str
    after: str


Proposal = tuple[int, int, str, float]
"""An offset in a sentence, a number of words, their rival, and the two sentences' log odds."""
Request = str | Question
"""A sentence for the reader, or a question for a masked model."""
Answer = tuple[Proposal, ...] | float


class SecondOpinion:
    """Safe to share between threads."""

    def __init__(
        self,
        answers: Callable[[Sequence[Request]], Iterable[dict[Request, Answer]]],
        term: str = READER,
        name: str = "",
    ) -> None:
        """`answers` yields a few at a time."""
        self.term = term
        self.name = name
        """The model's full name on Hugging Face, or its folder."""
        self._answers = answers
        self._known: OrderedDict[Request, Answer] = OrderedDict()
        self._cache_lock = threading.Lock()
        self._model_lock = threading.Lock()

    def known(self, request: Request) -> Answer | None:
        """The answer, if there is one already. Never waits for the model."""
        with self._cache_lock:
            if request in self._known:
                self._known.move_to_end(request)
            return self._known.get(request)

    def answer(
        self, requests: Iterable[Request], progress: Callable[[float], None] = lambda done: None
    ) -> dict[Request, Answer]:
        """Runs the model on the requests that are new, which takes tens of milliseconds each."""
        with self._model_lock:
            answers = {request: self.known(request) for request in requests}
            new = [request for request, answer in answers.items() if answer is None]
            answered = {request: a for request, a in answers.items() if a is not None}
            done, total = 0, sum(map(len, new))
            for some in self._kept(new):
                answered |= some
                progress((done := done + sum(map(len, some))) / total)
        return answered

    def _kept(self, requests: Sequence[Request]) -> Iterator[dict[Request, Answer]]:
        for some in self._answers(requests) if requests else ():
            with self._cache_lock:
                self._known.update(some)
                while len(self._known) > _CACHE_SIZE:
                    self._known.popitem(last=False)
            yield some
