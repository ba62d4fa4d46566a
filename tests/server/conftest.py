"""Two ways to drive the real server: as an editor, through pytest-lsp, and byte by byte."""

import asyncio
import json
import queue
import re
import subprocess
import threading
from pathlib import Path

import pytest
import pytest_lsp
from lsprotocol import types
from lsprotocol.converters import get_converter

from support import SCRIPTS
from whichword.project.config_files import user_config_path
from whichword.project.settings import user_occurrences_path

SERVER = str(SCRIPTS / "whichword-ls")
TIMEOUT = 120


class Editor:
    """Holds texts as an editor does. Columns are code points, so tests here keep to the BMP."""

    def __init__(self, root):
        self.root = root
        self.client = pytest_lsp.make_test_lsp_client()
        self.texts, self.versions, self.published = {}, {}, {}
        self._heard = asyncio.Event()
        handle = self.client.protocol.handle_message

        def hear(message):
            handle(message)
            if getattr(message, "method", None) == types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS:
                self.published[message.params.uri] = message.params
            self._heard.set()

        self.client.protocol.handle_message = hear
        # lsprotocol takes any code action that has a command for a bare command.
        converter = self.client.protocol._converter
        converter.register_structure_hook(
            types.Command | types.CodeAction,
            lambda action, _: converter.structure(
                action, types.Command if "arguments" in action else types.CodeAction
            ),
        )
        self.registered, self.questions, self.answer = [], [], None
        self.client.feature(types.CLIENT_REGISTER_CAPABILITY)(
            lambda params: self.registered.extend(r.method for r in params.registrations)
        )

        @self.client.feature(types.WINDOW_SHOW_MESSAGE_REQUEST)
        def reply(params):
            self.questions.append(params.message)
            return next((action for action in params.actions if action.title == self.answer), None)

        self.client.feature(types.WORKSPACE_APPLY_EDIT)(lambda params: self.apply(params.edit))

    async def until(self, condition, timeout=TIMEOUT):
        async with asyncio.timeout(timeout):
            while not condition():
                self._heard.clear()
                await self._heard.wait()

    def open(self, name, text, language="markdown"):
        uri = name if ":" in name else (self.root / name).as_uri()
        self.texts[uri], self.versions[uri] = text, 1
        self.published.pop(uri, None)
        item = types.TextDocumentItem(uri, language, 1, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return uri

    def edit(self, uri, where, new):
        start, end = self.span(uri, where)
        self.texts[uri] = self.texts[uri][:start] + new + self.texts[uri][end:]
        self.versions[uri] += 1
        which = types.VersionedTextDocumentIdentifier(self.versions[uri], uri)
        change = types.TextDocumentContentChangePartial(where, new)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(which, [change]))

    def type(self, uri, keys):
        """At the end, one notification for each key."""
        for key in keys:
            *lines, last = self.texts[uri].split("\n")
            end = types.Position(len(lines), len(last))
            self.edit(uri, types.Range(end, end), key)

    def apply(self, edit):
        versioned = {c.text_document.uri: c.edits for c in edit.document_changes or ()}
        for uri, edits in (edit.changes or versioned).items():
            for one in reversed(edits):
                self.edit(uri, one.range, one.new_text)
        return types.ApplyWorkspaceEditResult(applied=True)

    def span(self, uri, where):
        starts = [0, *(match.end() for match in re.finditer("\n", self.texts[uri]))]
        return tuple(starts[end.line] + end.character for end in (where.start, where.end))

    def range_of(self, uri, phrase):
        if isinstance(phrase, types.Range):
            return phrase
        *lines, head = self.texts[uri][: self.texts[uri].index(phrase)].split("\n")
        columns = len(head), len(head) + len(phrase)
        return types.Range(*(types.Position(len(lines), column) for column in columns))

    def words(self, uri, diagnostics):
        return [self.texts[uri][slice(*self.span(uri, d.range))] for d in diagnostics]

    async def diagnostics(self, uri):
        """Those published for the present version."""
        await self.until(
            lambda: uri in self.published and self.published[uri].version == self.versions[uri]
        )
        return list(self.published[uri].diagnostics)

    async def flagged(self, uri):
        return self.words(uri, await self.diagnostics(uri))

    async def until_flagged(self, uri, words):
        await self.diagnostics(uri)
        await self.until(lambda: self.words(uri, self.published[uri].diagnostics) == words)

    async def pull(self, uri):
        params = types.DocumentDiagnosticParams(types.TextDocumentIdentifier(uri))
        report = await self.ask(types.TEXT_DOCUMENT_DIAGNOSTIC, params)
        return self.words(uri, report.items)

    async def actions(self, uri, where, diagnostics=(), only=None):
        where = self.range_of(uri, where)
        context = types.CodeActionContext(list(diagnostics), only)
        params = types.CodeActionParams(types.TextDocumentIdentifier(uri), where, context)
        return await self.ask(types.TEXT_DOCUMENT_CODE_ACTION, params)

    async def choose(self, uri, phrase, title):
        action = next(a for a in await self.actions(uri, phrase) if title in a.title)
        if action.edit:
            return self.apply(action.edit)
        return await self.command(action.command.command, *action.command.arguments)

    async def command(self, name, *arguments):
        params = types.ExecuteCommandParams(name, arguments)
        return await self.ask(types.WORKSPACE_EXECUTE_COMMAND, params)

    async def hover(self, uri, phrase):
        params = types.HoverParams(
            types.TextDocumentIdentifier(uri), self.range_of(uri, phrase).start
        )
        return await self.ask(types.TEXT_DOCUMENT_HOVER, params)

    async def ask(self, method, params):
        async with asyncio.timeout(TIMEOUT):
            return await self.client.protocol.send_request_async(method, params)

    async def warnings(self):
        await self.until(lambda: self.client.messages)
        return [shown.message for shown in self.client.messages]


