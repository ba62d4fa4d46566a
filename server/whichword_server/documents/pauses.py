"""Shows what was held back, when the writer pauses or turns to another document."""

import asyncio
from collections.abc import Callable

from whichword_server.documents.calm import PAUSE_IN_WORD
from whichword_server.documents.document import OpenDocument


class Pauses:
    def __init__(self, recheck: Callable[[OpenDocument], None]) -> None:
        self._recheck = recheck
        self._typed_in: OpenDocument | None = None
        self._timer: asyncio.TimerHandle | None = None

    def note_edit(self, document: OpenDocument) -> None:
        if document.calm.seconds_to_rest:
            if self._typed_in and self._typed_in is not document:
                self.release(self._typed_in, self._typed_in.calm.rest)
            self._typed_in = document

    def note_report(self, document: OpenDocument) -> None:
        if document is not self._typed_in:
            return
        if self._timer:
            self._timer.cancel()
        if document.holds_back:
            calm, seconds = document.calm, document.calm.seconds_to_rest
            wait, end = (seconds, calm.pause) if seconds else (PAUSE_IN_WORD, calm.leave_word)
            self._timer = asyncio.get_running_loop().call_later(wait, self._paused, document, end)

    def note_close(self, document: OpenDocument) -> None:
        if document is self._typed_in:
            self._typed_in = None

    def release(self, document: OpenDocument, end_hold: Callable[[], None]) -> None:
        end_hold()
        if document.report and document.report.is_provisional:
            self._recheck(document)

    def _paused(self, document: OpenDocument, end_hold: Callable[[], None]) -> None:
        if document is self._typed_in and not document.checking:
            self.release(document, end_hold)
