import pytest

from whichword.project.config import user_config_path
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
