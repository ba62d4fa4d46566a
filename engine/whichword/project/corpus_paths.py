"""Where the `corpus` entries of a layer of settings lead, and whether they may."""

import os
from pathlib import Path
from typing import Any

from whichword.project.boundary import holds, project_folder
from whichword.project.config import OnError
from whichword.project.config_files import ConfigError, user_config_path

MAX_CORPUS_ENTRIES = 1000


def confine_corpus(
    layer: dict[str, Any], source: str, root: Path | None, folder: Path | None, on_error: OnError
) -> None:
    """Locates the layer's corpus, or drops it, and its sets, if it is not all in the project."""
    if not (entries := layer.get("corpus")):
        return
    layer["corpus"] = tuple(located(entry, root) for entry in entries)
    if len(entries) > MAX_CORPUS_ENTRIES:
        problem = f"passes the limit of {MAX_CORPUS_ENTRIES:,} entries; name folders"
    else:
        project = project_folder(root, folder) if root else None
        outside = (
            entry
            for entry, path in zip(entries, layer["corpus"], strict=True)
            # Windows would connect to another machine just to resolve a path on it.
            if not (project and path.drive == project.drive and holds(project, path))
        )
        if not (entry := next(outside, None)):
            return
        problem = f"{entry!r} is outside the project; only {user_config_path()} may name it"
    on_error(ConfigError(f'{source}: "corpus": {problem}'))
    del layer["corpus"]
    layer.pop("sets", None)


def located(entry: str, base: Path | None) -> Path:
    # Unlike Path.expanduser, this does not raise for an unknown user.
    return (base or Path()) / os.path.expanduser(entry)  # noqa: PTH111
