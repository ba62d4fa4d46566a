"""Slow work, which shows progress while the checking goes on."""

from lsprotocol import types

from support import ROOT, require_modules

ANATOMY = (ROOT / "tests/training/anatomy.txt").read_text()
TAUGHT = 'corpus = ["notes.txt"]\nsets = [["ileum", "ilium"]]\n'
DRAFT = "The crest of the ileum is part of the hip bone.\n\nEach room has it's own door.\n"
# Several, so that some stay too subtle for the default model alone when it is retrained.
SUBTLE = """
We had apple pie and a little cream for desert.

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


async def test_a_second_opinion_that_cannot_be_loaded_is_reported_once(connect, project):
    editor = await connect(options={"neural": True, "neural-model": str(project)})
    uri = editor.open("draft.md", DRAFT)
    assert "without the second opinion" in (await editor.warnings())[0]
    editor.edit(uri, editor.range_of(uri, "Each"), "Every")
    assert await editor.pull(uri) == ["it's"]
    assert len(await editor.warnings()) == 1


async def test_the_real_second_opinion_adds_findings_after_the_sure_ones(connect):
    require_modules("torch", "transformers")
    editor = await connect(options={"neural": True, "model": "default"})
    uri = editor.open("draft.md", DRAFT + SUBTLE)
    at_once = await editor.diagnostics(uri)
    assert "it's" in editor.words(uri, at_once)

    def later():
        return [d for d in editor.published[uri].diagnostics if d not in at_once]

    await editor.until(lambda: later() or editor.client.messages, timeout=600)
    assert editor.client.messages == []
    assert "second opinion" in (await editor.hover(uri, later()[0].range)).contents.value
    await editor.until(lambda: "loading FacebookAI/roberta-base" in finished_work(editor))
