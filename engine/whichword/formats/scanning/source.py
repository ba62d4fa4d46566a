"""One version of a document. It records what a scan has read beyond its own block."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

Answer = TypeVar("Answer")
Lookup = tuple[Callable[..., Any], tuple[Hashable, ...]]


class Source:
    """A scan may read its own block and the two lines after it; for more it must come here.

    That is what lets the reader know which blocks an edit can change.
    """

    def __init__(self, text: str, strings: bool = False) -> None:
        self.text = text
        self.strings = strings
        """Whether string literals and values are to be read."""
        self.horizon = 0
        """How far the current block has looked ahead."""
        self.asked: set[Lookup] = set()
        self.answers: dict[Lookup, object] = {}
        self._closers: dict[re.Pattern[str], _Closers] = {}

    def look_to(self, position: int) -> None:
        self.horizon = max(self.horizon, position)

    def ask(self, survey: Callable[..., Answer], *arguments: Hashable) -> Answer:
        """A fact about the whole document. When it changes, the block is scanned again."""
        self.asked.add((survey, arguments))
        return self.once(survey, *arguments)

    def once(self, survey: Callable[..., Answer], *arguments: Hashable) -> Answer:
        """`survey(self, *arguments)`, worked out once for this version."""
        question = (survey, arguments)
        if question not in self.answers:
            self.answers[question] = survey(self, *arguments)
        return cast(Answer, self.answers[question])

    def closer(self, pattern: re.Pattern[str], start: int, name: str = "") -> re.Match[str] | None:
        """The next match whose first group, if it has one, is `name` in any case.

        Each pattern passes over the text once, however many openers are never closed.
        """
        closers = self._closers.get(pattern)
        if closers is None or not closers.start <= start <= closers.reached:
            closers = self._closers[pattern] = _Closers(pattern, self.text, start)
        match = closers.find(name.lower(), start)
        self.look_to(match.end() + 1 if match else len(self.text) + 1)
        return match


class _Closers:
    def __init__(self, pattern: re.Pattern[str], text: str, start: int) -> None:
        self.start = self.reached = start
        self._pattern, self._text = pattern, text
        self._matches = pattern.finditer(text, start)
        self._seen: defaultdict[str, list[int]] = defaultdict(list)

    def find(self, name: str, start: int) -> re.Match[str] | None:
        seen = self._seen[name]
        if seen and seen[-1] >= start:
            return self._pattern.match(self._text, seen[bisect_left(seen, start)])
        for match in self._matches:
            found = match[1].lower() if self._pattern.groups else ""
            self._seen[found].append(match.start())
            self.reached = match.start()
            if found == name and match.start() >= start:
                return match
        self.reached = len(self._text)
        return None
