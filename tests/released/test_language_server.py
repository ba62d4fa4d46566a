import json
import subprocess
import threading
from contextlib import contextmanager

from support import SCRIPTS

TEXT = """This road is much longer then the old one.

I'd like the chocolate cake for desert.

Each pot has it's own lid.

The second draft is much shorter then the first.
"""
CAPABILITIES = {"textDocument": {"diagnostic": {}}, "workspace": {"applyEdit": True}}


@contextmanager
def session(asked_of_us):
    """Gives a function that sends a message, and for a request returns the result."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([SCRIPTS / "whichword-ls", "--stdio"], **pipes) as server:

        def write(**message):
            body = json.dumps({"jsonrpc": "2.0", **message}).encode()
            server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            server.stdin.flush()

        def read():
            length = int(server.stdout.readline().split(b":")[1])
            while server.stdout.readline().strip():
                pass
            return json.loads(server.stdout.read(length))

        def send(method, params, notification=False):
            if notification:
                return write(method=method, params=params)
            write(id=method, method=method, params=params)
            while "method" in (message := read()):
                if "id" in message:
                    asked_of_us.append(message)
                    write(id=message["id"], result={"applied": True})
            return message["result"]

        watchdog = threading.Timer(120, server.kill)
        watchdog.start()
        try:
            yield send
        finally:
            watchdog.cancel()
            server.kill()


def test_the_settings_and_the_commands_work(tmp_path, home):
    uri, asked_of_us = (tmp_path / "a.md").as_uri(), []
    with session(asked_of_us) as send:

        def flagged():
            items = send("textDocument/diagnostic", {"textDocument": {"uri": uri}})["items"]
            assert {item["severity"] for item in items} == {2}
            return [item["range"]["start"]["line"] for item in items]

        def execute(name, *arguments):
            params = {"command": f"whichword.{name}", "arguments": [uri, *arguments]}
            return send("workspace/executeCommand", params)

        options = {"severity": "warning", "languages": ["markdown"], "sensitivity": "normal"}
        start = {"processId": None, "rootUri": tmp_path.as_uri(), "capabilities": CAPABILITIES}
        send("initialize", start | {"initializationOptions": {"whichword": options}})
        send("initialized", {}, notification=True)
        document = {"uri": uri, "languageId": "markdown", "version": 1, "text": TEXT}
        send("textDocument/didOpen", {"textDocument": document}, notification=True)

        assert flagged() == [0, 2, 4, 6]
        execute("ignoreOccurrence", ["is much longer", "then", "the old one"])
        assert flagged() == [2, 4, 6]
        execute("ignoreInProject", "desert")
        assert flagged() == [4, 6]
        execute("ignoreForUser", "it's")
        assert flagged() == [6]
        assert execute("fixDocument") == 1
    [edit] = [m["params"]["edit"] for m in asked_of_us if m["method"] == "workspace/applyEdit"]
    assert [change["newText"] for change in edit["changes"][uri]] == ["than"]
    assert '"desert"' in (tmp_path / "whichword.toml").read_text()
