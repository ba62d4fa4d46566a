"""The life of the process, and input that no well-behaved client sends."""

import json
import subprocess
import sys

import pytest

from support import SCRIPTS

SLIP = "The second draft is much shorter then the first.\n"
THEN = ((0, 33), (0, 37))


@pytest.fixture(scope="module")
def wire(start_wire):
    """One server for all the bad input, which so shows that it survives."""
    wire = start_wire()
    wire.initialize("utf-8")
    return wire


@pytest.mark.parametrize(
    ("flag", "expected"), [("--version", "whichword-ls 0."), ("-h", "--stdio")]
)
def test_the_command_explains_itself(flag, expected):
    assert expected in subprocess.check_output([SCRIPTS / "whichword-ls", flag], text=True)


@pytest.mark.parametrize(
    ("method", "params", "code"),
    [
        ("textDocument/hover", {"textDocument": 7}, -32602),
        ("textDocument/codeAction", None, -32602),
        ("workspace/executeCommand", {"command": "whichword.ignoreForUser"}, -32602),
        ("workspace/executeCommand", {"command": "no.such", "arguments": [{}]}, -32602),
        ("textDocument/rename", {}, -32601),
        ("no/such", [1], -32601),
        ("initialize", {"capabilities": {}}, -32600),
    ],
)
def test_a_bad_request_is_answered_with_its_error(wire, method, params, code):
    assert wire.ask(method, params)["error"]["code"] == code


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (b"{", -32700),
        (b"", -32700),
        (b"[" * 100_000, -32700),
        (b"[]", -32600),
        (b'{"id":[]}', -32600),
    ],
    ids=range(5),
)
def test_what_is_not_a_message_is_answered_too(wire, body, code):
    wire.write(body)
    answer = wire.receive(lambda message: "error" in message)
    assert (answer["id"], answer["error"]["code"]) == (None, code)


def test_a_header_may_be_in_lower_case_or_follow_stray_bytes(wire):
    for header in (b"content-length", b"stray\n\nbytesContent-Length"):
        wire.write(b'{"jsonrpc": "2.0", "id": 1, "method": "no/such"}', header)
        assert wire.receive(lambda message: message.get("id") == 1)["error"]["code"] == -32601


def test_bad_notifications_and_unopened_documents_do_no_harm(wire):
    wire.send("textDocument/didOpen", {"textDocument": {}})
    wire.send("$/cancelRequest", {"id": [1]})
    wire.send("$/noSuch", {})
    wire.write(b'{"jsonrpc": "2.0", "id": "never asked", "result": 1}')
    wire.change("untitled:unopened", 2, (0, 0), (0, 0), SLIP)
    unopened = {"textDocument": {"uri": "untitled:unopened"}}
    wire.send("textDocument/didClose", unopened)
    assert wire.ask("textDocument/diagnostic", unopened)["result"]["items"] == []
    start = {"line": 0, "character": 0}
    assert wire.ask("textDocument/hover", unopened | {"position": start})["result"] is None


@pytest.mark.parametrize("uri", ["", "file://", "file://[/a.md", "file:///a%00.md", "file:a.md"])
def test_an_odd_uri_is_still_checked(wire, uri):
    wire.open(uri, SLIP)
    assert wire.ranges(uri) == [THEN]


def test_a_lone_surrogate_and_a_stray_byte_keep_their_width(wire):
    wire.open("untitled:surrogate", f"\ud800 {SLIP}")
    assert wire.ranges("untitled:surrogate") == [((0, 37), (0, 41))]

    item = {"uri": "untitled:byte", "languageId": "markdown", "version": 1, "text": f"@ {SLIP}"}
    message = {"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": item}}
    wire.write(json.dumps(message).encode().replace(b"@", b"\xe9"))
    assert wire.ranges("untitled:byte") == [((0, 35), (0, 39))]


def test_an_edit_past_the_end_appends(wire):
    wire.open("untitled:short", "Short.")
    wire.change("untitled:short", 2, (0, 99), (2**53, 2**53), f"\n\n{SLIP}")
    assert wire.ranges("untitled:short", 2) == [((2, 33), (2, 37))]


