"""What an editor's own commands ask of the server."""

import tomllib

from lsprotocol import types

SLIP = "The second draft is much shorter then the first.\n"


async def test_a_pair_is_silenced_listed_and_brought_back(editor, project):
    uri = editor.open("a.md", SLIP)
    await editor.choose(uri, "then", "in this project")
    await editor.until_flagged(uri, [])
    config = project / "whichword.toml"
    assert tomllib.loads(config.read_text())["ignore-pairs"] == [["then", "than"]]

    [entry] = await editor.command("whichword.listIgnored", None)
    assert (entry["label"], entry["detail"]) == (
        '"than" for "then" or the reverse',
        "whichword.toml",
    )
    assert await editor.command("whichword.listIgnored", project.as_uri()) == [entry]
    assert await editor.command("whichword.undoIgnore", uri, entry["id"]) is True
    await editor.until_flagged(uri, ["then"])
    assert await editor.command("whichword.undoIgnore", uri, entry["id"]) is False

    await editor.choose(uri, "then", "for me")
    await editor.until_flagged(uri, [])
    assert "then" not in config.read_text()


async def test_occurrences_are_listed_and_undone_but_the_editors_settings_only_listed(connect):
    editor = await connect(options={"ignore-words": ["desert"]})
    for name in ("a.md", "untitled:1"):
        uri = editor.open(name, SLIP)
        await editor.choose(uri, "then", "Ignore")
        await editor.until_flagged(uri, [])
        occurrence, word = await editor.command("whichword.listIgnored", uri)
        assert occurrence["label"] == f'"then" in "is much shorter then the first" in {name}'
        assert (word["label"], word["id"]) == ('"desert"', None)
        assert await editor.command("whichword.undoIgnore", uri, None) is False
        await editor.command("whichword.undoIgnore", uri, occurrence["id"])
        await editor.until_flagged(uri, ["then"])


async def test_an_ignored_occurrence_follows_a_rename(editor, project):
    (project / "whichword.toml").touch()
    old, new = project / "old.md", project / "new.md"
    old.write_text(SLIP)
    await editor.choose(editor.open("old.md", SLIP), "then", "Ignore")
    old.unlink()
    new.write_text("Nothing like it, as yet.")
    uri = editor.open("new.md", SLIP)
    await editor.until_flagged(uri, ["then"])
    renamed = types.RenameFilesParams([types.FileRename(old.as_uri(), uri)])
    editor.client.workspace_did_rename_files(renamed)
    await editor.until_flagged(uri, [])


async def test_the_status_says_why_a_document_is_not_checked(connect, project):
    (project / "vendor").mkdir()
    (project / "whichword.toml").write_text('exclude = ["vendor/"]')
    (project / "vendor/whichword.toml").touch()
    editor = await connect(options={"disabled-languages": ["python"]})
    for uri, reason in [
        (editor.open("vendor/a.md", SLIP), "excludes"),
        (editor.open("a.py", f"# {SLIP}", "python"), "turned off for python"),
        (editor.open("a.json", SLIP, "json"), "kind of file"),
        ("untitled:never", "not open"),
    ]:
        status = await editor.command("whichword.status", uri)
        assert (status["checked"], status["findings"]) == (False, 0)
        assert reason in status["reason"]

    uri = editor.open("a.md", SLIP)
    await editor.until_flagged(uri, ["then"])
    off = types.DidChangeConfigurationParams({"whichword": {"enable": False}})
    editor.client.workspace_did_change_configuration(off)
    await editor.until_flagged(uri, [])


async def test_fix_all_covers_a_notebooks_cells(editor, project):
    cells = [editor.open(f"vscode-notebook-cell:/p/a.ipynb#{n}", SLIP) for n in (1, 2)]
    other = editor.open("vscode-notebook-cell:/p/b.ipynb#1", SLIP)
    assert await editor.command("whichword.fixDocument", "file:///p/a.ipynb") == 2
    assert ["than" in editor.texts[uri] for uri in (*cells, other)] == [True, True, False]


async def test_a_virtual_workspace_has_settings_and_formats_but_no_project_files(connect):
    editor = await connect(folders=["vfs://host/other", "vfs://host/repo"])
    editor.client.set_configuration(
        {"whichword": {"severity": "error"}}, scope_uri="vfs://host/repo"
    )
    uri = editor.open(
        "vfs://host/repo/a.org", f"#+begin_src c\n{SLIP}#+end_src\n\n{SLIP}", "plaintext"
    )
    [diagnostic] = await editor.diagnostics(uri)
    assert diagnostic.severity == types.DiagnosticSeverity.Error
    titles = [action.title for action in await editor.actions(uri, diagnostic.range)]
    assert 'Ignore "then" here (until it is closed)' in titles
    assert not any("project" in title for title in titles)
