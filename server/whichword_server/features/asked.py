"""The version of a document that a request's positions are in."""

from contextvars import ContextVar

from whichword_server.documents.document import Report
from whichword_server.protocol.positions import Text
from whichword_server.workspace import Workspace

ASKED_OF: ContextVar[Text | None] = ContextVar("ASKED_OF")
"""The document's text as it was when the request arrived."""


async def report_asked_of(workspace: Workspace, uri: str) -> Report | None:
    """None if an edit has come since, as the request's positions would then be wrong."""
    report = await workspace.latest_report(uri)
    return report if report and report.text is ASKED_OF.get() else None
