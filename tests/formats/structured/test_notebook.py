import json

import pytest

from whichword.formats import DamagedError, ProseReader


def notebook(*cells, language="python", **layout):
    cells = [{"cell_type": kind, "source": source, **rest} for kind, source, rest in cells]
    return json.dumps({"cells": cells, "metadata": {"language_info": {"name": language}}}, **layout)


@pytest.mark.parametrize("indent", [None, 1])
def test_markdown_and_comments_are_prose(passages, indent):
    source = notebook(
        ("markdown", ["Reeds grow\n", 'in "wet" `soil`.\n', "```\n", "Never closed"], {}),
        ("code", "x = '# no'  # A 🦦 swims.\n!echo hi", {"outputs": [{"text": ["Printed words"]}]}),
        ("raw", ["Raw words"], {}),
        ("code", ["%%writefile a.txt\n", "# Data here"], {}),
        ("code", ["%%sql\n", "-- Count them\n"], {}),
        indent=indent,
    )
    assert passages("notebook", source) == [
        'Reeds grow in "wet" CODE.',
        "A 🦦 swims.",
        "Count them",
    ]


def test_the_kernel_names_the_language(passages):
    source = notebook(("code", ["#if x\n", "// Count them"], {}), language="C++")
    assert passages("notebook", source) == ["Count them"]


def test_cells_in_worksheets(passages):
    cells = [{"cell_type": "code", "input": ["# Count them"]}]
    assert passages("notebook", json.dumps({"worksheets": [{"cells": cells}]})) == ["Count them"]


@pytest.mark.parametrize("ensure_ascii", [True, False])
@pytest.mark.parametrize(
    ("kind", "before", "word", "after"),
    [
        ("markdown", "🦦\t\\ it’s den", "they’re", "🦦\t\\ they’re den"),
        ("code", "def f():\n  'So then.'", "they're", "def f():\n  'So they\\'re.'"),
    ],
)
def test_a_fix_is_escaped_as_the_file_is(fixed, ensure_ascii, kind, before, word, after):
    old, new = (notebook((kind, [s], {}), ensure_ascii=ensure_ascii) for s in (before, after))
    assert fixed("notebook", old, word) == new


def test_a_directive_holds_from_cell_to_cell(flagged):
    cells = ["<!-- whichword: off -->", "Back then", "<!-- whichword: on -->", "Then again"]
    assert flagged("notebook", notebook(*[("markdown", [c], {}) for c in cells])) == ["Then"]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('{\n "cells": [\n  {"source": "Ree', "line 3: not valid JSON"),
        ('{\n<<<<<<< HEAD\n "cells": []}', "line 2: a merge conflict"),
        ("[]", "no list of cells"),
        ('{"cells": null}', "no list of cells"),
        ('{"cells": [3]}', "a cell is not an object"),
    ],
)
def test_damage_is_named(source, message):
    with pytest.raises(DamagedError, match=message):
        ProseReader("notebook").read(source)
