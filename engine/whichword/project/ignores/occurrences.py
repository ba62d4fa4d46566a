"""Single occurrences that are ignored: which lists apply to a document, and their entries."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from whichword.findings import Finding
from whichword.project.boundary import OutsideError, holds, project_folder
from whichword.project.config import OnError
from whichword.project.config_files import configs_above
from whichword.project.ignores.likeness import is_telling, marks_of_document, resembles, sketch_of
from whichword.project.ignores.list_file import IgnoreList, Nearby, editing, read_list
from whichword.project.ignores.matching import IgnoredOccurrences
from whichword.project.settings import OCCURRENCES_NAME, Settings, user_occurrences_path
from whichword.store.files import absolute

_MOST_LISTS = 3
_MOST_FORMER_NAMES = 200


def ignore_occurrence(settings: Settings, path: Path, finding: Finding) -> Path:
    file = occurrences_path(settings, path)
    _add(file, [(real_document(path, settings.root), [finding.nearby])])
    return file


def record_baseline(
    documents: Iterable[tuple[Settings, Path, Iterable[Nearby]]],
) -> dict[Path, int]:
    """How many entries each list gained. It is for a team, so it is never the user's own list."""
    additions = defaultdict(list)
    for settings, path, found in documents:
        document, file = real_document(path, settings.root), occurrences_path(settings, path)
        if file == user_occurrences_path():
            file = project_folder(document.parent, settings.root) / OCCURRENCES_NAME
        if found := list(found):
            additions[file].append((document, found))
    return {file: _add(file, added) for file, added in additions.items()}


def ignored_occurrences(
    settings: Settings, path: Path, on_outside: OnError | None = None
) -> IgnoredOccurrences:
    """With `on_outside`, a list that is a link out of the project is reported and left out."""
    document = real_document(path, settings.root)
    ignored: set[Nearby] = set()
    # Entries may also stand under the name of a link.
    for alias in {document, absolute(path)}:
        for file in lists_above(alias):
            try:
                known = read_list(file)
            except OutsideError as error:
                if on_outside is None:
                    raise
                on_outside(error)
                continue
            ignored.update(known.occurrences.get(known.name_of(alias) or "", ()))
            if alias == document:
                ignored.update(nearby for _, nearby in inherited(known, document, settings.root))
    return IgnoredOccurrences(ignored)


def occurrences_path(settings: Settings, path: Path) -> Path:
    """Beside the project's config, to be shared. Without one, a list that the project already
    has, or else the user's own."""
    document = real_document(path, settings.root)
    if config := next(configs_above(document.parent), None):
        return config.with_name(OCCURRENCES_NAME)
    project = project_folder(document.parent, settings.root)
    shared = (file for file in lists_above(document)[:-1] if file.is_relative_to(project))
    return next(shared, user_occurrences_path())


def real_document(path: Path, folder: Path | None) -> Path:
    """A link stands for the file behind it, if that is in the project."""
    path = absolute(path)
    if os.path.islink(path):  # noqa: PTH114
        is_alias = holds(project_folder(path.parent, folder), path)
    else:
        is_alias = os.name == "nt"  # There NOTE.MD is another way to write note.md.
    return Path(os.path.realpath(path)) if is_alias else path


def lists_above(document: Path) -> list[Path]:
    """Nearest first, and last the user's own."""
    files = (folder / OCCURRENCES_NAME for folder in document.parents)
    return [*islice(filter(os.path.lexists, files), _MOST_LISTS), user_occurrences_path()]


def inherited(
    known: IgnoreList, document: Path, folder: Path | None
) -> Iterator[tuple[str, Nearby]]:
    """The entries made for the document under a former name: that of a file which is gone, and
    which it resembles. While the first file is there, a copy inherits nothing."""
    name = known.name_of(document)
    if name is None or len(known.occurrences) == (name in known.occurrences):
        return
    marks, index = marks_of_document(name, document), known.names_by_mark
    alike = Counter(other for mark in sorted(index.keys() & marks) for other in index[mark])
    for former, _ in alike.most_common(_MOST_FORMER_NAMES):
        if former != name and (path := known.path_of(former)) and is_gone(path):
            # The user's own list covers every project.
            near = known.base or path.is_relative_to(project_folder(document.parent, folder))
            found = known.occurrences[former]
            same = {
                sketch
                for sketch in {*found.values()}
                if (near or is_telling(sketch)) and resembles(marks, former, sketch)
            }
            yield from ((former, nearby) for nearby, sketch in found.items() if sketch in same)


def is_gone(document: Path) -> bool:
    """A link that is left in a file's place does not count."""
    return os.path.islink(document) or not os.path.exists(document)  # noqa: PTH110, PTH114


def _add(file: Path, additions: list[tuple[Path, list[Nearby]]]) -> int:
    naming, added = IgnoreList(file, {}), 0
    with editing(file) as occurrences:
        for document, found in additions:
            entries = occurrences.setdefault(naming.name_of(document) or "", {})
            new = dict.fromkeys(set(found) - entries.keys(), sketch_of(document))
            entries.update(new)
            added += len(new)
    return added
