import pytest

from whichword.project.config import user_config_path
from whichword.project.files import walk
from whichword.project.settings import ConfigError, settings_for

pytestmark = pytest.mark.usefixtures("home")


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def test_precedence(tmp_path):
    file, editor = tmp_path / "a.md", {"sensitivity": "high", "ignore-words": ["two"]}
    write(user_config_path(), 'sensitivity = "low"\nignore-words = ["one"]')
    assert settings_for(file).sensitivity == "low"
    assert settings_for(file, editor=editor).sensitivity == "high"
    write(tmp_path / "whichword.toml", 'sensitivity = "normal"\nignore-words = ["three"]')
    assert settings_for(file, editor=editor).sensitivity == "normal"
    assert settings_for(file, editor=editor).ignore_words == ("one", "two", "three")
    assert settings_for(file, flags={"sensitivity": "high"}).sensitivity == "high"


def test_the_nearest_config_is_used(tmp_path):
    write(tmp_path / "pyproject.toml", '[tool.whichword]\nmodel = "outer"')
    write(tmp_path / "plain/pyproject.toml", "[project]\nname = 'whichword-fan'")
    write(tmp_path / "own/whichword.toml", 'model = "inner"')
    assert settings_for(tmp_path / "plain/deep/a.md").model == "outer"
    assert settings_for(tmp_path / "own/a.md").model == "inner"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ignore_word = []", r'"ignore_word".*did you mean "ignore-words"'),
        ('sensitivity = "hihg"', r'"sensitivity".*did you mean "high"'),
        ('ignore-words = "then"', r'"ignore-words": must be a list'),
        ('ignore-pairs = ["form", "from"]', r'"ignore-pairs": must be lists'),
        ('formats = { "*.x" = "markdwn" }', r'"formats".*markdown'),
        ('sets = [["a", "b"]]', r'"sets" needs a "corpus"'),
        ("version = 2", "upgrade"),
        ('version = "1"', "must be a number"),
        ("model = ", "not valid TOML"),
        ('neural-model = "someone/else"', '"neural-model" can only be set in'),
    ],
)
def test_an_error_names_the_file_and_the_cause(tmp_path, text, message):
    write(tmp_path / "whichword.toml", text)
    with pytest.raises(ConfigError, match=rf"whichword\.toml: .*{message}"):
        settings_for(tmp_path / "a.md")


def test_the_rest_of_a_config_can_be_used_despite_an_error(tmp_path):
    write(tmp_path / "whichword.toml", 'sensitivity = 3\nmodel = "classic"')
    errors = []
    assert settings_for(tmp_path / "a.md", on_error=errors.append).model == "classic"
    assert len(errors) == 1


def test_only_the_user_can_allow_a_download(tmp_path):
    write(tmp_path / "whichword.toml", "neural = true")
    by_project = settings_for(tmp_path / "a.md")
    assert (by_project.neural, by_project.may_download) == (True, False)
    assert settings_for(tmp_path / "a.md", flags={"neural": True}).may_download


def test_patterns_and_paths_count_from_the_config(tmp_path):
    config = 'exclude = ["/old"]\ncorpus = ["notes"]\nformats = { "*.txt" = "markdown" }'
    write(tmp_path / "whichword.toml", config)
    settings = settings_for(tmp_path / "sub/a.txt")
    assert settings.excludes(tmp_path / "old/a.md")
    assert not settings.excludes(tmp_path / "sub/old/a.md")
    assert settings.corpus == (tmp_path / "notes",)
    assert settings.format_for(tmp_path / "sub/a.txt", "plaintext") == "markdown"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_config_saved_on_windows_is_read(tmp_path, encoding):
    (tmp_path / "whichword.toml").write_bytes('ignore-words = ["café"]\r\n'.encode(encoding))
    assert settings_for(tmp_path / "a.md").ignore_words == ("café",)


@pytest.mark.parametrize(
    "text",
    [
        'tool = ["whichword"]',
        'tool = "whichword"',
        "tool = { whichword = {",
        "[tool]\nwhichword = {",
        "[tool]\n'whichword'.model = ",
        '[ tool . "whichword" ]\nmodel = ',
        "[tool.whichword\n",
        "[[tool.whichword]]",
        "[tool.whichword]\0\0\0",
    ],
)
def test_a_broken_pyproject_that_is_meant_for_us_is_reported(tmp_path, text):
    write(tmp_path / "pyproject.toml", text)
    with pytest.raises(ConfigError, match=r"pyproject\.toml"):
        settings_for(tmp_path / "a.md")


