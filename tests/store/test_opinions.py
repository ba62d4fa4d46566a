import json
import os
import shutil
import subprocess
import sys

import pytest

from support import require_modules, whichword
from whichword import WhichwordError, load_second_opinion
from whichword.cli import checkers
from whichword.models.opinion import roberta
from whichword.models.opinion.questions import Question
from whichword.store import bundle
from whichword.store.files import user_data_directory
from whichword.store.pinned import DISTILROBERTA, ROBERTA

pytestmark = pytest.mark.usefixtures("home")

DESSERT = Question("There is cake for ", "desert", "dessert", ".")
SENTENCE = "There is cake for desert."


def tiny_model(folder, kind):
    """Random weights behind the real tokeniser, saved by transformers."""
    require_modules("torch", "transformers")
    import transformers

    load_second_opinion()
    sizes = {"hidden_size": 16, "intermediate_size": 32, "num_attention_heads": 2}
    config = transformers.AutoConfig.for_model(kind, vocab_size=50265, num_hidden_layers=1, **sizes)
    transformers.AutoModelForMaskedLM.from_config(config).save_pretrained(folder)
    shutil.copy(ROBERTA.folder() / "tokenizer.json", folder)
    (folder / "tokenizer_config.json").write_text('{"tokenizer_class": "RobertaTokenizer"}')
    return str(folder)


@pytest.fixture
def no_torch(monkeypatch):
    return lambda: monkeypatch.setitem(sys.modules, "whichword.models.opinion.torch_model", None)


def test_a_second_run_does_not_even_read_the_weights(monkeypatch, no_torch):
    no_torch()
    opinion = load_second_opinion("roberta-base")
    answers = opinion.answer([SENTENCE])
    assert opinion.name == "FacebookAI/roberta-base"
    odds = {slip[:3]: slip[3] for slip in answers[SENTENCE]}
    assert odds[SENTENCE.index("desert"), 1, "dessert"] > 0
    monkeypatch.setattr(roberta, "read_tokeniser", None)
    assert load_second_opinion(download=False).answer([SENTENCE]) == answers


def test_a_roberta_in_a_folder_needs_no_torch_and_new_weights_give_new_answers(tmp_path, no_torch):
    no_torch()
    first, second = (
        load_second_opinion(tiny_model(tmp_path, "roberta")).answer([DESSERT]) for _ in range(2)
    )
    assert first != second


def test_weights_that_are_cut_short_are_a_clear_error(tmp_path):
    opinion = load_second_opinion(tiny_model(tmp_path, "roberta"))
    os.truncate(tmp_path / "model.safetensors", 100_000)
    with pytest.raises(WhichwordError, match="cannot run the neural model"):
        opinion.answer([DESSERT])


@pytest.mark.parametrize("kept", [0, 20, 100_000])
def test_a_damaged_adapter_is_one_line_and_the_check_goes_on(kept, tmp_path, monkeypatch, capsys):
    load_second_opinion()
    whole, damaged = bundle.packed_path, tmp_path / "reader.wwm.gz"
    damaged.write_bytes(whole("reader").read_bytes()[:kept])
    monkeypatch.setattr(bundle, "packed_path", lambda n: damaged if n == "reader" else whole(n))
    for unpacked in (user_data_directory() / "bundled").glob("reader-*"):
        unpacked.unlink()
    assert checkers._second_opinion.__wrapped__("roberta-base", True, False) is None
    [line] = capsys.readouterr().err.splitlines()
    assert line.startswith(f"whichword: checking without the second opinion: {damaged}: ")


def test_any_other_model_runs_through_transformers_or_says_what_to_install(tmp_path, no_torch):
    folder = tiny_model(tmp_path, "bert")
    assert 0 < abs(load_second_opinion(folder).answer([DESSERT])[DESSERT]) < 3
    no_torch()
    with pytest.raises(WhichwordError, match=r"\[neural\]"):
        load_second_opinion(folder)


def test_nothing_is_downloaded_without_leave(tmp_path, monkeypatch):
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(tmp_path))
    with pytest.raises(WhichwordError, match="--neural"):
        load_second_opinion(download=False)
    assert not list(tmp_path.iterdir())


def test_the_libraries_are_imported_only_when_it_is_on():
    script = "import sys, whichword; whichword.Checker().check('A cat.'); "
    script += "whichword.load_second_opinion; import json; print(json.dumps(list(sys.modules)))"
    modules = json.loads(subprocess.check_output([sys.executable, "-c", script]))
    assert not {"huggingface_hub", "tokenizers", "torch", "transformers"} & {*modules}


def test_the_models_command_lists_and_removes_a_download(tmp_path):
    def models(*arguments):
        run = whichword("models", *arguments, env=os.environ | {"HF_HUB_CACHE": str(tmp_path)})
        return " ".join((run.stdout + run.stderr).split())

    load_second_opinion()
    folder = tmp_path / "models--distilbert--distilroberta-base/snapshots" / DISTILROBERTA.revision
    folder.mkdir(parents=True)
    shutil.copy(ROBERTA.folder() / "tokenizer.json", folder)
    assert "distilroberta-base second opinion, partly downloaded 1.4 MB" in models()
    assert models("remove", "distilroberta-base") == "Removed distilroberta-base"
    assert not folder.exists()
    assert "has not been downloaded" in models("remove", "distilroberta-base")
