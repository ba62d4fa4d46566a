"""Typos and the project's own words, with the real model."""

import pytest

NOTE = "Open the drawr first. It is much shorter then the other.\n"


@pytest.fixture
async def editor(connect):
    return await connect(options={"model": "default"})


async def test_a_typo_is_fixed_by_its_first_action(editor):
    uri = editor.open("note.md", NOTE)
    await editor.until_flagged(uri, ["drawr", "then"])
    editor.apply((await editor.actions(uri, "drawr"))[0].edit)
    assert editor.texts[uri] == NOTE.replace("drawr", "drawer")


async def test_a_word_that_the_projects_code_uses_is_never_shown(project, editor):
    (project / "chest.py").write_text("drawr_count = 0\n\ndef open_drawr(drawr): ...\n")
    uri = editor.open("note.md", f"{NOTE}\nKeep the two lists seperate.\n")
    assert "drawr" not in await editor.flagged(uri)
    await editor.until_flagged(uri, ["then", "seperate"])


async def test_adding_a_word_clears_it_in_every_document(project, editor):
    first, second = (editor.open(name, NOTE) for name in ("a.md", "b.md"))
    await editor.until_flagged(second, ["drawr", "then"])
    await editor.until_flagged(first, ["drawr", "then"])
    await editor.choose(first, "drawr", "project's words")
    await editor.until_flagged(second, ["then"])
    assert "drawr" in (project / "whichword.toml").read_text()
