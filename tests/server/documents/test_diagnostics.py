import asyncio

import pytest_lsp
from lsprotocol import types

from whichword.text.decoding import MAX_DOCUMENT_BYTES

SLIP = "The second draft is much shorter then the first.\n"


def pulling(*, refresh):
    return types.ClientCapabilities(
        text_document=types.TextDocumentClientCapabilities(
            diagnostic=types.DiagnosticClientCapabilities(),
            code_action=pytest_lsp.client_capabilities(
                "visual-studio-code"
            ).text_document.code_action,
        ),
        workspace=types.WorkspaceClientCapabilities(
            diagnostics=types.DiagnosticWorkspaceClientCapabilities(refresh_support=refresh)
        ),
    )


async def test_a_squiggle_comes_on_open_follows_edits_and_goes_on_close(editor):
    uri = editor.open("note.md", SLIP)
    [diagnostic] = await editor.diagnostics(uri)
    assert diagnostic.range == editor.range_of(uri, "then")
    assert diagnostic.message == '"then": Did you mean "than"?'
    assert diagnostic.code == "swap"
    assert diagnostic.source == "whichword"
    assert diagnostic.severity == types.DiagnosticSeverity.Information
    assert editor.server.diagnostic_provider is None

    editor.edit(uri, editor.range_of(uri, "The"), "# Drafts\n\nOur")
    [moved] = await editor.diagnostics(uri)
    assert moved.range.start.line == 2

    closed = types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri))
    editor.client.text_document_did_close(closed)
    await editor.until_flagged(uri, [])


async def test_the_language_decides_what_is_prose(editor):
    for name, language, text, expected in [
        ("untitled:Untitled-1", "plaintext", SLIP, ["then"]),
        (".git/COMMIT_EDITMSG", "git-commit", f"Trim\n\n{SLIP}# {SLIP}", ["then"]),
        ("fenced.md", "markdown", f"```\n{SLIP}```\n", []),
        ("tool.py", "python", f"# {SLIP}x = 1\n", ["then"]),
        ("data.json", "json", f'"{SLIP}"', []),
    ]:
        assert await editor.flagged(editor.open(name, text, language)) == expected, name


async def test_a_client_that_pulls_is_never_pushed_to(connect):
    editor = await connect(pulling(refresh=True))
    assert editor.server.diagnostic_provider is not None
    uri = editor.open("note.md", SLIP)
    assert await editor.pull(uri) == ["then"]
    editor.edit(uri, editor.range_of(uri, "The"), "Our very own")
    assert await editor.pull(uri) == ["then"]

    await editor.choose(uri, "then", "Ignore")
    await editor.until(lambda: editor.client.diagnostic_refresh_count)
    assert await editor.pull(uri) == []
    assert editor.published == {}


async def test_a_client_that_cannot_be_asked_to_pull_again_is_pushed_to_until_it_pulls(connect):
    editor = await connect(pulling(refresh=False))
    assert editor.server.diagnostic_provider is not None
    uri = editor.open("note.md", SLIP)
    await editor.until_flagged(uri, ["then"])
    assert await editor.pull(uri) == ["then"]
    assert not editor.published.pop(uri).diagnostics, "or the editor would show it twice"

    # The answer waits for the pause, since no later word from the server would be heard.
    editor.type(uri, "\nIt is longer then the")
    assert await editor.pull(uri) == ["then", "then"]
    assert editor.published == {}


async def test_the_ways_of_neovim_are_allowed_for(connect):
    editor = await connect(pytest_lsp.client_capabilities("neovim@v0.11.0"), name="Neovim")
    assert editor.server.diagnostic_provider is None
    nameless = editor.open("file://", SLIP)
    assert await editor.pull(nameless) == []
    # It does not take a lone CR for a line end.
    uri = editor.open("note.md", f"One.\rTwo.\n\n{SLIP}")
    assert await editor.flagged(uri) == ["then"]

    uri = editor.open("old.md", f"One.\r\r{SLIP.strip()}\r")
    assert await editor.flagged(uri) == ["then"]
    view = {"textDocument": {"uri": uri}, "lineEnd": "\r"}
    editor.client.protocol.notify("whichword/didChangeView", view)
    await editor.until(lambda: editor.published[uri].diagnostics[0].range.start.line == 2)


async def test_a_burst_of_edits_ends_with_the_last_version(editor):
    uri = editor.open("note.md", "Start.\n\n" + SLIP)
    for _ in range(50):
        editor.edit(uri, editor.range_of(uri, "Start"), "Wait.\n\nStart")
        await asyncio.sleep(0)
    [diagnostic] = await editor.diagnostics(uri)
    assert diagnostic.range == editor.range_of(uri, "then")


async def test_a_document_past_the_limit_is_refused_once_and_the_others_work(editor):
    huge = editor.open("huge.md", "a" * (MAX_DOCUMENT_BYTES + 1))
    assert await editor.flagged(huge) == []
    start = types.Position(0, 0)
    editor.edit(huge, types.Range(start, start), "a")
    assert await editor.flagged(huge) == []
    assert await editor.flagged(editor.open("note.md", SLIP)) == ["then"]
    [warning] = await editor.warnings()
    assert "huge.md" in warning
    assert "limit" in warning


async def test_notebook_cells_are_checked(connect, project):
    sync = types.NotebookDocumentSyncClientCapabilities()
    notebooks = types.NotebookDocumentClientCapabilities(sync)
    editor = await connect(types.ClientCapabilities(notebook_document=notebooks))
    assert editor.server.notebook_document_sync is not None
    uri = (project / "study.ipynb").as_uri()
    texts = {"cell:1": SLIP, "cell:2": f"# {SLIP}"}
    editor.texts |= texts
    editor.versions |= dict.fromkeys(texts, 1)
    prose = types.TextDocumentItem("cell:1", "markdown", 1, texts["cell:1"])
    code = types.TextDocumentItem("cell:2", "python", 1, texts["cell:2"])
    cell = types.NotebookCell(types.NotebookCellKind.Markup, prose.uri)
    notebook = types.NotebookDocument(uri, "jupyter-notebook", 1, [cell])
    editor.client.notebook_document_did_open(types.DidOpenNotebookDocumentParams(notebook, [prose]))
    assert await editor.flagged(prose.uri) == ["then"]

    status = {"checked": True, "reason": None, "findings": 1, "confident": 1}
    assert await editor.command("whichword.status", uri) == status

    fix = types.TextDocumentContentChangePartial(editor.range_of(prose.uri, "then"), "than")
    editor.versions[prose.uri] = 2
    cells = types.NotebookDocumentCellChanges(
        structure=types.NotebookDocumentCellChangeStructure(
            types.NotebookCellArrayChange(1, 0), did_open=[code]
        ),
        text_content=[
            types.NotebookDocumentCellContentChanges(
                types.VersionedTextDocumentIdentifier(2, prose.uri), [fix]
            )
        ],
    )
    editor.client.notebook_document_did_change(
        types.DidChangeNotebookDocumentParams(
            types.VersionedNotebookDocumentIdentifier(2, uri),
            types.NotebookDocumentChangeEvent(cells=cells),
        )
    )
    assert await editor.flagged(prose.uri) == []
    assert await editor.flagged(code.uri) == ["then"]

    editor.client.notebook_document_did_close(
        types.DidCloseNotebookDocumentParams(
            types.NotebookDocumentIdentifier(uri), [types.TextDocumentIdentifier(code.uri)]
        )
    )
    await editor.until_flagged(code.uri, [])
