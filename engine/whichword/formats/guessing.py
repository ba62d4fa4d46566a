"""What the content of a file says of it, where its name does not."""

import re

from whichword.text.english import is_english

_SAMPLE = 20_000
_TEX = (
    r"^[ \t]*+\\(?:Provides|NeedsTeX|documentclass|def\b|newcommand|RequirePackage|Declare)|\A\s*%"
)
_XML = r"\A\s*<(?:\?xml|!DOCTYPE|TS\b|map\b)"
_PERCENT_COMMENT = r"^[ \t]*+%(?![a-z_$@])"
AMBIGUOUS_SUFFIXES: dict[str, dict[str, str]] = {
    # For each, the formats in order, with a sign of each. The last is taken if no other fits.
    ".m": {
        "objective-c": r"^[ \t]*+(?:#import|#include|@interface|@implementation)|(?<!\S)/[/*]",
        "mathematica": r"^[ \t]*+(?:\(\*|BeginPackage\[)",
        "octave": r"^[ \t]*+(?:#[# ]|end(?:function|if|for)\b)",
        "matlab": "",
    },
    ".mm": {"xml": _XML, "groff": r"^\.[A-Z]{1,2}\b", "objective-c++": ""},
    ".cls": {
        "tex-package": _TEX,
        "vbscript": r"^(?:VERSION 1\.0 CLASS|Attribute VB_|[ \t]*+'|Option Explicit)",
        "openedge": r"(?i:^[ \t]*+(?:USING .*\.|END CLASS\.)[ \r]*$)",
        "java": r"\bclass\b.*\{|^[ \t]*+(?://|/\*)",  # Apex
        "latex": "",
    },
    ".def": {
        "tex-package": _TEX,
        "modula2": r"\bDEFINITION MODULE\b|^[ \t]*+\(\*",
        "ini": r"^(?:LIBRARY|EXPORTS|;)",
        "singularity": r"^(?:Bootstrap:|%post)",
        "c": r"/\*|//|^#",
        "latex": "",
    },
    ".lhs": {"latex": r"^\\begin\{(?:code|document)\}", "literate-haskell": ""},
    ".pl": {"prolog": r"^(?::-|[a-z]\w*+(?:\([^\n]{0,200}\))?[ ]?:-|%++[ ])", "perl": ""},
    ".pro": {"prolog": f":-|{_PERCENT_COMMENT}", "idl": r"^[ \t]*+;", "make": ""},
    ".v": {"coq": r"^[ \t]*+(?:\(\*[ *]|Require |Theorem |Lemma |Definition )", "verilog": ""},
    ".fs": {"forth": r"^(?:\\|:)[ ]", "glsl": r"^(?:#version|uniform|void main)", "fsharp": ""},
    ".inc": {
        "php": r"<\?",
        "nasm": r"^[ \t]*+;",
        "c": r"^[ \t]*+(?:/[/*]|#(?:include|define|if))",
        "rst": r"^\.\. ",
        "make": "",
    },
}

_DECLARED_CHARSET = re.compile(
    r"""(?:charset|coding)[ ]?[=:][ ]?["']?([\w-]++)|\\usepackage\[(\w++)\]\{inputenc""",
    re.IGNORECASE,
)
_DECLARATIONS_WITHIN = 8000
_UNICODE = re.compile(r"(?i)utf|ucs|charset$")

_WORD = r"[A-Za-z][a-z'’]*+(?![\w(=])"
_RUN_OF_WORDS = re.compile(rf"(?<![\w'’]){_WORD}(?:[,.;:!?]?\s{{1,9}}+{_WORD}){{4,}}+")
# Keywords make runs of words too, but a sentence has one of these.
_NO_KEYWORD = re.compile(r"(?i)\b(?:the|an?|of|to|that|are|was|were|be|it|you|your|we|I|they)\s")
_PLAIN_WORD = re.compile(r"""[(\["“‘'*_]*+[^\W_]++(?:[-'’—–][^\W_]++)*+[.,;:!?)\]"”’'*_…]*+""")
_SIGN_OF_DATA = re.compile(r"""[={}<|$\\]|\w_\w|\S\t|[^\W\d][,;]\S|[,;][^\W\d]|\);|":""")


def settled(format: str, text: str) -> str:
    """The format itself, unless it is an ambiguous suffix."""
    for name, sign in AMBIGUOUS_SUFFIXES.get(format, {format: ""}).items():
        if not sign or re.search(sign, text[:_SAMPLE], re.MULTILINE):
            return name
    raise AssertionError(format)


def lacks_unicode(text: str) -> bool:
    """Whether it declares another character set, so that no new character is safe in it."""
    declared = _DECLARED_CHARSET.search(text, 0, _DECLARATIONS_WITHIN)
    return bool(declared and not _UNICODE.match(declared[1] or declared[2]))


def sentence_characters(text: str) -> int:
    """How much of it is in runs of English words."""
    runs = list(filter(_NO_KEYWORD.search, _RUN_OF_WORDS.findall(text)))
    return sum(map(len, runs)) if is_english(" ".join(runs[:20])[:2000]) else 0


def reads_as_prose(text: str) -> bool:
    """Whether it is all words, with next to nothing that looks like code or data."""
    sample = text[:_SAMPLE]
    words, lines = sample.split(), [line for line in sample.splitlines() if line.strip()]
    plain = sum(1 for word in words if _PLAIN_WORD.fullmatch(word))
    with_signs = sum(1 for line in lines if _SIGN_OF_DATA.search(line))
    return (
        not text.startswith("#!") and plain >= 0.85 * len(words) and with_signs <= len(lines) / 10
    )