def test_values_from_a_later_version_of_lsp_are_tolerated(start_wire):
    wire, document = start_wire(), {"textDocument": {"uri": "untitled:a"}}
    later = {
        "documentSymbol": {"symbolKind": {"valueSet": [1, 99]}},
        "hover": {"contentFormat": ["asciidoc", "markdown"]},
        "teleport": {"dynamicRegistration": "perhaps"},
    }
    general = {"positionEncodings": ["utf-7"]}
    result = wire.initialize(capabilities={"textDocument": later, "general": general}, trace="all")
    assert result["capabilities"]["positionEncoding"] == "utf-16"
    wire.open("untitled:a", SLIP)
    position = {"line": 0, "character": 34}
    hover = wire.ask("textDocument/hover", document | {"position": position})
    assert hover["result"]["contents"]["kind"] == "markdown"

    where = {"start": position, "end": position}
    others = [{"range": where, "message": "", "severity": 9, "tags": [9]}]
    context = {"diagnostics": others, "triggerKind": 9, "only": ["quickfix", "refactor.new"]}
    assert wire.ask("textDocument/codeAction", document | {"range": where, "context": context})[
        "result"
    ]


def test_a_malformed_capability_or_answer_costs_only_itself(start_wire):
    wire, broken = start_wire(), {"codeAction": {"codeActionLiteralSupport": {}}}
    wire.initialize(capabilities={"workspace": {"configuration": True}, "textDocument": broken})
    wire.open("untitled:a", SLIP)
    question = wire.receive(lambda message: message.get("method") == "workspace/configuration")
    wire.write(json.dumps({"jsonrpc": "2.0", "id": question["id"], "error": "no"}).encode())
    assert wire.ranges("untitled:a") == [THEN]


def test_a_request_that_waits_can_be_cancelled_or_overtaken(start_wire):
    wire = start_wire()
    wire.initialize(capabilities={"workspace": {"configuration": True}})
    wire.open("untitled:held", SLIP)  # Its check waits for our answer.
    question = wire.receive(lambda message: message.get("method") == "workspace/configuration")
    document = {"textDocument": {"uri": "untitled:held"}}
    wire.send("textDocument/diagnostic", document, id="pull")
    wire.send("textDocument/hover", document | {"position": {"line": 0, "character": 34}}, id="old")
    wire.send("$/cancelRequest", {"id": "pull"})
    wire.change("untitled:held", 2, (0, 0), (0, 3), "Our")
    wire.write(json.dumps({"jsonrpc": "2.0", "id": question["id"], "result": [None]}).encode())

    assert wire.receive(lambda message: "id" in message)["error"]["code"] == -32800
    published = wire.receive(lambda message: "diagnostics" in message.get("params", {}))
    assert published["params"]["version"] == 2
    assert wire.receive(lambda message: message.get("id") == "old")["result"] is None


def test_requests_are_refused_before_initialize_and_after_shutdown(start_wire):
    wire = start_wire()
    assert wire.ask("shutdown")["error"]["code"] == -32002
    wire.initialize()
    assert wire.ask("shutdown")["result"] is None
    assert wire.ask("textDocument/hover")["error"]["code"] == -32600
    wire.send("exit")
    assert wire.status() == 0


@pytest.mark.parametrize("end", [lambda w: w.send("exit"), lambda w: w.process.stdin.close()])
def test_an_end_without_shutdown_has_status_1(start_wire, end):
    wire = start_wire()
    wire.initialize()
    wire.open("untitled:a", SLIP)
    end(wire)
    assert wire.status() == 1


@pytest.mark.skipif(sys.platform == "win32", reason="there the end of stdin has to do")
def test_it_exits_when_its_editor_dies(start_wire):
    with subprocess.Popen(
        [sys.executable, "-c", "open(0).read()"], stdin=subprocess.PIPE
    ) as editor:
        by_flag, by_message = start_wire(f"--clientProcessId={editor.pid}"), start_wire()
        by_flag.initialize()
        by_message.initialize(processId=editor.pid)
    assert (by_flag.status(), by_message.status()) == (1, 1)
