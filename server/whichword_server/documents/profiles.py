"""Everything but its text that decides a document's diagnostics."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from whichword.checker import Checker
from whichword.errors import ModelError, WhichwordError
from whichword.models.base import Model
from whichword.models.opinion.questions import SecondOpinion
from whichword.project.ignores import Nearby, ignored_occurrences
from whichword.project.settings import Settings, settings_for
from whichword.store.files import stamp_of
from whichword.store.named import model_path
from whichword_server.documents.configuration import EditorSettings
from whichword_server.documents.diagnostics import SEVERITIES


class Origin(NamedTuple):
    """Where a document comes from. The path of a cell is its notebook's."""

    path: Path | None
    language_id: str
    is_cell: bool


@dataclass(frozen=True)
class Recipe:
    """What a checker is made from."""

    settings: Settings
    model_stamp: object
    own_model: Model | None = None
    second_opinion: SecondOpinion | None = None


@dataclass(frozen=True)
class Profile:
    """Cheap to read and to compare, which is how a changed file is noticed in any editor."""

    recipe: Recipe
    format: str | None
    """None for a document that is not to be checked."""
    severity: str
    ignored: frozenset[Nearby]
    problems: tuple[str, ...]


def read_profile(
    origin: Origin, editor: EditorSettings, complete: Callable[[Recipe], Recipe]
) -> Profile:
    """`complete` adds those models that the background has ready."""
    path, language_id, is_cell = origin
    problems: list[str] = []
    values = dict(editor.values)

    severity = values.pop("severity", "information")
    if severity not in list(SEVERITIES):
        problems.append(f"editor settings: severity is one of {', '.join(SEVERITIES)}")
        severity = "information"
    languages = values.pop("languages", [])
    if not isinstance(languages, list):
        problems.append("editor settings: languages is a list of the editor's language names")
        languages = []

    settings = settings_for(
        path, folder=editor.folder, editor=values, on_error=lambda e: problems.append(str(e))
    )
    ignored: frozenset[Nearby] = frozenset()
    try:
        ignored = ignored_occurrences(settings, path) if path else ignored
    except WhichwordError as error:
        problems.append(str(error))

    skipped = (languages and language_id not in languages) or (path and settings.excludes(path))
    # A cell is in its own language, whatever the config says of the notebook's file.
    format = settings.format_for(None if is_cell else path, language_id)
    recipe = complete(Recipe(settings, _model_stamp(settings.model)))
    return Profile(recipe, None if skipped else format, severity, ignored, tuple(problems))


@lru_cache(maxsize=8)
def checker_from(recipe: Recipe) -> tuple[Checker, tuple[str, ...]]:
    """The checker, and the reasons why it falls short of the recipe."""
    extras = [] if recipe.own_model is None else [recipe.own_model]
    try:
        return recipe.settings.checker(extras, recipe.second_opinion), ()
    except WhichwordError as error:
        if isinstance(error, ModelError) and recipe.settings.model != "default":
            problem = f"checking with the default model: {error}"
            plainer = replace(recipe, settings=replace(recipe.settings, model="default"))
        elif recipe.second_opinion:
            problem = f"checking without the second opinion: {error}"
            plainer = replace(recipe, second_opinion=None)
        else:
            raise
    checker, problems = checker_from(plainer)
    return checker, (problem, *problems)


def _model_stamp(name: str) -> object:
    """Changes when the user trains a model of this name."""
    try:
        return stamp_of(model_path(name))
    except ModelError:
        return None
