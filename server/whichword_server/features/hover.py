"""Why a word is flagged, in plain words."""

import math
import re

from lsprotocol import types

from whichword.findings import Evidence, Finding, percentage
from whichword_server.documents.document import Report

_MOST_EVIDENCE = 4
# The engine's mark for the word's place. Escaped, Neovim would show it with its backslashes.
_BLANK = re.compile(r"\b__\b")
# Dots, colons and at signs are special only where they could make an automatic link.
_MARKUP = re.compile(r"[\\`*_\[\]<>&~|$#!()@]|[.:](?=[\w/])")


def hover(report: Report, position: types.Position, *, markdown: bool) -> types.Hover | None:
    offset = report.text.offset(position)
    finding = next((f for f in report.findings if f.start <= offset <= f.end), None)
    if finding is None:
        return None
    kind = types.MarkupKind.Markdown if markdown else types.MarkupKind.PlainText
    contents = types.MarkupContent(kind, explain(finding, markdown=markdown))
    return types.Hover(contents, report.text.range(finding.start, finding.end))


def explain(finding: Finding, *, markdown: bool) -> str:
    def escape(text: str) -> str:
        one_line = _BLANK.sub("…", " ".join(text.split()))
        return _MARKUP.sub(r"\\\g<0>", one_line) if markdown else one_line

    def strong(word: str) -> str:
        return f"**{escape(word)}**" if markdown else f'"{escape(word)}"'

    rivals = ", ".join(f"{strong(s.word)} {percentage(s.probability)}" for s in finding.suggestions)
    written = f"{strong(finding.word)} {percentage(finding.probability)}"
    blocks = [f"Likely meant: {rivals}. As written: {written}."]
    if evidence := finding.evidence()[:_MOST_EVIDENCE]:
        blocks.append("\n".join(f"- {escape(str(e))}, {_odds(e)}" for e in evidence))
    if finding.second_opinion:
        blocks.append("The second opinion decided this, from the whole sentence.")
    return "\n\n".join(blocks)


def _odds(evidence: Evidence) -> str:
    times = float(f"{math.exp(min(evidence.strength, 14)):.2g}")
    return f"{times:,.0f} to 1" if times >= 10 else f"{times:g} to 1"
