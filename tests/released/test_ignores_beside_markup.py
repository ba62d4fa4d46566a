import json
import lzma
import tomllib
from pathlib import Path

import pytest

from support import whichword

STORED = Path(__file__).with_name("stored")


def write_documents(folder):
    formats = tomllib.loads((STORED / "markup.toml").read_text("utf-8"))
    sentences = formats.pop("sentences")
    for suffix, format in formats.items():
        for number, markup in enumerate(format["markup"]):
            for letter, sentence in zip("abcd", sentences, strict=True):
                text = format.get("frame", "@\n").replace("@", sentence.replace("@", markup))
                (folder / f"{number}{letter}.{suffix}").write_bytes(text.encode())
    (folder / "whichword.toml").write_text('sensitivity = "high"\n')


def flagged(folder):
    found = json.loads(whichword("check", "--format", "json", cwd=folder).stdout)
    return {finding["path"] for finding in found if finding["word"] == "then"}


def entries(file):
    stored = json.loads(file.read_bytes())["occurrences"]
    return {(e["path"], e["before"], e["word"], e["after"]) for e in stored if e["path"]}


@pytest.mark.parametrize("release", ["40b8d1f", "a9f2bd3"])
def test_what_a_release_ignored_stays_ignored_and_is_not_pruned(tmp_path, home, release):
    write_documents(tmp_path)
    without_the_list = flagged(tmp_path)
    file = tmp_path / ".whichword-ignored.json"
    file.write_bytes(lzma.decompress((STORED / f"markup-ignored-{release}.json.xz").read_bytes()))
    stored = entries(file)
    ignored = {path for path, _, word, _ in stored if word == "then"}
    assert len(ignored & without_the_list) > 300
    assert flagged(tmp_path) == without_the_list - ignored
    assert whichword("ignore", "--prune", cwd=tmp_path).returncode == 0
    assert entries(file) == stored
