"""Everything but its text that decides a document's diagnostics."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from whichword import WhichwordError
from whichword.analysis import Analysis, Model, ModelError, SecondOpinion, model_path
from whichword.project.ignores import IgnoredOccurrences, ignored_occurrences
from whichword.project.settings import Settings, settings_for
from whichword_server.documents.configuration import EditorSettings
from whichword_server.documents.diagnostics import SEVERITIES
from whichword_server.documents.own_words import OwnWords
from whichword_server.protocol.uris import path_part

_LANGUAGES = (), lambda value: isinstance(value, list), "a list of the editor's language names"
# The keys that only an editor has: the default, a test of a value, and what is expected.
_OWN_SETTINGS: dict[str, tuple[object, Callable[[object], bool], str]] = {
    "enable": (True, lambda value: isinstance(value, bool), "true or false"),
    "severity": ("information", list(SEVERITIES).__contains__, f"one of {', '.join(SEVERITIES)}"),
    "languages": _LANGUAGES,
    "disabled-languages": _LANGUAGES,
}


class OwnSettings(NamedTuple):
    enable: bool
    severity: str
    languages: list[object]
    disabled_languages: list[object]

    def covers(self, language: str) -> bool:
        return language not in self.disabled_languages and language in (
            self.languages or [language]
        )

    def covers_format(self, format: str) -> bool:
        """For a closed file, whose language the editor has not named."""
        only, never = (
            {Settings().format_for(None, str(language)) for language in languages}
            for languages in (self.languages, self.disabled_languages)
        )
        return format not in never and format in (only or {format})


class Origin(NamedTuple):
    """Where a document comes from."""

    uri: str
    """For a cell, that of its notebook."""
    path: Path | None
    language_id: str
    is_cell: bool = False


@dataclass(frozen=True)
class Recipe:
    """What a checker is made from."""

    settings: Settings
    model_stamp: object
    own_model: Model | None = None
    second_opinion: SecondOpinion | None = None


@dataclass(frozen=True)
class Profile:
    recipe: Recipe
    format: str | None
    """None for a document that is not to be checked."""
    severity: str
    ignored: IgnoredOccurrences
    problems: tuple[str, ...]
    why_unchecked: str | None = None
    own_words: OwnWords | None = None

    def flags_as(self, other: "Profile") -> bool:
        """Whether what was shown under the other may stay until it has been judged again."""
        ours, theirs = self.recipe.settings, other.recipe.settings
        if ours != theirs:
            ours = replace(ours, neural=theirs.neural, may_download=theirs.may_download)
        return ours == theirs and self.format == other.format


def read_profile(
    origin: Origin, editor: EditorSettings, complete: Callable[[Recipe], Recipe]
) -> Profile:
    """`complete` adds those models that the background has ready."""
    path = origin.path
    problems: list[str] = []
    own, values = split_settings(editor.values, problems)
    settings = settings_for(
        path, folder=editor.folder, editor=values, on_error=lambda e: problems.append(str(e))
    )
    ignored = IgnoredOccurrences()
    try:
        ignored = ignored_occurrences(settings, path) if path else ignored
    except WhichwordError as error:
        problems.append(str(error))

    format = _format_of(origin, settings)
    why = _why_unchecked(origin, own, settings, format)
    recipe = complete(Recipe(settings, _model_stamp(settings.model)))
    return Profile(recipe, None if why else format, own.severity, ignored, tuple(problems), why)


def split_settings(
    values: Mapping[str, Any], problems: list[str]
) -> tuple[OwnSettings, dict[str, Any]]:
    """Those that only an editor has, and those that a config file has too."""
    rest = dict(values)
    own = OwnSettings(*(_own_setting(key, rest.pop(key, None), problems) for key in _OWN_SETTINGS))
    return own, rest


def model_file(name: str) -> Path | None:
    """Where a model that the user trains under this name is, or will be."""
    try:
        return model_path(name)
    except ModelError:
        return None


@lru_cache(maxsize=8)
def checker_from(recipe: Recipe) -> tuple[Analysis, tuple[str, ...]]:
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


def _own_setting(key: str, value: object, problems: list[str]) -> Any:
    default, is_valid, expected = _OWN_SETTINGS[key]
    if value is not None and not is_valid(value):
        problems.append(f"editor settings: {key} is {expected}")
        return default
    return default if value is None else value


def _format_of(origin: Origin, settings: Settings) -> str | None:
    # A cell is in its own language, whatever the config says of the notebook's file.
    if origin.is_cell:
        return settings.format_for(None, origin.language_id)
    name = Path(path_part(origin.uri).rpartition("/")[2])
    return settings.format_for(origin.path or (name if name.suffix else None), origin.language_id)


def _why_unchecked(
    origin: Origin, own: OwnSettings, settings: Settings, format: str | None
) -> str | None:
    language = origin.language_id
    if not own.enable:
        return "Checking is turned off."
    if not own.covers(language):
        return f"Checking is turned off for {language}."
    if origin.path and settings.excludes(origin.path):
        return "The config excludes this file."
    return None if format else "whichword does not read this kind of file."


def _model_stamp(name: str) -> object:
    with suppress(OSError, ValueError):
        if file := model_file(name):
            status = file.stat()
            return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
    return None
