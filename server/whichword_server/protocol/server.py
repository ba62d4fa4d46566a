"""pygls' server, made to answer every request and to stand what real editors send."""

import asyncio
import json
import logging
from collections.abc import AsyncIterator, Callable, Generator
from contextlib import suppress
from enum import Enum
from typing import Any

import attrs
from cattrs import BaseValidationError, Converter
from lsprotocol import types
from pygls import exceptions
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, default_converter, lsp_method

log = logging.getLogger(__name__)

NAME = "whichword"
DID_CHANGE_VIEW = "whichword/didChangeView"

# pygls' own copies of documents miscount lines after a form feed, and are split anew for each
# key. Its handler of commands lets one run on after it is cancelled.
_REPLACED_BUILTINS = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.NOTEBOOK_DOCUMENT_DID_OPEN,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_EXECUTE_COMMAND,
)


@attrs.define
class ViewParams:
    """How the editor shows a document, which LSP has no message for."""

    text_document: types.TextDocumentIdentifier
    visible_ranges: list[types.Range] | None = None
    line_end: str | None = None
    left_word: bool = False
    """Whether the cursor has left the word that was typed last."""


@attrs.define
class _ViewNotification:
    method: str
    jsonrpc: str
    params: ViewParams


class Server(LanguageServer):
    protocol: "_Protocol"

    def __init__(self, version: str) -> None:
        notebooks = [types.NotebookDocumentFilterWithNotebook("*")]
        super().__init__(
            NAME,
            version,
            notebook_document_sync=types.NotebookDocumentSyncOptions(notebooks),
            protocol_cls=_Protocol,
            converter_factory=_tolerant_converter,
        )
        self.ended = asyncio.Event()
        self.adapt: Callable[[types.ServerCapabilities], None] = lambda _: None
        """Fits the capabilities that pygls has gathered to the editor that is asking."""

    async def serve(self, bodies: AsyncIterator[str]) -> None:
        with suppress(SystemExit):  # How pygls handles `exit`.
            async for body in bodies:
                self.protocol.receive(body)
                # Let an async handler start, so that it sees the documents as they were when asked.
                await asyncio.sleep(0)
        self.ended.set()

    def report_server_error(self, error: Exception, source: object) -> None:
        """Only logged: a message box would tell the user nothing that they could act on."""
        log.warning("%s%s", error, getattr(error, "data", None) or "")


class _Protocol(LanguageServerProtocol):
    _server: Server

    def __init__(self, server: Server, converter: Converter) -> None:
        super().__init__(server, converter)
        self._is_initialized = False
        for method in _REPLACED_BUILTINS:
            del self.fm.builtin_features[method]

    @property
    def was_shut_down(self) -> bool:
        return self._shutdown

    @lsp_method(types.INITIALIZE)
    def lsp_initialize(
        self, params: types.InitializeParams
    ) -> Generator[Any, Any, types.InitializeResult]:
        result = yield from super().lsp_initialize(params)
        self._server.adapt(result.capabilities)
        self._is_initialized = True
        return result

    def get_message_type(self, method: str) -> type[Any] | None:
        return _ViewNotification if method == DID_CHANGE_VIEW else super().get_message_type(method)

    def receive(self, body: str) -> None:
        """pygls would leave a malformed or untimely request without an answer."""
        message = None
        try:
            message = _parsed(body)
            self._admit(message.get("method"))
            self.handle_message(self._structured(message))
        except Exception as error:
            log.warning("%s", error)
            if message is None or {"id", "method"} <= message.keys():
                known = isinstance(error, exceptions.JsonRpcException)
                refusal: Any = error if known else exceptions.JsonRpcInternalError()
                # Not as lsprotocol's type, which would leave out an id of null.
                head = {"jsonrpc": self.VERSION, "id": message and message["id"]}
                self._send_data(head | {"error": refusal.to_response_error()})

    def _admit(self, method: str | None) -> None:
        if method in (None, types.EXIT):
            return
        if self._shutdown:
            raise exceptions.JsonRpcInvalidRequest(f"{method}: the server has been shut down")
        if self._is_initialized and method == types.INITIALIZE:
            raise exceptions.JsonRpcInvalidRequest("the server is initialized already")
        if not self._is_initialized and method != types.INITIALIZE:
            raise exceptions.JsonRpcServerNotInitialized(f"{method}: initialize must come first")
        if method not in (types.CANCEL_REQUEST, *self.fm.features, *self.fm.builtin_features):
            raise exceptions.JsonRpcMethodNotFound(f"{method}: no such method")

    def _structured(self, message: dict[str, Any]) -> Any:
        try:
            return self.structure_message(message | {"jsonrpc": self.VERSION})
        except exceptions.JsonRpcException:
            if "method" in message:
                raise exceptions.JsonRpcInvalidParams(
                    f"{message['method']}: invalid params"
                ) from None
            # Whatever waits for this answer must not wait for ever.
            malformed = types.ResponseError(types.ErrorCodes.InvalidParams, "a malformed answer")
            return types.ResponseErrorMessage(message.get("id"), malformed)


def _parsed(body: str) -> dict[str, Any]:
    try:
        message = json.loads(body)
    except (ValueError, RecursionError) as error:
        raise exceptions.JsonRpcParseError(f"not JSON: {error}") from error
    if not (
        isinstance(message, dict)
        and isinstance(message.get("method", ""), str)
        and isinstance(message.get("id"), int | str | None)
    ):
        raise exceptions.JsonRpcInvalidRequest("not a JSON-RPC message")
    return message


def _tolerant_converter() -> Converter:
    """Editors send values from later versions of LSP, and huge numbers for "the end"."""
    attrs.validators.set_disabled(True)
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]

    def member_or_value(value: object, kind: type[Enum]) -> object:
        return next((member for member in kind if member.value == value), value)

    def readable(value: dict[str, Any], kind: type) -> object:
        """One that is malformed counts as not offered."""
        parts: dict[str, dict[str, object]] = {}
        for section, offers in value.items():
            for name, offer in offers.items() if isinstance(offers, dict) else ():
                with suppress(BaseValidationError):
                    capabilities({section: {name: offer}}, kind)
                    parts.setdefault(section, {})[name] = offer
        if "notebookDocument" in value:
            parts["notebookDocument"] = {"synchronization": {}}
        return capabilities(parts, kind)

    for kind in types.ALL_TYPES_MAP.values():
        if isinstance(kind, type) and issubclass(kind, Enum):
            converter.register_structure_hook(kind, member_or_value)
    capabilities = converter.get_structure_hook(types.ClientCapabilities)
    converter.register_structure_hook(types.ClientCapabilities, readable)
    # Only their source is read, and other servers' diagnostics come along.
    nowhere = types.Range(types.Position(0, 0), types.Position(0, 0))
    converter.register_structure_hook(
        types.Diagnostic, lambda sent, _: types.Diagnostic(nowhere, "", source=sent.get("source"))
    )
    converter.register_unstructure_hook(types.Diagnostic, _as_sent)
    return converter


def _as_sent(diagnostic: types.Diagnostic) -> dict[str, object]:
    """The fields that we set. LSP sends all of a document's for each key, so this must be quick."""
    start, end = diagnostic.range.start, diagnostic.range.end
    return {
        "range": {
            "start": {"line": start.line, "character": start.character},
            "end": {"line": end.line, "character": end.character},
        },
        "message": diagnostic.message,
        "severity": diagnostic.severity,
        "code": diagnostic.code,
        "source": diagnostic.source,
    }
