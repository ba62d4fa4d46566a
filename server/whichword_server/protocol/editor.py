"""The editor at the other end: what it can do, and what we send it unasked."""

import asyncio
import logging
from collections.abc import Iterable
from typing import Any

from whichword_server.protocol.connection import Connection
from whichword_server.protocol.messages import Json, RpcError, listed, object_with, optional
from whichword_server.protocol.positions import ENCODINGS, LINE_FEED, LSP_LINE_END, Text
from whichword_server.protocol.tasks import spawn

log = logging.getLogger(__name__)
_LONGEST_MESSAGE = 1000
_WARNING, _INFORMATION = 2, 3


class Editor:
    def __init__(self, connection: Connection, params: object) -> None:
        self.connection = connection
        self._capabilities = optional(params, "capabilities", dict)
        self._name = (optional(params, "clientInfo.name", str) or "").lower()
        self._told: set[str] = set()
        self._refresh_is_due = False

        offered = self.prefers("general.positionEncodings")
        self.encoding: str = next((name for name in ENCODINGS if name in offered), "utf-16")
        # One that cannot be asked to pull again would hear nothing after a pause or an ignore.
        self.pulls = self.can("textDocument.diagnostic") and self.can(
            "workspace.diagnostics.refreshSupport"
        )
        self.sends_phrases = self._name == "eglot"
        """Whether it sends all that was typed since the writer last rested as one edit."""

    def can(self, capability: str) -> bool:
        declared = optional(self._capabilities, capability, object)
        return declared is True or isinstance(declared, dict)

    def prefers(self, capability: str) -> list[Any]:
        return listed(self._capabilities, capability)

    def can_show(self, uri: str) -> bool:
        """Neovim would put the findings of a buffer without a name in a new, hidden buffer."""
        return (self._name, uri) != ("neovim", "file://")

    def text(self, content: str) -> Text:
        # Unless the whole file has old Mac line ends, these take a lone CR for a character.
        only_line_feeds = self._name in ("neovim", "eglot", "helix") and "\n" in content
        return Text.of(content, self.encoding, LINE_FEED if only_line_feeds else LSP_LINE_END)

    def publish(self, uri: str, version: int, diagnostics: Json) -> None:
        if not self.pulls:
            params = object_with({"uri": uri, "version": version}, "diagnostics", diagnostics)
            self.connection.notify("textDocument/publishDiagnostics", params)

    def refresh(self) -> None:
        """Have an editor that pulls do so again, once for a burst of calls."""

        async def ask() -> None:
            await asyncio.sleep(0.02)
            self._refresh_is_due = False
            await self.connection.request("workspace/diagnostic/refresh")

        if self.pulls and not self._refresh_is_due:
            self._refresh_is_due = True
            spawn(ask())

    async def register(self, method: str) -> None:
        registration = {"id": method, "method": method, "registerOptions": {}}
        await self.connection.request(
            "client/registerCapability", {"registrations": [registration]}
        )

    async def ask(self, question: str, yes: str, no: str) -> bool | None:
        """None if the editor cannot put a question."""
        actions = [{"title": yes}, {"title": no}]
        params = _message(_INFORMATION, question) | {"actions": actions}
        answer = await self.connection.request("window/showMessageRequest", params)
        return None if isinstance(answer, RpcError) else optional(answer, "title", str) == yes

    def warn(self, problem: str) -> None:
        log.warning("%s", problem)
        self.connection.notify("window/showMessage", _message(_WARNING, problem))

    def warn_once(self, problem: str) -> None:
        if problem not in self._told:
            self._told.add(problem)
            self.warn(problem)

    def forget(self, mended: Iterable[str]) -> None:
        """Warn of these problems again, should they come back."""
        self._told.difference_update(mended)


def as_text(message: str) -> str:
    """It may quote a project's files, and VS Code would make a link of [text](command:name)."""
    return message[:_LONGEST_MESSAGE].replace("](", "] (")


def _message(kind: int, text: str) -> dict[str, object]:
    return {"type": kind, "message": f"whichword: {as_text(text)}"}
