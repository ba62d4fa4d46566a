"""Plant slips in a random document, fix it, and ask another parser what has changed."""

import random
import re
from collections import Counter
from functools import cache

from generated import markup, programs
from generated.parsers import PARSERS, read_blocks
from whichword.analysis import Analysis
from whichword.formats import Replacement, prove
from whichword.formats.replacements import replaced

FORMATS = [*markup.TEMPLATES, *programs.WRITERS]

# A line may break at the bar. `x` becomes inline code, so that no plain word is beside the slip.
SLIPS = [
    "This path is much shorter|then the old road.",
    "I think your|going to like the view.",
    "We walked to the|the station together.",
    "They sold us x and|and x at the market.",
    "She lent me a|umbrella for the walk.",
    "We cannot go with|out the map.",
    "It is cheap, how|ever, and it works.",
    "We found some|thing.",
    "We saw alot|of birds there.",
    "They would like to be able|see the river.",
    "He has never|went to the coast.",
    "It depends on the|a weather there.",
    "We did not recieve|the letter today.",
    "The price depends|of the season.",
]
NOT_PROSE = "Rook nests are much shorter then the the rook nests"
_CODE = {"rst": "``x``", "latex": "$x$", "org": "=x=", "markdown": "`x`", "typst": "`x`"}
_WRAPPED = re.compile(r"§( ?\\?\n[ \t]*(?:[>#*] |// )?)§")


@cache
def _analysis(strings):
    return Analysis(sensitivity="high", strings=strings)


def planted(format, seed, strings):
    chance = random.Random(seed)

    def slip(wrap):
        return re.sub(r"\bx\b", _CODE.get(format, "3"), chance.choice(SLIPS)).replace("|", wrap)

    def fill(template):
        template = template.replace("¢", "§" if strings else "©")
        template = _WRAPPED.sub(lambda pair: slip(pair[1]), template)
        return re.sub("§", lambda _: slip(" "), template).replace("©", NOT_PROSE)

    if format in markup.TEMPLATES:
        text = fill(markup.document(format, chance))
    else:
        text = programs.WRITERS[format](chance, fill)
    return text.replace("\n", "\r\n") if seed % 2 else text


def try_fixing(format, seed):
    """Returns counts of the fixes that were made, by kind, and of those that were refused."""
    strings = seed % 4 > 1 or format in ("json", "strings")
    text = planted(format, seed, strings)
    document = _analysis(strings).read(text, format)
    prose, [findings] = document.prose, _analysis(strings).check_many([document])
    # Every finding in plain prose is tried, since the model is sure of only some kinds.
    passages = {span: passage for base, passage in prose.passages for span in _spans(base, passage)}
    fixes = {}
    for finding in findings:
        fix = Replacement(finding.start, finding.end, finding.suggestions[0].replacement)
        passage = next(p for (start, end), p in passages.items() if start <= fix.start < end)
        if finding.confident or prose.may_fix(passage, *fix):
            fixes[fix] = finding
    safe, refused = prove(text, format, fixes, strings)
    fixed = replaced(text, safe)

    words = " ".join(
        [*SLIPS, *(f"{f.word} {f.pair[0]} {f.suggestions[0].word}" for f in fixes.values())]
    )
    parse, vocabulary = PARSERS.get(format, read_blocks), {*_words(words), ","}
    assert _without(vocabulary, parse(fixed)) == _without(vocabulary, parse(text)), text
    assert fixed.count(",") == text.count(","), text  # One may move up a line with its word.
    assert _margins(fixed) == _margins(text), text
    return Counter(fixes[fix].kind for fix in safe) + Counter(refused=len(refused))


def _spans(base, passage):
    runs = zip(passage.runs[1::3], passage.runs[2::3], strict=True)
    return [(base + start, base + end) for start, end in runs if start >= 0]


def _words(text):
    return re.findall(r"[a-z]+(?:'[a-z]+)?", text.lower().replace("’", "'"))


def _without(vocabulary, parsed):
    """With the words of the prose taken out. Those of NOT_PROSE stay, as does punctuation."""
    if isinstance(parsed, dict):
        parsed = list(parsed.items())
    if isinstance(parsed, list | tuple):
        return [_without(vocabulary, item) for item in parsed]
    if not isinstance(parsed, str):
        return parsed
    tokens = re.findall(r"Rook.*?rook nests|[A-Za-z]+(?:['’][a-z]+)?|\S", " ".join(parsed.split()))
    return [token for token in tokens if token.lower().replace("’", "'") not in vocabulary]


def _margins(text):
    return [(re.match(r"\s*", line)[0], line.endswith(" ")) for line in text.splitlines()]
