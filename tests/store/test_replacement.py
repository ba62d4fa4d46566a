import os
import struct
import subprocess
import sys
from contextlib import suppress

import pytest

from whichword.store import replacement
from whichword.store.replacement import replacing

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's own calls")
ANYONE = 2**32 - 1
# Version 2, then tags with their rights: the owner, user 1234, the group, the mask, others.
ACL = struct.pack(
    "<I" + "HHI" * 5,
    2,
    *(1, 6, ANYONE),
    *(2, 6, 1234),
    *(4, 0, ANYONE),
    *(16, 6, ANYONE),
    32,
    0,
    ANYONE,
)


@pytest.fixture
def file(tmp_path):
    (tmp_path / "a.md").write_bytes(b"The old text.")
    return tmp_path / "a.md"


def write(path, data=b"New."):
    with replacing(path) as stream:
        stream.write(data)


def set_attribute(path, name, value):
    try:
        os.setxattr(path, name, value)
    except OSError:
        pytest.skip(f"this file system keeps no {name}")


def test_a_failure_leaves_the_old_file_and_nothing_else(file):
    with suppress(KeyError), replacing(file) as stream:
        stream.write(b"Half")
        raise KeyError
    assert [path.read_bytes() for path in file.parent.iterdir()] == [b"The old text."]


@on_linux
def test_the_acl_and_other_attributes_stay(file):
    attributes = {"system.posix_acl_access": ACL, "user.tag": b"red"}
    for name, value in attributes.items():
        set_attribute(file, name, value)
    mode = file.stat().st_mode
    write(file)
    assert {name: os.getxattr(file, name) for name in attributes} == attributes
    assert (file.read_bytes(), file.stat().st_mode) == (b"New.", mode)


@on_linux
def test_a_file_does_not_gain_the_acl_of_its_folder(file):
    set_attribute(file.parent, "system.posix_acl_default", ACL)
    write(file)
    assert "system.posix_acl_access" not in os.listxattr(file)


@on_linux
@pytest.mark.parametrize("data", [b"Short.", b"A text longer than the old one."])
def test_a_file_whose_owner_cannot_be_copied_is_written_in_place(file, monkeypatch, data):
    def refuse(*_):
        raise PermissionError

    if os.geteuid():
        pytest.skip("only root can make a colleague's file")
    os.chown(file, 1234, 5678)
    monkeypatch.setattr(os, "fchown", refuse)
    write(file, data)
    assert (file.read_bytes(), file.stat().st_uid, file.stat().st_gid) == (data, 1234, 5678)
    assert list(file.parent.iterdir()) == [file]


@on_linux
def test_a_killed_writer_leaves_no_draft_behind(file):
    script = (
        "import os, sys, pathlib; from whichword.store.replacement import replacing\n"
        "with replacing(pathlib.Path(sys.argv[1])) as stream:\n"
        "    stream.write(b'Half'); stream.flush(); os.kill(os.getpid(), 9)"
    )
    assert subprocess.run([sys.executable, "-c", script, file]).returncode == -9
    write(file.with_name("b.md"))
    assert sorted(path.name for path in file.parent.iterdir()) == ["a.md", "b.md"]


def test_an_abandoned_draft_is_removed_and_a_live_one_is_not(file):
    abandoned, live = (file.with_name(f".whichword-{digit * 16}.tmp") for digit in "01")
    for draft in abandoned, live:
        draft.write_bytes(b"Half")
        os.utime(draft, (10**9, 10**9))
    with live.open("rb") as held:
        replacement._lock(held)
        write(file)
    assert (abandoned.exists(), live.exists()) == (False, True)
