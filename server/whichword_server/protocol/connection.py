"""JSON-RPC in plain JSON: all that a first squiggle and a keystroke need.

Importing pygls and lsprotocol takes as long as the rest of start-up, and their classes would slow
every keystroke. So the requests that a writer makes by hand are delegated to pygls, in `typed`.
"""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable, Iterable
from functools import partial
from itertools import count
from typing import Any, BinaryIO

from whichword_server.protocol.messages import ErrorCode, Message, RpcError, object_with, parse

log = logging.getLogger(__name__)
CANCEL = "$/cancelRequest"


class Connection:
    def __init__(self, stdout: BinaryIO) -> None:
        self.started = False
        self.stopping = False
        self.ended = asyncio.Event()
        self._stdout = stdout
        self._handlers: dict[str, Callable[[Any], object]] = {}
        self._delegates: dict[str, Callable[[Message], None]] = {}
        self._answering: dict[int | str, asyncio.Task[object]] = {}
        self._awaited: dict[int | str, asyncio.Future[Any]] = {}
        self._ids = count(1)

    def handle(self, method: str, handler: Callable[[Any], object]) -> None:
        """The handler takes the params. That of a request may be a coroutine function."""
        self._handlers[method] = handler

    def delegate(self, methods: Iterable[str], receive: Callable[[Message], None]) -> None:
        """`receive` takes these messages whole, and sees to their answers."""
        self._delegates |= dict.fromkeys(methods, receive)

    async def serve(self, bodies: AsyncIterator[str]) -> None:
        async for body in bodies:
            self._receive(body)
            # Let an async handler start, so that it sees the documents as they were when asked.
            await asyncio.sleep(0)
        self.ended.set()

    def notify(self, method: str, params: object) -> None:
        self._send({"method": method}, "params", params)

    async def request(self, method: str, params: object = None) -> Any:
        """The editor's answer, or its refusal as an RpcError."""
        request_id = f"whichword-{next(self._ids)}"
        answer = self._awaited[request_id] = asyncio.get_running_loop().create_future()
        if params is None:
            self._send({"id": request_id}, "method", method)
        else:
            self._send({"id": request_id, "method": method}, "params", params)
        try:
            result = await answer
        finally:
            del self._awaited[request_id]
        if isinstance(result, RpcError):
            log.warning("the editor refused %s: %s", method, result)
        return result

    def refuse(self, request_id: int | str | None, error: RpcError) -> None:
        self._send({"id": request_id}, "error", {"code": error.code, "message": str(error)})

    def write(self, body: bytes) -> None:
        try:
            self._stdout.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self._stdout.flush()
        except OSError:  # The editor has gone. Windows calls that an invalid argument.
            self.ended.set()

    def _send(self, head: Message, key: str, value: object) -> None:
        self.write(object_with({"jsonrpc": "2.0", **head}, key, value).encoded.encode())

    def _receive(self, body: str) -> None:
        message: Message | None = None
        try:
            message = parse(body)
            if "method" in message:
                self._call(message["method"], message)
            else:
                self._take_answer(message)
        except Exception as error:
            refusal = _as_refusal(error)
            if message is None or "id" in message:
                self.refuse(message["id"] if message else None, refusal)

    def _call(self, method: str, message: Message) -> None:
        if method == "exit":
            self.ended.set()
            return
        self._admit(method)
        params = message.get("params")
        if method == CANCEL and isinstance(params, dict):
            wanted = params.get("id")
            if isinstance(wanted, int | str) and wanted in self._answering:
                self._answering[wanted].cancel()
                return
        if method in self._delegates:
            self._delegates[method](message)
        elif method in self._handlers:
            self._answer(message, self._handlers[method](params))
        elif "id" in message:
            raise RpcError(ErrorCode.METHOD_NOT_FOUND, f"{method}: no such method")

    def _answer(self, message: Message, result: object) -> None:
        if not asyncio.iscoroutine(result):
            if "id" in message:
                self._send({"id": message["id"]}, "result", result)
        elif "id" in message:
            task = self._answering[message["id"]] = asyncio.create_task(result)
            task.add_done_callback(partial(self._answer_late, message["id"]))
        else:
            result.close()

    def _answer_late(self, request_id: int | str, task: asyncio.Task[object]) -> None:
        self._answering.pop(request_id, None)
        if task.cancelled():
            self.refuse(request_id, RpcError(ErrorCode.CANCELLED, "cancelled"))
        elif error := task.exception():
            self.refuse(request_id, _as_refusal(error))
        else:
            self._send({"id": request_id}, "result", task.result())

    def _take_answer(self, message: Message) -> None:
        answer = self._awaited.get(message.get("id", ""))
        if answer and not answer.done():
            error = message.get("error")
            refusal = RpcError(ErrorCode.INTERNAL, str(error))
            answer.set_result(refusal if error else message.get("result"))

    def _admit(self, method: str) -> None:
        if self.stopping:
            raise RpcError(ErrorCode.INVALID_REQUEST, f"{method}: the server has been shut down")
        if self.started and method == "initialize":
            raise RpcError(ErrorCode.INVALID_REQUEST, "the server is initialized already")
        if not self.started and method != "initialize":
            raise RpcError(ErrorCode.NOT_INITIALIZED, f"{method}: initialize must come first")


def _as_refusal(error: BaseException) -> RpcError:
    """It is logged too: a message box would tell the user nothing that they could act on."""
    if isinstance(error, RpcError):
        log.warning("%s", error)
        return error
    log.error("a message could not be handled", exc_info=error)
    return RpcError(ErrorCode.INTERNAL, f"internal error ({type(error).__name__})")
