"""Cut a passage into sentences. An edit moves no cut outside its own sentence."""

import re
from collections.abc import Iterator

_LONGEST = 500
_END = re.compile(
    r"""(?<!\b[A-Z])(?<!\.[a-z])(?<!\bM[rs])(?<!\bMrs)(?<!\bDr)(?<!\bSt)(?<!\bvs)
        [.!?] ["'”’)\]]* (\s+) (?=["'“‘(\[]?[A-Z])""",
    re.VERBOSE,
)
_PAUSES = re.compile(r".*[.!?;:,](\s+)", re.S), re.compile(r".*\S(\s+)", re.S)


def sentences_in(text: str) -> Iterator[tuple[int, int]]:
    """Their spans. One that is too long to read at once is cut at a pause."""
    start = 0
    for end, following in [*(match.span(1) for match in _END.finditer(text)), (len(text), 0)]:
        while end - start > _LONGEST:
            half, limit = start + _LONGEST // 2, start + _LONGEST
            pause = _PAUSES[0].match(text, half, limit) or _PAUSES[1].match(text, half, limit)
            cut, rest = pause.span(1) if pause else (limit, limit)
            yield start, cut
            start = rest
        if start < end:
            yield start, end
        start = following
