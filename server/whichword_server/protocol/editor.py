"""The editor at the other end: what it can do, and everything that we send it unasked."""

import asyncio
import logging
import uuid
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from typing import Any, TypeVar

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.exceptions import JsonRpcException

from whichword.store.progress import Progress
from whichword_server.protocol.connection import Protocol
from whichword_server.protocol.positions import ENCODINGS, LINE_FEED, LSP_LINE_END, Text
from whichword_server.protocol.tasks import spawn

T = TypeVar("T")
log = logging.getLogger(__name__)
_LONGEST_MESSAGE = 1000


class Editor:
    def __init__(self, protocol: Protocol, params: types.InitializeParams) -> None:
        self._protocol = protocol
        self._capabilities = params.capabilities
        self._name = params.client_info.name.lower() if params.client_info else ""
        self._told: set[str] = set()
        self._refresh_is_due = False

        offered = self.can("general.position_encodings") or ()
        self.encoding: str = next((name for name in ENCODINGS if name in offered), "utf-16")
        self._refreshes = bool(self.can("workspace.diagnostics.refresh_support"))
        # Neovim 0.11 pulls only after an edit, so it would keep the squiggle of an ignored word.
        self.pulls = self.can("text_document.diagnostic") is not None and (
            self._refreshes or self._name != "neovim"
        )

    def can(self, capability: str) -> Any:
        return get_capability(self._capabilities, capability)

    def can_show(self, uri: str) -> bool:
        """Neovim would put the findings of a buffer without a name in a new, hidden buffer."""
        return (self._name, uri) != ("neovim", "file://")

    def text(self, content: str) -> Text:
        # Unless the whole file has old Mac line ends, these take a lone CR for a character.
        only_line_feeds = self._name in ("neovim", "eglot", "helix") and "\n" in content
        return Text.of(content, self.encoding, LINE_FEED if only_line_feeds else LSP_LINE_END)

    def workspace_edit(
        self, uri: str, version: int, edits: list[types.TextEdit]
    ) -> types.WorkspaceEdit:
        """Where it can, this names the version, so that the editor refuses it on any other."""
        support = self.can("workspace.workspace_edit")
        if support and (support.document_changes or support.resource_operations):
            document = types.OptionalVersionedTextDocumentIdentifier(uri=uri, version=version)
            return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, edits)])
        return types.WorkspaceEdit(changes={uri: edits})

    def publish(self, uri: str, version: int, diagnostics: list[dict[str, Any]]) -> None:
        if not self.pulls:
            params = {"uri": uri, "version": version, "diagnostics": diagnostics}
            self._protocol.send(
                {"method": types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, "params": params}
            )

    def refresh(self) -> None:
        """Have an editor that pulls do so again, once for a burst of calls."""

        async def ask() -> None:
            await asyncio.sleep(0.02)
            self._refresh_is_due = False
            await self.request(types.WORKSPACE_DIAGNOSTIC_REFRESH, None)

        if self.pulls and self._refreshes and not self._refresh_is_due:
            self._refresh_is_due = True
            spawn(ask())

    def warn(self, problem: str) -> None:
        log.warning("%s", problem)
        # It may quote a project's files, and VS Code would make a link of [text](command:name).
        text = problem[:_LONGEST_MESSAGE].replace("](", "] (")
        message = types.ShowMessageParams(types.MessageType.Warning, f"whichword: {text}")
        self._protocol.notify(types.WINDOW_SHOW_MESSAGE, message)

    def warn_once(self, problem: str) -> None:
        if problem not in self._told:
            self._told.add(problem)
            self.warn(problem)

    def forget(self, mended: Iterable[str]) -> None:
        """Warn of these problems again, should they come back."""
        self._told.difference_update(mended)

    async def request(self, method: str, params: object) -> Any:
        """The editor's answer, or its refusal as a JsonRpcException."""
        try:
            return await self._protocol.send_request_async(method, params)
        except JsonRpcException as refusal:
            log.warning("the editor refused %s: %s", method, refusal.message)
            return refusal

    async def run(
        self, threads: Executor, title: str, work: Callable[[Progress], T], *, quiet_for: float = 1
    ) -> T:
        """Do `work` on a thread, and show its progress if it outlasts `quiet_for` seconds."""
        latest: list[tuple[str, float]] = []

        def note(stage: str, done: float) -> None:
            latest[:] = [(stage, done)]

        loop = asyncio.get_running_loop()
        job = loop.run_in_executor(threads, work, note)
        timer = loop.call_later(quiet_for, lambda: spawn(self._show(title, job, latest)))
        try:
            return await job
        finally:
            timer.cancel()

    async def _show(
        self, title: str, job: asyncio.Future[Any], latest: list[tuple[str, float]]
    ) -> None:
        if not self.can("window.work_done_progress"):
            return
        token = str(uuid.uuid4())
        create = types.WorkDoneProgressCreateParams(token)
        if await self.request(types.WINDOW_WORK_DONE_PROGRESS_CREATE, create) is not None:
            return

        def send(value: object) -> None:
            self._protocol.notify(types.PROGRESS, types.ProgressParams(token, value))

        send(types.WorkDoneProgressBegin("whichword", message=title))
        shown = None
        while not job.done():
            if latest and latest[0] != shown:
                stage, done = shown = latest[0]
                # In words, since LSP's percentage may only rise, and each stage starts anew.
                send(types.WorkDoneProgressReport(message=f"{title}: {stage} {done:.0%}"))
            await asyncio.wait([job], timeout=0.25)
        send(types.WorkDoneProgressEnd())
