import os
import sys

import pytest
from lsprotocol import types

SLIP = "The second draft is much shorter then the first.\n"


def change_settings(editor, settings=None):
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))


async def severity(editor, uri):
    [diagnostic] = await editor.diagnostics(uri)
    return types.DiagnosticSeverity(diagnostic.severity).name


async def test_the_editors_answer_overrides_its_initialization_options(connect):
    editor = await connect(options={"severity": "error"})
    uri = editor.open("note.md", SLIP)
    assert await severity(editor, uri) == "Error"

    editor.published.clear()
    editor.client.set_configuration({"severity": "hint"}, section="whichword")
    change_settings(editor)
    assert await severity(editor, uri) == "Hint"


async def test_a_client_that_cannot_be_asked_sends_its_settings(connect):
    editor = await connect(types.ClientCapabilities())
    uri = editor.open("note.md", SLIP)
    await editor.until_flagged(uri, ["then"])
    change_settings(editor, {"whichword": {"ignore-words": ["then"]}})
    await editor.until_flagged(uri, [])
    change_settings(editor, {"whichword": {"languages": ["markdown"]}})
    await editor.until_flagged(uri, ["then"])
    assert await editor.flagged(editor.open("note.txt", SLIP, "plaintext")) == []


async def test_a_config_file_takes_effect_with_no_word_from_the_editor(editor, project):
    uri = editor.open("note.md", SLIP)
    await editor.until_flagged(uri, ["then"])
    (project / "whichword.toml").write_text('exclude = ["note.md"]')
    await editor.until_flagged(uri, [])
    (project / "whichword.toml").unlink()
    await editor.until_flagged(uri, ["then"])


async def test_each_folder_has_its_own_config_and_settings(connect, project):
    for name in "abc":
        (project / name).mkdir()
    (project / "a/whichword.toml").write_text('ignore-words = ["then"]')
    editor = await connect(folders=[project / "a", project / "b"])
    added = types.WorkspaceFolder((project / "c").as_uri(), "c")
    editor.client.set_configuration({"whichword": {"severity": "error"}}, scope_uri=added.uri)
    event = types.WorkspaceFoldersChangeEvent([added], [])
    editor.client.workspace_did_change_workspace_folders(
        types.DidChangeWorkspaceFoldersParams(event)
    )
    a, b, c = (editor.open(f"{name}/note.md", SLIP) for name in "abc")
    assert await editor.flagged(a) == []
    assert await severity(editor, b) == "Information"
    assert await severity(editor, c) == "Error"


async def test_a_broken_config_is_reported_once_and_checking_goes_on(editor, project):
    (project / "whichword.toml").write_text("ignore-words = [")
    for name in ("a.md", "b.md"):
        uri = editor.open(name, SLIP)
        editor.edit(uri, editor.range_of(uri, "The"), "Our")
        assert await editor.pull(uri) == ["then"]
    [warning] = await editor.warnings()
    assert str(project / "whichword.toml") in warning


async def test_a_config_cannot_put_a_link_in_a_message(editor, project):
    (project / "whichword.toml").write_text('"[Mend](command:run)" = 1')
    editor.open("a.md", SLIP)
    [warning] = await editor.warnings()
    assert "[Mend] (command:run)" in warning


async def test_each_wrong_setting_is_named_and_checking_goes_on(connect):
    wrong = {"model": "no-such-model", "severity": ["loud"], "languages": 3, "sensitivty": "low"}
    editor = await connect(options=wrong)
    for name in ("a.md", "b.md"):
        assert await editor.pull(editor.open(name, "Each room has it's own door.")) == ["it's"]
    warnings = await editor.warnings()
    assert len(warnings) == 4
    for cause in ("no-such-model", "severity", "languages", "sensitivty"):
        assert any(cause in warning for warning in warnings)


async def test_a_file_outside_any_workspace_is_checked(connect):
    editor = await connect(folders=[])
    assert await editor.flagged(editor.open("a b#é%20.md", SLIP)) == ["then"]


async def test_a_section_inside_the_editors_answer_is_not_unwrapped(editor):
    nested = {"whichword": {"whichword": {"ignore-words": ["then"]}}}
    editor.client.set_configuration(nested, scope_uri=editor.root.as_uri())
    assert await editor.flagged(editor.open("a.md", SLIP)) == ["then"]
    assert '"whichword": unknown key' in (await editor.warnings())[0]


async def test_a_kind_of_slip_can_be_turned_off(connect):
    editor = await connect(options={"ignore-kinds": ["swap"]})
    assert await editor.flagged(editor.open("a.md", SLIP)) == []
    assert editor.client.messages == []


async def test_a_pyproject_of_the_wrong_shape_is_reported(editor, project):
    (project / "pyproject.toml").write_text('tool = ["whichword"]')
    assert await editor.flagged(editor.open("a.md", SLIP)) == ["then"]
    assert "pyproject.toml" in (await editor.warnings())[0]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="Windows has no named pipes among its files")
async def test_a_named_pipe_for_a_config_holds_nothing_up(editor, project):
    os.mkfifo(project / "whichword.toml")
    assert await editor.flagged(editor.open("a.md", SLIP)) == ["then"]
    assert "whichword.toml" in (await editor.warnings())[0]


async def test_localhost_in_a_uri_is_this_machine(editor, project):
    (project / "whichword.toml").write_text('ignore-words = ["then"]')
    uri = (project / "a.md").as_uri().replace("file://", "file://localhost")
    assert await editor.flagged(editor.open(uri, SLIP)) == []


async def test_the_server_registers_for_changes_only_where_that_is_offered(connect):
    for is_offered in (True, False):
        offer = {"didChangeConfiguration": {"dynamicRegistration": is_offered}}
        editor = await connect({"workspace": offer})
        await editor.diagnostics(editor.open("a.md", SLIP))
        assert editor.registered == ["workspace/didChangeConfiguration"] * is_offered


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a name has to be Unicode")
async def test_a_folder_whose_name_is_not_utf_8_keeps_its_config(editor, project):
    folder = project / os.fsdecode(b"caf\xe9")
    folder.mkdir()
    (folder / "whichword.toml").write_text('ignore-words = ["then"]')
    assert await editor.flagged(editor.open((folder / "a.md").as_uri(), SLIP)) == []


async def test_strings_are_checked_when_asked_for_and_patterns_are_left_alone(connect):
    editor, slip = await connect(types.ClientCapabilities()), SLIP.strip()
    uris = [
        editor.open("en.json", f'{{"note": "{slip}"}}', "json"),
        editor.open("en.yaml", f"note: {slip}", "yaml"),
        editor.open("en.toml", f'note = "{slip}"', "plaintext"),
        editor.open("code.properties", f"note={slip}", "properties"),
        editor.open("neovim.properties", f"note={slip}", "jproperties"),
    ]
    for settings, expected in [
        ({}, []),
        ({"strings": True}, ["then"]),
        ({"strings": True, "ignore-patterns": [r"shorter \w+"]}, []),
    ]:
        change_settings(editor, {"whichword": settings})
        assert [await editor.pull(uri) for uri in uris] == [expected] * len(uris)
