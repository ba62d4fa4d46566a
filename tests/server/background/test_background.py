"""Slow work, which shows progress while the checking goes on."""

import asyncio
import re
from itertools import pairwise

import pytest
from lsprotocol import types

from support import ROOT
from whichword import Checker, load_second_opinion

ANATOMY = (ROOT / "tests/training/anatomy.txt").read_text()
TAUGHT = 'corpus = ["notes.txt"]\nsets = [["ileum", "ilium"]]\n'
GLARING = "Each room has it's own door.\n"
DRAFT = f"The crest of the ileum is part of the hip bone.\n\n{GLARING}"
# Several, so that some stay too subtle for the default model alone when it is retrained.
SUBTLE = """
We had apple pie and a little cream for desert.

The boxes in the attic is full of old letters.

Sift the flower and the salt into a large bowl.

After the long climb they stopped to catch their breathe.

The storm did not effect any of the flights that day.

The knight drew his sword and road into the dark forest.

She could not bare to look at the letter again.

The ship's sales were torn to rags by the gale.
"""


def finished_work(editor):
    return [
        reports[0].message
        for reports in editor.client.progress_reports.values()
        if reports and isinstance(reports[-1], types.WorkDoneProgressEnd)
    ]


async def test_a_projects_sets_are_learned_and_follow_its_corpus(connect, project):
    (project / "whichword.toml").write_text(TAUGHT)
    (project / "notes.txt").write_text(ANATOMY)
    editor = await connect()
    uri = editor.open("draft.md", DRAFT)
    await editor.until_flagged(uri, ["ileum", "it's"])
    await editor.until(lambda: "learning this project's sets" in finished_work(editor))

    swapped = ANATOMY.replace("ileum", "?").replace("ilium", "ileum").replace("?", "ilium")
    (project / "notes.txt").write_text(swapped)
    await editor.until_flagged(uri, ["it's"])
    assert editor.client.messages == []


async def test_a_corpus_that_cannot_teach_is_reported_and_can_be_mended(editor, project):
    (project / "whichword.toml").write_text(TAUGHT)
    uri = editor.open("draft.md", DRAFT)
    [warning] = await editor.warnings()
    assert "notes.txt" in warning
    assert await editor.flagged(uri) == ["it's"]
    (project / "notes.txt").write_text(ANATOMY)
    await editor.until_flagged(uri, ["ileum", "it's"])


@pytest.fixture
def offline(tmp_path, monkeypatch):
    monkeypatch.setenv("HF_HUB_CACHE", str(tmp_path / "hub"))
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")


def turn_neural(editor, on):
    settings = {"whichword": {"neural": on}}
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))


async def test_a_download_is_asked_for_and_a_failure_is_said_once_but_tried_again(offline, connect):
    editor = await connect(options={"neural": True, "model": "default"})
    uri = editor.open("draft.md", GLARING)
    await editor.until(lambda: editor.questions)
    assert re.search(r"roberta-base \(\d{3} MB\)", editor.questions[0])
    await editor.until_flagged(uri, ["it's"])
    assert editor.client.messages == []

    editor.answer = "Download"
    await editor.command("whichword.downloadSecondOpinion")
    assert "without the second opinion" in (await editor.warnings())[0]
    editor.edit(uri, editor.range_of(uri, "Each"), "Every")
    assert await editor.pull(uri) == ["it's"]
    assert (len(editor.questions), len(editor.client.messages)) == (2, 1)

    turn_neural(editor, False)
    await editor.pull(uri)
    turn_neural(editor, True)
    await editor.until(lambda: len(editor.client.messages) == 2)
    assert len(editor.questions) == 3


async def test_a_project_cannot_start_a_download(offline, connect, project):
    (project / "whichword.toml").write_text('neural = true\nmodel = "default"')
    editor = await connect()
    editor.answer = "Download"
    uri = editor.open("draft.md", GLARING)
    assert "a project's config cannot download it" in (await editor.warnings())[0]
    await editor.until_flagged(uri, ["it's"])
    assert editor.questions == []


async def test_the_real_second_opinion_adds_findings_and_withdraws_none(connect):
    # This downloads the model if need be, so that the server starts with it there.
    expected = Checker(second_opinion=load_second_opinion()).check(SUBTLE, "markdown")
    editor, history = await connect(options={"neural": True, "model": "default"}), []
    uri = editor.open("draft.md", SUBTLE)
    await editor.diagnostics(uri)

    def is_complete():
        history.append(editor.words(uri, editor.published[uri].diagnostics))
        return history[-1] == [finding.word for finding in expected] or editor.client.messages

    await editor.until(is_complete, timeout=600)
    assert editor.client.messages == []
    assert any(finding.second_opinion for finding in expected)
    assert all(set(a) <= set(b) for a, b in pairwise(history))


async def test_the_second_opinion_reads_behind_a_typist_who_never_pauses(connect):
    expected = Checker(second_opinion=load_second_opinion()).check(SUBTLE, "markdown")
    editor = await connect(options={"neural": True, "model": "default"})
    uri = editor.open("draft.md", "")
    await editor.diagnostics(uri)
    editor.type(uri, [SUBTLE + "\n"])
    for key in "We walked on and on.\n\n" * 200:
        editor.type(uri, key)
        await asyncio.sleep(0.05)
        if len(editor.published[uri].diagnostics) >= len(expected):
            break
    assert editor.words(uri, editor.published[uri].diagnostics) == [f.word for f in expected]
