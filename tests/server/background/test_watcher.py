import os
import sys

import pytest

from whichword_server.background.watcher import Watcher


def test_a_file_that_is_made_written_or_removed_is_noticed_once(tmp_path):
    watcher, file, unmade = Watcher(), tmp_path / "a.toml", tmp_path / "later/b.toml"
    watcher.watch([file, unmade])
    unmade.parent.mkdir()
    for change in (file.touch, lambda: file.write_text("more"), file.unlink):
        os.utime(tmp_path, (0, 0))
        assert watcher.changes() == set()
        change()
        assert watcher.changes() == {file}
    unmade.touch()
    assert watcher.changes() == {unmade}

    watcher.keep_only({unmade})
    file.touch()
    assert watcher.changes() == set()


@pytest.mark.skipif(sys.platform == "win32", reason="a link takes a privilege there")
def test_the_target_of_a_link_is_noticed_when_it_appears_elsewhere(tmp_path):
    watcher, link, target = Watcher(), tmp_path / "a.toml", tmp_path / "shared/b.toml"
    target.parent.mkdir()
    link.symlink_to(target)
    watcher.watch([link])
    os.utime(tmp_path, (0, 0))
    for change in (target.touch, target.unlink, target.touch):
        assert watcher.changes() == set()
        change()
        assert watcher.changes() == {link}


def test_idling_looks_at_a_folder_and_not_at_each_missing_file(tmp_path, monkeypatch):
    watcher, looked_at, stat = Watcher(), [], os.stat
    watcher.watch([tmp_path / str(number) for number in range(50)] * 2)
    os.utime(tmp_path, (0, 0))
    watcher.changes()
    with monkeypatch.context() as patch:
        patch.setattr(os, "stat", lambda name: looked_at.append(name) or stat(name))
        watcher.changes()
    assert looked_at == [str(tmp_path)]
