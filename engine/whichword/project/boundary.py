"""Where a project ends, so that no link or path in it leads whichword to other files."""

import json
import os
from pathlib import Path

from whichword.project.config import read_config
from whichword.project.config_files import ConfigError, configs_above, user_config_path
from whichword.project.git.repository import repository_top, work_tree_of
from whichword.store.files import absolute


class OutsideError(ConfigError):
    """A link or a path in a project leads out of it. A check can go on without that part."""


def is_trusted(folder: Path) -> bool:
    """Whether the user's own config lets the links and paths in this folder lead anywhere."""
    config = user_config_path()
    entries = read_config(config, lambda error: None).get("trusted-folders", ())
    real = Path(os.path.realpath(folder))
    return any(real.is_relative_to(os.path.realpath(located(e, config.parent))) for e in entries)


def how_to_trust(folder: Path) -> str:
    entry = json.dumps(folder.as_posix(), ensure_ascii=False)
    return f"to allow it, put trusted-folders = [{entry}] in {user_config_path()}"


def located(entry: str, base: Path | None) -> Path:
    """The path that an entry of a config names."""
    # Unlike Path.expanduser, this does not raise for an unknown user.
    return (base or Path()) / os.path.expanduser(entry)  # noqa: PTH111


def folder_of(document: Path) -> Path:
    """A commit message lies among git's own files, and belongs to its checkout, however far."""
    folder = absolute(document).parent
    return work_tree_of(folder) or folder


def project_folder(place: Path, folder: Path | None = None) -> Path:
    """The project that the folder `place` is in: its repository, or else the folder of its
    outermost config, or else `folder`, which the user opened or named, or else `place` itself."""
    place = Path(os.path.realpath(place))
    if marked := _marked_project(place):
        return marked
    opened = Path(os.path.realpath(folder or place))
    return opened if place.is_relative_to(opened) else place


def is_catch_all(folder: Path) -> bool:
    """Whether it is the home or the temporary folder, or above one: its files are no project."""
    import tempfile

    places = os.path.expanduser("~"), tempfile.gettempdir()  # noqa: PTH111 - It never raises.
    return any(Path(os.path.realpath(place)).is_relative_to(folder) for place in places)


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
                if project and not holds(project, target) and not is_trusted(place):
                    raise OutsideError(
                        f"{step}: a link that leads out of the project, to {target}; "
                        + how_to_trust(project)
                    )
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
