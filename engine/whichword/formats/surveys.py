"""Facts about a whole document, which need not be worked out again after most edits."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

Survey = TypeVar("Survey", bound=Callable[..., Any])

_MARKS: dict[Callable[..., Any], re.Pattern[str]] = {}


def changes_only_with(mark: str) -> Callable[[Survey], Survey]:
    """Declare that a survey's answer changes only if the edited lines match `mark`, old or new."""

    def note(survey: Survey) -> Survey:
        _MARKS[survey] = re.compile(mark)
        return survey

    return note


def unaffected_surveys(*versions_of_lines: str) -> set[Callable[..., Any]]:
    marks = list(_MARKS.items())  # Another thread may be importing a format.
    return {survey for survey, mark in marks if not any(map(mark.search, versions_of_lines))}
