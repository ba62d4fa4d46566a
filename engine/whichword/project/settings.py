"""The settings that hold for one file. The CLI and the server both get them here."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from whichword.checker import Checker
from whichword.formats import detect_format
from whichword.models.base import Model, Sensitivity
from whichword.models.opinion.questions import SecondOpinion
from whichword.project.config import (
    ConfigError,
    OnError,
    find_config,
    read_config,
    user_config_path,
    validated,
)
from whichword.project.patterns import matches
from whichword.store.files import absolute
from whichword.store.opinions import DEFAULT_NEURAL_MODEL

__all__ = ["ConfigError", "Settings", "settings_for"]

_LISTS = ("exclude", "ignore-words", "ignore-pairs", "formats", "corpus", "sets")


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

    def excludes(self, path: Path, is_dir: bool = False) -> bool:
        return bool(self.exclude) and matches(self.exclude, self.root, absolute(path), is_dir)

    def format_for(self, path: Path | None, language_id: str | None = None) -> str | None:
        """None if the file is of no kind that whichword knows."""
        for pattern, format in reversed(self.formats):
            if path and matches((pattern,), self.root, absolute(path)):
                return format
        return detect_format(path, language_id)

    def checker(
        self, extra_models: Iterable[Model] = (), second_opinion: SecondOpinion | None = None
    ) -> Checker:
        return Checker(
            self.model,
            sensitivity=self.sensitivity,
            ignore_words=self.ignore_words,
            ignore_pairs=self.ignore_pairs,
            extra_models=extra_models,
            second_opinion=second_opinion,
        )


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
    start = absolute(path).parent if path else folder
    user_path = user_config_path()
    config = find_config(start) if start else None
    config = None if config == absolute(user_path) else config
    root = config.parent if config else folder

    user = read_config(user_path, errors.append)
    from_editor = validated(editor or {}, "editor settings", errors.append)
    project = read_config(config, errors.append) if config else {}
    from_flags = validated(flags or {}, "command line", errors.append)
    if project.pop("neural-model", None):
        errors.append(ConfigError(f'{config}: "neural-model" can only be set in {user_path}'))

    values: dict[str, Any] = {}
    layers = [(user, user_path.parent), (from_editor, root), (project, root), (from_flags, None)]
    for layer, base in layers:
        if "corpus" in layer:
            layer["corpus"] = tuple(_located(entry, base) for entry in layer["corpus"])
        for key, value in layer.items():
            values[key] = values.get(key, ()) + value if key in _LISTS else value
    values.pop("version", None)
    if values.get("sets") and not values.get("corpus"):
        source = config or user_path
        errors.append(ConfigError(f'{source}: "sets" needs a "corpus" to learn them from'))
        del values["sets"]

    for error in errors:
        if on_error is None:
            raise error
        on_error(error)
    return Settings(
        root=root,
        config=config,
        may_download=(user | from_editor | from_flags).get("neural", False),
        **{key.replace("-", "_"): value for key, value in values.items()},
    )


def _located(entry: str, base: Path | None) -> Path:
    # Unlike Path.expanduser, this does not raise for an unknown user.
    return (base or Path()) / os.path.expanduser(entry)  # noqa: PTH111
