"""pygls, made to answer every request and to keep no documents of its own."""

import asyncio
import json
import logging
from collections.abc import AsyncIterator, Callable
from typing import Any, BinaryIO

from cattrs import Converter
from lsprotocol import types, validators
from pygls import exceptions
from pygls.io_ import StdoutWriter
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, default_converter

log = logging.getLogger(__name__)
_INVALID_PARAMS = types.ErrorCodes.InvalidParams


class Protocol(LanguageServerProtocol):
    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        self.started = False
        self.stopping = False
        self.ended = asyncio.Event()

    def handle(self, method: str, handler: Callable[[Any], object]) -> None:
        self.fm.features[method] = handler

    async def serve(self, messages: AsyncIterator[str]) -> None:
        async for body in messages:
            self._receive(body)
            # Let an async handler start, so that it sees the documents as they were when asked.
            await asyncio.sleep(0)
        self.ended.set()

    def send(self, message: dict[str, Any]) -> None:
        """Send plain JSON, which is many times faster than lsprotocol's classes."""
        self._send_data({"jsonrpc": self.VERSION, **message})

    def _receive(self, body: str) -> None:
        message: dict[str, Any] | None = None
        try:
            message = _parse(body)
            if "method" in message:
                self._call(message["method"], message)
            else:
                self._take_answer(message)
        except exceptions.JsonRpcException as error:
            log.warning("%s", error.message)
            if message is None or "id" in message:
                refusal = {"code": error.code, "message": error.message}
                self.send({"id": message["id"] if message else None, "error": refusal})
        except Exception:
            log.exception("a message could not be handled")

    def _call(self, method: str, message: dict[str, Any]) -> None:
        if method == types.EXIT:
            self.ended.set()
            return
        self._admit(method)
        if method in self.fm.features or method == types.CANCEL_REQUEST:
            try:
                call = self._converter.structure(message, self.get_message_type(method))  # type: ignore[arg-type]
            except Exception as error:
                raise exceptions.JsonRpcInvalidParams(f"{method}: invalid params") from error
            self.handle_message(call)
        elif "id" in message:
            raise exceptions.JsonRpcMethodNotFound.of(method)

    def _take_answer(self, message: dict[str, Any]) -> None:
        """As plain JSON, so that no answer is too odd to end the wait for it."""
        request_id = message.get("id", "")
        if self._result_types.pop(request_id, None):
            error = message.get("error")
            refusal = types.ResponseError(0, str(error)) if error else None
            self._handle_response(request_id, message.get("result"), refusal)

    def _admit(self, method: str) -> None:
        if self.stopping:
            raise exceptions.JsonRpcInvalidRequest(f"{method}: the server has been shut down")
        if self.started and method == types.INITIALIZE:
            raise exceptions.JsonRpcInvalidRequest("the server is initialized already")
        if not self.started and method != types.INITIALIZE:
            raise exceptions.JsonRpcServerNotInitialized(f"{method}: initialize must come first")

    def _send_data(self, data: Any) -> None:
        try:
            super()._send_data(data)
        except BrokenPipeError:
            self.ended.set()

    def _register_builtin_features(self) -> None:
        """pygls' own handlers miscount lines after a form feed, and leak on every edit."""


class _Server(LanguageServer):
    def _report_server_error(self, error: Exception, source: object) -> None:
        """To the log: a message box would tell the user nothing that they could act on."""
        log.error("%s", error, exc_info=getattr(error, "code", None) != _INVALID_PARAMS)


def connect(stdout: BinaryIO) -> Protocol:
    server = _Server("whichword", "", protocol_cls=Protocol, converter_factory=_converter)
    server.protocol.set_writer(StdoutWriter(stdout))
    assert isinstance(server.protocol, Protocol)
    return server.protocol


def _converter() -> Converter:
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    converter.register_structure_hook(types.Position, _position)
    return converter


def _position(value: dict[str, int], _: type) -> types.Position:
    """Clients write huge numbers for "the end". To drop such an edit would corrupt our copy."""
    return types.Position(
        *(min(value[key], validators.UINTEGER_MAX_VALUE) for key in ("line", "character"))
    )


def _parse(body: str) -> dict[str, Any]:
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
