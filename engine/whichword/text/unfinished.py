"""How far a writer has gone on from a place, in a source that is still being typed."""

import re

_ABBREVIATIONS = (
    "al approx ca cf ch co corp dept dr eq esp etc fig gen gov inc incl jr ltd messrs mr mrs ms mt "
    "no pp prof resp rev sec sen sr st viz vol vs"
)
# No more than a comment leader, on a line of its own.
_BLANK_LINE = re.compile(r"(?:\r\n|\n|\r(?!\n))[^\w\r\n]*[\r\n]")
_STOP = re.compile(r"""(?<![\w.'’])([\w.'’]*?)([.!?])["'”’)\]}*_]*(\s|\Z)""")
_FINISHED_WORD = re.compile(r"\w\S*\s")
_WORD_PART = re.compile(r"[\w'’]*")
_LONGEST_WORD = 40


def finished_words(text: str, start: int, end: int) -> int:
    """How many words in the span have a space after them, and so will grow no more."""
    return len(_FINISHED_WORD.findall(text, start, end))


def ends_paragraph(text: str, start: int, end: int) -> bool:
    return _BLANK_LINE.search(text, start, end) is not None


def sentence_end(text: str, start: int, end: int) -> int | None:
    """Where the last sentence to end inside the span does, judged as if the text stopped there."""
    ends = [match.end() for match in _BLANK_LINE.finditer(text, start, end)]
    for stop in _STOP.finditer(text, max(start - _LONGEST_WORD, 0), end):
        word, mark, space = stop.groups()
        if stop.start(2) >= start and (mark != "." or not _goes_on(word, bool(space))):
            ends.append(stop.end())
    return max(ends, default=None)


def is_after_final_dot(text: str, offset: int) -> bool:
    """Whether the character before the offset is a full stop that ends a sentence, so far."""
    return text[offset - 1 : offset] == "." and sentence_end(text, offset - 1, offset) == offset


def word_at(text: str, offset: int) -> str:
    """The word that the offset is in, or at an end of."""
    before = _WORD_PART.findall(text[max(offset - _LONGEST_WORD, 0) : offset][::-1])[0]
    return str(before[::-1] + _WORD_PART.findall(text, offset, offset + _LONGEST_WORD)[0])


def is_whole(text: str, start: int, end: int) -> bool:
    """Whether no letter has been joined to either end of the span."""
    return not any(text[max(at, 0) : at + 1].isalnum() for at in (start - 1, end))


def _goes_on(word: str, has_space: bool) -> bool:
    """Whether a full stop after the word may be that of "Mr.", "e.g.", "J.", "3.14" or "..."."""
    if word[-1:].isdigit():
        return not has_space
    last = word.rpartition(".")[2]
    is_short = len(last) == 1 or last.lower() in _ABBREVIATIONS.split()
    return is_short or word.endswith(".")
