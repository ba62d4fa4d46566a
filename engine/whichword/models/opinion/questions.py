"""Questions for a masked language model, and a cache of its answers."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Sequence
from typing import NamedTuple

_CACHE_SIZE = 20_000


class Question(NamedTuple):
    """How much better does `rival` fit between `before` and `after` than `written` does?

    Either may be a phrase, or empty. The four parts join into the text with nothing between them.
    """

    before: str
    written: str
    rival: str
    after: str


class SecondOpinion:
    """Safe to share between threads."""

    def __init__(
        self, log_ratios: Callable[[Sequence[Question]], list[float]], name: str = ""
    ) -> None:
        self.name = name
        """The model's full name on Hugging Face, or its folder."""
        self._log_ratios = log_ratios
        self._answers: OrderedDict[Question, float] = OrderedDict()
        self._cache_lock = threading.Lock()
        self._model_lock = threading.Lock()

    def known(self, question: Question) -> float | None:
        """The answer, if there is one already. Never waits for the model."""
        with self._cache_lock:
            if question in self._answers:
                self._answers.move_to_end(question)
            return self._answers.get(question)

    def answer(self, questions: Sequence[Question]) -> dict[Question, float]:
        """Runs the model on the questions that are new, which takes tens of milliseconds each."""
        with self._model_lock:
            answers = {q: known for q in questions if (known := self.known(q)) is not None}
            new = [question for question in dict.fromkeys(questions) if question not in answers]
            answers.update(zip(new, self._log_ratios(new) if new else [], strict=True))
        with self._cache_lock:
            self._answers.update(answers)
            while len(self._answers) > _CACHE_SIZE:
                self._answers.popitem(last=False)
        return answers
