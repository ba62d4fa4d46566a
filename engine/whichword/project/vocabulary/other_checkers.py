"""What the configs of cspell, codespell and typos say, each read from its text alone."""

import configparser
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from whichword.project.config_files import parse_toml

CSPELL_NAME = re.compile(r"\.?cspell(?:\.config)?\.(?:jsonc?|ya?ml|toml|[cm]?[jt]s)", re.IGNORECASE)

_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_COMMENT = r"//[^\r\n]*+|/\*.*?(?:\*/|\Z)"
_STRING_OR_COMMENT = re.compile(rf"({_STRING})|{_COMMENT}", re.DOTALL)
_STRING_OR_LAST_COMMA = re.compile(rf"({_STRING})|,(?=\s*+[]}}])", re.DOTALL)
_SCRIPT_STRING = r"""(?:"[^"\n]*+"|'[^'\n]*+'|`[^`\n]*+`)"""
_SCRIPT_ENTRY = re.compile(
    rf"""\b(words|ignoreWords|import|path)["']?\s*+:\s*+(\[[^][]*+\]|{_SCRIPT_STRING})"""
)


@dataclass
class WordList:
    """Paths are as the config writes them."""

    words: list[str] = field(default_factory=list)
    word_files: list[str] = field(default_factory=list)
    imports: list[str] = field(default_factory=list)
    """More configs of cspell's."""
    dictionaries: list[tuple[str, "WordList"]] = field(default_factory=list)
    """By name. One counts only if some config enables it."""
    enabled: list[str] = field(default_factory=list)


Parser = Callable[[str, Path], WordList]
"""It raises ValueError or a WhichwordError if the text is damaged."""


def parse_word_file(text: str, path: Path) -> WordList:
    """As cspell has them; codespell's are the same without the marks."""
    lines = (line.partition("#")[0] for line in text.splitlines())
    return WordList([word for line in lines for word in _accepted(line)])


def parse_cspell(text: str, path: Path) -> WordList:
    if path.suffix in (".yaml", ".yml"):
        return _of_cspell(_yaml(text))
    if path.suffix == ".toml":
        return _of_cspell(parse_toml(text, path))
    if re.fullmatch(r"\.[cm]?[jt]s", path.suffix):
        return _of_script(text)
    return _of_cspell(_json_with_comments(text))


def _parse_package_json(text: str, path: Path) -> WordList:
    return (
        _of_cspell(_at(_json_with_comments(text), "cspell")) if '"cspell"' in text else WordList()
    )


def parse_vscode_settings(text: str, path: Path) -> WordList:
    settings = _table(_json_with_comments(text)) if "cSpell." in text else {}
    ours = {k.removeprefix("cSpell."): v for k, v in settings.items() if k.startswith("cSpell.")}
    found = _of_cspell(ours)
    for name, custom in _table(ours.get("customDictionaries")).items():
        found.word_files += _strings(_at(custom, "path"))
        found.enabled += [name] * bool(custom)
    return found


def _parse_codespell_ini(text: str, path: Path) -> WordList:
    if "[codespell]" not in text:
        return WordList()
    parser = configparser.ConfigParser(interpolation=None, strict=False)
    try:
        parser.read_file(text.splitlines(), path.name)
    except configparser.Error as error:
        raise ValueError(error) from None
    return _of_codespell(dict(parser["codespell"]) if "codespell" in parser else {})


def _parse_typos(text: str, path: Path) -> WordList:
    return WordList(list(_of_typos(parse_toml(text, path))))


def _parse_pyproject(text: str, path: Path) -> WordList:
    tools = _at(parse_toml(text, path), "tool") if re.search("codespell|typos", text) else {}
    found = _of_codespell(_table(_at(tools, "codespell")))
    found.words += _of_typos(_at(tools, "typos"))
    return found


def _parse_cargo(text: str, path: Path) -> WordList:
    cargo = parse_toml(text, path) if "typos" in text else {}
    tables = (_at(cargo, owner, "metadata", "typos") for owner in ("workspace", "package"))
    return WordList([word for table in tables for word in _of_typos(table)])


