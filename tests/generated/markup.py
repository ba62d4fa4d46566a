"""Random documents in each markup, which know what in them is prose and what is code.

In a template, § stands for prose, © for code or an address, ¶ for a line of inline markup, and
⊂ for blocks: the text before it on its line is their margin.
"""

import re

MARKDOWN_INLINE = [
    *["`©`", "``a ` ©``", "**§**", "_§_", "[§](<©>)", "![§](a.png)", "<code>©</code>"],
    *["<kbd><var>a</var> ©</kbd>", "<b class='©'>§</b>", "<a href='x'>§</a>", "&amp;", "<br>"],
]
MARKDOWN_BLOCKS = [
    *["¶", "¶\n¶", "# ¶", "```\n©\n```", "~~~ ©\n©\n\n# ©\n~~~", "```\n\n©\n```py\n\n©\n```"],
    *["````\n```\n\n©\n```\n\n©\n````", f"{'`' * 40}\n{'`' * 36}\n\n©\n{'`' * 41}"],
    *["- §\n\n  ⊂", "1. §\n\n   ⊂", "> ⊂", "| § | § |\n|---|---|\n| § | `©` |", "$$\n©\n$$"],
    *["- §\n  §", "§\n§", "> §\n> §", "§ [© \\] a]\n\n[© \\] a]: a"],
]
RST_BLOCKS = [
    *["¶", "¶\n¶", "§\n" + "=" * 200, "§::\n\n   ©\n\n     ©", "- §\n\n  ⊂"],
    *[".. code:: sh\n\n   ©\n\n   ©", ".. note::\n\n   ⊂", ".. ©\n   ©", ">>> ©\n©", "| §\n| §"],
    *[".. math::\n\n   ©", "§::\n\n! ©\n! ©", ":field: §", "§\n   §", ".. _©: a.html"],
    *[".. image:: a.png\n   :alt: §\n   :name: ©", ".. raw:: html\n\n   ©", "-a  §\n-b  §"],
    *["§\n\n   ⊂", "- §\n  §", ":field: §\n   §", ".. note:: §\n   §"],
    "+-------+-----+\n| a the | the |\n| the b | c   |\n| then  |     |\n+-------+-----+",
    "======  =====\nthen a  the\n        the b\n======  =====",
]
TEMPLATES = {
    "text": (
        ["`©`", "``©``"],
        ["¶", "¶\n¶", "- ¶\n- ¶", "> ¶\n> ¶", "```\n©\n\n©\n```", "§\t§", "§\n§"],
    ),
    "markdown": (
        [*MARKDOWN_INLINE, "$©$", "<!-- © -->", "{{ © }}"],
        [
            *MARKDOWN_BLOCKS,
            *["§\n===", "---\n\n    ©", "<!--\n©\n\n©\n-->", "<pre>\n©\n\n©\n</pre>", "[©]: a"],
            *["***\n   ```\n    ```\n\n©\n   ```", "<div>\n§\n</div>", "1. §\n  ```\n\n©\n```"],
        ],
    ),
    "mdx": (
        [*MARKDOWN_INLINE, "$©$", "{f('©')}", "<Tip kind='©'>§</Tip>", "{/* © */}"],
        [
            *MARKDOWN_BLOCKS,
            "<Tab id='©'>\n\n⊂\n\n</Tab>",
            "- ```js\n  ©\n\n  ©\n  ```",
            "§\n\n{f(`\n\n©\n`)}",
        ],
    ),
    "html": (
        [
            *["<code>©</code>", "<em>§</em>", "<a href='©'>§</a>", "<img src='©' alt='§'>", "<br>"],
            *["<!-- © -->", "<kbd><kbd>a</kbd> ©</kbd>", "<b onclick=\"a.title='©'\">§</b>"],
        ],
        [
            *["<p>¶\n¶</p>", "<h2>¶</h2>", "<pre>©\n\n<b>©</b></pre>", "<ul><li>¶<li>¶</ul>"],
            *["<script>a<b; '<p>©'</script>", "<style>/* © */</style>", "<div>\n⊂\n</div>"],
            *["<table><tr><td>§<td>§</table>", "<svg><svg></svg><text>©</text></svg>"],
            *["<textarea>©</textarea>", "<p>§\n   §</p>"],
        ],
    ),
    "rst": (
        ["``©``", "*§*", "**§**", ":code:`© <a>`", ":math:`©`", "`§ <a.html>`__", ":literal:`©`"],
        RST_BLOCKS,
    ),
    "latex": (
        [
            *[
                r"\verb|©|",
                "$©$",
                r"\(©\)",
                r"\emph{§}",
                r"\footnote{§}",
                r"\label{©}",
                r"\LaTeX{}",
            ],
            *[r"\texttt{©}", r"\href{©}{§}", r"\cite[§]{©}", r"\url{©}", "\\\\", "$a \\\n©$"],
        ],
        [
            *["¶", "¶ % ©\n¶", r"\section{§}", "\\begin{verbatim}\n©\n\n©\n\\end{verbatim}"],
            *["\\begin{itemize}\n\\item §\n\\item ⊂\n\\end{itemize}", "\\[\n©\n\\]"],
            *["\\begin{align*}\n©\n\\end{align*}", r"\newcommand{\a}{©}", "§\n  §"],
            "\\begin{tabular}{ll}\n§ & § \\\\\n§ & §\n\\end{tabular}",
            "\\begin{lstlisting}[label=©]\n©\n\\end{lstlisting}",
        ],
    ),
    "typst": (
        [
            *["`©`", "$©$", "*§*", "#emph[§]", "#footnote[§]", '#link("©")[§]', '#raw("©")'],
            *["/* © */", "$ a \\\n© $", '#text(font: "©")[§]'],
        ],
        [
            *["¶", "¶ // ©\n¶", "= §", "```sh\n©\n\n©\n```", "````\n```\n\n©\n````", "- ¶\n- ¶"],
            *['#let a = "©\n\n©"', "$\n©\n\n©\n$", "#table([§], [§])", "#block[\n⊂\n]", "/ §: §"],
            *['#let f(a) = {\n  "©"\n\n  [§]\n}', "/* /* © */\n\n© */", "- §\n  §"],
        ],
    ),
    "asciidoc": (
        [
            *["`©`", "`+©+`", "+©+", "*§*", "_§_", "stem:[©]", "pass:[©]", "link:a.html[§]"],
            *["footnote:[§]", "image:a.png[§]", "<<©>>", "kbd:[©]", "$$©$$"],
        ],
        [
            *["¶", "¶\n// ©\n¶", "== §", "----\n©\n\n©\n----", "```c++\n©\n\n©\n```", "* ¶\n* ¶"],
            *["------\n----\n\n©\n------", "[source,sh]\n©\n©", "....\n©\n\n©\n....", "'''\n\n ©"],
            *["++++\n©\n++++", "////\n©\n\n©\n////", "|===\n|§ |§\n|§\n|===", ":name: ©", "§:: §"],
            *[
                "[source]\n--\n©\n\n©\n--",
                "* §\n+\n----\n©\n\n©\n----\n+\n§",
                *["[stem]\n++++\n©\n++++", "§\n§"],
            ],
        ],
    ),
    "org": (
        [
            *["=©=", "~©~", "/§/", "*§*", r"\(©\)", "[[©]]", "[[©][§]]", "[fn::§]", "src_sh{©}"],
            *["@@html:©@@", "{{{a(©)}}}", "<<©>>"],
        ],
        [
            *["¶", "¶\n# ©\n¶", "* ¶", "#+begin_src sh\n©\n\n©\n#+end_src", ": ©\n: ©", "- ¶\n- ¶"],
            *["#+BEGIN_EXAMPLE\n©\n#+end_src\n\n©\n#+END_EXAMPLE", "| § | § |\n| § | =©= |"],
            *["#+begin_quote\n⊂\n#+end_quote", ":PROPERTIES:\n:ID: ©\n:END:", "#+NAME: ©"],
            *[
                "#+RESULTS:\n©",
                "\\begin{equation}\n©\n\n©\n\\end{equation}",
                "- § :: §",
                "- §\n  §",
            ],
        ],
    ),
}


FRONT_MATTER = "---\ntitle: §\n  §\nsummary: '§'\nabstract: >\n  §\n  §\nslug: ©\n---\n\n"
MDX_MODULE = "\nexport function f() {\n  const a = 1\n\n  return `\n\n©\n`\n}"


def document(format, chance):
    inline, blocks = TEMPLATES[format]

    def line(_):
        return " ".join(["§", *chance.choices(inline, k=chance.randrange(3)), "§"])

    def some_blocks(depth):
        fit = [block for block in blocks if depth < 2 or "⊂" not in block]
        chosen = chance.choices(fit, k=chance.randint(1, 2 if depth else 6))
        return "\n\n".join(nested(re.sub("¶", line, block), depth) for block in chosen)

    def nested(block, depth):
        return re.sub(
            r"(?m)^([ >]*)(.*)⊂",
            lambda m: m[1] + m[2] + some_blocks(depth + 1).replace("\n", "\n" + m[1]),
            block,
        )

    head = FRONT_MATTER * (format == "markdown" and chance.random() < 0.3)
    return head + some_blocks(0) + "\n" + MDX_MODULE * (format == "mdx" and chance.random() < 0.3)
