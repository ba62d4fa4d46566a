"""The regular differences between British and American spelling."""

import re

_BRITISH_PARTS = [
    (re.compile(british), american)
    for british, american in [
        (r"(?<=\w{3})our(?=(s|ed|ing|ite|able|al|er|ful|hood|ly)?s?$)", "or"),
        (r"(?<=\w[a-z][bt])re(?=s?$)", "er"),
        (r"(?<=\w{3}[iy])s(?=(e|es|ed|er|ers|ing|able|ation|ations)$)", "z"),
        (r"(?<=\w{3})ll(?=(ed|er|ers|ing|or|ors|ous)$)", "l"),
        (r"(?<=\w{3})ence(?=s?$)", "ense"),
        (r"(?<=\w{3})ogue(?=s?$)", "og"),
        (r"(?<=pract)is(?=(e|es|ed|ing)$)", "ic"),
        (r"(?<=\w{4})l(?=(s|ment|ful)?$)", "ll"),
        (r"(?<=\w)[ao]e(?=\w{3})", "e"),
    ]
]


def american_spellings(word: str) -> set[str]:
    """How Americans would spell the word, if it is British. Only a dictionary can tell that."""
    return {british.sub(american, word) for british, american in _BRITISH_PARTS} - {word}
