import os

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


def test_idling_looks_at_a_folder_and_not_at_each_missing_file(tmp_path, monkeypatch):
    watcher, looked_at, stat = Watcher(), [], os.stat
    watcher.watch([tmp_path / str(number) for number in range(50)] * 2)
    os.utime(tmp_path, (0, 0))
    watcher.changes()
    with monkeypatch.context() as patch:
        patch.setattr(os, "stat", lambda name: looked_at.append(name) or stat(name))
        watcher.changes()
    assert looked_at == [str(tmp_path)]
