"""What the words mean, and why one is flagged."""

import re

from lsprotocol import types

from whichword.explaining import PLAIN, Style, explanation_of
from whichword.findings import Finding
from whichword_server.documents.document import Report

# No more than is needed, since Neovim shows the backslashes. Dots, colons and at signs are special
# only where they could make an automatic link.
_MARKUP = re.compile(r"[\\`*_\[\]<>&~|$#@]|(?<!\d)[.:](?=[\w/])")


def hover(report: Report, position: types.Position, kind: types.MarkupKind) -> types.Hover | None:
    offset = report.text.offset(position)
    finding = next(iter(report.findings.touching(offset, offset)), None)
    if finding is None:
        return None
    markdown = kind is types.MarkupKind.Markdown
    contents = types.MarkupContent(kind, hover_text(finding, markdown=markdown))
    return types.Hover(contents, report.text.range(finding.start, finding.end))


def hover_text(finding: Finding, *, markdown: bool) -> str:
    explanation = explanation_of(finding, _MARKDOWN if markdown else PLAIN)
    blocks = [
        *(explanation.meanings or [explanation.message]),
        explanation.chances,
        "\n".join(f"- {reason}" for reason in explanation.reasons),
    ]
    return "\n\n".join(filter(None, blocks))


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text)


_MARKDOWN = Style(
    text=_escaped,
    word=lambda word: f"**{_escaped(word)}**",
    example=lambda example: f"*{_escaped(example)}*",
)
