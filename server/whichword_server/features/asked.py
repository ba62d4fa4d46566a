"""The report from which a request is answered."""

from lsprotocol import types

from whichword_server.documents.document import Report
from whichword_server.workspace import Workspace


async def report_as_asked(
    workspace: Workspace, uri: str, position: types.Position
) -> Report | None:
    """None if an edit overtakes the request, as its position would then be wrong."""
    if not (document := workspace.documents.get(uri)):
        return None
    text = document.text
    document.look_at(text.offset(position))
    workspace.opinions.prefer(document)
    report = await workspace.latest_report(uri)
    return report if report and report.text is text else None


async def pulled_report(workspace: Workspace, uri: str) -> Report | None:
    """An editor that cannot be asked to pull again gets its answer when the writer pauses or types
    on, if the pause would change what is shown."""
    editor, document = workspace.editor, workspace.documents.get(uri)
    if not document:
        return None
    editor.note_pull(uri, document.version)
    if editor.pulls and not editor.refreshes:
        text = document.text
        await workspace.latest_report(uri)
        while document is workspace.documents.get(uri) and document.text is text:
            if not document.holds_back:
                break
            await document.changed.wait()
    return await workspace.latest_report(uri)
