import errno
import gzip
import lzma
import os
import subprocess
import sys
from pathlib import Path

import pytest

from whichword.checker import Checker
from whichword.errors import WhichwordError
from whichword.project import corpus
from whichword.project import own_model as cache
from whichword.project.own_model import cached_own_model, cached_paths, corpus_stamp, own_model

ANATOMY = (Path(__file__).parents[1] / "training/anatomy.txt").read_text()
SETS = [["ileum", "ilium"]]
SLIPS = [
    "Bile salts are absorbed in the terminal ilium.",
    "The crest of the ileum is part of the hip bone.",
    "The ileum forms part of the pelvis.",
]
FINE = [
    "Bile salts are absorbed in the terminal ileum.",
    "The crest of the ilium is part of the hip bone.",
    "Nobody mentioned the ileum today.",
    "Nobody mentioned the ilium today.",
]


@pytest.fixture
def notes(tmp_path, home):
    (tmp_path / "notes.txt").write_text(ANATOMY)
    return tmp_path / "notes.txt"


def flagged(model, sentences):
    return [sentence for sentence in sentences if Checker(model).check(sentence)]


def test_thirty_examples_find_slips_and_leave_correct_uses(notes):
    model = own_model([notes], SETS)
    assert flagged(model, SLIPS + FINE + ANATOMY.splitlines()) == SLIPS


def test_slips_in_the_corpus_itself_are_still_found(notes):
    notes.write_text(ANATOMY + "\n".join(SLIPS))
    assert flagged(own_model([notes], SETS), SLIPS + FINE) == SLIPS


def test_being_much_rarer_does_not_make_a_word_a_slip(notes):
    notes.write_text(ANATOMY + (ANATOMY.partition("\n\n")[0] + "\n") * 60)
    slip = "The ilium absorbs nutrients from digested food."
    assert flagged(own_model([notes], SETS), [*FINE, slip]) == [slip]


def test_the_model_is_cached_until_its_inputs_change(notes):
    assert cached_own_model([notes], SETS) is None
    own_model([notes], SETS)
    [first] = cached_paths()
    notes.touch()
    assert flagged(cached_own_model([notes], SETS), SLIPS) == SLIPS
    assert own_model([notes], SETS, lambda *_: pytest.fail("trained again")).rivals("ileum")
    assert cached_own_model([notes], [["ileum", "the"]]) is None

    notes.write_text(ANATOMY + "The ileum is long.")
    assert cached_own_model([notes], SETS) is None
    own_model([notes], SETS)
    [second] = cached_paths()
    assert second != first


def test_the_models_unused_for_longest_are_evicted(notes, monkeypatch):
    monkeypatch.setattr(cache, "_MOST_CACHED", 2)
    projects = [[notes.with_name(f"{name}.txt")] for name in "abc"]
    for [path] in projects:
        path.write_text(ANATOMY)
    for number in 0, 1, 0, 2:
        own_model(projects[number], SETS)
    assert [bool(cached_own_model(one, SETS)) for one in projects] == [True, False, True]


def test_a_damaged_cache_is_trained_again(notes):
    own_model([notes], SETS)
    cached_paths()[0].write_bytes(b"rubbish")
    assert cached_own_model([notes], SETS) is None
    own_model([notes], SETS)
    assert cached_own_model([notes], SETS)


def test_a_corpus_edited_during_training_is_not_cached_under_its_old_hash(notes):
    own_model([notes], SETS, lambda *_: notes.write_text(ANATOMY + "More."))
    assert cached_paths() == []


def test_it_works_where_nothing_can_be_saved(notes, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert flagged(own_model([notes], SETS), SLIPS) == SLIPS
    assert list(cache.cache_directory().iterdir()) == []


def test_two_processes_train_at_once_without_nltk(notes):
    script = (
        "import sys, pathlib, whichword.project.own_model as t;"
        f"t.own_model([pathlib.Path(sys.argv[1])], {SETS}); sys.exit('nltk' in sys.modules)"
    )
    runs = [subprocess.Popen([sys.executable, "-c", script, notes]) for _ in range(2)]
    assert [run.wait() for run in runs] == [0, 0]
    assert flagged(cached_own_model([notes], SETS), SLIPS) == SLIPS


def test_errors_name_the_missing_corpus_or_the_word_that_lacks_examples(notes):
    with pytest.raises(WhichwordError, match="absent"):
        own_model([notes.with_name("absent")], SETS)
    with pytest.raises(WhichwordError, match='corpus: "jejunum" has 4;'):
        own_model([notes], [["ileum", "jejunum"]])


def test_the_stamp_follows_files_that_change_come_and_go(notes):
    folder, other = [notes.parent], notes.with_name("more.md")
    stamps = [corpus_stamp(folder), corpus_stamp(folder), corpus_stamp([other])]
    other.write_text("More.")
    stamps.append(corpus_stamp(folder))
    other.write_text("Still more.")
    stamps.append(corpus_stamp(folder))
    assert stamps[0] == stamps[1] and len(set(stamps)) == 4


@pytest.mark.parametrize(
    ("name", "pack"), [("a.txt", bytes), ("a.gz", gzip.compress), ("a.xz", lzma.compress)]
)
def test_a_corpus_is_limited_by_its_size_unpacked(notes, monkeypatch, name, pack):
    monkeypatch.setattr(corpus, "MAX_CORPUS_BYTES", 1_000_000)
    notes.with_name(name).write_bytes(pack(b"word " * 200_000))
    with pytest.raises(WhichwordError, match="the corpus passes the limit of 1 MB"):
        own_model([notes.parent], SETS)


def test_the_files_the_words_and_the_time_are_limited(notes, monkeypatch):
    with pytest.raises(WhichwordError, match="limit of 1,000 words"):
        own_model([notes], SETS * 501)
    monkeypatch.setattr(cache, "MAX_TRAINING_SECONDS", -1)
    with pytest.raises(WhichwordError, match="minutes"):
        own_model([notes], SETS)
    monkeypatch.setattr(corpus, "MAX_CORPUS_FILES", 0)
    with pytest.raises(WhichwordError, match="limit of 0 files"):
        own_model([notes.parent], SETS)


def test_a_pipe_is_no_corpus_for_a_project(notes, pipe):
    pipe(notes.with_name("pipe.txt"))
    with pytest.raises(WhichwordError, match="not a regular file"):
        own_model([notes.with_name("pipe.txt")], SETS)


@pytest.mark.parametrize("when", ["Reading", "Training"])
def test_training_that_is_cancelled_leaves_nothing(notes, when):
    def cancel(stage, done):
        if stage == when:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        own_model([notes], SETS, cancel)
    assert cached_paths() == []
