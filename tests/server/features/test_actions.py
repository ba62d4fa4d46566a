import json
import re
import sys

import pytest
from lsprotocol import types

from support import whichword

SLIP = "The second draft is much shorter then the first.\n"
OTHER_SLIP = "This road is a good deal longer then the old one.\n"
THIRD_SLIP = "Each of the rooms has it’s own door.\n"
KINDS = {"codeActionKind": {"valueSet": ["quickfix"]}}
LITERALS = {"textDocument": {"codeAction": {"codeActionLiteralSupport": KINDS}}}


async def test_the_first_action_is_the_preferred_fix_and_the_others_name_their_file(editor):
    uri = editor.open("note.md", SLIP)
    actions = await editor.actions(uri, "then")
    assert [re.sub(r"\(.+[/\\]", "(.../", action.title) for action in actions] == [
        'Change "then" to "than"',
        'Ignore "then" here (.../ignored.json)',
        'Never suggest "than" for "then" or the reverse in this project (whichword.toml)',
        'Never suggest "than" for "then" or the reverse for me (.../whichword.toml)',
        "Fix all confident findings in this file (1)",
    ]
    assert actions[0].is_preferred
    assert list(actions[0].diagnostics) == await editor.diagnostics(uri)
    assert actions[0].edit.document_changes[0].text_document.version == 1
    assert await editor.actions(uri, "then", only=["quickfix"]) == actions[:-1]
    editor.apply(actions[0].edit)
    assert editor.texts[uri] == SLIP.replace("then", "than")
    assert await editor.flagged(uri) == []


async def test_a_deletion_is_offered_as_one(connect):
    editor = await connect(options={"model": "default"})
    uri = editor.open("note.md", "We walked to the the end of the road.")
    fix, *others = await editor.actions(uri, "the the")
    assert fix.title == 'Remove the repeated "the"'
    assert len(others) <= 4


async def test_a_client_without_versioned_edits_gets_plain_ones(connect):
    editor = await connect(LITERALS)
    uri = editor.open("note.md", SLIP)
    fix, *_, fix_all = await editor.actions(uri, "then")
    assert list(fix.edit.changes[uri]) == [types.TextEdit(editor.range_of(uri, "then"), "than")]
    assert (await editor.hover(uri, "then")).contents.kind == types.MarkupKind.PlainText
    # It has not declared workspace/applyEdit either, and is sent one only if it runs the command.
    assert (fix_all.edit, fix_all.command) == (fix.edit, None)
    assert await editor.command("whichword.fixDocument", uri) == 1
    assert editor.texts[uri] == SLIP.replace("then", "than")


async def test_a_client_without_action_literals_gets_commands(connect):
    editor = await connect({"workspace": {"applyEdit": True}})
    assert editor.server.code_action_provider is True
    uri = editor.open("note.md", SLIP)
    fix, *others = await editor.actions(uri, "then")
    assert {type(action) for action in (fix, *others)} == {types.Command}
    assert await editor.command(fix.command, *fix.arguments) == 1
    assert await editor.command(fix.command, *fix.arguments) == 0
    assert editor.texts[uri] == SLIP.replace("then", "than")


async def test_actions_come_for_the_word_or_the_line_of_a_diagnostic(editor):
    uri = editor.open("note.md", f"{SLIP}\nNothing here.\n")
    diagnostics = await editor.diagnostics(uri)
    assert not await editor.actions(uri, "second")
    assert not await editor.actions(uri, "Nothing", diagnostics)
    assert (await editor.actions(uri, "second", diagnostics))[0].is_preferred


async def test_a_stale_diagnostic_never_edits_the_wrong_text(editor):
    uri = editor.open("note.md", SLIP)
    [stale] = await editor.diagnostics(uri)
    editor.edit(uri, editor.range_of(uri, "The"), "Luckily for all of us, the")
    expected = editor.texts[uri].replace("then", "than")
    fix, *_ = await editor.actions(uri, stale.range, [stale])
    editor.apply(fix.edit)
    assert editor.texts[uri] == expected
    assert not await editor.actions(uri, stale.range, [stale])


