"""Work that ends only when it is stopped, against an editor that is a list of messages."""

import asyncio
import json
import threading

import pytest
from lsprotocol import types

from whichword.project import own_model
from whichword.project.settings import Settings
from whichword_server.background import opinion_loader
from whichword_server.background.lessons import Teacher
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.jobs import Jobs
from whichword_server.protocol.server import Server


class Connection:
    """Stands in for the pipe that the real server writes to."""

    def __init__(self):
        self.progress = asyncio.Queue()
        self.server = Server("0")
        self.server.protocol.set_writer(self, include_headers=False)
        self.send(id=0, method="initialize", params={"capabilities": {}})

    def send(self, **message):
        self.server.protocol.receive(json.dumps(message))

    def write(self, body):
        message = json.loads(body)
        if message.get("method") == "$/progress":
            self.progress.put_nowait(message["params"])
        elif "method" in message:
            asks = message["method"] == "window/showMessageRequest"
            self.send(id=message["id"], result={"title": "Download"} if asks else None)

    def cancel(self, token):
        self.send(method="window/workDoneProgress/cancel", params={"token": token})

    async def next(self, kind):
        async with asyncio.timeout(60):
            while (report := await self.progress.get())["value"]["kind"] != kind:
                pass
        return report


class Endless:
    def __init__(self):
        self.stopped = threading.Event()

    def __call__(self, *arguments, progress=None, **_):
        while not self.stopped.wait(0.01):
            try:
                (progress or arguments[-1])("reading [a](command:b).txt", 0.5)
            except Exception:
                self.stopped.set()
                raise


@pytest.fixture
async def jobs():
    connection, work = Connection(), Endless()
    offer = types.ClientCapabilities(window=types.WindowClientCapabilities(True))
    editor = Editor(connection.server, types.InitializeParams(offer))
    yield connection, editor, Jobs(editor), work
    work.stopped.set()


@pytest.mark.parametrize("by", ["the user", "the config"])
async def test_training_stops(jobs, by, tmp_path, monkeypatch):
    connection, editor, jobs, work = jobs
    monkeypatch.setattr(own_model, "own_model", work)
    teacher = Teacher(editor, jobs, pytest.fail)
    teacher.want(Settings(tmp_path, corpus=(tmp_path,), sets=(("ileum", "ilium"),)))
    begun = await connection.next("begin")
    assert begun["value"]["cancellable"]
    assert "[a] (command:b)" in (await connection.next("report"))["value"]["message"]

    teacher.keep_only([])  # The writer is between two files.
    assert not await asyncio.to_thread(work.stopped.wait, 0.05)
    connection.cancel(begun["token"]) if by == "the user" else teacher.keep_only(
        [Settings(tmp_path)]
    )
    await connection.next("end")
    assert await asyncio.to_thread(work.stopped.wait, 60)


@pytest.mark.parametrize("by", ["the user", "the setting"])
async def test_a_download_stops_and_checking_does_not_wait_for_it(jobs, by, monkeypatch):
    connection, editor, jobs, work = jobs
    monkeypatch.setattr(opinion_loader, "is_downloaded", lambda _: False)
    monkeypatch.setattr(opinion_loader, "load_second_opinion", work)
    loader = opinion_loader.OpinionLoader(editor, jobs, None, lambda: None)
    settings = Settings(neural=True, may_download=True)
    assert loader.opinion_for(settings) is opinion_loader.NOT_LOADED
    loader.want(settings)
    begun = await connection.next("begin")
    assert loader.opinion_for(settings) is None
    await connection.next("report")  # Work that has not begun is dropped, and never stops.

    connection.cancel(begun["token"]) if by == "the user" else loader.keep_only([Settings()])
    await connection.next("end")
    assert await asyncio.to_thread(work.stopped.wait, 60)
