"""Everything that is ignored for a project, and the undoing of one entry."""

from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from whichword.errors import WhichwordError
from whichword.project.boundary import project_folder
from whichword.project.config import read_config
from whichword.project.config_files import user_config_path
from whichword.project.ignores.list_file import IgnoreList, editing, read_list
from whichword.project.ignores.locking import require_no_way_out
from whichword.project.ignores.occurrences import lists_above
from whichword.project.ignores.words import edit_list
from whichword.project.settings import Settings


class Ignored(NamedTuple):
    kind: Literal["word", "own word", "pair", "kind", "occurrence"]
    words: tuple[str, ...]
    """The word, the pair, the kind of slip, or the occurrence with the words on each side."""
    file: Path
    """Where the entry is stored."""
    document: Path | None = None


def list_ignored(settings: Settings) -> list[Ignored]:
    """What the project's files and the user's hold, without other projects' occurrences."""
    entries = []
    for config in filter(None, (settings.config, user_config_path())):
        with suppress(WhichwordError):  # Reading the settings has reported it.
            require_no_way_out(config)
            values = read_config(config, lambda error: None)
            entries += [Ignored("word", (w,), config) for w in values.get("ignore-words", ())]
            entries += [Ignored("own word", (w,), config) for w in values.get("words", ())]
            entries += [Ignored("pair", pair, config) for pair in values.get("ignore-pairs", ())]
            entries += [Ignored("kind", (k,), config) for k in values.get("ignore-kinds", ())]
    project = project_folder(settings.root) if settings.root else None
    for known in map(read_list, lists_above((settings.root or Path()) / "file")):
        for name, found in known.occurrences.items():
            document = known.path_of(name)
            if document and (project is None or document.is_relative_to(project)):
                entries += [Ignored("occurrence", words, known.file, document) for words in found]
    return entries


def remove_ignored(entry: Ignored) -> Path:
    if entry.document is None:
        value = list(entry.words) if entry.kind == "pair" else entry.words[0]
        key = "words" if entry.kind == "own word" else f"ignore-{entry.kind}s"
        return edit_list(entry.file, key, value, keep=False)
    before, word, after = entry.words
    with editing(entry.file) as occurrences:
        name = IgnoreList(entry.file, {}).name_of(entry.document)
        occurrences.get(name or "", {}).pop((before, word, after), None)
    return entry.file
