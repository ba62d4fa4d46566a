"""Messages as plain JSON, and the errors that answer wrong ones."""

import json
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, TypeVar

T = TypeVar("T")
Message = dict[str, Any]


@dataclass(frozen=True)
class Json:
    """A value that is encoded already."""

    encoded: str


def object_with(head: Message, key: str, value: object) -> Json:
    """The fields of `head`, which has some, and one more that may be encoded already."""
    encoded = value.encoded if isinstance(value, Json) else json.dumps(value)
    return Json(f'{json.dumps(head)[:-1]}, "{key}": {encoded}}}')


class ErrorCode(IntEnum):
    NOT_JSON = -32700
    INVALID_REQUEST = -32600
    METHOD_NOT_FOUND = -32601
    INVALID_PARAMS = -32602
    INTERNAL = -32603
    NOT_INITIALIZED = -32002
    CANCELLED = -32800


class RpcError(Exception):
    def __init__(self, code: ErrorCode, message: str) -> None:
        super().__init__(message)
        self.code = code


def parse(body: str) -> Message:
    try:
        message = json.loads(body)
    except (ValueError, RecursionError) as error:
        raise RpcError(ErrorCode.NOT_JSON, f"not JSON: {error}") from error
    if not (
        isinstance(message, dict)
        and isinstance(message.get("method", ""), str)
        and isinstance(message.get("id"), int | str | None)
    ):
        raise RpcError(ErrorCode.INVALID_REQUEST, "not a JSON-RPC message")
    return message


def optional(value: object, path: str, kind: type[T]) -> T | None:
    """The field at a dotted path. One of another type counts as missing."""
    for key in path.split("."):
        value = value.get(key) if isinstance(value, dict) else None
    return value if isinstance(value, kind) else None


def required(value: object, path: str, kind: type[T]) -> T:
    found = optional(value, path, kind)
    if found is None:
        raise RpcError(ErrorCode.INVALID_PARAMS, f"invalid params: no {kind.__name__} at {path}")
    return found


def listed(value: object, path: str) -> list[Any]:
    return optional(value, path, list) or []
