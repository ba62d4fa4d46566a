"""The steps of the GitHub Action. Inputs arrive in the environment, and never reach a shell."""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any, NoReturn

SOURCE = Path(__file__).resolve().parents[1]
# Each is tried in turn, and then the whole history.
_DEPTHS = (2, 50, 1000)


def plan() -> None:
    """The cache holds the downloaded packages and models, so it is named for what pins them."""
    pins = (SOURCE / name for name in ("pyproject.toml", "engine/whichword/store/pinned.py"))
    digest = hashlib.sha256(b"".join(map(Path.read_bytes, pins))).hexdigest()[:16]
    system = f"{os.environ['RUNNER_OS']}-{os.environ['RUNNER_ARCH']}"
    _output("cache", str(_home() / "cache"))
    _output("key", f"whichword-{system}-{'neural' if _is_on('neural') else 'default'}-{digest}")


def install() -> None:
    """In an environment of its own, so that the job's Python stays as it is."""
    subprocess.run([sys.executable, "-I", "-m", "venv", _home() / "venv"], check=True)
    (_home() / "cache").mkdir(exist_ok=True)
    options = ["--quiet", "--disable-pip-version-check", "--cache-dir", str(_home() / "cache/pip")]
    pip = [_program("python"), "-I", "-m", "pip", "install", *options, str(SOURCE)]
    sys.exit(subprocess.run(pip).returncode)


def check() -> None:
    command = [_program("whichword"), "check", "--format=github"]
    command += [f"--summary={os.environ['GITHUB_STEP_SUMMARY']}"]
    command += [f"--fail-on={_input('fail-on')}"] * bool(_input("fail-on"))
    command += ["--require-neural"] * _is_on("neural")
    try:
        command += shlex.split(_input("args"))
    except ValueError as error:
        _fail(f"args: {error}")
    if _is_on("changed-only") and (base := _base()):
        command.append(f"--since={base}")
    paths = [line.strip() for line in _input("paths").splitlines() if line.strip()]
    environment = os.environ | {"HF_HUB_CACHE": str(_home() / "cache/models")}
    run = subprocess.run([*command, "--", *paths], env=environment, stdin=subprocess.DEVNULL)
    _output("finished", str(run.returncode in (0, 1)).lower())
    sys.exit(run.returncode)


def _base() -> str | None:
    """The commit to compare with, fetched as far back as its merge base. None for every line."""
    if _git("rev-parse", "HEAD") is None:
        _fail("there is no repository here: run actions/checkout first")
    event = json.loads(Path(os.environ["GITHUB_EVENT_PATH"]).read_bytes())
    if wanted := _input("since") or _target_of(event):
        return _fetched(wanted) or _fail(
            f"cannot fetch {wanted!r} back to its merge base; check the name, or give "
            "actions/checkout 'fetch-depth: 0'"
        )
    if os.environ["GITHUB_EVENT_NAME"] == "push":
        # A new branch has no commit before, and after a forced push that one may be gone.
        default = f"refs/heads/{event['repository']['default_branch']}"
        candidates = [event["before"]] * bool(event["before"].strip("0"))
        candidates += [default] * (event["ref"] != default)
        if base := next(filter(None, map(_fetched, candidates)), None):
            return base
    print("There is nothing to compare with, so every line is checked.", flush=True)
    return None


def _target_of(event: dict[str, Any]) -> str | None:
    if "merge_group" in event:
        return str(event["merge_group"]["base_sha"])
    if not (request := event.get("pull_request")):
        return None
    # HEAD is usually a trial merge, into a later state of the target than the event names.
    header = (_git("cat-file", "commit", "HEAD") or "").partition("\n\n")[0].splitlines()
    parents = [line.split()[1] for line in header if line.startswith("parent ")]
    return parents[0] if parents[1:] == [request["head"]["sha"]] else str(request["base"]["sha"])


def _fetched(revision: str) -> str | None:
    head = _git("rev-parse", "HEAD") or ""
    fetches: list[list[str]] = [[]]
    if _git("rev-parse", "--is-shallow-repository") == "true":
        present = int(_git("rev-list", "--count", "HEAD") or 0)
        fetches = [[f"--depth={depth}"] for depth in _DEPTHS if depth > present] + [["--unshallow"]]
    base = _commit(revision)
    for options in fetches:
        if base and _git("merge-base", base, head):
            break
        fetch = ["fetch", "--quiet", "--no-tags", *options, "--", "origin"]
        if _git(*fetch, revision.removeprefix("origin/"), head) is not None:
            base = _commit("FETCH_HEAD")
        elif _git(*fetch, head) is not None:  # Only this side knows a name such as HEAD~3.
            base = _commit(revision)
    if not (base and (common := _git("merge-base", base, head))):
        return None
    _git("diff", "--shortstat", common, head)  # A partial clone fetches the old files for this.
    return base


def _commit(name: str) -> str | None:
    return _git("rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{commit}}")


def _git(*arguments: str) -> str | None:
    run = subprocess.run(["git", *arguments], capture_output=True, stdin=subprocess.DEVNULL)
    return None if run.returncode else run.stdout.decode(errors="replace").strip()


def _input(name: str) -> str:
    return os.environ.get(f"INPUT_{name.upper().replace('-', '_')}", "").strip()


def _is_on(name: str) -> bool:
    if (value := _input(name).lower()) not in ("true", "false"):
        _fail(f"{name} is true or false, not {value!r}")
    return value == "true"


def _output(name: str, value: str) -> None:
    with Path(os.environ["GITHUB_OUTPUT"]).open("a", encoding="utf-8") as stream:
        stream.write(f"{name}={value}\n")


def _fail(message: str) -> NoReturn:
    print(f"::error title=whichword::{message.replace('%', '%25')}")
    sys.exit(2)


def _home() -> Path:
    return Path(os.environ["RUNNER_TEMP"], "whichword")


def _program(name: str) -> str:
    return str(_home() / "venv" / ("Scripts" if os.name == "nt" else "bin") / name)


if __name__ == "__main__":
    {"plan": plan, "install": install, "check": check}[sys.argv[1]]()
