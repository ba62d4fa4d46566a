"""The kinds of slip, with all that depends on the kind alone."""

from typing import NamedTuple


class Kind(NamedTuple):
    name: str
    message: str
    """`{new}` is the first suggestion, `{choices}` the first few, and `{small}` a word that is
    only inserted or deleted."""
    rule: str
    """Its id in SARIF."""
    summary: str
    example: str
    may_be_fixed: bool = True
    """False where a sure slip still has several cures, so that the writer must choose."""

    def message_for(self, written: str, choices: list[str], small: str) -> str:
        """It names what was written and the fix, so that it can stand alone in a list."""
        words = {"new": choices[0], "choices": '" or "'.join(choices[:3]), "small": small}
        return f'"{written}": {self.message.format(**words)}'


_QUESTION = 'Did you mean "{choices}"?'

KINDS = {
    kind.name: kind
    for kind in (
        Kind("swap", _QUESTION, "wrong-word", "A real word written for another.", "shorter then"),
        Kind(
            "article",
            'Write "{new}", to suit the sound that follows.',
            "wrong-article",
            "An article that does not fit the next sound.",
            "a umbrella",
        ),
        Kind(
            "doubled",
            'Delete the repeated "{small}"?',
            "doubled-word",
            "A word written twice.",
            "the the",
        ),
        Kind(
            "split",
            'Did you mean "{new}", as one word?',
            "split-word",
            "One word written as two.",
            "with out",
        ),
        Kind(
            "joined",
            'Did you mean "{new}", as two words?',
            "joined-words",
            "Two words written as one.",
            "to setup",
        ),
        Kind("inflection", _QUESTION, "wrong-form", "The wrong form of a word.", "has took"),
        Kind(
            "missing",
            'Insert "{small}", to read "{new}"?',
            "missing-word",
            "A small word left out.",
            "want go",
            may_be_fixed=False,
        ),
        Kind(
            "extra",
            'Delete "{small}"?',
            "extra-word",
            "A small word too many.",
            "can to run",
            may_be_fixed=False,
        ),
        Kind(
            "preposition",
            _QUESTION,
            "wrong-preposition",
            "A preposition that does not fit.",
            "depends of",
            may_be_fixed=False,
        ),
        Kind("typo", _QUESTION, "typo", "A misspelling that is no word.", "seperate"),
    )
}
