import sqlite3
from contextlib import closing

import pytest

from whichword.store import disk_cache
from whichword.store.disk_cache import DiskCache


@pytest.fixture
def cache(tmp_path):
    return DiskCache(tmp_path / "new/cache.sqlite", 200_000)


def test_it_stays_within_its_bound_and_keeps_what_was_used_last(cache, monkeypatch):
    cache.remember({b"often": b"used"})
    for day in range(1, 30):
        monkeypatch.setattr(disk_cache, "_today", lambda day=day: 10**6 + day)
        assert cache.recall([b"often"]) == {b"often": b"used"}
        cache.remember({b"%d-%d" % (day, n): bytes(1000) for n in range(20)})
    assert cache.path.stat().st_size <= cache.most_bytes
    assert list(cache.recall([b"1-0", b"29-0"])) == [b"29-0"]


@pytest.mark.parametrize(
    "damage", [lambda data: b"rubbish" * 99, lambda data: data[:5000], lambda data: b""]
)
def test_a_damaged_file_is_started_again(cache, damage):
    cache.remember({b"key": b"old"})
    cache.path.write_bytes(damage(cache.path.read_bytes()))
    assert cache.recall([b"key"]) == {}
    cache.remember({b"key": b"new"})
    assert cache.recall([b"key"]) == {b"key": b"new"}


def test_an_entry_with_one_bit_wrong_is_a_miss(cache):
    cache.remember({b"first": b"value one", b"second": b"value two"})
    cache.path.write_bytes(cache.path.read_bytes().replace(b"value one", b"value ond"))
    assert cache.recall([b"first", b"second"]) == {b"second": b"value two"}


def test_a_folder_that_cannot_be_made_is_no_error(cache):
    cache.path.parent.write_text("a file in the way")
    cache.remember({b"key": b"value"})
    assert cache.recall([b"key"]) == {}


def test_a_busy_file_is_left_as_it_is(cache, monkeypatch):
    monkeypatch.setattr(disk_cache, "_LOCK_SECONDS", 0)
    cache.remember({b"key": b"old"})
    with closing(sqlite3.connect(cache.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        cache.remember({b"key": b"new"})
    assert cache.recall([b"key"]) == {b"key": b"old"}
