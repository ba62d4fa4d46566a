"""The editor at the other end: what it can do, and what we send it unasked."""

import asyncio
import logging
from collections.abc import Awaitable, Iterable, Sequence
from functools import reduce
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from whichword_server.protocol.positions import (
    ENCODINGS,
    LINE_FEED,
    LSP_LINE_END,
    DocumentText,
    encodable,
)
from whichword_server.protocol.server import Server
from whichword_server.protocol.tasks import spawn

T = TypeVar("T")
log = logging.getLogger(__name__)
_LONGEST_MESSAGE = 1000


class Editor:
    def __init__(self, server: Server, params: types.InitializeParams) -> None:
        def offer(path: str) -> Any:
            return reduce(lambda on, name: getattr(on, name, None), path.split("."), offered)

        offered: Any = params.capabilities
        self.server = server
        self._name = params.client_info.name.lower() if params.client_info else ""
        self._told: set[str] = set()
        self._refresh_is_due = False
        self._pushed: set[str] = set()
        self._pulled: set[str] = set()

        encodings = offer("general.position_encodings") or ()
        self.encoding = next((name for name in ENCODINGS if name in encodings), "utf-16")
        formats = offer("text_document.hover.content_format") or ()
        self.hover_format = next(
            (kind for kind in formats if isinstance(kind, types.MarkupKind)),
            types.MarkupKind.PlainText,
        )
        self.refreshes = bool(offer("workspace.diagnostics.refresh_support"))
        # Neovim 0.11 pulls only after an edit, so it would keep the squiggle of an ignored word.
        self.pulls = bool(offer("text_document.diagnostic")) and (
            self.refreshes or self._name != "neovim"
        )
        self.takes_actions = bool(offer("text_document.code_action.code_action_literal_support"))
        self.takes_edits = bool(offer("workspace.apply_edit"))
        self.takes_versions = bool(
            offer("workspace.workspace_edit.document_changes")
            or offer("workspace.workspace_edit.resource_operations")
        )
        self.shows_progress = bool(offer("window.work_done_progress"))
        self.answers_for_settings = bool(offer("workspace.configuration"))
        self.registers_for_settings = bool(
            offer("workspace.did_change_configuration.dynamic_registration")
        )
        self.sends_phrases = self._name == "eglot"
        """Whether it sends all that was typed since the writer last rested as one edit."""

    def can_show(self, uri: str) -> bool:
        """Neovim would put the findings of a buffer without a name in a new, hidden buffer."""
        return (self._name, uri) != ("neovim", "file://")

    def text(self, content: str, line_end: str | None = None) -> DocumentText:
        # These take a lone CR for a character, unless they say that it ends the file's lines.
        only_line_feeds = self._name in ("neovim", "eglot", "helix") and line_end != "\r"
        ends = LINE_FEED if only_line_feeds else LSP_LINE_END
        return DocumentText.of(content, self.encoding, ends)

    def publish(self, uri: str, version: int, diagnostics: Sequence[types.Diagnostic]) -> None:
        """Of an open document. An editor that cannot be asked to pull gets them until it does."""
        if uri in self._pushed or not (uri in self._pulled or (self.pulls and self.refreshes)):
            self.push(uri, diagnostics, version)

    def push(
        self, uri: str, diagnostics: Sequence[types.Diagnostic], version: int | None = None
    ) -> None:
        self._pushed.add(uri) if diagnostics else self._pushed.discard(uri)
        params = types.PublishDiagnosticsParams(uri, diagnostics, version)
        self.server.text_document_publish_diagnostics(params)

    def note_pull(self, uri: str, version: int) -> None:
        """What was pushed is taken back, since an editor would show both."""
        if self.pulls:
            self._pulled.add(uri)
            if uri in self._pushed:
                self.push(uri, [], version)

    def note_close(self, uri: str, version: int) -> None:
        self.publish(uri, version, [])
        self._pulled.discard(uri)

    def refresh(self) -> None:
        """Have an editor that pulls do so again, once for a burst of calls."""

        async def ask() -> None:
            await asyncio.sleep(0.02)
            self._refresh_is_due = False
            await unless_refused(self.server.workspace_diagnostic_refresh_async(None))

        if self.pulls and self.refreshes and not self._refresh_is_due:
            self._refresh_is_due = True
            spawn(ask())

    async def register(self, method: str) -> None:
        params = types.RegistrationParams([types.Registration(method, method, {})])
        await unless_refused(self.server.client_register_capability_async(params))

    async def ask(self, question: str, yes: str, no: str) -> bool | None:
        """None if the editor cannot put a question."""
        actions = [types.MessageActionItem(yes), types.MessageActionItem(no)]
        params = types.ShowMessageRequestParams(types.MessageType.Info, _signed(question), actions)
        try:
            return await self.server.window_show_message_request_async(params) == actions[0]
        except JsonRpcException:
            return None

    def warn(self, problem: str) -> None:
        log.warning("%s", problem)
        params = types.ShowMessageParams(types.MessageType.Warning, _signed(problem))
        self.server.window_show_message(params)

    def warn_once(self, problem: str) -> None:
        if problem not in self._told:
            self._told.add(problem)
            self.warn(problem)

    def forget(self, mended: Iterable[str]) -> None:
        """Warn of these problems again, should they come back."""
        self._told.difference_update(mended)


async def unless_refused(answer: Awaitable[T]) -> T | None:
    try:
        return await answer
    except JsonRpcException as error:
        log.warning("the editor refused a request: %s", error)
        return None


def as_text(message: str) -> str:
    """It may quote a project's files, and VS Code would make a link of [text](command:name)."""
    return encodable(message[:_LONGEST_MESSAGE]).replace("](", "] (")


def _signed(message: str) -> str:
    return f"whichword: {as_text(message)}"
