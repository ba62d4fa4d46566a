import json
import os
import subprocess
import sys

import pytest

from support import require_modules, whichword
from whichword import Checker, load_second_opinion
from whichword.checking.live import LiveDocument
from whichword.models.opinion.questions import Question, SecondOpinion

# Too subtle for the default model alone.
SUBTLE = "I have nothing to where to the interview."
GLARING = "The second draft is much shorter then the first."


@pytest.fixture(scope="module")
def real():
    require_modules("torch", "transformers")
    return load_second_opinion()


def agreeable(asked):
    return SecondOpinion(lambda questions: [asked.append(q) or 30.0 for q in questions])


def test_sure_findings_need_no_question_and_answers_are_cached():
    asked = []
    checker = Checker(second_opinion=agreeable(asked))
    assert [found.second_opinion for found in checker.check(GLARING)] == [False]
    assert asked == []
    assert checker.check(SUBTLE) == checker.check(SUBTLE) != []
    assert len(asked) == len(set(asked))


def test_a_live_document_never_waits_and_does_not_flicker():
    opinion = agreeable([])
    document = LiveDocument(Checker(second_opinion=opinion).judge, "text")
    assert document.check(SUBTLE) == []
    opinion.answer(document.questions)
    words = [found.word for found in document.check(SUBTLE)]
    assert words
    assert [found.word for found in document.check(f"{SUBTLE} Yes")] == words
    assert document.questions


@pytest.mark.parametrize(
    ("before", "wrong", "right", "after"),
    [
        ("There is cake for ", "desert", "dessert", "."),
        ("The dog wagged ", "it’s", "its", " tail at CODE and <mask>."),
        ("", "Your", "You're", " not going to like this."),
    ],
)
def test_the_real_model_prefers_the_right_word(real, before, wrong, right, after):
    question = Question(before, wrong, right, after)
    assert real.answer([question])[question] > 1


def test_the_real_model_adds_a_finding_in_the_cli(real):
    def words(*flags):
        text = f"{SUBTLE}\n\n{GLARING}\n\nIt's a long way, and then the road ends."
        run = whichword("check", "--format", "json", *flags, "-", input=text)
        assert run.stderr == ""
        return [finding["word"] for finding in json.loads(run.stdout)]

    assert words() == ["then"]
    assert words("--neural") == ["where", "then"]


def test_a_project_cannot_start_a_download(real, tmp_path):
    (tmp_path / "whichword.toml").write_text("neural = true")
    empty = dict.fromkeys(["HF_HOME", "HF_HUB_CACHE"], str(tmp_path / "hub"))
    run = whichword("check", "-", input=GLARING, cwd=tmp_path, env=os.environ | empty)
    assert run.returncode == 2
    assert "--neural" in run.stderr
    assert not list(tmp_path.rglob("*.json"))


def test_without_the_extra_the_cli_says_what_to_install():
    script = "import sys; sys.modules['torch'] = None; from whichword.cli import main; main()"
    command = [sys.executable, "-c", script, "check", "--neural", "-"]
    run = subprocess.run(command, input=GLARING, capture_output=True, text=True)
    assert run.returncode == 2
    assert "[neural]" in run.stderr
    assert run.stderr.count("\n") == 1
