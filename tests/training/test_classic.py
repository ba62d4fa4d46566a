import gzip

from click.testing import CliRunner

from whichword.models.file import parse
from whichword.models.registry import model_from
from whichword.store.named import load_model
from whichword.training import classic


def test_the_rebuild_has_the_sets_and_thresholds_of_the_bundled_model(tmp_path, monkeypatch):
    bundled = load_model("classic")
    monkeypatch.setattr(classic, "masc_sentences", lambda: [[("Say", "V"), ("it", "PRO")]])
    corpus, output = tmp_path / "corpus.txt", tmp_path / "classic.wwm.gz"
    corpus.write_text("".join(f"Say {word}.\n" for word in bundled.words) * 10)
    assert CliRunner().invoke(classic.main, [str(corpus), "--output", str(output)]).exit_code == 0
    rebuilt = model_from(parse(gzip.decompress(output.read_bytes()), "rebuilt"), "rebuilt")
    assert list(rebuilt.words) == list(bundled.words)
    assert rebuilt.thresholds == bundled.thresholds
