"""Typing into the real server, by the real clock."""

BEGUN = "The second draft is much shorter "


async def test_a_held_finding_is_pushed_after_the_pause_and_not_fixed_on_saving(editor):
    uri = editor.open("note.md", f"Each room has it's own door.\n\n{BEGUN}")
    await editor.until_flagged(uri, ["it's"])
    editor.type(uri, "then the")
    assert await editor.flagged(uri) == ["it's"]
    await editor.until_flagged(uri, ["it's", "then"])
    [on_save] = await editor.actions(uri, "Each", only=["source.fixAll"])
    editor.apply(on_save.edit)
    assert editor.texts[uri] == f"Each room has its own door.\n\n{BEGUN}then the"


async def test_a_client_that_pulls_is_asked_to_after_the_pause(connect):
    pulling = {
        "textDocument": {"diagnostic": {}},
        "workspace": {"diagnostics": {"refreshSupport": True}},
    }
    editor = await connect(pulling)
    uri = editor.open("note.md", BEGUN)
    await editor.pull(uri)
    editor.type(uri, "then the first")
    assert await editor.pull(uri) == []
    await editor.until(lambda: editor.client.diagnostic_refresh_count)
    assert await editor.pull(uri) == ["then"]


async def test_after_each_action_the_diagnostics_are_those_of_a_fresh_check(connect):
    editor = await connect(options={"model": "default"})
    text = f"Whose going to the party?\n\n{BEGUN}then the first.\n\nI know who's turn it is"
    for number, title in enumerate(["Change", "Fix all", "Ignore", "Never suggest"]):
        uri = editor.open(f"{number}.md", text)
        editor.type(uri, " to")
        await editor.choose(uri, "then", title)
        after = await editor.pull(uri)
        assert "then" not in after
        assert await editor.pull(editor.open(f"{number}.md", editor.texts[uri])) == after
