"""Titles, descriptions, captions and notes are prose; the names and paths beside them are not."""

import json
import tomllib

import pytest
import yaml

YAML = """\
title: 'Rye isn''t older then oats'
subtitle: "A \\"loaf\\" older then oats"  # older then
slug: older then
seo:
  og_description: A loaf that is older
    then oats
summary:
  Older then oats
script: |
  title: older then
abstract: >-
  A loaf older
  then oats, and `older then`.

  Older then rye.
tags: [older then]
images:
  - src: older then
    alt: Older then oats
"""
TOML = """\
title = 'Older then oats'
slug = "older then"  # title = "older then"
script = '''
title = "older then"
'''
description = \"""A loaf older
then oats\"""
cover = { src = "older then", alt = "Older then oats" }
"""


@pytest.mark.parametrize("format", ["markdown", "mdx", "html", "rst", "asciidoc", "org"])
def test_yaml_front_matter_stays_valid(fix_all, format):
    fixed = fix_all(format, f"---\n{YAML}---\n")
    assert yaml.safe_load(fixed.strip("-\n")) == {
        "title": "Rye isn't older they're oats",
        "subtitle": 'A "loaf" older they\'re oats',
        "slug": "older then",
        "seo": {"og_description": "A loaf that is older they're oats"},
        "summary": "Older they're oats",
        "script": "title: older then\n",
        "abstract": "A loaf older they're oats, and `older then`.\nOlder they're rye.",
        "tags": ["older then"],
        "images": [{"src": "older then", "alt": "Older they're oats"}],
    }
    assert "# older then" in fixed


def test_toml_front_matter_stays_valid(fix_all):
    fixed = fix_all("markdown", f"+++\n{TOML}+++\n")
    assert tomllib.loads(fixed.strip("+\n")) == {
        "title": "Older they’re oats",
        "slug": "older then",
        "script": 'title = "older then"\n',
        "description": "A loaf older\nthey're oats",
        "cover": {"src": "older then", "alt": "Older they're oats"},
    }
    assert '# title = "older then"' in fixed


def test_json_front_matter_stays_valid(fix_all):
    source = json.dumps({"title": "Older then oats", "slug": "older then"}, indent=1)
    assert json.loads(fix_all("markdown", source)) == {
        "title": "Older they're oats",
        "slug": "older then",
    }


@pytest.mark.parametrize(
    ("format", "template"),
    [
        ("markdown", '{{< figure src="©" caption="§" >}}'),
        ("markdown", '{% include figure.html path="©" alt="§" %}'),
        ("markdown", '![](a.png){fig-alt="§" id="©"}'),
        ("markdown", '```{r}\n#| label: ©\n#| fig-cap: "§"\n# ©\n```'),
        ("markdown", '```{r, fig.cap="§", file="©"}\n©\n```'),
        ("markdown", "```{code-block} sh\n:caption: §\n:name: ©\n©\n```"),
        ("markdown", "```{admonition} §\n:class: ©\n```"),
        ("markdown", "Rye [@ann, §] is dense."),
        ("markdown", "### `©`\n\n:   Rye.\n\n    §\n\n        ©"),
        ("markdown", "  [^a]: Rye.\n\n    §\n\n        ©"),
        ("mdx", '<Figure src="©" caption="§" />'),
        ("html", '<meta name="description" content="§"><meta name="keywords" content="©">'),
        ("latex", r"\author{©\thanks{§}}"),
        ("latex", r"\citep[see][§]{©}"),
        ("latex", r"\caption[§]{Rye}"),
        ("latex", r"\includegraphics[alt={§}]{©}"),
        ("latex", "\\begin{lstlisting}[caption=§, label=©]\n©\n\\end{lstlisting}"),
        ("latex", r"\begin{align} © \intertext{§} © \end{align}"),
        ("rst", ".. meta::\n   :description: §\n   :keywords: ©"),
        ("rst", '.. csv-table::\n   :name: ©\n\n   "§", ``©``'),
        ("rst", ".. toctree::\n\n   § <©>\n   ©"),
        ("typst", '#set document(title: "§", keywords: "©")'),
        ("asciidoc", ":description: Rye is \\\n  §\n:keywords: ©"),
        ("asciidoc", 'image::a.png[width=9,alt="§",id="©"]'),
        ("asciidoc", "Rye::\n\n  §"),
        ("asciidoc", "* Rye\n+\n  ©\n+\n§"),
        ("org", "#+TITLE: §\n#+FILETAGS: ©"),
        ("org", "#+ATTR_HTML: :alt § :class ©"),
        ("org", ":PROPERTIES:\n:EXPORT_TITLE: §\n:ID: ©\n:END:"),
        ("org", "Rye [cite:@ann §] is dense."),
    ],
)
def test_prose_is_fixed_and_its_neighbours_are_left(fix_all, format, template):
    template = template.replace("©", "a key then")
    source = template.replace("§", "far older then oats")
    assert fix_all(format, source) == template.replace("§", "far older they're oats")
