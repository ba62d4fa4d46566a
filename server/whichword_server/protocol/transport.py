"""Stdio, and the editor process at the other end.

pygls' own reader stops for good at a header in lower case, or at a byte that is not UTF-8.
"""

import asyncio
import os
import re
import sys
import threading
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import suppress
from typing import BinaryIO

_CONTENT_LENGTH = re.compile(rb"content-length\s*:\s*(\d{1,15})\s*$", re.IGNORECASE)
_LARGEST_READ = 1 << 20


class Output:
    """Keeps stdout for the protocol: from here on, whatever a library prints goes to stderr."""

    def __init__(self) -> None:
        self._stream = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        sys.stdout = sys.stderr

    def write(self, data: bytes) -> None:
        with suppress(OSError):  # The editor has gone, and the end of stdin will say so.
            self._stream.write(data)
            self._stream.flush()

    def close(self) -> None:
        """Background work may still report, until the process ends."""


async def messages(stream: BinaryIO) -> AsyncIterator[str]:
    """Read on a thread, as asyncio cannot read a pipe on Windows."""
    loop = asyncio.get_running_loop()
    queue: asyncio.Queue[str | None] = asyncio.Queue()

    def read() -> None:
        with suppress(RuntimeError):  # The loop closes first after an `exit`.
            try:
                for body in _bodies(stream):
                    loop.call_soon_threadsafe(queue.put_nowait, _decode(body))
            finally:
                loop.call_soon_threadsafe(queue.put_nowait, None)

    threading.Thread(target=read, name="reader", daemon=True).start()
    while (message := await queue.get()) is not None:
        yield message


def when_process_ends(process_id: int, callback: Callable[[], None]) -> None:
    # Signal 0 is Ctrl-C on Windows; there the end of stdin has to do.
    if sys.platform == "win32" or process_id <= 0:
        return
    try:
        with suppress(PermissionError):  # Alive, but somebody else's.
            os.kill(process_id, 0)
    except (ProcessLookupError, OverflowError):
        callback()
    else:
        asyncio.get_running_loop().call_later(1, when_process_ends, process_id, callback)


def _bodies(stream: BinaryIO) -> Iterator[bytearray]:
    """Headers are searched for, so that stray bytes cost one message and not all that follow."""
    length = None
    for line in stream:
        if match := _CONTENT_LENGTH.search(line):
            length = int(match[1])
        elif length is not None and line.isspace():
            body = bytearray()
            while len(body) < length:
                if not (chunk := stream.read(min(length - len(body), _LARGEST_READ))):
                    return
                body += chunk
            yield body
            length = None


def _decode(body: bytearray) -> str:
    try:
        return body.decode()
    except UnicodeDecodeError:
        # Neovim sends a buffer's bytes as they are. One byte for each keeps its columns right.
        return re.sub(r"[\udc80-\udcff]", "?", body.decode(errors="surrogateescape"))
