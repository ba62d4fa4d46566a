"""whichword.checkWorkspace, and what becomes of its findings."""

import asyncio

from lsprotocol import types

SLIP = "The second draft is much shorter then the first.\n"
PULLING = {
    "textDocument": {"diagnostic": {}},
    "workspace": {"diagnostics": {"refreshSupport": True}},
}


def write(project, **files):
    for name, text in files.items():
        (project / name).parent.mkdir(exist_ok=True)
        (project / name).write_text(text, "utf-8")


def flagged(editor):
    shown = editor.published.items()
    return sorted(uri.rpartition("/")[2] for uri, params in shown if params.diagnostics)


def close(editor, uri):
    closed = types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri))
    editor.client.text_document_did_close(closed)


async def test_closed_files_get_findings_which_go_as_they_are_mended(connect, project):
    write(project, **{"a.md": f"😀\n\n😀 {SLIP}", "docs/b.md": SLIP})
    write(project, **{"clean.md": "All is well.", "mine.md": SLIP, "tool.py": f"# {SLIP}"})
    write(project, **{"hidden.md": SLIP, ".gitignore": "hidden.md", "json.py": "raise SystemExit"})
    options = {"exclude": ["mine.md"], "disabled-languages": ["python"], "severity": "error"}
    editor = await connect(options=options)
    result = await editor.command("whichword.checkWorkspace")
    assert result == {"files": 3, "findings": 2, "cancelled": False}
    assert flagged(editor) == ["a.md", "b.md"]
    [[diagnostic]] = [p.diagnostics for uri, p in editor.published.items() if "/a.md" in uri]
    assert diagnostic.range == types.Range(types.Position(2, 36), types.Position(2, 40))
    assert (diagnostic.severity, diagnostic.code) == (types.DiagnosticSeverity.Error, "swap")

    write(project, **{"a.md": SLIP.replace("then", "than")})
    await editor.until(lambda: flagged(editor) == ["b.md"])
    write(project, **{"whichword.toml": 'ignore-words = ["then"]'})
    await editor.until(lambda: flagged(editor) == [])
    assert editor.client.messages == []


async def test_an_open_file_speaks_for_itself_until_it_is_closed(connect, project):
    write(project, **{"a.md": SLIP, "b.md": SLIP, "c.md": SLIP})
    editor = await connect(PULLING)
    await editor.pull(editor.open("c.md", "Mended, though not saved."))
    await editor.command("whichword.checkWorkspace")
    assert flagged(editor) == ["a.md", "b.md"]

    uri = editor.open("a.md", SLIP)
    assert await editor.pull(uri) == ["then"]
    assert flagged(editor) == ["b.md"], "or the editor would show it twice"
    close(editor, uri)
    (project / "b.md").unlink()
    await editor.until(lambda: flagged(editor) == ["a.md"])
    await editor.command("whichword.clearWorkspace")
    assert flagged(editor) == []


async def test_it_shows_progress_and_can_be_cancelled_while_typing_goes_on(editor, project):
    write(project, **{f"{n}.md": f"{n}. {SLIP}\n" * 20_000 for n in range(9)})
    checking = asyncio.ensure_future(editor.command("whichword.checkWorkspace"))
    await editor.until(lambda: any(editor.client.progress_reports.values()))
    [(token, [begun, *_])] = editor.client.progress_reports.items()
    assert begun.cancellable
    assert await editor.flagged(editor.open("untitled:a", SLIP)) == ["then"]
    editor.client.window_work_done_progress_cancel(types.WorkDoneProgressCancelParams(token))
    assert (await checking)["cancelled"]


async def test_what_stands_in_the_way_is_said(connect, project):
    write(project, **{"a.md": SLIP, "whichword.toml": "exclude = ["})
    for folders, cause in (([project], "whichword.toml"), ([], "open a folder")):
        editor = await connect(folders=folders)
        assert (await editor.command("whichword.checkWorkspace"))["files"] == 0
        assert cause in (await editor.warnings())[0]
