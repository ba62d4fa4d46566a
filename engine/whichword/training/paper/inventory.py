"""The inventory of 43 part-of-speech tags, and how Brown's and Penn's tags map onto it."""

import re
from functools import cache

# Our tag: the Brown tags, then the Penn tags, that it stands for.
_SIMPLE = {
    "DET": ("AT DT DTI DTS DTX ABN ABX ABL AP", "DT PDT"),
    "NS": ("NN NR", "NN SYM"),
    "NP": ("NNS NRS", "NNS"),
    "NAME": ("NP NPS", "NNP NNPS FW"),
    "OWNER": ("", "POS"),
    "PRO": ("PPS PPSS PN PPL PPLS PP$$", "PRP PP"),
    "PRO-OBJ": ("PPO", ""),
    "PRO-POSS": ("PP$ WP$", "PRP$ WP$"),
    "WH": ("WDT WPS WPO WRB WQL", "WDT WP WRB"),
    "EX": ("EX", "EX"),
    "ADJ": ("JJ JJS JJT OD", "JJ JJS"),
    "COMP": ("JJR RBR", "JJR RBR"),
    "ADV": ("RB RBT RN RP QL QLP", "RB RBS RP"),
    "V": ("VB", "VB VBP"),
    "V-S": ("VBZ", "VBZ"),
    "V-ED": ("VBD", "VBD"),
    "V-EN": ("VBN", "VBN"),
    "V-ING": ("VBG", "VBG"),
    "MODAL": ("MD", "MD"),
    "BE": ("BE BED BEDZ BEM BEN BER BEZ", ""),
    "BE-ING": ("BEG", ""),
    "HAVE": ("HV HVD HVG HVN HVZ", ""),
    "DO": ("DO DOD DOZ", ""),
    "TO": ("TO", "TO"),
    "NOT": ("*", ""),
    "PREP": ("IN", "IN"),
    "CONJ": ("CC", "CC"),
    "SUB": ("CS", ""),
    "NUM": ("CD", "CD LS $ #"),
    "INTJ": ("UH", "UH"),
    "STOP": (".", "."),
    "COMMA": (",", ","),
    "PUNC": ("`` '' ' ( ) -- :", "`` '' ( ) : - ..."),
}
_COMPOUND = [
    *("PRO+BE", "PRO+HAVE", "PRO+MODAL", "EX+BE", "WH+BE", "V+PRO"),
    *("BE+NOT", "HAVE+NOT", "DO+NOT", "MODAL+NOT"),
]
TAGS = (*_SIMPLE, *_COMPOUND)

_BROWN = {theirs: ours for ours, (brown, _) in _SIMPLE.items() for theirs in brown.split()}
_PENN = {theirs: ours for ours, (_, penn) in _SIMPLE.items() for theirs in penn.split()}
# Penn has no tags of their own for these words.
_PENN_WORDS = {
    "BE": "be am is are was were been being 's 'm 're ai",
    "HAVE": "have has had having 've",
    "DO": "do does did",
    "NOT": "not n't",
    "PRO-OBJ": "me him us them",
    "MODAL": "ca wo 'll 'd",
    "MODAL+NOT": "cannot",
}
_BY_WORD = {word: tag for tag, words in _PENN_WORDS.items() for word in words.split()}
_BROWN_DECORATION = re.compile(r"^FW-|-(?:TL|HL|NC|T|N)\b")


def from_brown(word: str, tag: str) -> str:
    # Brown files these comparatives with the determiners and qualifiers; Penn does not.
    return "COMP" if word.lower() in {"more", "less", "fewer"} else _from_brown(tag)


@cache
def _from_brown(tag: str) -> str:
    plain = _BROWN_DECORATION.sub("", tag)
    if plain in _BROWN:
        return _BROWN[plain]
    if plain.endswith("$"):
        return "OWNER"
    host, _, clitic = plain.replace("*", "+*").partition("+")
    return compound(_BROWN.get(host, "NAME"), _BROWN.get(clitic, ""))


def from_penn(word: str, tag: str | None) -> str:
    """`word` is folded."""
    ours = _PENN.get(tag or "", "NS")
    if (word, ours) in {("'s", "OWNER"), ("being", "NS")}:
        return ours
    return _BY_WORD.get(word, ours)


def compound(host: str, clitic: str) -> str:
    """The tag of a contraction; one too rare for a tag of its own takes the nearest."""
    clitic = clitic.removesuffix("-OBJ")
    if clitic == "OWNER":
        if host not in {"PRO", "EX", "WH", "DET"}:
            return "OWNER"
        clitic = "BE"
    if f"{host}+{clitic}" in _COMPOUND:
        return f"{host}+{clitic}"
    return f"PRO+{clitic}" if f"PRO+{clitic}" in _COMPOUND and host != "MODAL" else host
