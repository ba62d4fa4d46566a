"""`whichword check` as the language server runs it, in a process of its own.

It reads `{"folder", "paths", "settings"}` from stdin. Each line that it prints is a checked file,
`{"done": share}` or `{"problem": message}`.
"""

import json
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from whichword.batches import in_batches
from whichword.cli.inputs import Input, select_inputs
from whichword.cli.run import Outcome, check_inputs
from whichword.errors import WhichwordError
from whichword.project.config import validated

# Each is reported, and cached, before the next begins, so that Cancel loses little.
_CHUNK_BYTES = 2_000_000
_SLOW_CHUNK_BYTES = 20_000


def main() -> None:
    if sys.platform != "win32":
        os.nice(10)
    request = json.load(sys.stdin)
    try:
        os.chdir(request["folder"])
        for line in _check([*map(Path, request["paths"])], request["settings"]):
            print(json.dumps(line), flush=True)
    except BrokenPipeError:
        os._exit(1)
    except (OSError, WhichwordError) as error:
        print(json.dumps({"problem": str(error)}))


def _check(paths: Sequence[Path], settings: Mapping[str, Any]) -> Iterator[Mapping[str, object]]:
    # The server has told the user of any that are wrong.
    valid = {key: settings[key] for key in validated(settings, "", lambda _: None)}
    selection = select_inputs(paths, force_exclude=True, input_format=None, editor=valid)
    yield from ({"problem": error} for error in selection.errors)
    done = 0
    for chunk in in_batches(selection.inputs, _share_of_chunk, 1):
        for outcome in check_inputs(chunk, use_cache=True):
            try:
                yield {"problem": outcome.error} if outcome.error else _result(outcome)
            except WhichwordError as error:
                yield {"problem": str(error)}
        done += len(chunk)
        yield {"done": done / len(selection.inputs)}


def _share_of_chunk(input: Input) -> float:
    return input.size() / (_SLOW_CHUNK_BYTES if input.settings.neural else _CHUNK_BYTES)


def _result(outcome: Outcome) -> dict[str, object]:
    """With the text up to the last finding, since only the server knows how its editor counts."""
    input, findings = outcome.input, outcome.findings
    return {
        "path": str(input.path),
        "format": input.format,
        "text": input.text()[: max(found.end for found in findings)] if findings else "",
        "findings": [(found.start, found.end, found.message, found.kind) for found in findings],
    }


if __name__ == "__main__":
    main()