@pytest.mark.parametrize("text", ["tool = 3", "[tool.poetry.dependencies]\nwhichword = "])
def test_a_broken_pyproject_of_other_tools_is_not_ours_to_report(tmp_path, text):
    write(tmp_path / "pyproject.toml", text)
    assert settings_for(tmp_path / "a.md").config is None


@pytest.mark.parametrize("name", ["whichword.toml", "pyproject.toml"])
def test_a_pipe_is_no_config(tmp_path, pipe, name):
    pipe(tmp_path / name)
    with pytest.raises(ConfigError, match="not a regular file"):
        settings_for(tmp_path / "a.md")


PAST_A_LIMIT = {
    "limit of 1 MB": "#" * 1_000_001,
    "limit of 32 parts": "a" + ".a" * 40_000 + " = 1",
    "nested too deeply": "a = " + "[" * 5000,
    "so large a number": "version = 0x" + "f" * 9000,
    "limit of 50,000": "ignore-pairs = [[" + '"a",' * 50_001 + "]]",
    "limit of 4,096": f"exclude = ['{'a' * 5000}']",
    "limit of 50,000 characters": "exclude = [" + f"'{'*a' * 1000}'," * 26 + "]",
}


@pytest.mark.parametrize("cause", PAST_A_LIMIT)
def test_past_a_limit_the_cause_is_named(tmp_path, cause):
    write(tmp_path / "whichword.toml", PAST_A_LIMIT[cause])
    with pytest.raises(ConfigError, match=cause):
        settings_for(tmp_path / "a.md")


def test_patterns_of_many_stars_are_matched(tmp_path):
    stars, path = "*?" * 14 + "z", tmp_path / f"{'a' * 60}.md"
    write(tmp_path / "whichword.toml", f"exclude = ['{stars}']\nformats = {{ '{stars}' = 'rst' }}")
    settings = settings_for(path)
    assert (settings.excludes(path), settings.format_for(path)) == (False, "markdown")
    assert settings.excludes(path.with_suffix(".z"))


@pytest.mark.parametrize("source", ["whichword.toml", "flags"])
@pytest.mark.parametrize(
    ("patterns", "kept"),
    [
        (["vendor/"], "a.md b.txt"),
        (["vendor/**"], "a.md b.txt"),
        (["vendor/", "!vendor/a.md"], "a.md b.txt"),
        (["/vendor/deep"], "a.md b.txt vendor/a.md"),
        (["*.md"], "b.txt vendor/a.md vendor/deep/a.md"),
        (["*", "!*/", "!*.md"], "a.md vendor/a.md vendor/deep/a.md"),
    ],
)
def test_a_file_is_excluded_alike_in_a_walk_and_alone(tmp_path, make, source, patterns, kept):
    names = ["a.md", "b.txt", "vendor/a.md", "vendor/deep/a.md"]
    make(tmp_path, dict.fromkeys([*names, "vendor/whichword.toml"], ""))
    flags = {"exclude": patterns} if source == "flags" else {}
    if not flags:
        write(tmp_path / source, f"exclude = {patterns}")
    elif patterns == ["*.md"]:
        kept = "b.txt"

    def excluded(path, is_dir=False):
        return settings_for(path, folder=tmp_path, flags=flags).excludes(path, is_dir)

    found = [path.relative_to(tmp_path).as_posix() for path in walk(tmp_path, excluded)]
    assert [name for name in found if name in names] == kept.split()
    assert [name for name in names if not excluded(tmp_path / name)] == kept.split()


def test_kinds_of_slip_can_be_ignored(tmp_path):
    write(tmp_path / "whichword.toml", 'ignore-kinds = ["swap"]')
    settings = settings_for(tmp_path / "a.md", flags={"ignore-kinds": ["extra"]})
    assert settings.ignore_kinds == ("swap", "extra")
    assert (
        settings.checker().check("The second draft is much shorter then the first.", "text") == []
    )
    with pytest.raises(ConfigError, match='did you mean "doubled"'):
        settings_for(None, flags={"ignore-kinds": ["double"]})


@pytest.mark.parametrize("checkout", ["second", "first/part"])
def test_a_commit_message_has_the_config_of_its_own_checkout(tmp_path, git, make, checkout):
    first = make(tmp_path / "first", {"whichword.toml": ""})
    for command in "init", "add .", "commit -m Start", "worktree add ../second":
        git(first, *command.split())
    git(first, "-c", "protocol.file.allow=always", "submodule", "add", "../first", "part")
    git_folder = git(tmp_path / checkout, "rev-parse", "--absolute-git-dir").strip()
    message = tmp_path / git_folder / "COMMIT_EDITMSG"
    assert settings_for(message).config == tmp_path / checkout / "whichword.toml"
