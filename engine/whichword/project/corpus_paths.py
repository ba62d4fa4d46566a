"""Where the `corpus` entries of a layer of settings lead, and whether they may."""

from pathlib import Path
from typing import Any

from whichword.project.boundary import (
    OutsideError,
    holds,
    how_to_trust,
    is_trusted,
    located,
    project_folder,
)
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
        limit = f"the limit of {MAX_CORPUS_ENTRIES:,} entries"
        on_error(ConfigError(f'{source}: "corpus": passes {limit}; name folders'))
    else:
        project = project_folder(root, folder) if root else None
        outside = (
            entry
            for entry, path in zip(entries, layer["corpus"], strict=True)
            # Windows would connect to another machine just to resolve a path on it.
            if not (project and path.drive == project.drive and holds(project, path))
        )
        if (root and is_trusted(root)) or not (entry := next(outside, None)):
            return
        advice = how_to_trust(project) if project else f"name it in {user_config_path()}"
        problem = f'{entry!r} is outside the project, so "sets" are not learnt'
        on_error(OutsideError(f'{source}: "corpus": {problem}; {advice}'))
    del layer["corpus"]
    layer.pop("sets", None)
