"""Keep ignore lists true as documents are renamed, rewritten and deleted."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.formats import ProseReader
from whichword.project.ignores.likeness import marks_of_document, resembles, sketch_of
from whichword.project.ignores.list_file import IgnoreList, Nearby, Occurrences, editing, read_list
from whichword.project.ignores.matching import Whereabouts
from whichword.project.ignores.occurrences import (
    inherited,
    is_gone,
    lists_above,
    occurrences_path,
    real_document,
)
from whichword.project.settings import Settings
from whichword.store.files import absolute, read_regular
from whichword.text.decoding import MAX_DOCUMENT_BYTES, decode


def move_ignores(old: Path, new: Path, folder: Path | None = None) -> list[Path]:
    """After a file or a folder was renamed. Returns the lists that were changed."""
    old, new = absolute(old), absolute(new)
    changed = []
    for known in map(read_list, lists_above(old)):
        moves: dict[Path, dict[str, Path]] = defaultdict(dict)
        for name in known.occurrences:
            if (path := known.path_of(name)) and path.is_relative_to(old):
                moved = new / path.relative_to(old)
                stays = known.name_of(moved)
                file = known.file if stays else occurrences_path(Settings(folder), moved)
                moves[file][name] = moved
        for file, names in moves.items():
            # Added before they are taken away, so that a failure loses nothing.
            with editing(file) as occurrences:
                for name, moved in names.items():
                    entries = occurrences.pop(name, {}) if file == known.file else None
                    renamed = IgnoreList(file, {}).name_of(moved) or ""
                    occurrences.setdefault(renamed, {}).update(entries or known.occurrences[name])
            if file != known.file:
                with editing(known.file) as occurrences:
                    for name in names:
                        occurrences.pop(name, None)
            changed += [file, known.file]
    return list(dict.fromkeys(changed))


def drop_stale(
    documents: Iterable[tuple[Settings, Path]], under: Sequence[Path]
) -> dict[Path, int]:
    """Drop the entries whose words have left the documents, and those of files that are gone
    from `under`. A renamed document's entries take its name. Returns how many each list lost.

    It does not ask whether the words are still flagged: they may be, with other settings.
    """
    places = [Path(os.path.realpath(path)) for path in under]
    lists: dict[Path, dict[Path, Settings]] = {
        file: {} for place in places for file in lists_above(place / "file")
    }
    for settings, path in documents:
        document = real_document(path, settings.root)
        for file in lists_above(document):
            lists.setdefault(file, {})[document] = settings
    dropped = {}
    for file, spoken_of in lists.items():
        if not (known := read_list(file)).occurrences:
            continue
        with editing(file) as occurrences:
            count = _count(occurrences)
            for document, settings in spoken_of.items():
                _bring_up_to_date(occurrences, known, document, settings)
            for name in list(occurrences):
                gone = known.path_of(name)
                if gone and any(map(gone.is_relative_to, places)) and is_gone(gone):
                    del occurrences[name]
            if (lost := count - _count(occurrences)) > 0:
                dropped[file] = lost
    return dropped


def _bring_up_to_date(
    occurrences: Occurrences, known: IgnoreList, document: Path, settings: Settings
) -> None:
    name = known.name_of(document) or ""
    taken = list(inherited(known, document, settings.root))
    if not (taken or occurrences.get(name)):
        return
    try:
        is_there = _finder(document, settings)
    except WhichwordError:
        is_there = None  # What cannot be read now may still be there.
    entries = occurrences.setdefault(name, {})
    for former, nearby in taken:
        if not is_there or is_there(nearby):
            occurrences.get(former, {}).pop(nearby, None)
            entries.setdefault(nearby, known.occurrences[former][nearby])
    if is_there:
        marks, fresh = marks_of_document(name, document), sketch_of(document)
        occurrences[name] = {
            nearby: sketch if sketch and resembles(marks, name, sketch) else fresh
            for nearby, sketch in entries.items()
            if is_there(nearby)
        }


def _finder(document: Path, settings: Settings) -> Callable[[Nearby], bool]:
    text = decode(read_regular(document, MAX_DOCUMENT_BYTES), str(document)).text
    reader = ProseReader(settings.format_for(document) or "text", settings.strings)
    prose = reader.read(text)
    return Whereabouts(text, prose).has


def _count(occurrences: Occurrences) -> int:
    return sum(map(len, occurrences.values()))
