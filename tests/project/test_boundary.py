import pytest

from whichword.project import ignores
from whichword.project.boundary import OutsideError, require_inside
from whichword.project.config import user_config_path
from whichword.project.corpus import project_corpus
from whichword.project.settings import ConfigError, settings_for

NEARBY = ("is much shorter", "then", "the first .")
SETS = 'sets = [["ileum", "ilium"]]\n'


@pytest.fixture
def work(tmp_path, make):
    make(tmp_path, {"private/a.md": "Mine.", "private/a.toml": "", "work/docs/a.md": "Ours."})
    return tmp_path / "work"


@pytest.mark.parametrize("marker", [".git/HEAD", "whichword.toml", "a.md"])
def test_a_link_to_a_file_must_stay_in_the_project(work, make, link, marker):
    make(work, {marker: "", "b.md": ""})
    link(work / "docs/in.md", "../b.md")
    link(work / "docs/out.md", "../../private/a.md")
    link(work / "docs/twice.md", "out.md")
    require_inside(work / "docs/in.md", work)
    require_inside(work / "../private/a.md", work)
    for name in "out.md", "twice.md":
        with pytest.raises(OutsideError, match="leads out of the project"):
            require_inside(work / "docs" / name, work)


def test_a_link_to_a_folder_is_refused_only_in_a_project(work, make, link):
    link(work / "notes", "../private")
    require_inside(work / "notes/a.md", work)
    make(work, {".git/HEAD": ""})
    with pytest.raises(OutsideError, match="notes"):
        require_inside(work / "notes/a.md", work)


def test_gits_own_files_are_outside(work, make, link):
    make(work, {".git/config": ""})
    link(work / "a.md", ".git/config")
    with pytest.raises(OutsideError):
        require_inside(work / "a.md")


def test_a_home_kept_in_git_is_not_one_project(tmp_path, work, make, link, monkeypatch):
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(make(tmp_path, {".git/HEAD": ""})))
    link(work / "a.md", "../private/a.md")
    with pytest.raises(OutsideError):
        require_inside(work / "a.md", work)


def test_a_config_is_neither_read_nor_written_through_a_link_out(work, link):
    link(work / "whichword.toml", "../private/a.toml")
    errors = []
    settings = settings_for(work / "a.md", folder=work, on_error=errors.append)
    assert "leads out of the project" in str(*errors)
    with pytest.raises(OutsideError):
        ignores.ignore_in_project(settings, "then")
    assert (work / "../private/a.toml").read_text() == ""


def test_an_ignore_list_is_not_written_through_a_link_out(work, make, link):
    make(work, {"whichword.toml": "", ".git/HEAD": ""})
    link(work / ignores.OCCURRENCES_NAME, "../private/new.json")
    link(work / ".gitattributes", "../private/a.toml")
    baseline = [(settings_for(work / "a.md"), work / "a.md", [NEARBY])]
    with pytest.raises(OutsideError):
        ignores.record_baseline(baseline)
    (work / ignores.OCCURRENCES_NAME).unlink()
    ignores.record_baseline(baseline)
    assert sorted(path.read_text() for path in (work / "../private").iterdir()) == ["", "Mine."]


def test_the_users_own_config_may_be_a_link(work, link):
    user_config_path().parent.mkdir(parents=True)
    link(user_config_path(), work / "../private/a.toml")
    ignores.ignore_for_user("then")
    assert "then" in (work / "../private/a.toml").read_text()


@pytest.mark.parametrize("entry", ["../private", "{outside}", "notes", "notes/a.md", "~", ".git"])
def test_a_projects_corpus_stays_inside(work, make, link, entry):
    entry = entry.format(outside=(work.parent / "private").as_posix())
    if "notes" in entry:
        link(work / "notes", "../private")
    editor = {"corpus": [entry], "sets": [["ileum", "ilium"]]}
    with pytest.raises(ConfigError, match=r"editor settings.*outside the project"):
        settings_for(work / "a.md", folder=work, editor=editor)
    make(work, {"whichword.toml": f'{SETS}corpus = ["{entry}"]'})
    errors = []
    assert settings_for(work / "a.md", on_error=errors.append).corpus == ()
    assert "outside the project" in str(*errors)


def test_a_folder_that_the_user_trusts_may_lead_anywhere(work, make, link):
    make(work, {"../private/a.toml": f'{SETS}corpus = ["../private"]'})
    link(work / "whichword.toml", "../private/a.toml")
    with pytest.raises(OutsideError, match="trusted-folders = ") as refusal:
        settings_for(work / "a.md")
    advice = str(refusal.value).partition(" put ")[2].rpartition(" in ")[0]
    make(user_config_path().parent, {"whichword.toml": advice})
    assert settings_for(work / "a.md").corpus == (work / "../private",)


def test_only_the_user_can_trust_a_folder(work, make):
    trusting = {"trusted-folders": [str(work)], "corpus": ["../private"]}
    errors = []
    assert not settings_for(None, folder=work, editor=trusting, on_error=errors.append).corpus
    make(work, {"whichword.toml": 'trusted-folders = ["."]\ncorpus = ["../private"]'})
    assert not settings_for(work / "a.md", on_error=errors.append).corpus
    assert sum("can only be set in" in str(error) for error in errors) == 2


def test_a_corpus_may_be_anywhere_in_the_repository_or_if_it_is_the_users(work, make, link):
    make(work, {".git/HEAD": "", "part/whichword.toml": f'{SETS}corpus = ["../docs"]'})
    make(user_config_path().parent, {"whichword.toml": f"corpus = ['{work.parent}/private']"})
    link(work / "docs/out.toml", "../../private/a.toml")
    users, projects = settings_for(work / "part/a.md").corpus
    assert [file.path.name for file in project_corpus([projects])] == ["a.md"]
    assert users == work.parent / "private"
