"""The findings of a workspace's closed files. A process of its own finds them, as the command
would, so that no key waits for it and Cancel is immediate."""

import asyncio
import json
import os
import subprocess
import sys
import time
from collections.abc import AsyncGenerator, Mapping, Sequence
from contextlib import aclosing, suppress
from pathlib import Path
from typing import Any

from lsprotocol import types

from whichword.project.settings import files_behind
from whichword_server.background.watcher import WATCH_INTERVAL, Watcher, has_changed_since
from whichword_server.documents.configuration import Configuration
from whichword_server.documents.diagnostics import diagnostic
from whichword_server.documents.document import OpenDocument
from whichword_server.documents.profiles import OwnSettings, split_settings
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.jobs import Jobs, Progress
from whichword_server.protocol.tasks import spawn

_LONGEST_LINE = 1 << 30


class ClosedFiles:
    def __init__(
        self,
        editor: Editor,
        jobs: Jobs,
        configuration: Configuration,
        documents: Mapping[str, OpenDocument],
    ) -> None:
        self._editor = editor
        self._jobs = jobs
        self._configuration = configuration
        self._documents = documents
        self._folder_of: dict[Path, Path] = {}
        """For each file that the walk reached."""
        self._findings: dict[Path, int] = {}
        """How many each file has as it is saved, if any."""
        self._due: set[Path] = set()
        self._walk: asyncio.Task[None] | None = None
        self._upkeep: asyncio.Task[None] | None = None

    async def check_all(self) -> dict[str, object]:
        """It takes the place of a check that is still running."""
        self.clear()
        if not self._configuration.folders:
            self._editor.warn("there is no workspace to check: open a folder on this machine")
        began = time.time_ns()
        walk = self._walk = spawn(self._check_folders())
        try:
            await asyncio.wait([walk])
        finally:
            walk.cancel()
            if self._walk is walk:
                self._upkeep = spawn(self._keep_up(began))
        reports = [d.report for d in self._documents.values() if d.origin.path in self._folder_of]
        closed = self._findings.keys() - self._open_paths()
        counts = [
            *map(self._findings.__getitem__, closed),
            *(len(r.findings) for r in reports if r),
        ]
        return {
            "files": len(self._folder_of),
            "findings": sum(counts),
            "cancelled": walk.cancelled(),
        }

    def clear(self) -> None:
        for task in filter(None, (self._walk, self._upkeep)):
            task.cancel()
        for path in list(self._findings):
            self._show(path, [])
        self._walk, self._folder_of, self._due = None, {}, set()

    def recheck(self) -> None:
        self._due |= self._findings.keys()

    def note_open(self, document: OpenDocument) -> None:
        """Under the same URI, the document's own diagnostics replace the file's."""
        path = document.origin.path
        if path and path in self._findings and path.as_uri() != document.uri:
            self._editor.push(path.as_uri(), [])

    def note_close(self, document: OpenDocument) -> None:
        path, report = document.origin.path, document.report
        if path in self._folder_of and (path in self._findings or (report and report.fresh)):
            self._due.add(path)

    async def _check_folders(self) -> None:
        walk = asyncio.current_task()
        assert walk
        with self._jobs.shown("checking the workspace", quiet_for=0, on_cancel=walk.cancel) as job:
            for folder in self._configuration.folders:
                await self._check(folder, [], job.progress)

    async def _keep_up(self, began: int) -> None:
        """Checks the files with findings again, when they or what decides their settings change."""
        watcher, watched = Watcher(), dict[Path, set[Path]]()

        def changed(flagged: dict[Path, Path]) -> set[Path]:
            files = watcher.changes()
            for path in flagged.keys() - watched.keys():
                watched[path] = {path, *files_behind(path, flagged[path])}
                watcher.watch(watched[path])
                if not os.path.isfile(path):  # noqa: PTH113
                    files.add(path)
                files.update(file for file in watched[path] if has_changed_since(file, began))
            return {path for path in flagged if not files.isdisjoint(watched[path])}

        while True:
            flagged = {path: self._folder_of[path] for path in self._findings}
            moved = await asyncio.to_thread(changed, flagged)
            due, self._due = (self._due | moved) - self._open_paths(), set()
            for folder in {self._folder_of[path] for path in due}:
                await self._check(folder, [p for p in due if self._folder_of[p] == folder])
            await asyncio.sleep(WATCH_INTERVAL)

    async def _check(
        self, folder: Path, paths: Sequence[Path], progress: Progress = lambda *_: None
    ) -> None:
        """The whole folder, if no paths are given."""
        chosen = await self._configuration.settings_for("", folder)
        own, shared = split_settings(chosen.values, [])
        unheard, problems = set(paths), []
        there = [str(p.relative_to(folder)) for p in paths if os.path.isfile(p)]  # noqa: PTH113
        if own.enable and (there or not paths):
            request = {"folder": str(folder), "paths": there, "settings": shared}
            async with aclosing(_run_check(request)) as lines:
                async for line in lines:
                    if "done" in line:
                        progress(folder.name, line["done"])
                    elif "problem" in line:
                        problems.append(line["problem"])
                    elif own.covers_format(line["format"]):
                        path = folder / line["path"]
                        self._folder_of[path] = folder
                        unheard.discard(path)
                        self._show(path, self._diagnostics(line, own))
                    await asyncio.sleep(0)  # Lines come in bursts, and a key may be waiting.
        for path in unheard:
            self._show(path, [])
        if problems and not paths:
            more = f" (and {len(problems) - 1} more)" * (len(problems) > 1)
            self._editor.warn(f"not all of the workspace was checked: {problems[0]}{more}")

    def _diagnostics(self, file: dict[str, Any], own: OwnSettings) -> list[types.Diagnostic]:
        text = self._editor.text(file["text"])
        return [
            diagnostic(text.range(start, end), message, kind, own.severity)
            for start, end, message, kind in file["findings"]
        ]

    def _show(self, path: Path, diagnostics: list[types.Diagnostic]) -> None:
        had = self._findings.pop(path, 0)
        if diagnostics:
            self._findings[path] = len(diagnostics)
        if (had or diagnostics) and path not in self._open_paths():
            self._editor.push(path.as_uri(), diagnostics)

    def _open_paths(self) -> set[Path | None]:
        return {document.origin.path for document in self._documents.values()}


async def _run_check(request: object) -> AsyncGenerator[dict[str, Any], None]:
    # Either flag keeps the workspace's own Python files from being imported.
    python = [sys.executable, "-I" if sys.flags.isolated else "-P"]
    quietly = 0
    if sys.platform == "win32":
        quietly = subprocess.CREATE_NO_WINDOW | subprocess.BELOW_NORMAL_PRIORITY_CLASS
    process = await asyncio.create_subprocess_exec(
        *[*python, "-m", "whichword.cli.for_editors"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"HF_HUB_OFFLINE": "1"},  # Only the server asks before it downloads.
        limit=_LONGEST_LINE,
        creationflags=quietly,
    )
    assert process.stdin and process.stdout
    try:
        process.stdin.write(json.dumps(request).encode())
        process.stdin.close()
        async for line in process.stdout:
            yield json.loads(line)
        if await process.wait():
            yield {"problem": "the check failed; see the server's log"}
    finally:
        with suppress(ProcessLookupError):
            process.kill()
