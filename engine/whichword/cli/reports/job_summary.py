"""Findings as Markdown, for the summary page of a CI job."""

import os
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from urllib.parse import quote

from whichword.cli.located import Located
from whichword.cli.reports.results import Results, level_of, path_in_repository
from whichword.cli.reports.skipped import skipped_summary
from whichword.cli.reports.text import summary_line
from whichword.store.console import printable

# GitHub drops a step's summary of more than 1 MiB.
_MOST_BYTES = 1_000_000


def append_job_summary(results: Results, file: Path) -> None:
    lines = ["", "## whichword", "", _as_text(summary_line(results)), ""]
    if results.skipped:
        lines += [_as_text(skipped_summary(results.skipped)), ""]
    items = [f"- **Error:** {_as_code(error)}" for error in results.errors]
    findings = list(_findings(results, in_full=True))
    if sum(len(item.encode()) + 1 for item in findings) > _MOST_BYTES:
        findings = list(_findings(results, in_full=False))
    items, size = items + findings, 0
    for number, item in enumerate(items):
        if (size := size + len(item.encode()) + 1) > _MOST_BYTES:
            lines += ["", f"{len(items) - number:,} more do not fit here; the job's log has them."]
            break
        lines.append(item)
    with file.open("a", encoding="utf-8", newline="\n") as stream:
        stream.write("\n".join([*lines, ""]))


def _findings(results: Results, *, in_full: bool) -> Iterator[str]:
    name_of = cache(path_in_repository)
    for outcome in results.outcomes:
        for found in outcome.findings:
            name = name_of(outcome.input.path).as_posix()
            place, message = _as_code(f"{name}:{found.line}:{found.column}"), found.message
            level = "**Fails:** " * (level_of(found, outcome.input) == "error")
            if not in_full:
                yield f"- {level}{place} {_as_code(message)}"
                continue
            excerpt = _as_code(" ".join(f"{found.before}{found.word}{found.after}".split()))
            yield f"- {level}{_linked(place, name, found)} {_as_text(message)}\\\n  {excerpt}"


def _linked(label: str, name: str, found: Located) -> str:
    server, repository, commit = (
        os.environ.get(f"GITHUB_{variable}") for variable in ("SERVER_URL", "REPOSITORY", "SHA")
    )
    if not (server and repository and commit):
        return label
    file = quote(os.fsencode(name))
    return f"[{label}]({server}/{repository}/blob/{commit}/{file}?plain=1#L{found.line})"


def _as_code(text: str) -> str:
    """Within a code span GitHub makes no link, mention or emoji either."""
    text = printable(text)
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " * ("`" in text)
    return f"{fence}{padding}{text}{padding}{fence}"


def _as_text(text: str) -> str:
    """Plain words need no code span."""
    is_plain = re.fullmatch(r"""(?:[^\W_]|[ "'’,;?()-]|[.:](?![^\s"]))*""", text)
    return text if is_plain else _as_code(text)
