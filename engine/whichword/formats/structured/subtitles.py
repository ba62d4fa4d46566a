"""SubRip and WebVTT. A sentence is read on from cue to cue while one speaker goes on."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from whichword.formats.damage import damaged
from whichword.formats.scanning.breaks import leads_on
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup
from whichword.formats.scanning.lines import (
    NEW_SENTENCE,
    after_blank_lines,
    next_line,
)
from whichword.formats.scanning.source import Source

_TIME = r"(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})(?:[.,:]\d{1,4}|(?<=\d:\d\d:\d\d))"
_TIMING = re.compile(rf"(?:(?![^\n]*-->)[^\n]*+\n)?[ \t]*+{_TIME}[ \t]*+-->[ \t]*+{_TIME}(?!\S).*")
_BROKEN_TIMING = re.compile(r"(?:[^\n]*+\n)?[ \t]*+\d++:\d[^\n]*?->|\d++[ \t]*+\n\d++:\d")
_NEXT_CUE = re.compile(r"\n(?=(?:\d++[ \t]*+\n)?[ \t]*+\d++:[\d:.,]++[ \t]*+-->)")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?!\S)")
_STYLING = r"</?[A-Za-z\d][^<>\n]*+>|\{\\[^{}\n]*+\}"
_SPEAKER = re.compile(
    rf"(?:{_STYLING}|[ \t])*+"
    r"(?:[-–—](?!-)|>>|&gt;&gt;|[A-Z][\w.'’-]*+(?:[ ][A-Z\d][\w.'’-]*+){0,2}:(?=\s))"
)
_VOICE = re.compile(r"<v(?:\.[^\s<>]*+)?[ \t]++([^<>\n]*+)>")
_TAG = re.compile(_STYLING)
_SENTENCE_END = re.compile(r"""[.!?…♪\])—-]["'’”]*+\Z""")
_NEW_SENTENCE = re.compile(NEW_SENTENCE)
_INLINE = Inline(
    r"[<{&\[\]♪♫\\]|https?://|(?<=[.!?] )-",
    (r"<rt\b[^<>]*+>[^<]*+", Markup.drop),
    (r"<lang[ ](?!en)[^<>]*+>[^<]*+", Markup.code),
    (r"<br[ /]*+>|\\[Nnh]", Markup.space),
    (_STYLING, Markup.drop),
    (r"[\[\]♪♫]|-(?=[ A-Z])", Markup.stop),
    (ENTITY, entity),
    (BARE_ADDRESS, Markup.address),
)
_LONGEST_PAUSE = 4


class _Speech(NamedTuple):
    """The last line that was read."""

    words: str = ""
    voice: str = ""
    until: int = 0


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    text = source.text
    if start == 0:
        first = after_blank_lines(text, 0)
        source.look_to(next_line(text, next_line(text, first)) + 1)
        if first < len(text) and not (_NOT_A_CUE.match(text, first) or _TIMING.match(text, first)):
            raise damaged("subtitles", text, first, "they begin with neither a cue nor WEBVTT")
    while start < len(text):
        start = _read_sentences(source, draft, after_blank_lines(text, start))
        yield start, None


def _read_sentences(source: Source, draft: Draft, start: int) -> int:
    """Read cues until one ends a sentence."""
    text, speech = source.text, _Speech()
    while start < len(text):
        timing = _TIMING.match(text, start)
        first = next_line(text, timing.end()) if timing else start
        end = _end_of_cue(text, first)
        if timing:
            numbers = [int(number or 0) for number in timing.groups()]
            since, until = (3600 * h + 60 * m + s for h, m, s in (numbers[:3], numbers[3:]))
            if since - speech.until > _LONGEST_PAUSE:
                draft.end_passage()
            speech = speech._replace(until=until)
        elif _NOT_A_CUE.match(text, start):
            draft.comment(start, end)
            first = end
        elif _BROKEN_TIMING.match(text, start):
            raise damaged("subtitles", text, start, "a cue's times are not START --> END")
        while first < end:
            line_end = next_line(text, first)
            speech = _read_line(draft, first, line_end, speech)
            first = line_end
        start = after_blank_lines(text, end)
        if not speech.words or _SENTENCE_END.search(speech.words[-5:]):
            break
    return start


def _end_of_cue(text: str, first: int) -> int:
    """At a blank line, or at the next cue if that line was forgotten."""
    end = first
    while end < len(text) and text[end : (line_end := next_line(text, end))].strip():
        end = line_end
        if _NEXT_CUE.match(text, end - 1):
            break
    return end


def _read_line(draft: Draft, start: int, end: int, last: _Speech) -> _Speech:
    text = draft.text
    words = _TAG.sub("", text[start:end]).strip()
    if not words:
        return last
    speaker, named = _SPEAKER.match(text, start, end), _VOICE.search(text, start, end)
    voice = named[1] if named else last.voice
    if speaker or voice != last.voice or _starts_afresh(last.words, words):
        draft.end_passage()
    position = speaker.end() if speaker else start
    for other in _VOICE.finditer(text, max(position, named.end()), end) if named else ():
        _INLINE.read_passage(draft, position, other.start())
        position, voice = other.end(), other[1]
    _INLINE.read(draft, position, end)
    return _Speech(words, voice, last.until)


def _starts_afresh(last: str, words: str) -> bool:
    """Rolling captions show each line twice, and many leave out the full stop."""
    if not last[-1:].isalnum() or leads_on(last):
        return words == last
    is_echo = words[0].isupper() and words.split(None, 1)[0].lower() == last.rsplit(None, 1)[-1]
    return words == last or is_echo or bool(_NEW_SENTENCE.match(words))
