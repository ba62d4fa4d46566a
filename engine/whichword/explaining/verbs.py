"""The verbs whose past forms follow no rule."""

from functools import cache
from importlib.resources import files


@cache
def irregular_verbs() -> dict[str, list[str]]:
    """For each plain form, the past and the participle."""
    lines = (files(__package__) / "irregular-verbs.txt").read_text("utf-8").splitlines()
    rows = (line.split(", ") for line in lines if not line.startswith("#"))
    return {plain: forms for plain, *forms in rows}
