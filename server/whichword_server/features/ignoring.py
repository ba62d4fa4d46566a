"""Ways to silence a finding, each of which says what file it writes, and their undoing."""

import asyncio
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pygls.exceptions import JsonRpcInvalidParams

from whichword.errors import WhichwordError
from whichword.explaining import in_context, written_in
from whichword.findings import Finding
from whichword.project import ignores
from whichword.project.settings import Settings, validated
from whichword_server.documents.calm import is_typo
from whichword_server.documents.document import Document, Report
from whichword_server.features import names
from whichword_server.protocol.editor import as_text
from whichword_server.protocol.uris import path_of
from whichword_server.workspace import Workspace


class _Entry(NamedTuple):
    label: str
    detail: str
    file: Path | None
    id: list[str] | None
    stored: ignores.Ignored | None = None
    dismissed: tuple[Document, ignores.Nearby] | None = None


class Way(NamedTuple):
    title: str
    command: str
    argument: object
    key: str | None
    """In a proofreading pass, if it is offered there."""


def ways_to_ignore(document: Document, report: Report, finding: Finding) -> list[Way]:
    """Three at most, the likeliest first."""
    settings, path = report.profile.recipe.settings, document.origin.path

    def way(title: str, file: Path | None, command: str, argument: object, key: str | None) -> Way:
        where = _short(file, settings) if file else "until it is closed"
        return Way(as_text(f"{title} ({where})"), command, argument, key)

    occurrences = ignores.occurrences_path(settings, path) if path else None
    here = f'Ignore "{written_in(finding)}" here'
    ways = [way(here, occurrences, names.IGNORE_OCCURRENCE, list(finding.nearby), "i")]
    pair, config = list(finding.pair), ignores.project_config_path(settings)
    if is_typo(finding):
        word, mine = pair[0], ignores.user_config_path()
        if config:
            ways.insert(
                0, way(f'Add "{word}" to the project\'s words', config, names.ADD_WORD, word, "a")
            )
        return [
            *ways,
            way(
                f'Never flag "{word}" for me',
                mine,
                names.IGNORE_FOR_USER,
                word,
                None if config else "a",
            ),
        ]
    never = f"Never suggest {_either_way(pair, both=finding.kind != 'doubled')}"
    if config:
        ways.append(
            way(f"{never} in this project", config, names.IGNORE_PAIR_IN_PROJECT, pair, "p")
        )
    key = None if config else "p"
    return [
        *ways,
        way(f"{never} for me", ignores.user_config_path(), names.IGNORE_PAIR_FOR_USER, pair, key),
    ]


async def ignore(workspace: Workspace, report: Report, command: str, argument: object) -> None:
    settings = report.profile.recipe.settings
    match command, argument:
        case names.IGNORE_OCCURRENCE, [str(before), str(word), str(after)]:
            await ignore_occurrence(workspace, report, (before, word, after))
            return
        case names.IGNORE_IN_PROJECT, str(word):
            change = partial(ignores.ignore_in_project, settings, word)
        case names.ADD_WORD, str(word):
            change = partial(ignores.add_project_word, settings, word)
        case names.IGNORE_FOR_USER, str(word):
            change = partial(ignores.ignore_for_user, word)
        case names.IGNORE_PAIR_IN_PROJECT, [str(written), str(rival)]:
            change = partial(ignores.ignore_pair_in_project, settings, (written, rival))
        case names.IGNORE_PAIR_FOR_USER, [str(written), str(rival)]:
            change = partial(ignores.ignore_pair_for_user, (written, rival))
        case _:
            raise JsonRpcInvalidParams(f"{command}: wrong arguments")
    await write(workspace, change)


async def ignore_occurrence(workspace: Workspace, report: Report, nearby: ignores.Nearby) -> None:
    document = workspace.documents[report.uri]
    finding = next((finding for finding in report.fresh if finding.nearby == nearby), None)
    if finding is None:
        return
    settings, path = report.profile.recipe.settings, document.origin.path
    if path is None or not await write(
        workspace, lambda: ignores.ignore_occurrence(settings, path, finding)
    ):
        document.dismissed |= {nearby}
        workspace.recheck(document)


