import os
import subprocess

import yaml

from support import ROOT, SCRIPTS


def test_the_hooks_run_under_pre_commit(tmp_path):
    """As local hooks, since installing them from the repository would need the network."""
    hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    config = {"repos": [{"repo": "local", "hooks": [h | {"language": "system"} for h in hooks]}]}
    (tmp_path / ".pre-commit-config.yaml").write_text(yaml.safe_dump(config))
    for name in ("a.md", "a.csv"):
        (tmp_path / name).write_text("It is much shorter then the first.\n")
    environment = os.environ | {
        "PATH": f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}",
        "PRE_COMMIT_HOME": str(tmp_path / ".git/pre-commit"),
    }

    def run(command):
        options = {"cwd": tmp_path, "env": environment, "capture_output": True, "text": True}
        return subprocess.run(command, shell=True, **options)

    checked = run("git init -q && git add . && pre-commit run whichword")
    assert checked.returncode == 1
    assert "a.md:1:20" in checked.stdout
    assert "a.csv" not in checked.stdout
    run("pre-commit run whichword-fix")
    assert run("git add . && pre-commit run whichword").returncode == 0
