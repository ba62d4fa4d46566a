"""The settings that hold for one file. The CLI and the server both get them here."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from whichword.analysis import Analysis, SecondOpinion
from whichword.formats import detect_format
from whichword.models.base import Model, Sensitivity
from whichword.project.boundary import OutsideError, folder_of, located, require_inside
from whichword.project.config import FailOn, OnError, read_config, validated
from whichword.project.config_files import (
    CONFIG_NAME,
    PYPROJECT_NAME,
    ConfigError,
    configs_above,
    user_config_path,
)
from whichword.project.corpus_paths import confine_corpus
from whichword.project.exclusions import ExcludeLayers, is_excluded
from whichword.project.git.commit_messages import commit_format
from whichword.project.patterns import matches
from whichword.store.files import absolute, user_data_directory
from whichword.store.opinions import DEFAULT_NEURAL_MODEL

__all__ = ["ConfigError", "Settings", "files_behind", "settings_for", "validated"]

OCCURRENCES_NAME = ".whichword-ignored.json"
MAX_NESTED_CONFIGS = 16


@dataclass(frozen=True)
class Settings:
    root: Path | None = None
    """The folder of the project's config file; without one, the editor's folder."""
    config: Path | None = None
    sensitivity: Sensitivity = "normal"
    model: str = "default"
    exclude: tuple[str, ...] = ()
    ignore_words: tuple[str, ...] = ()
    ignore_pairs: tuple[tuple[str, ...], ...] = ()
    formats: tuple[tuple[str, str], ...] = ()
    corpus: tuple[Path, ...] = ()
    sets: tuple[tuple[str, ...], ...] = ()
    neural: bool = False
    neural_model: str = DEFAULT_NEURAL_MODEL
    may_download: bool = False
    """Whether the user, and not just a project's file, asked for the second opinion."""
    ignore_kinds: tuple[str, ...] = ()
    outer_excludes: ExcludeLayers = ()
    """What the configs above the nearest one exclude."""
    include: tuple[str, ...] = ()
    """Patterns of files to check although the project seems not to have written them."""
    strings: bool = False
    ignore_patterns: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    """The project's own words, which are never typos."""
    require_neural: bool = False
    """Whether it is an error if the second opinion is asked for and cannot be had."""
    fail_on: FailOn | None = None
    """None fails on any finding too, but leaves all of them warnings in a report."""

    def excludes(self, path: Path, is_dir: bool = False) -> bool:
        layers = ((self.root, self.exclude), *self.outer_excludes)
        return bool(self.exclude or self.outer_excludes) and is_excluded(
            layers, absolute(path), is_dir
        )

    def includes(self, path: Path) -> bool:
        parts = self._parts_of(path) if self.include else ()
        stated = (
            p[0] != "!" for p in reversed(self.include) if matches(p.removeprefix("!"), parts)
        )
        return next(stated, False)

    def format_for(self, path: Path | None, language_id: str | None = None) -> str | None:
        """None if the file is of no kind that whichword knows."""
        stated = self._stated_format(path) if path else None
        format = stated or detect_format(path, language_id, self.strings)
        return commit_format(path) if format == "git-commit" else format

    def checker(
        self, extra_models: Iterable[Model] = (), second_opinion: SecondOpinion | None = None
    ) -> Analysis:
        return Analysis(
            self.model,
            sensitivity=self.sensitivity,
            ignore_words=self.ignore_words,
            ignore_pairs=self.ignore_pairs,
            ignore_kinds=self.ignore_kinds,
            ignore_patterns=self.ignore_patterns,
            strings=self.strings,
            extra_models=extra_models,
            second_opinion=second_opinion,
        )

    def _stated_format(self, path: Path) -> str | None:
        if not self.formats:
            return None
        parts = self._parts_of(path)
        stated = (format for pattern, format in reversed(self.formats) if matches(pattern, parts))
        return next(stated, None)

    def _parts_of(self, path: Path) -> tuple[str, ...]:
        """The path as the config's patterns see it."""
        path = absolute(path)
        inside = self.root and path.is_relative_to(self.root) and path.relative_to(self.root)
        return inside.parts if inside else (path.name,)


