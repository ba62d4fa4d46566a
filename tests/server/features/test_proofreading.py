"""The proofreading pass, as an editor drives it: ask for a step, and answer it with a key."""

import pytest

from support import EVERYDAY
from whichword import Checker

DRAFT = """\
# Notes

It rained. The second draft is much shorter then the first. Nobody minded.

Each of the rooms has it's own door.

This road is a good deal longer then the old one.
"""


async def step(editor, uri):
    return await editor.command("whichword.proofread", uri)


async def press(editor, uri, keys):
    """Whether the pass goes on after the last key."""
    for key in keys:
        shown = await step(editor, uri)
        assert key in [choice["key"] for choice in shown["choices"]], shown
        goes_on = await editor.command("whichword.answerProofreading", uri, key)
    return goes_on


async def test_each_finding_comes_in_its_sentence_and_takes_one_key(editor):
    uri = editor.open("draft.md", DRAFT)
    first = await step(editor, uri)
    assert first["title"] == "1 of 3"
    assert first["finding"]["sentence"] == [
        "The second draft is much shorter ",
        "then",
        " the first.",
    ]
    assert first["finding"]["range"]["start"] == {"line": 2, "character": 44}
    assert first["choices"][0] == {"key": "y", "label": 'Change "then" to "than"'}

    assert await press(editor, uri, "yni")
    assert (await step(editor, uri))["title"] == "Done: 1 changed, 1 ignored, 1 skipped"
    assert not await press(editor, uri, "q")
    assert editor.texts[uri] == DRAFT.replace("then", "than", 1)
    assert await editor.pull(uri) == ["it's"]
    assert (await step(editor, uri))["title"] == "1 of 1", "a finished pass is forgotten"


@pytest.mark.parametrize("keys", ["yyy", "nyi", "iyp"])
async def test_going_back_undoes_each_answer(editor, keys):
    uri = editor.open("draft.md", DRAFT)
    await press(editor, uri, f"{keys}bbb")
    assert (await step(editor, uri))["title"] == "1 of 3"
    assert editor.texts[uri] == DRAFT
    assert await editor.command("whichword.listIgnored", uri) == []


async def test_a_stopped_pass_carries_on_after_edits_and_shows_again_what_was_undone(editor):
    uri = editor.open("draft.md", DRAFT)
    assert not await press(editor, uri, "nyq")
    editor.edit(uri, editor.range_of(uri, "It rained."), "It rained\nall day long.")
    editor.edit(uri, editor.range_of(uri, "its"), "it's")
    resumed = await step(editor, uri)
    assert (resumed["title"], resumed["finding"]["sentence"][1]) == ("2 of 3", "it's")


async def test_an_answer_is_dropped_if_the_text_has_changed_since_its_step(editor):
    uri = editor.open("draft.md", DRAFT)
    await step(editor, uri)
    editor.edit(uri, editor.range_of(uri, "It rained. "), "")
    assert await editor.command("whichword.answerProofreading", uri, "y")
    assert editor.texts[uri] == DRAFT.replace("It rained. ", "")


async def test_an_ignore_outlasts_the_mending_of_its_neighbour(connect):
    editor = await connect(options={"model": "default"})
    uri = editor.open("draft.md", "This is much shorter then a old rope.\n")
    await press(editor, uri, "iyq")
    assert editor.texts[uri] == "This is much shorter then an old rope.\n"
    assert await editor.pull(uri) == []


async def test_looking_harder_overrules_the_config_for_that_pass_alone(editor, project):
    (project / "whichword.toml").write_text('sensitivity = "low"')
    text = "\n\n".join("".join([before, slip, after]) for before, slip, *_, after in EVERYDAY)
    low, high = (len(Checker("classic", sensitivity=s).check(text)) for s in ("low", "high"))
    assert low < high
    uri = editor.open("draft.txt", text, "plaintext")
    await press(editor, uri, "h")
    assert (await step(editor, uri))["title"] == f"1 of {high}, looking harder"
    assert await editor.command("whichword.sensitivity", uri) == "low"
    await press(editor, uri, "q")
    assert len(await editor.pull(uri)) == low


async def test_a_pass_covers_a_notebooks_cells_and_says_why_a_file_is_not_checked(editor):
    cells = [editor.open(f"vscode-notebook-cell:/p/a.ipynb#{n}", DRAFT) for n in (1, 2)]
    await press(editor, "file:///p/a.ipynb", "nnny")
    assert ["than" in editor.texts[cell] for cell in cells] == [False, True]
    assert "kind of file" in (await step(editor, editor.open("a.csv", DRAFT, "plaintext")))["title"]