def _uri(folder):
    return folder.as_uri() if isinstance(folder, Path) else folder


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A workspace folder, and user config of the test's own. Unpacked models stay shared."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    # The classic model's findings stay as they are when the default one is retrained.
    config = user_config_path()
    config.parent.mkdir(parents=True, exist_ok=True)
    config.write_text('model = "classic"\n')
    user_occurrences_path().unlink(missing_ok=True)
    (tmp_path / "project").mkdir()
    yield tmp_path / "project"
    config.unlink()  # Windows keeps it beside the models, where other tests would find it.


@pytest.fixture
async def connect(project):
    editors = []

    async def connect(capabilities=None, *, options=None, folders=(project,), name=None):
        editor = Editor(project)
        editors.append(editor)
        await editor.client.start_io(SERVER, "--stdio")
        if isinstance(capabilities, dict):
            capabilities = get_converter().structure(capabilities, types.ClientCapabilities)
        params = types.InitializeParams(
            capabilities or pytest_lsp.client_capabilities("visual-studio-code"),
            client_info=types.ClientInfo(name) if name else None,
            initialization_options=options,
            workspace_folders=[types.WorkspaceFolder(_uri(folder), "") for folder in folders],
        )
        editor.server = (await editor.client.initialize_session(params)).capabilities
        return editor

    yield connect
    for editor in editors:
        await asyncio.wait_for(editor.client.shutdown_session(), TIMEOUT)
        await editor.client.stop()


@pytest.fixture
async def editor(connect):
    return await connect()


def _ranges(diagnostics):
    ranges = [diagnostic["range"] for diagnostic in diagnostics]
    return [tuple((end["line"], end["character"]) for end in r.values()) for r in ranges]


class Wire:
    """The server's pipes, for what no well-behaved client would send."""

    def __init__(self, *arguments):
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([SERVER, *arguments], stdin=pipe, stdout=pipe)
        self._inbox = queue.SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        with self.process.stdout as stream:
            while header := stream.readline():
                while stream.readline().strip():
                    pass
                self._inbox.put(json.loads(stream.read(int(header.split(b":")[1]))))

    def write(self, body, header=b"Content-Length"):
        self.process.stdin.write(b"%s: %d\r\n\r\n%s" % (header, len(body), body))
        self.process.stdin.flush()

    def send(self, method, params=None, **more):
        message = {"jsonrpc": "2.0", "method": method, "params": params, **more}
        self.write(json.dumps(message).encode())

    def receive(self, wanted=lambda message: True):
        while not wanted(message := self._inbox.get(timeout=TIMEOUT)):
            pass
        return message

    def ask(self, method, params=None):
        self.send(method, params, id=method)
        return self.receive(lambda message: message.get("id") == method)

    def initialize(self, encoding="utf-16", **params):
        capabilities = {"general": {"positionEncodings": [encoding]}}
        defaults = {"capabilities": capabilities, "initializationOptions": {"model": "classic"}}
        answer = self.ask("initialize", defaults | params)
        self.send("initialized", {})
        return answer["result"]

    def open(self, uri, text, version=1):
        item = {"uri": uri, "languageId": "markdown", "version": version, "text": text}
        self.send("textDocument/didOpen", {"textDocument": item})

    def change(self, uri, version, start, end, text):
        ends = [{"line": line, "character": column} for line, column in (start, end)]
        change = {"range": dict(zip(("start", "end"), ends, strict=True)), "text": text}
        which = {"uri": uri, "version": version}
        self.send("textDocument/didChange", {"textDocument": which, "contentChanges": [change]})

    def ranges(self, uri, version=1):
        """The (line, column) pairs of the diagnostics published for this version."""
        wanted = {"uri": uri, "version": version}.items()
        message = self.receive(lambda m: wanted <= m.get("params", {}).items())
        return _ranges(message["params"]["diagnostics"])

    def ranges_at_rest(self, uri):
        """A command ends the typing, as a pause would. This one ignores nothing that is there."""
        command = {"command": "whichword.ignoreOccurrence", "arguments": [uri, ["", "", ""]]}
        self.ask("workspace/executeCommand", command)
        report = self.ask("textDocument/diagnostic", {"textDocument": {"uri": uri}})
        return _ranges(report["result"]["items"])

    def status(self):
        return self.process.wait(TIMEOUT)


@pytest.fixture(scope="module")
def start_wire():
    wires = []

    def start(*arguments):
        wires.append(Wire(*arguments))
        return wires[-1]

    yield start
    for wire in wires:
        wire.process.kill()
        wire.process.wait()
        wire.process.stdin.close()
