"""Narrow a selection to what `--since` asks about."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from pathlib import Path

import click

from whichword.cli.inputs import STDIN, Input, Selection
from whichword.errors import WhichwordError
from whichword.project.changes import MergeBase
from whichword.project.git.repository import repository_top


def changed_since(selection: Selection, revision: str) -> Selection:
    """Each file is compared within its own repository. An unchanged one is not even checked."""
    merge_base_of = cache(lambda top: MergeBase(top, revision))

    @cache
    def merge_base_in(folder: Path) -> MergeBase:
        if not (top := repository_top(folder)):
            place = folder.resolve()
            raise WhichwordError(f"{place}: not in a git repository; leave out --since")
        return merge_base_of(top)

    if not selection.inputs and not selection.skipped:
        merge_base_in(Path())  # A mistyped revision must not pass for a clean result.
    kept: dict[Input, Input] = {}
    texts: dict[MergeBase, dict[Input, str]] = defaultdict(dict)
    for input in selection.inputs:
        if input.path == STDIN:
            raise click.UsageError("--since needs --stdin-filename, to know what to compare with")
        base = merge_base_in(input.path.parent)
        if input.piped is None and base.has_unchanged(input.path):
            continue
        kept[input] = input
        # The check will say what is wrong with a file that cannot be read.
        if (text := input.text_if_rereadable()) is not None:
            texts[base][input] = text
    for base, new in texts.items():
        for input, changed in zip(new, base.changed_lines(_named(new)), strict=True):
            kept[input] = replace(input, changed=changed)
    skipped = [
        skip
        for skip in selection.skipped
        if not merge_base_in(skip.path.parent).has_unchanged(skip.path)
    ]
    inputs = [input for input in kept.values() if input.changed != () or input.piped is not None]
    return Selection(inputs, skipped, selection.errors)


def _named(texts: dict[Input, str]) -> list[tuple[Path, str]]:
    return [(input.path, text) for input, text in texts.items()]
