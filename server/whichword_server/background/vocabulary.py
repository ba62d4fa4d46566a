"""Looking up in a project the words that seem to be typos. Nothing is read until there is one."""

import asyncio
import time
from collections.abc import Callable, Mapping, Set
from concurrent.futures import ThreadPoolExecutor

from whichword.project.vocabulary import WordUses, listed_words, word_list_files, word_uses
from whichword_server.background.watcher import WATCH_INTERVAL, Watcher
from whichword_server.documents.document import OpenDocument, Report
from whichword_server.documents.own_words import OwnWords, Surroundings
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.jobs import Jobs
from whichword_server.protocol.tasks import spawn

_LIST_FOLDERS = "", ".config", ".vscode"
_RECOUNT_INTERVAL = 3
# Looking for changed files takes no more than this share of the time.
_RECOUNT_SHARE = 0.005


class Vocabulary:
    def __init__(
        self,
        editor: Editor,
        jobs: Jobs,
        documents: Mapping[str, OpenDocument],
        recheck: Callable[[OpenDocument], None],
    ) -> None:
        self._editor = editor
        self._jobs = jobs
        self._documents = documents
        self._recheck = recheck
        self._thread = ThreadPoolExecutor(1, "vocabulary")
        self._known: dict[Surroundings, OwnWords] = {}
        self._lookups: dict[OwnWords, asyncio.Task[None]] = {}
        self._watchers: dict[OwnWords, Watcher] = {}
        self._upkeep: asyncio.Task[None] | None = None

    def own_words(self, where: Surroundings) -> OwnWords:
        """Any thread may ask."""
        return self._known.setdefault(where, OwnWords(where))

    def look_up(self, document: OpenDocument, report: Report) -> asyncio.Task[None] | None:
        """The documents that wait for it are checked again when it ends."""
        own, text = report.profile.own_words, report.text.content
        typos = [typo for typo in report.unknown if not document.calm.is_being_typed(text, typo)]
        if own is None or not typos:
            return None
        if own not in self._lookups:
            counted = {typo.pair[0] for typo in typos if typo.uses_to_excuse}
            self._lookups[own] = spawn(self._look_up(own, counted))
        self._upkeep = self._upkeep or spawn(self._keep_up())
        return self._lookups[own]

    async def _look_up(self, own: OwnWords, counted: Set[str]) -> None:
        try:
            problems = await self._jobs.run(
                self._thread,
                "learning this project's words",
                lambda _: self._read(own, counted),
                quiet_for=2,
            )
            for problem in problems:
                self._editor.warn_once(problem)
        finally:
            # After a failure the typos are shown, and not looked up for ever.
            own.listed = own.listed or frozenset()
            own.uses = dict.fromkeys(counted, 0) | own.uses
            del self._lookups[own]
            self._recheck_with({own})

    def _read(self, own: OwnWords, words: Set[str]) -> list[str]:
        problems = self._read_lists(own) if own.listed is None else []
        if project := _uses_of(own):
            own.uses = own.uses | project.uses(words)
        return problems

    def _read_lists(self, own: OwnWords) -> list[str]:
        directory, folder, configured = own.where
        problems: list[str] = []
        if directory is None:
            own.listed = frozenset(word.lower() for word in configured)
            return problems
        self._watchers[own] = Watcher()
        # A new list shows only as a change to the folder that it is in.
        places = [p / inner for p in (directory, *directory.parents) for inner in _LIST_FOLDERS]
        within = [place for place in places if place.is_relative_to(folder or directory)]
        self._watchers[own].watch([*word_list_files(directory / "file", folder), *within])
        own.listed = listed_words(directory / "file", folder, problems.append, also=configured)
        return problems

    async def _keep_up(self) -> None:
        loop, recount_at = asyncio.get_running_loop(), time.monotonic() + _RECOUNT_INTERVAL
        while True:
            await asyncio.sleep(WATCH_INTERVAL)
            reports = [d.report for d in self._documents.values() if d.report]
            in_use = {own for report in reports if (own := report.profile.own_words)}
            changed = await loop.run_in_executor(self._thread, self._reread_lists, in_use)
            if (began := time.monotonic()) >= recount_at:
                changed |= await loop.run_in_executor(self._thread, self._recount)
                ended = time.monotonic()
                recount_at = ended + max(_RECOUNT_INTERVAL, (ended - began) / _RECOUNT_SHARE)
            self._recheck_with(changed)

    def _reread_lists(self, in_use: Set[OwnWords]) -> set[OwnWords]:
        before = {own: own.listed for own in in_use}
        for own in in_use & self._watchers.keys():
            if self._watchers[own].changes():
                self._read_lists(own)
        return {own for own, listed in before.items() if own.listed != listed}

    def _recount(self) -> set[OwnWords]:
        projects = {own: _uses_of(own) for own in list(self._known.values()) if own.uses}
        moved = {project for project in set(projects.values()) if project and project.refresh()}
        changed = set()
        for own, project in projects.items():
            if project and project in moved and (uses := project.uses(own.uses.keys())) != own.uses:
                own.uses = uses
                changed.add(own)
        return changed

    def _recheck_with(self, changed: Set[OwnWords]) -> None:
        for document in self._documents.values() if changed else ():
            report = document.report
            if document.checking or (report and report.profile.own_words in changed):
                self._recheck(document)


def _uses_of(own: OwnWords) -> WordUses | None:
    directory, folder, _ = own.where
    return word_uses(directory / "file", folder) if directory else None
