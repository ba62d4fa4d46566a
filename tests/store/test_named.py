import errno
import gc
import hashlib
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import whichword
from whichword import Checker
from whichword.errors import ModelError
from whichword.models.registry import model_from
from whichword.store.bundle import open_bundled, packed_path
from whichword.store.files import replacing
from whichword.store.named import load_model, model_path, save_model

SLIP = "The second draft is much shorter then the first."


def as_a_new_process_would():
    return model_from(open_bundled("classic"), "classic")


def flagged():
    return [finding.word for finding in Checker(as_a_new_process_would()).check(SLIP)]


def full_disk(descriptor):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def test_bundled_models_keep_to_their_sizes():
    assert packed_path("classic").stat().st_size <= 3_000_000
    bundled = packed_path("default").parent.iterdir()
    assert sum(path.stat().st_size for path in bundled) <= 39_000_000  # The wheel, under 40 MB.


def test_a_model_is_unpacked_once(home):
    flagged()
    [unpacked] = home.rglob("*.wwm")
    first = unpacked.stat()
    assert flagged() == ["then"]
    assert (unpacked.stat().st_ino, unpacked.stat().st_mtime) == (first.st_ino, first.st_mtime)


@pytest.mark.parametrize("kept", [0, 1000])
def test_a_damaged_cache_is_rebuilt(home, kept):
    flagged()
    [unpacked] = home.rglob("*.wwm")
    whole = unpacked.read_bytes()
    gc.collect()
    unpacked.unlink()
    unpacked.write_bytes(whole[:kept])
    assert flagged() == ["then"]
    assert unpacked.read_bytes() == whole


def test_the_checksum_is_worked_out_only_after_a_change(home, monkeypatch):
    flagged()
    with monkeypatch.context() as patch:
        patch.setattr(hashlib, "sha256", lambda data: pytest.fail("verified again"))
        as_a_new_process_would()
    gc.collect()  # Windows lets nobody write to a file that is mapped.
    [unpacked] = home.rglob("*.wwm")
    whole = unpacked.read_bytes()
    unpacked.write_bytes(whole[:-1] + bytes([whole[-1] ^ 1]))
    assert flagged() == ["then"]
    assert unpacked.read_bytes() == whole


def test_a_home_that_cannot_be_written_still_works(home):
    (home / "data").write_text("a file where the folder should be")
    assert flagged() == ["then"]


def test_a_full_disk_still_works_and_leaves_nothing(home, monkeypatch):
    monkeypatch.setattr(os, "fsync", full_disk)
    assert flagged() == ["then"]
    assert not [path for path in home.rglob("*") if path.is_file()]


def test_processes_may_unpack_at_once(home):
    with ThreadPoolExecutor() as pool:
        runs = list(pool.map(lambda _: whichword("check", "-", input=SLIP), range(3)))
    assert [(run.returncode, run.stderr) for run in runs] == [(1, "")] * 3
    assert len([*home.rglob("*.wwm"), *home.rglob("*.tmp")]) == 1


def test_a_failed_save_keeps_the_earlier_model(home, monkeypatch):
    model = load_model("classic")
    saved = save_model("mine", model).read_bytes()
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(ModelError, match="No space"):
        save_model("mine", model)
    assert model_path("mine").read_bytes() == saved


@pytest.mark.parametrize("name", ["../up", "/tmp/x", "a/b", "a\\b", "..", "", "default"])
def test_a_name_cannot_leave_the_store(name):
    with pytest.raises(ModelError):
        model_path(name)


def test_a_process_killed_while_writing_loses_nothing(tmp_path):
    target = tmp_path / "kept.txt"
    target.write_text("old")
    script = (
        "import os, pathlib, sys; from whichword.store.files import replacing\n"
        "with replacing(pathlib.Path(sys.argv[1])) as stream:\n"
        "    stream.write(b'ne'); stream.flush(); os._exit(9)"
    )
    assert subprocess.run([sys.executable, "-c", script, target]).returncode == 9
    assert target.read_text() == "old"
    with replacing(target) as stream:
        stream.write(b"new")
    assert target.read_text() == "new"


def test_checkers_share_a_model_until_its_file_changes(home):
    assert load_model("classic") is load_model("classic")
    save_model("mine", load_model("classic"))
    first = load_model("mine")
    assert load_model("mine") is first
    save_model("mine", first)
    assert load_model("mine") is not first
