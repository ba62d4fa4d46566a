"""Starts pygls when the first squiggles are out, and holds the requests for it until then."""

import asyncio
import gc
from collections.abc import Callable
from contextlib import suppress
from contextvars import Context, copy_context

from whichword_server.features.asked import ASKED_OF
from whichword_server.protocol.messages import ErrorCode, Message, RpcError, optional
from whichword_server.protocol.tasks import spawn
from whichword_server.workspace import Workspace

_QUIET = 0.25
_LONGEST_WAIT_FOR_A_CHECK = 1


class LateStart:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._receive: Callable[[Message], None] | None = None
        self._held: list[tuple[Context, Message]] = []
        self._is_needed = asyncio.Event()
        spawn(self._start())

    def receive(self, message: Message) -> None:
        uri = optional(message, "params.textDocument.uri", str) or ""
        document, context = self._workspace.documents.get(uri), copy_context()
        context.run(ASKED_OF.set, document.text if document else None)
        if self._receive:
            context.run(self._receive, message)
        elif self._held or "id" in message:  # Before any request, there is none to cancel.
            self._held.append((context, message))
            self._is_needed.set()

    async def _start(self) -> None:
        await self._until_needed_or_quiet()
        receive: Callable[[Message], None] = self._refuse
        try:
            receive = await asyncio.to_thread(self._build)
        finally:
            self._receive = receive
            for context, message in self._held:
                context.run(self._receive, message)
            self._held.clear()

    async def _until_needed_or_quiet(self) -> None:
        """The import would take half of the interpreter's time from any check beside it."""
        documents, seen = self._workspace.documents.values(), None
        while not self._is_needed.is_set():
            versions = [document.version for document in documents]
            if not versions or any(document.checking for document in documents):
                seen = None
            elif versions == seen:
                return
            else:
                seen = versions
            with suppress(TimeoutError):
                await asyncio.wait_for(self._is_needed.wait(), _QUIET)
        if checks := [document.checking for document in documents if document.checking]:
            await asyncio.wait(checks, timeout=_LONGEST_WAIT_FOR_A_CHECK)

    def _build(self) -> Callable[[Message], None]:
        gc.disable()  # All that an import makes is there to stay.
        try:
            from whichword_server.features.requests import typed_server

            return typed_server(self._workspace).receive
        finally:
            gc.enable()

    def _refuse(self, message: Message) -> None:
        if "id" in message:
            error = RpcError(ErrorCode.INTERNAL, "pygls could not be loaded; see the server's log")
            self._workspace.editor.connection.refuse(message["id"], error)
