"""Which format a language id, a file name or a setting stands for."""

import re
from difflib import get_close_matches
from fnmatch import translate
from functools import cache
from pathlib import PurePath

from whichword.errors import WhichwordError
from whichword.formats.guessing import AMBIGUOUS_SUFFIXES, reads_as_prose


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
    "component": "markup.html.component",
    "literate-haskell": "markup.literate",
    "email": "structured.mail",
    **{name: f"structured.{name}" for name in ("gettext", "notebook", "subtitles", "xml")},
}
"""Every other format is a programming language, named as Pygments names it, or one of these."""
_OWN_LANGUAGES = ("jsonc", "strings", "tex-package")
ONLY_VALUES = frozenset({"json", "strings"})
"""Their values are read whenever they are read at all."""

_ALIASES = _table(
    {
        "text": "plaintext plain txt",
        "git-commit": "gitcommit git_commit scminput jjdescription hgcommit",
        "asciidoc": "adoc asciidoctor",
        "html": "xhtml htmldjango django-html handlebars",
        "component": "vue svelte",
        "literate-haskell": "lhaskell lhs",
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
        "json": "json5",
        "properties": "java-properties jproperties",
        "yaml": "dockercompose github-actions-workflow",
    }
)
_SUFFIXES = _table(
    {
        "text": "txt text",
        "git-commit": "gitmessage jjdescription",
        "asciidoc": "adoc asciidoc",
        "html": "html htm xhtml hbs",
        "component": "vue svelte",
        "tex-package": "sty clo",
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
        "gdscript": "gd",
        "gherkin": "feature",
        "jsonc": "jsonc",
        "lean4": "lean",
        "perl": "pm t",
        "scala": "sc",
        "turtle": "ttl",
        "vbscript": "bas",
        "python": "py",
        "splus": "r",
        "sql": "sql",
        "gas": "s",
        "typescript": "ts mts cts",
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
_DATA_LANGUAGES = frozenset({*ONLY_VALUES, "jsonl", "jsonld", "diff", "bibtex", "output"})
# Editors call these plain text until an extension teaches them better.
_UNKNOWN_TO_EDITORS = frozenset(MODULES) - {"text", "markdown", "html", "latex", "git-commit"} | {
    "toml"
}
_WITH_VARIANT = re.compile(
    r"git-commit:\S{1,20}|(?:yaml|toml|properties|jsonc):(?:strings|comments)"
)
_CATALOGUE_SUFFIXES = _table({"json": ".json .json5 .arb .webmanifest", "strings": ".strings"})
_NO_CATALOGUE = re.compile(
    r".*(?:[-.]lock|shrinkwrap|\.min|\.map|\.deps|\.assets)\.json", re.DOTALL
)
_WITH_VALUES = frozenset({*ONLY_VALUES, "jsonc", "properties", "toml", "yaml"})
# Left out are the codes that are as often the name of something else: id, ml, ms, no, ts.
_LOCALE = re.compile(
    r"""(?: (?!en)[a-z]{2,3}[-_](?:r?[A-Z]{2}|[A-Z][a-z]{3}|419)
          | (?: af|ar|az|bg|bn|ca|cs|cy|da|de|el|eo|es|et|eu|fa|fi|fr|gl|he|hi|hr|hu|hy|it|ja|ka|kk
              | ko|lt|lv|nb|nl|nn|pl|pt|ro|ru|sk|sl|sq|sr|sv|ta|th|tr|uk|ur|vi|zh | ckb|fil|kab )
            (?:[-_][a-z]{2})? )""",
    re.VERBOSE,
)
_LOCALE_IN_NAME = re.compile(rf"(?:.*?[._-])??(?P<locale>en[-_]\w++|{_LOCALE.pattern})", re.VERBOSE)
_LOCALE_FOLDERS = frozenset(
    {"locale", "locales", "_locales", "i18n", "l10n", "lang", "translations"}
)


def detect_format(
    path: PurePath | None, language_id: str | None = None, strings: bool = False
) -> str | None:
    """The format of a document, or None if it is not a kind that holds prose.

    For a suffix that several languages share it is that suffix, which the reader settles.
    """
    format = _prose_format(path, language_id)
    if strings and not format:
        format = _catalogue_format(path, language_id)
    if strings and path and format in _WITH_VALUES and is_translation(path):
        return None if format in ONLY_VALUES else f"{format}:comments"
    return format


def stated_format(name: str) -> str:
    """For a format that the user gave. Whoever states `yaml` for a file means its values too."""
    format = resolve_format(name)
    return "yaml:strings" if format == "yaml" else format


def needs_strings(path: PurePath) -> bool:
    """Whether the file is read when strings are, and not otherwise."""
    return not detect_format(path) and bool(detect_format(path, strings=True))


def is_translation(path: PurePath) -> bool:
    """Whether its name or folder is that of a catalogue in a language other than English."""
    if (_prose_format(path, None) or _catalogue_format(path, None)) not in _WITH_VALUES:
        return False
    if named := _LOCALE_IN_NAME.fullmatch(path.stem):
        return not named["locale"].startswith("en")
    above, folder = path.parent.parent.name, path.parent.name
    if folder.endswith(".lproj"):
        return not folder.lower().startswith(("en", "base"))
    if folder in _LOCALE_FOLDERS or above in _LOCALE_FOLDERS:
        code = path.stem if folder in _LOCALE_FOLDERS else folder
        return bool(re.fullmatch(r"(?!en)[a-z]{2}(?:[-_]\w++)?", code))
    return bool(_LOCALE.fullmatch(folder))


def is_prose(path: PurePath, text: str) -> bool:
    """Whether a file of unknown format may be fixed as plain text."""
    is_data = _NO_PROSE.fullmatch(path.name.lower()) or _catalogue_format(path, None)
    return not is_data and reads_as_prose(text)


def _catalogue_format(path: PurePath | None, language_id: str | None) -> str | None:
    if path and _NO_CATALOGUE.fullmatch(path.name.lower()):
        return None
    declared = _known(language_id.lower()) if language_id else None
    named = _CATALOGUE_SUFFIXES.get(path.suffix.lower()) if path else None
    return named or (declared if declared in ONLY_VALUES and not (path and path.suffix) else None)


def _prose_format(path: PurePath | None, language_id: str | None) -> str | None:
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
    if name in AMBIGUOUS_SUFFIXES or _WITH_VARIANT.fullmatch(name):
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
    if name in MODULES or name in _OWN_LANGUAGES:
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
    if f".{suffix}" in AMBIGUOUS_SUFFIXES:
        return f".{suffix}"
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
