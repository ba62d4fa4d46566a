"""Ways to silence a finding, each of which says what file it writes."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pygls.exceptions import JsonRpcInvalidParams

from whichword import Finding, WhichwordError
from whichword.explaining import written_in
from whichword.project import ignores
from whichword.project.settings import Settings
from whichword_server.documents.document import OpenDocument, Report
from whichword_server.features import names
from whichword_server.protocol.editor import as_text
from whichword_server.workspace import Workspace


class Way(NamedTuple):
    title: str
    command: str
    argument: object
    key: str | None
    """In a proofreading pass, if it is offered there."""


def ways_to_ignore(document: OpenDocument, report: Report, finding: Finding) -> list[Way]:
    """Three at most, the likeliest first."""
    settings, path = report.profile.recipe.settings, document.origin.path

    def way(title: str, file: Path | None, command: str, argument: object, key: str | None) -> Way:
        where = short_name(file, settings) if file else "until it is closed"
        return Way(as_text(f"{title} ({where})"), command, argument, key)

    occurrences = ignores.occurrences_path(settings, path) if path else None
    here = f'Ignore "{written_in(finding)}" here'
    ways = [way(here, occurrences, names.IGNORE_OCCURRENCE, list(finding.nearby), "i")]
    pair, config = list(finding.pair), ignores.project_config_path(settings)
    if finding.kind == "typo":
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
    never = f"Never suggest {either_way(pair, both=finding.kind != 'doubled')}"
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


def either_way(words: Sequence[str], *, both: bool = True) -> str:
    if len(words) > 2:
        return ", ".join(f'"{word}"' for word in words) + " for one another"
    return " for ".join(f'"{word}"' for word in reversed(words)) + " or the reverse" * both


def short_name(file: Path, settings: Settings) -> str:
    """From the project's folder, or else from the home folder."""
    if settings.root and file.is_relative_to(settings.root):
        return file.relative_to(settings.root).as_posix()
    with suppress(RuntimeError, ValueError):
        return f"~/{file.relative_to(Path.home()).as_posix()}"
    return str(file)
