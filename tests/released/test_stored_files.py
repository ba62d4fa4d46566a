import json

from support import whichword

SLIP = "The second draft is much shorter then the first.\n"
ANATOMY_SLIP = "The crest of the ileum is part of the hip bone.\n"


def findings(folder, *arguments):
    run = whichword("check", "--format", "json", *arguments, cwd=folder)
    assert run.returncode == 1, run.stderr
    return [(found["path"], found["line"], found["word"]) for found in json.loads(run.stdout)]


def test_a_projects_config_and_ignore_list_hold(stored):
    project = stored / "project"
    (project / "drafts").mkdir()
    (project / "drafts/a.md").write_text(SLIP)
    (project / "a.generated.md").write_text(SLIP)
    (project / "b.txt").write_text(f"```\n{SLIP}```\n\nDo not loose your keys.\n\n{ANATOMY_SLIP}")
    named = "drafts", "a.generated.md", "b.txt", "letter.md"
    assert findings(project, "--force-exclude", *named) == [
        ("b.txt", 7, "ileum"),
        ("letter.md", 7, "then"),
    ]


def test_a_projects_pairs_hold(stored):
    letter = "I got a letter form my aunt."
    offered = [
        '"from"' in whichword("check", "-", input=letter, cwd=stored / folder).stdout
        for folder in ("loose", "project")
    ]
    assert offered == [True, False]


def test_a_users_ignore_list_holds(stored):
    assert findings(stored / "loose") == [("letter.md", 7, "then"), ("letter.md", 9, "desert")]


def test_a_trained_model_opens_whole(stored):
    (stored / "a.md").write_text(ANATOMY_SLIP)
    assert findings(stored, "--model", "anatomy", "a.md") == [("a.md", 1, "ileum")]
    run = whichword("features", "ileum", "ilium", "--model", "anatomy", "--limit", "3")
    assert "3 of 122 features" in run.stdout


def test_a_corpus_outside_the_project_is_left_out_until_the_folder_is_trusted(stored):
    project = stored / "project"
    (project / "notes").rename(stored / "notes")
    config = project / "whichword.toml"
    config.write_text(config.read_text().replace('"notes"', '"../notes"'))
    (project / "sub").mkdir()
    for name in "a.md", "sub/b.md":
        (project / name).write_text(f"{SLIP}\n{ANATOMY_SLIP}")
    run = whichword("check", "--format", "concise", "a.md", "sub", cwd=project)
    assert (run.returncode, "ileum" in run.stdout) == (1, False)
    [line] = [line for line in run.stderr.splitlines() if "corpus" in line]
    setting, _, file = line.partition(" put ")[2].partition("] in ")
    with open(file, "a") as users_config:  # noqa: PTH123
        users_config.write(f"{setting}]\n")
    assert findings(project, "a.md") == [("a.md", 1, "then"), ("a.md", 3, "ileum")]
