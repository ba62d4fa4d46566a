"""Which format a language id, a file name or a setting stands for."""

import re
from difflib import get_close_matches
from fnmatch import translate
from functools import cache
from pathlib import PurePath

from whichword.errors import WhichwordError


def _table(names: dict[str, str]) -> dict[str, str]:
    return {name: format for format, row in names.items() for name in row.split()}


MARKUP_MODULES = {
    "text": "markup.plain",
    "git-commit": "code.git_commit",
    **{
        name: f"markup.{name}"
        for name in ("asciidoc", "html", "latex", "markdown", "mdx", "org", "rst")
    },
    "typst": "markup.typst",
}
MODULES = {
    **MARKUP_MODULES,
    "email": "structured.mail",
    **{name: f"structured.{name}" for name in ("gettext", "notebook", "subtitles", "xml")},
}
"""Every other format is a programming language, named as Pygments names it."""

_ALIASES = _table(
    {
        "text": "plaintext plain txt",
        "git-commit": "gitcommit git_commit scminput jjdescription hgcommit",
        "asciidoc": "adoc asciidoctor",
        "html": "xhtml htmldjango django-html vue svelte handlebars",
        "latex": "tex plaintex rnoweb rsweave",
        "markdown": "md gfm pandoc quarto rmd rmarkdown markdown.pandoc",
        "mdx": "markdown.mdx",
        "org": "orgmode org-mode",
        "rst": "restructuredtext rest",
        "typst": "typ",
        "email": "mail eml message",
        "gettext": "po pot",
        "notebook": "ipynb jupyter",
        "subtitles": "srt subrip vtt webvtt",
        "xml": "xsl xslt docbk docbook dita nxml",
        "bash": "shellscript",
        "cpp": "cuda-cpp",
        "jsx": "javascriptreact",
        "tsx": "typescriptreact",
        "javascript": "jsonc",
        "yaml": "dockercompose github-actions-workflow",
    }
)
_SUFFIXES = _table(
    {
        "text": "txt text",
        "git-commit": "gitmessage jjdescription",
        "asciidoc": "adoc asciidoc",
        "html": "html htm xhtml vue svelte hbs",
        "latex": "tex ltx latex rnw",
        "markdown": "md markdown mdown mkd mkdn mdwn qmd rmd",
        "mdx": "mdx",
        "org": "org",
        "rst": "rst rest",
        "typst": "typ",
        "email": "eml",
        "gettext": "po pot",
        "notebook": "ipynb",
        "subtitles": "srt vtt",
        "xml": "xml dita ditamap dbk docbook resx resw xlf xliff stringsdict",
        # Suffixes that several of Pygments' languages claim, or none.
        "c": "c h",
        "cpp": "hh cp",
        "javascript": "jsonc",
        "objective-c": "m",
        "perl": "pl t",
        "php": "inc",
        "python": "py",
        "splus": "r",
        "sql": "sql",
        "gas": "s",
        "typescript": "ts mts cts",
        "verilog": "v",
    }
)
_FILE_NAMES = _table(
    {
        "text": "readme changelog changes news history todo notes install contributing "
        "license licence copying notice",
        "git-commit": "commit_editmsg merge_msg tag_editmsg squash_msg notes_editmsg "
        "edit_description pullreq_editmsg",
        "cmake": "cmakelists.txt",
        "docker": "containerfile",
    }
)
_NO_PROSE = re.compile(
    r""".*\.(?: json[l5]? | jsonld | ndjson | [ct]sv | lock | log | map | svg | diff | patch
              | bib | aux | toc | hex | e?ps | snap | min\.\w+ | bundle\.js )
      | .*-lock\.ya?ml | (?:.*[-_])?(?:requirements|constraints)(?:[-_.].*)?\.txt | robots\.txt""",
    re.VERBOSE | re.DOTALL,
)
_DATA_LANGUAGES = frozenset({"json", "jsonl", "jsonld", "json5", "diff", "bibtex", "output"})
# Editors call these plain text until an extension teaches them better.
_UNKNOWN_TO_EDITORS = frozenset(MODULES) - {"text", "markdown", "html", "latex", "git-commit"} | {
    "toml"
}
_COMMIT_WITH_LEADER = re.compile(r"git-commit:\S{1,20}")


def detect_format(path: PurePath | None, language_id: str | None = None) -> str | None:
    """The format of a document, or None if it is not a kind that holds prose."""
    declared = _known(language_id.lower()) if language_id else None
    if declared in _DATA_LANGUAGES:
        return "notebook" if path and path.suffix.lower() == ".ipynb" else None
    if path is None or declared not in (None, "text"):
        return declared
    if _NO_PROSE.fullmatch(path.name.lower()):  # Editors call a table or a log plain text.
        return None
    named = _of_file_name(path.name.lower())
    return named if declared is None or named in _UNKNOWN_TO_EDITORS else declared


def resolve_format(name: str) -> str:
    """The canonical name of a format. `git-commit:;` is a message whose comments start with `;`."""
    if _COMMIT_WITH_LEADER.fullmatch(name):
        return name
    if format := _known(name.lower()):
        return format
    for candidates, cutoff in ((MODULES, 0.8), ([*MODULES, *_languages()], 0.0)):
        if nearest := get_close_matches(name.lower()[:100], candidates, 1, cutoff):
            break
    raise WhichwordError(f"unknown format {name!r}; the nearest is {nearest[0]!r}")


def is_language(name: str) -> bool:
    """Whether it names a programming language, whose comments are prose."""
    return _known(name.lower()) not in (None, *MODULES, *_DATA_LANGUAGES)


def _known(name: str) -> str | None:
    if name in MODULES:
        return name
    return _ALIASES.get(name) or _languages().get(name)


def _of_file_name(name: str) -> str | None:
    if name in _FILE_NAMES:
        return _FILE_NAMES[name]
    if _NO_PROSE.fullmatch(name):
        return None
    if name.endswith(".rst.txt"):  # As Sphinx publishes its sources.
        return "rst"
    suffix = name.rpartition(".")[2] if "." in name else ""
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    exact, globs = _language_files()
    found = exact.get(name) or exact.get(f"*.{suffix}")
    found = found or next((language for glob, language in globs if glob.match(name)), None)
    return None if found in _DATA_LANGUAGES else found


@cache
def _languages() -> dict[str, str]:
    return {alias: names[0] for names, _ in _lexers() for alias in names}


@cache
def _language_files() -> tuple[dict[str, str], list[tuple[re.Pattern[str], str]]]:
    """Pygments' file patterns, most of them in a table, since its own search tries them all."""
    exact: dict[str, str] = {}
    globs = []
    for names, patterns in _lexers():
        language = _ALIASES.get(names[0], names[0])
        for pattern in map(str.lower, patterns):
            if re.fullmatch(r"\*\.[\w+-]+|[\w.-]+", pattern):
                exact.setdefault(pattern, language)
            elif not pattern.startswith("*."):
                globs.append((re.compile(translate(pattern)), language))
    return exact, globs


def _lexers() -> list[tuple[tuple[str, ...], tuple[str, ...]]]:
    from pygments.lexers import get_all_lexers

    return [(names, files) for _, names, files, _ in get_all_lexers(plugins=False) if names]
