"""Where a slip is shown, but fixing it unasked could break a link, a layout or code."""

import pytest

TITLE = "Why rye is denser then wheat"
ANCHOR = "why-rye-is-denser-then-wheat"
UNDERLINE = "=" * 60


@pytest.mark.parametrize(
    ("format", "heading", "link"),
    [
        ("markdown", f"# {TITLE}", f"[Rye](#{ANCHOR})"),
        ("markdown", f"{TITLE}?\n---", f"[rye]: page.md#{ANCHOR}-1"),
        (
            "markdown",
            "## 2. Why `rye` is *denser* then blé",
            "[a](#2-why-rye-is-denser-then-bl%C3%A9)",
        ),
        ("markdown", f"- # {TITLE}", f"[[#{TITLE}]]"),
        ("markdown", f"# {TITLE}", f"See [{TITLE.lower()}]."),
        ("markdown", f"<h2>{TITLE}</h2>", f'<a href="#user-content-{ANCHOR}">Rye</a>'),
        ("mdx", f"# {TITLE}", f'<Link to="#{ANCHOR}">Rye</Link>'),
        ("html", f"<h3>{TITLE}</h3>", f"<a href=#{ANCHOR}>Rye</a>"),
        ("rst", f"{TITLE}\n{UNDERLINE}", "See `why rye is\ndenser then wheat`_."),
        ("rst", f"{UNDERLINE}\n {TITLE}\n{UNDERLINE}", f"See `rye <{TITLE}_>`_."),
        ("rst", f"{TITLE}\n{UNDERLINE}", f"See :ref:`rye <bread:{TITLE}>`."),
        ("rst", f".. glossary::\n\n   {TITLE}\n      A riddle.", f"See :term:`{TITLE}`."),
        ("rst", f"Read `{TITLE} <rye.html>`_.", f"See `{TITLE}`_."),
        ("org", f"* TODO {TITLE} :bread:", f"[[*{TITLE}][Rye]]"),
        ("org", f"** {TITLE}", f"[[{TITLE}]]"),
        ("asciidoc", f"== {TITLE}", "<<_why_rye_is_denser_then_wheat,Rye>>"),
        ("asciidoc", f"== {TITLE}", f"xref:{TITLE}[]"),
    ],
)
def test_a_heading_is_fixed_only_if_nothing_links_to_it(fix_all, flagged, format, heading, link):
    linked = f"{heading}\n\nBread.\n\n{link}\n"
    assert "then" in flagged(format, linked)
    assert fix_all(format, linked).startswith(heading)
    assert (
        "they're"
        in fix_all(format, linked.replace(link, link.replace("denser", "darker")))[
            : len(heading) + 3
        ]
    )


def test_the_text_of_a_link_elsewhere_is_not_a_link_to_the_heading(fix_all):
    assert "then" not in fix_all("markdown", f"# {TITLE}\n\n[{TITLE}](rye.html)\n")


@pytest.mark.parametrize(
    ("format", "opener"),
    [
        ("markdown", "```sh"),
        ("markdown", "<!--"),
        ("mdx", "~~~"),
        ("html", "<pre>"),
        ("html", "<script>"),
        ("latex", "\\begin{verbatim}"),
        ("typst", "```"),
        ("typst", "/*"),
        ("asciidoc", "----"),
        ("org", "#+begin_src"),
    ],
)
def test_what_follows_an_unclosed_block_is_shown_but_not_fixed(fix_all, flagged, format, opener):
    source = f"Back then.\n\n{opener}\nls\n\nOnly then.\n"
    assert flagged(format, source) == ["then", "then"]
    assert fix_all(format, source) == source.replace("Back then", "Back they're")


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("rst", "Older then oak\n==============\n"),
        ("rst", "+------------+\n| older then |\n+------------+\n"),
        ("rst", "==========  ===\nolder then  oak\n==========  ===\n"),
        ("asciidoc", "Older then oak\n--------------\n"),
    ],
)
def test_only_a_fix_that_keeps_the_layout_is_made(fix_all, format, source):
    assert fix_all(format, source) == source
    assert fix_all(format, source, then="than") == source.replace("then", "than")


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("html", '<a title="older then oak">Elm</a>'),
        ("html", '<p>{% trans "older then oak" %}</p>'),
        ("markdown", '[Elm](elm.html "older then oak")'),
        ("mdx", '<Tab label="older then oak" />'),
    ],
)
def test_a_label_that_programs_may_look_for_is_shown_but_not_fixed(
    fix_all, flagged, format, source
):
    assert flagged(format, source) == ["then"]
    assert fix_all(format, source) == source


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "<table><tr><td><pre>\nls\n\nsleep then\n</pre></td></tr></table>"),
        ("markdown", "<div><!-- a\n\nsleep then --></div>"),
        ("markdown", ":::{code-block} sh\n\nsleep then\n:::"),
        ("markdown", "````{note}\n```{tip}\nHm.\n```\n```\n\nsleep then\n```\n````"),
        ("markdown", "Use `a\n2. sleep then` now."),
        ("markdown", "Use {{ a\n\n    }} sleep then"),
        ("markdown", "See [this](notes/older then oak.md)."),
        ("markdown", "So $$\na\n- b then c\n$$ holds."),
        ("html", "<p>{#await a then b}{a ? 'so then' : b}</p>"),
        ("html", '<p><span class="katex"><span>a</span> then</span></p>'),
        ("html", '<img :alt="a then b">'),
        ("latex", "\\def\\be{\\begin{equation}}\\def\\ee{\\end{equation}}\n\\be a then b \\ee"),
        ("latex", "Type |sleep then| now."),
        ("rst", ".. command-output:: ls\n\n   sleep then"),
    ],
)
def test_code_in_unusual_places_is_not_read(flagged, format, source):
    assert flagged(format, source) == []