PARSERS: dict[str, Parser] = {
    "package.json": _parse_package_json,
    "pyproject.toml": _parse_pyproject,
    "Cargo.toml": _parse_cargo,
    **dict.fromkeys([".codespellrc", "setup.cfg"], _parse_codespell_ini),
    **dict.fromkeys(["typos.toml", "_typos.toml", ".typos.toml"], _parse_typos),
}
"""By file name, besides those that `CSPELL_NAME` matches."""


def _of_cspell(config: object) -> WordList:
    """Words for some files or languages only are taken for the whole project's."""
    found = WordList(imports=_strings(_at(config, "import")))
    for part in [config, *_items(config, "overrides"), *_items(config, "languageSettings")]:
        found.words += _cspell_words(part)
        found.enabled += _strings(_at(part, "dictionaries"))
        for entry in _items(part, "dictionaryDefinitions"):
            if _at(entry, "kind") in (None, "words", "ignore-words"):
                content = WordList(_cspell_words(entry), _strings(_at(entry, "path")))
                found.dictionaries += [(name, content) for name in _strings(_at(entry, "name"))]
    return found


def _cspell_words(table: object) -> list[str]:
    entries = (
        e for key in ("words", "userWords", "ignoreWords") for e in _strings(_at(table, key))
    )
    return [word for entry in entries for word in _accepted(entry)]


def _accepted(entry: str) -> list[str]:
    """`!` forbids a word, `:` and `->` correct it, and `~`, `*` and `+` say how it may vary."""
    if entry.lstrip().startswith("!") or ":" in entry or "->" in entry:
        return []
    return [word.strip("~*+") for word in entry.replace(",", " ").split()]


def _of_script(text: str) -> WordList:
    """A script is never run. Its lists are taken where they are plain literals."""
    found = WordList()
    code = re.sub(rf"(?s)({_SCRIPT_STRING})|{_COMMENT}", r"\1", text)
    for key, literal in _SCRIPT_ENTRY.findall(code):
        values = [quoted[1:-1] for quoted in re.findall(_SCRIPT_STRING, literal)]
        found.imports += values * (key == "import")
        found.word_files += values * (key == "path")
        found.words += _cspell_words({key: values})
    return found


def _of_codespell(options: dict[str, Any]) -> WordList:
    def split(key: str, separators: str) -> list[str]:
        parts = (
            p.strip(' \t"') for v in _strings(options.get(key)) for p in re.split(separators, v)
        )
        return list(filter(None, parts))

    return WordList(split("ignore-words-list", r"[,\s]"), split("ignore-words", r"[,\n]"))


def _of_typos(config: object) -> Iterator[str]:
    """A word that is its own correction is accepted."""
    for part in [_at(config, "default"), *_table(_at(config, "type")).values()]:
        for key in "extend-words", "extend-identifiers":
            for word, correction in _table(_at(part, key)).items():
                if isinstance(correction, str) and word.lower() == correction.lower():
                    yield word


def _json_with_comments(text: str) -> object:
    bare = _STRING_OR_COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)
    return json.loads(_STRING_OR_LAST_COMMA.sub(r"\1", bare).strip() or "{}")


def _yaml(text: str) -> object:
    import yaml

    try:
        # With aliases, a few lines can stand for millions of entries.
        if sum(isinstance(token, yaml.AliasToken) for token in yaml.scan(text)) > 20:
            raise ValueError("too many aliases")
        return yaml.load(text, yaml.BaseLoader)  # It makes only strings, lists and tables.
    except yaml.YAMLError as error:
        raise ValueError(error) from None


def _at(value: object, *keys: str) -> object:
    for key in keys:
        value = _table(value).get(key)
    return value


def _table(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _items(table: object, key: str) -> list[object]:
    return value if isinstance(value := _at(table, key), list) else []


def _strings(value: object) -> list[str]:
    values = value if isinstance(value, list) else [value]
    return [one for one in values if isinstance(one, str)]
