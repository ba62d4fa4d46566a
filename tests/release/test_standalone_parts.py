import json
import subprocess
import sys
from importlib import import_module

import pytest

from support import ROOT


@pytest.fixture(autouse=True)
def _release_scripts(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "release")


@pytest.mark.skipif(sys.platform == "win32", reason="the launcher there is no script")
@pytest.mark.parametrize(
    ("variable", "seen"), [("SSL_CERT_DIR", ":own"), ("SSL_CERT_FILE", "own:")]
)
def test_the_launcher_keeps_the_users_certificates(tmp_path, variable, seen):
    import_module("launchers").write_script(tmp_path)
    python = tmp_path / "python/bin/python3.11"
    python.parent.mkdir(parents=True)
    python.write_text('#!/bin/sh\necho "$SSL_CERT_FILE:$SSL_CERT_DIR"')
    run = subprocess.run([tmp_path / "whichword-ls"], env={variable: "own"}, capture_output=True)
    assert run.stdout.decode().strip() == seen


def test_a_crate_that_apache_does_not_cover_brings_its_own_notice(tmp_path, monkeypatch):
    terms = {"one": "MIT", "two": "MIT OR Apache-2.0", "three": "(MIT OR Apache-2.0) AND Zlib"}
    crates = [
        {"name": name, "version": "1", "bom-ref": "registry+", "licenses": [{"expression": term}]}
        for name, term in terms.items()
    ]
    files = {f"registry/src/index/{name}-1/LICENSE": f"Copyright {name}" for name in terms}
    files["a-1.dist-info/METADATA"] = "Name: a\nVersion: 1\nLicense: Apache-2.0\n"
    files["a-1.dist-info/RECORD"] = "a-1.dist-info/a.cyclonedx.json,,\n"
    files["a-1.dist-info/a.cyclonedx.json"] = json.dumps({"components": crates})
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setenv("CARGO_HOME", str(tmp_path))
    notices = import_module("licences").licences([], tmp_path, "The Apache licence")
    assert [name for name in terms if f"Copyright {name}" in notices] == ["one", "three"]
    monkeypatch.setenv("CARGO_HOME", str(tmp_path / "empty"))
    monkeypatch.setenv("PATH", "")
    notices = import_module("licences").licences([], tmp_path, "The Apache licence")
    assert "Permission is hereby granted" in notices.partition("the authors of one")[2]