async def write(workspace: Workspace, change: Callable[[], object]) -> bool:
    try:
        # The default executor is the one that the server waits for as it exits.
        await asyncio.to_thread(change)
    except WhichwordError as error:
        workspace.editor.warn(str(error))
        return False
    workspace.recheck_all()
    return True


async def list_ignored(workspace: Workspace, uri: str) -> list[dict[str, object]]:
    return [
        {
            "label": as_text(e.label),
            "detail": as_text(e.detail),
            "file": e.file and e.file.as_uri(),
            "id": e.id,
        }
        for e in await _entries(workspace, uri)
    ]


async def undo_ignore(workspace: Workspace, uri: str, entry_id: object) -> bool:
    """The entry is looked up again, so that a client names no file to be written."""
    for entry in await _entries(workspace, uri):
        if entry.id == entry_id and entry.stored:
            return await write(workspace, partial(ignores.remove_ignored, entry.stored))
        if entry.id == entry_id and entry.dismissed:
            document, nearby = entry.dismissed
            document.dismissed -= {nearby}
            workspace.recheck(document)
            return True
    return False


async def _entries(workspace: Workspace, uri: str) -> list[_Entry]:
    """For the project of a document, a notebook or a folder, which need not be open."""
    settings, entries = await workspace.settings_at(uri), []
    try:
        stored = await asyncio.to_thread(ignores.list_ignored, settings)
    except WhichwordError as error:
        workspace.editor.warn(str(error))
        stored = []
    for entry in stored:
        kind, words, file, path = entry
        label = _label(kind, words) + (f" in {_short(path, settings)}" if path else "")
        entry_id = [kind, file.as_uri(), path.as_uri() if path else "", *words]
        entries.append(_Entry(label, _short(file, settings), file, entry_id, stored=entry))
    for document in workspace.documents.values():
        for nearby in sorted(document.dismissed):
            label, entry_id = f"{_label('occurrence', nearby)} in {document.name}", [document.uri]
            until = "until it is closed"
            entries.append(
                _Entry(label, until, None, [*entry_id, *nearby], None, (document, nearby))
            )
    chosen = await workspace.configuration.settings_for(uri, path_of(uri))
    return [*entries, *_in_editor_settings(chosen.values)]


def _in_editor_settings(values: Mapping[str, object]) -> Iterator[_Entry]:
    valid = validated(
        {k: v for k, v in values.items() if k.startswith("ignore-")}, "", lambda _: None
    )
    for kind in ("word", "pair", "kind"):
        for entry in valid.get(f"ignore-{kind}s", ()):
            words = (entry,) if isinstance(entry, str) else entry
            yield _Entry(_label(kind, words), "the editor's settings", None, None)


def _label(kind: str, words: tuple[str, ...]) -> str:
    if kind == "occurrence":
        return f'"{words[1]}" in "{in_context(*words)}"'
    if kind == "pair":
        return _either_way(words)
    if kind == "own word":
        return f'"{words[0]}", one of the project\'s words'
    return f"slips of the kind {words[0]}" if kind == "kind" else f'"{words[0]}"'


def _either_way(words: Sequence[str], *, both: bool = True) -> str:
    if len(words) > 2:
        return ", ".join(f'"{word}"' for word in words) + " for one another"
    return " for ".join(f'"{word}"' for word in reversed(words)) + " or the reverse" * both


def _short(file: Path, settings: Settings) -> str:
    """From the project's folder, or else from the home folder."""
    if settings.root and file.is_relative_to(settings.root):
        return file.relative_to(settings.root).as_posix()
    with suppress(RuntimeError, ValueError):
        return f"~/{file.relative_to(Path.home()).as_posix()}"
    return str(file)