def settings_for(
    path: Path | None,
    *,
    folder: Path | None = None,
    editor: Mapping[str, Any] | None = None,
    flags: Mapping[str, Any] | None = None,
    on_error: OnError | None = None,
) -> Settings:
    """Later wins: the user's file, the editor, the project's file, flags. Lists add up.

    The project's file is sought upwards from `path`, or from `folder` if there is no path.
    With `on_error`, whatever is broken is reported to it and left out; without, it is raised.
    """
    errors: list[ConfigError] = []
    folder = Path(os.path.realpath(folder)) if folder else None
    start = folder_of(path) if path else folder
    user_path = user_config_path()
    configs = list(islice(configs_above(start), MAX_NESTED_CONFIGS + 1)) if start else []
    config = configs[0] if configs else None
    if len(configs) > MAX_NESTED_CONFIGS:
        errors.append(
            ConfigError(f"{config}: past the limit of {MAX_NESTED_CONFIGS} nested configs")
        )
    root = config.parent if config else folder

    user = read_config(user_path, errors.append)
    from_editor = validated(editor or {}, "editor settings", errors.append)
    project = _read_project(config, folder, errors.append) if config else {}
    from_flags = validated(flags or {}, "command line", errors.append)
    for layer, source, key in (
        (project, config, "neural-model"),
        (project, config, "trusted-folders"),
        (from_editor, "editor settings", "trusted-folders"),
    ):
        if layer.pop(key, None):
            errors.append(ConfigError(f'{source}: "{key}" can only be set in {user_path}'))

    # An editor's settings may be those of the workspace, and so come with the folder.
    confine_corpus(from_editor, "editor settings", root, folder, errors.append)
    confine_corpus(project, str(config), root, folder, errors.append)
    for layer, base in (user, user_path.parent), (from_flags, None):
        layer["corpus"] = tuple(located(entry, base) for entry in layer.get("corpus", ()))

    values: dict[str, Any] = {}
    for layer in user, from_editor, project, from_flags:
        for key, value in layer.items():
            values[key] = values.get(key, ()) + value if isinstance(value, tuple) else value
    values.pop("version", None)
    values.pop("trusted-folders", None)
    if values.get("sets") and not values.get("corpus"):
        source = config or user_path
        errors.append(ConfigError(f'{source}: "sets" needs a "corpus" to learn them from'))
        del values["sets"]

    before = user.get("exclude", ()) + from_editor.get("exclude", ())
    outer = _outer_excludes(configs, folder, before, from_flags.get("exclude", ()), errors.append)

    for error in errors:
        if on_error is None:
            raise error
        on_error(error)
    return Settings(
        root=root,
        config=config,
        outer_excludes=outer,
        may_download=(user | from_editor | from_flags).get("neural", False),
        **{key.replace("-", "_"): value for key, value in values.items()},
    )


def files_behind(path: Path | None, folder: Path | None = None) -> tuple[Path, ...]:
    """The files, there or not, that decide a document's settings and what is ignored in it."""
    starts = [Path(os.path.realpath(folder))] if folder else []
    if path:
        starts = [folder_of(path), absolute(path).parent, Path(os.path.realpath(path)).parent]
    places = dict.fromkeys(place for start in starts for place in (start, *start.parents))
    names = CONFIG_NAME, PYPROJECT_NAME, OCCURRENCES_NAME
    users = user_config_path(), user_occurrences_path()
    return (*users, *(place / name for place in places for name in names))


def user_occurrences_path() -> Path:
    return user_data_directory() / "ignored.json"


def _read_project(config: Path, folder: Path | None, on_error: OnError) -> dict[str, Any]:
    try:
        if config.is_symlink():
            require_inside(config, folder)
    except OutsideError as error:
        on_error(error)
        return {}
    return read_config(config, on_error)


def _outer_excludes(
    configs: list[Path],
    folder: Path | None,
    before: tuple[str, ...],
    after: tuple[str, ...],
    on_error: OnError,
) -> ExcludeLayers:
    """The patterns of the configs above the nearest. Mistakes are reported only within `folder`."""
    layers: list[tuple[Path | None, tuple[str, ...]]] = []
    for config in configs[1:]:
        ours = folder and config.is_relative_to(folder)
        values = _read_project(config, folder, on_error if ours else lambda error: None)
        layers.append((config.parent, before + values.get("exclude", ()) + after))
    if configs and folder in configs[-1].parent.parents:
        layers.append((folder, before + after))
    return tuple(layers) if any(patterns for _, patterns in layers) else ()
