"""What the words mean, and why one is flagged."""

import asyncio
import re

from lsprotocol import types

from whichword import Finding
from whichword.explaining import PLAIN, Style, explanation_of
from whichword_server.documents.document import Report
from whichword_server.features.fixes import fixable
from whichword_server.workspace import Workspace

# No more than is needed, since Neovim shows the backslashes. Dots, colons and at signs are special
# only where they could make an automatic link.
_MARKUP = re.compile(r"[\\`*_\[\]<>&~|$#@]|(?<!\d)[.:](?=[\w/])")


async def hover(
    workspace: Workspace, report: Report, position: types.Position
) -> types.Hover | None:
    offset = report.text.offset(position)
    finding = next(iter(report.findings.touching(offset, offset)), None)
    if finding is None:
        return None
    is_fixable = bool(await fixable(workspace, report, only=finding))
    kind = workspace.editor.hover_format
    markdown = kind is types.MarkupKind.Markdown
    text = await asyncio.to_thread(hover_text, finding, markdown=markdown, is_fixable=is_fixable)
    where = report.text.range(finding.start, finding.end)
    return types.Hover(types.MarkupContent(kind, text), where)


def hover_text(finding: Finding, *, markdown: bool, is_fixable: bool) -> str:
    """Without the finding's message, which editors show beside it."""
    explanation = explanation_of(finding, _MARKDOWN if markdown else PLAIN)
    fix_all = "Fix All makes this change." if is_fixable else "Fix All leaves this one to you."
    blocks = [
        explanation.rule,
        *explanation.meanings,
        f"{explanation.chances} {fix_all}",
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
