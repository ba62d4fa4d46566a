"""Where a project ends, so that no link or path in it leads whichword to other files."""

import os
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.config_files import configs_above
from whichword.project.git.repository import repository_top


class OutsideError(WhichwordError):
    """A link or a path in a project leads out of it."""


def project_folder(place: Path, folder: Path | None = None) -> Path:
    """The project that the folder `place` is in: its repository, or else the folder of its
    outermost config, or else `folder`, which the user opened or named, or else `place` itself."""
    place = Path(os.path.realpath(place))
    if marked := _marked_project(place):
        return marked
    opened = Path(os.path.realpath(folder or place))
    return opened if place.is_relative_to(opened) else place


def holds(project: Path, path: Path) -> bool:
    """Once links are followed. Git's own files are no part of a project, since git runs them."""
    real = Path(os.path.realpath(path))
    inside = real.is_relative_to(project)
    return inside and ".git" not in map(str.lower, real.relative_to(project).parts)


def require_inside(path: Path, folder: Path | None = None) -> None:
    """Refuse a path on which a link leads out of the project that the link is in.

    A link to a folder that is in no repository and under no config is the user's own shortcut.
    """
    path = path.absolute()
    place = Path(path.anchor)
    try:
        for number, name in enumerate(path.parts[1:], 2):
            step = place / name
            target = Path(os.path.realpath(step))
            if name != ".." and target != step:
                is_last = number == len(path.parts)
                project = project_folder(place, folder) if is_last else _marked_project(place)
                if project and not holds(project, target):
                    raise OutsideError(f"{step}: a link that leads out of the project, to {target}")
            place = target
    except (OSError, ValueError, RecursionError):
        raise OutsideError(f"{str(path)!r}: not a path that can be followed") from None


def _marked_project(place: Path) -> Path | None:
    """A home folder that is kept in git, or has a config, does not make one project of it all."""
    home = Path(os.path.realpath(os.path.expanduser("~")))  # noqa: PTH111 - It never raises.
    top = repository_top(place)
    if top and not home.is_relative_to(top):
        return top
    folders = [config.parent for config in configs_above(place)]
    return next((folder for folder in reversed(folders) if not home.is_relative_to(folder)), None)