async def test_fix_all_runs_as_a_command_or_as_an_edit_on_save(editor):
    text = f"{SLIP}\n{THIRD_SLIP}"
    fixed = text.replace("then", "than").replace("it’s", "its")
    first, second = editor.open("first.md", text), editor.open("second.md", text)
    assert await editor.choose(first, "then", "Fix all") == 2

    [on_save] = await editor.actions(second, "The", only=["source.fixAll"])
    assert on_save.kind == "source.fixAll.whichword"
    editor.apply(on_save.edit)
    assert editor.texts[first] == editor.texts[second] == fixed


async def test_fix_all_leaves_a_heading_that_another_file_links_to(editor, project):
    text = f"# Why it is shorter then before\n\n{SLIP}"
    (project / "index.md").write_text("See [the guide](guide.md#why-it-is-shorter-then-before).")
    uri = editor.open("guide.md", text)
    assert "Fix All leaves" in (await editor.hover(uri, "then")).contents.value
    assert (await editor.actions(uri, "then"))[-1].title.endswith("(1), but not this one")
    assert await editor.command("whichword.fixDocument", uri) == 1
    assert editor.texts[uri] == text.replace("then the", "than the")

    (project / "index.md").unlink()
    assert await editor.command("whichword.fixDocument", uri) == 1


async def test_an_ignored_occurrence_outlives_edits_and_restarts(connect, project):
    text = f"{SLIP}\n{OTHER_SLIP}"
    (project / "note.md").write_text(text)
    editor = await connect()
    uri = editor.open("note.md", text)
    await editor.choose(uri, "then", "Ignore")
    await editor.until_flagged(uri, ["then"])

    editor = await connect()
    [left] = await editor.diagnostics(editor.open("note.md", f"# Title\n\n{text}"))
    assert left.range.start.line == 4
    [finding] = json.loads(whichword("check", "--format", "json", project / "note.md").stdout)
    assert finding["line"] == 3


@pytest.mark.skipif(sys.platform != "win32", reason="drive letters and names in any case")
@pytest.mark.parametrize("has_config", [False, True])
async def test_one_file_is_one_file_however_windows_spells_it(connect, project, has_config):
    (project / "Note.md").write_text(SLIP)
    if has_config:
        (project / "whichword.toml").touch()
    drive, rest = project.as_uri().removeprefix("file:///").split(":")
    as_in_vs_code = f"file:///{drive.lower()}%3A{rest}"
    editor = await connect(folders=[as_in_vs_code])
    uri = editor.open(f"{as_in_vs_code}/Note.md", SLIP)
    await editor.choose(uri, "then", "Ignore")
    await editor.until_flagged(uri, [])
    assert await editor.flagged(editor.open(f"file:///{drive}:{rest.upper()}/NOTE.MD", SLIP)) == []
    assert whichword("check", str(project / "note.md").lower()).returncode == 0


async def test_an_occurrence_in_an_unsaved_buffer_is_ignored_in_memory(editor, project):
    uri = editor.open("untitled:Untitled-1", SLIP)
    await editor.choose(uri, "then", "Ignore")
    await editor.until_flagged(uri, [])
    assert list(project.iterdir()) == []


async def test_a_word_ignored_in_the_project_goes_from_all_its_files(editor, project):
    config = project / "whichword.toml"
    config.write_text('# Ours.\nsensitivity = "normal"  # Agreed.\n')
    first, second = editor.open("a.md", SLIP), editor.open("b.md", OTHER_SLIP)
    assert await editor.flagged(second) == ["then"]
    await editor.command("whichword.ignoreInProject", first, "then")
    await editor.until_flagged(second, [])
    assert config.read_text().startswith('# Ours.\nsensitivity = "normal"  # Agreed.\n')
    assert '"then"' in config.read_text()


async def test_a_word_ignored_for_the_user_leaves_the_project_alone(editor, project):
    uri = editor.open("a.md", SLIP)
    await editor.command("whichword.ignoreForUser", uri, "then")
    await editor.until_flagged(uri, [])
    assert await editor.flagged(editor.open("untitled:Untitled-1", OTHER_SLIP)) == []
    assert list(project.iterdir()) == []


async def test_an_ignore_that_cannot_be_written_is_explained(editor, project):
    (project / "whichword.toml").mkdir()
    uri = editor.open("a.md", SLIP)
    await editor.choose(uri, "then", "in this project")
    assert "whichword.toml" in (await editor.warnings())[-1]
    assert await editor.pull(uri) == ["then"]
