"""The verbs whose past forms follow no rule."""

from functools import cache
from importlib.resources import files

from whichword.lists import rows_in


@cache
def irregular_verbs() -> dict[str, list[str]]:
    """For each plain form, the past and the participle."""
    return {plain: forms for plain, *forms in rows_in(files(__package__) / "irregular-verbs.txt")}
