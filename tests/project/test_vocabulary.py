import pytest

from whichword.project.vocabulary import WordUses, listed_words, uses, word_list_files, word_uses

DEFINED = '"dictionaryDefinitions": [{"name": "own", "path": "./own.txt"}]'
OWN = "# Ours\nClox  # the language\n!recieve\n~readxl*\nteh->the\n"


@pytest.fixture
def work(tmp_path, make):
    return make(tmp_path / "work", {"whichword.toml": "", "own.txt": OWN})


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "cspell.json",
            '\ufeff{ // "no"\r\n"words": ["Clox", /* b */ "!teh",], "ignoreWords": ["readxl"]}',
        ),
        (".cSpell.json", f'{{"dictionaries": ["own"], {DEFINED}, "flagWords": ["teh"]}}'),
        (".config/cspell.config.yaml", "words:\n- clox\noverrides:\n- words: [readxl]"),
        ("cspell.config.toml", 'words = ["clox", "readxl"]'),
        ("cspell.config.mjs", "export default {words: ['clox', // 'teh'\n \"readxl\"]}"),
        ("package.json", '{"words": ["teh"], "cspell": {"words": ["clox", "readxl"]}}'),
        (".vscode/settings.json", '{"cSpell.words": ["clox"], "cSpell.ignoreWords": ["readxl"]}'),
        (
            ".vscode/settings.json",
            '{"cSpell.customDictionaries": {"a": {"path": "${workspaceFolder}/own.txt"}}}',
        ),
        (".codespellrc", "[codespell]\nignore-words-list = clox,\n  readxl\nskip = teh"),
        ("setup.cfg", '[metadata]\rname = teh\r[codespell]\rignore-words = "own.txt"'),
        ("pyproject.toml", '[tool.codespell]\nignore-words-list = ["clox", "readxl"]'),
        ("pyproject.toml", '[tool.typos.default.extend-words]\nclox = "clox"\nreadxl = "readxl"'),
        (
            "Cargo.toml",
            '[workspace.metadata.typos.default]\nextend-words = {clox = "clox", readxl = "readxl"}',
        ),
        (
            "_typos.toml",
            'default.extend-words = {clox = "clox", teh = "the", adn = ""}\n'
            'type.r.extend-identifiers = {ReadXL = "ReadXL"}',
        ),
    ],
)
def test_the_lists_of_other_checkers_are_read(work, make, name, text):
    make(work, {name: text})
    assert listed_words(work / "docs/a.md", on_warning=pytest.fail) == {"clox", "readxl"}


def test_a_dictionary_counts_once_some_config_enables_it(work, make):
    make(work, {"base.json": f'{{{DEFINED}, "import": "./cspell.json"}}'})
    make(work, {"cspell.json": '{"import": ["./base.json", "@cspell/dict-de/cspell-ext.json"]}'})
    make(work, {"docs/cspell.yml": "dictionaries: [own]"})
    assert listed_words(work / "a.md", on_warning=pytest.fail) == set()
    assert listed_words(work / "docs/a.md") == {"clox", "readxl"}
    assert work / "own.txt" in word_list_files(work / "docs/a.md")


def test_no_list_outside_the_project_is_read(work, make, link):
    make(work.parent, {"own.txt": "private", "cspell.json": '{"words": ["private"]}'})
    make(work, {".codespellrc": f"[codespell]\nignore-words = ../own.txt,{work.parent}/own.txt"})
    link(work / "cspell.json", "../cspell.json")
    assert listed_words(work / "a.md") == set()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("cspell.json", '{"words": ['),
        ("cspell.json", "[" * 100_000),
        ("cspell.yaml", "words: [a\nb: :"),
        ("typos.toml", "[default"),
        ("setup.cfg", "[codespell]\nno value"),
        ("setup.cfg", "[codespell]\nignore-words = absent.txt"),
    ],
    ids=range(6),
)
def test_a_damaged_list_is_one_warning_and_the_others_count(work, make, name, text):
    make(work, {name: text, ".codespellrc": "[codespell]\nignore-words-list = clox"})
    warnings = []
    assert listed_words(work / "a.md", on_warning=warnings.append) == {"clox"}
    [warning] = warnings
    assert warning.startswith(str(work)) and "\n" not in warning


def test_words_are_counted_in_prose_code_and_file_names(work, make):
    make(work, {"own.txt": "", "a.md": "Clox’s heap—clox—isn't readXL.", "src/clox.c": ""})
    make(work, {"src/b.py": "CLOX_HOME = newCloxVM2(read_xl) + HTTPClox/cloxes"})
    (work / "wide.txt").write_text("Clox, café", "utf-16")
    expected = {"clox": 7, "readxl": 1, "read_xl": 1, "isn't": 1, "Café": 1, "lox": 0, "isn": 0}
    assert word_uses(work / "src/new.md").uses(expected) == expected


def test_copies_reports_and_the_work_of_others_are_not_counted(work, make):
    names = ["a.md", "a.md.orig", ".whichword-ignored.json", "vendor/b.md", "ignored.md"]
    make(work, dict.fromkeys(names, "wierd") | {".gitignore": "ignored.md", "c.bin": "\0wierd"})
    make(work, {"out.txt": 'a.md:1:1: "wierd": Did you mean', "d.svg": "aWierdB+" * 10})
    assert WordUses(work).uses(["wierd"]) == {"wierd": 1}


def test_only_changed_files_are_read_again_and_none_before_a_question(work, make, monkeypatch):
    read, count = [], uses._count
    monkeypatch.setattr(
        uses, "_count", lambda path, head: read.append(path.name) or count(path, head)
    )
    project = WordUses(make(work, {"a.md": "wierd", "b.md": "wierd"}))
    assert (project.uses([]), project.refresh(), read) == ({}, False, [])
    assert project.uses(["wierd"]) == {"wierd": 2}
    read.clear()
    assert (project.refresh(), WordUses(work).uses(["wierd"]), read) == (False, {"wierd": 2}, [])
    make(work, {"a.md": "wierd wierd wierd"})
    (work / "b.md").unlink()
    assert (project.refresh(), project.uses(["wierd"]), read) == (True, {"wierd": 3}, ["a.md"])


def test_a_huge_project_is_read_in_part(work, make, monkeypatch):
    make(work, {f"{name}.md": "wierd " + "filler " * 1000 + "wierd" for name in "abc"})
    monkeypatch.setattr(uses, "MAX_BYTES", 1000)
    assert WordUses(work).uses(["wierd"]) == {"wierd": 3}
    monkeypatch.setattr(uses, "MAX_ENTRIES", 2)
    assert WordUses(work).uses(["wierd"]) == {"wierd": 2}


def test_a_home_folder_is_no_project(tmp_path, make, monkeypatch):
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(tmp_path))
    make(tmp_path, dict.fromkeys(["a.md", "notes/a.md", "notes/b.md", "other/a.md"], "wierd"))
    assert word_uses(tmp_path / "a.md", tmp_path).uses(["wierd"]) == {"wierd": 0}
    assert word_uses(tmp_path / "notes/a.md", tmp_path).uses(["wierd"]) == {"wierd": 2}
