"""The requests that pygls serves, in lsprotocol's types. It uses only pygls' public API."""

import logging
from collections.abc import Callable
from functools import cache
from typing import Any

from cattrs import Converter
from lsprotocol import types, validators
from pygls.exceptions import JsonRpcException
from pygls.protocol import JsonRPCProtocol, default_converter
from pygls.server import JsonRPCServer

from whichword_server.protocol.connection import Connection
from whichword_server.protocol.messages import ErrorCode, Message, RpcError, listed, optional

log = logging.getLogger(__name__)


class TypedServer(JsonRPCServer):
    """Not a `LanguageServer`, whose own copies of documents miscount lines after a form feed."""

    def __init__(self, connection: Connection) -> None:
        super().__init__(_Protocol, _converter)
        self._connection = connection
        self.protocol.set_writer(_Writer(connection.write), include_headers=False)

    def receive(self, message: Message) -> None:
        try:
            call = self.protocol.structure_message(message | {"jsonrpc": self.protocol.VERSION})
            self.protocol.handle_message(call)
        except (JsonRpcException, TypeError):
            refusal = RpcError(ErrorCode.INVALID_PARAMS, f"{message['method']}: invalid params")
            log.warning("%s", refusal)
            if "id" in message:
                self._connection.refuse(message["id"], refusal)

    def report_server_error(self, error: Exception, source: object) -> None:
        log.error("%s", error, exc_info=getattr(error, "code", None) != ErrorCode.INVALID_PARAMS)


def as_json(value: object) -> object:
    return _converter().unstructure(value)


class _Protocol(JsonRPCProtocol):
    def get_message_type(self, method: str) -> type[Any] | None:
        return types.METHOD_TO_TYPES[method][0]


class _Writer:
    def __init__(self, write: Callable[[bytes], None]) -> None:
        self._write = write

    def write(self, data: bytes) -> None:
        self._write(data)

    def close(self) -> None:
        """The stream is the connection's."""


@cache
def _converter() -> Converter:
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    converter.register_structure_hook(types.Position, _position)
    converter.register_structure_hook(types.CodeActionContext, _context)
    return converter


def _position(value: dict[str, int], _: type) -> types.Position:
    """Clients write huge numbers for "the end"."""
    return types.Position(
        *(min(value[key], validators.UINTEGER_MAX_VALUE) for key in ("line", "character"))
    )


def _context(value: dict[str, Any], _: type) -> types.CodeActionContext:
    """Only what the server reads: the rest may hold values from a later version of LSP."""
    nowhere = types.Range(types.Position(0, 0), types.Position(0, 0))
    sources = (optional(diagnostic, "source", str) for diagnostic in listed(value, "diagnostics"))
    diagnostics = [types.Diagnostic(nowhere, "", source=source) for source in sources]
    return types.CodeActionContext(diagnostics, list(map(str, listed(value, "only"))))
