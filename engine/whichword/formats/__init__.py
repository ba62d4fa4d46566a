"""Select the prose of a document."""

import re

from whichword.text.prose import Passage, Prose


class ProseReader:
    """Reads successive versions of one document."""

    def __init__(self, format: str) -> None:
        self.format = format

    def read(self, text: str) -> Prose:
        paragraphs = re.finditer(r"(?:[^\r\n]*\S[^\r\n]*(?:\r\n|\r|\n)?)+", text)
        return Prose([(match.start(), Passage(match[0])) for match in paragraphs], [])
