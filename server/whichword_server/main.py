"""The `whichword-ls` command."""

import argparse
import asyncio
import gc
import logging
import os
import sys
from contextlib import suppress
from importlib import metadata
from typing import NoReturn

from whichword_server.protocol import transport
from whichword_server.protocol.tasks import spawn


def main() -> NoReturn:
    # Idle BLAS threads would spin after every keystroke. numpy reads this as it is imported.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    version = metadata.version("whichword")
    arguments = _parse_arguments(version)
    # A keystroke passes through three threads, and may have to wait for a busy one each time.
    sys.setswitchinterval(0.001)
    logging.basicConfig(format="whichword-ls: %(message)s")
    # The server reports a failed message once; pygls would add a traceback.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    if sys.stdin.isatty():
        print("whichword-ls is for an editor to start. Ctrl-C stops it.", file=sys.stderr)

    status = 1
    with suppress(KeyboardInterrupt):
        status = asyncio.run(_serve(transport.Output(), version, arguments.clientProcessId))
    # Wait for no training or download: files are written whole or not at all.
    os._exit(status)


def _parse_arguments(version: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="whichword-ls",
        description="The language server of whichword, which finds wrong words and typos. "
        "Editors start it, and talk to it on stdin and stdout.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version}")
    parser.add_argument("--stdio", action="store_true", help="talk on stdio, which is the default")
    parser.add_argument(
        "--clientProcessId", type=int, metavar="PID", help="exit when this process does"
    )
    return parser.parse_args()


async def _serve(output: transport.Output, version: str, editor_process: int | None) -> int:
    # What the imports make lives for ever, so the collector need never look at it.
    gc.disable()
    from whichword_server.handlers import create_server

    server = create_server(version)
    server.protocol.set_writer(output)
    gc.freeze()
    gc.enable()

    spawn(server.serve(transport.messages(sys.stdin.buffer)))
    if editor_process is not None:
        transport.when_process_ends(editor_process, server.ended.set)
    await server.ended.wait()
    return 0 if server.protocol.was_shut_down else 1
