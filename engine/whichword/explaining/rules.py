"""The rule of English that a slip breaks, where its neighbours show which one that is.

The models know no such rules, so these only put a finding into words. In doubt, none is given.
"""

import math

from whichword.explaining.changes import Rewrite, rewrite_of
from whichword.explaining.forms import forms_of
from whichword.explaining.reasons import weight_of
from whichword.findings import Finding
from whichword.formats.edits import edit_between
from whichword.text.words import display

_TELLING = math.log(3)


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_MODALS = _words(
    "can cannot can't could couldn't may might must mustn't shall should shouldn't will won't "
    "would wouldn't i'll you'll he'll she'll it'll we'll they'll"
)
_DO = _words("did didn't doesn't don't")
_HAVE = _words("has have had having hasn't haven't hadn't i've you've we've they've")
_BE = _words("am is are was were be been being isn't aren't wasn't weren't i'm we're they're")
_ADVERBS = _words("not never also already always just still ever only now often really")
_PREPOSITIONS = _words("about by for from of without")
_DETERMINERS = _words("a an the my your his our their its")
_ONE = _words("a an another each every")
_SEVERAL = _words("both few many several these those two three four five six seven eight nine ten")
_COMPARING = _words("more less fewer rather better worse")
_NOT_COMPARING = _words(
    "after either ever her however neither never over per together under whether"
)
_TAKING_TO = _words(
    "able unable going ought want wants wanted need needs needed try tries tried decide decided"
)
_PARTICLES = _words("up down in out on off over")
_AGREEING = {
    subject: _words(verbs)
    for subjects, verbs in {
        "he she it": "is isn't was wasn't has hasn't does doesn't",
        "we they you": "are aren't were weren't have haven't do don't",
        "i": "am was wasn't have haven't do don't",
    }.items()
    for subject in subjects.split()
}


def rule_for(finding: Finding) -> str | None:
    rewrite, kind = rewrite_of(finding), finding.kind
    if kind == "preposition":
        return _of_idiom(finding, rewrite)
    if kind == "typo":
        return _of_spelling(rewrite.removed, rewrite.added)
    if kind == "article":
        return _of_sound(rewrite)
    if kind in ("split", "joined"):
        return _of_spacing(rewrite)
    if rewrite.removed and rewrite.added:
        return _of_small_words(rewrite) or _of_verbs(rewrite) or _of_number(rewrite)
    previous = _governor(rewrite)
    if rewrite.removed == "to" and previous in _MODALS:
        return f'After "{display(previous)}", the verb comes without "to".'
    if (
        rewrite.added == "to"
        and previous in _TAKING_TO
        and _DETERMINERS.isdisjoint(rewrite.after[:1])
    ):
        return f'"{previous}" takes "to" before a verb.'
    return None


def _governor(rewrite: Rewrite) -> str:
    """The word before, past any adverb. In "the will" it is a noun, and governs nothing."""
    earlier, previous = ["", "", *(w for w in rewrite.before if w not in _ADVERBS)][-2:]
    if rewrite.before[-2:] in (["do", "not"], ["does", "not"]):
        return " ".join(rewrite.before[-2:])
    return "" if earlier in _DETERMINERS else previous


def _of_verbs(rewrite: Rewrite) -> str | None:
    written, meant = forms_of(rewrite.removed, rewrite.added)
    previous = _governor(rewrite)
    after = f'After "{display(previous)}",'
    # An "s" after "to" may as well be that of a plural.
    is_plain = previous in _MODALS | _DO or previous.endswith(" not")
    if "plain" in meant and (is_plain or (previous == "to" and "s" not in written)):
        return f"{after} the verb takes its plain form."
    if "participle" in meant and previous in _HAVE:
        return f"{after} the verb takes its past participle."
    if "participle" in meant and previous in _BE:
        return f"{after} a verb that tells what is done to something takes its past participle."
    if "ing" in meant and previous in _BE:
        return f'{after} a verb that tells what is going on ends in "-ing".'
    if "ing" in meant and previous in _PREPOSITIONS:
        return f'{after} a verb ends in "-ing".'
    if "ing" in meant and previous == "to":
        return 'This "to" is a preposition, so the verb after it ends in "-ing".'
    if "s" in meant and "plain" in written and previous in ("he", "she", "it"):
        return f'With "{previous}", a verb in the present ends in "-s".'
    if "plain" in meant and "s" in written and previous in ("i", "we", "they"):
        return f'With "{display(previous)}", the verb has no "-s".'
    return None


def _of_number(rewrite: Rewrite) -> str | None:
    written, meant = forms_of(rewrite.removed, rewrite.added)
    previous = "".join(rewrite.before[-1:])
    if "plain" in meant and "s" in written and previous in _ONE:
        return f'After "{previous}", the noun is singular.'
    if "s" in meant and "plain" in written:
        if rewrite.before[-3:] == ["one", "of", "the"]:
            return 'After "one of the", the noun is plural.'
        if previous in _SEVERAL:
            return f'After "{previous}", the noun is plural.'
    return None


def _of_small_words(rewrite: Rewrite) -> str | None:
    previous, swap = _governor(rewrite), (rewrite.removed, rewrite.added)
    if swap == ("of", "have") and previous in _MODALS:
        return f'After "{display(previous)}" comes "have", which only sounds like "of".'
    if swap == ("then", "than"):
        comparing = [word for word in rewrite.before if word in _COMPARING]
        if previous.endswith("er") and previous not in _NOT_COMPARING:
            comparing.append(previous)
        return (
            f'"{comparing[0]}" begins a comparison, and "than" completes it.' if comparing else None
        )
    verbs = _AGREEING.get(previous, ())
    if rewrite.added in verbs and any(rewrite.removed in v for v in _AGREEING.values()):
        is_wrong = rewrite.removed not in verbs
        return f'"{display(previous)}" goes with "{rewrite.added}".' if is_wrong else None
    return None


def _of_idiom(finding: Finding, rewrite: Rewrite) -> str | None:
    """Only the evidence knows which neighbour chooses the preposition."""
    for evidence in finding.evidence():
        what, before, after = evidence.seen
        is_telling = what == "neighbours" and weight_of(evidence, finding) >= _TELLING
        if is_telling and all(w.isalpha() and not w.isupper() for w in f"{before} {after}".split()):
            usual, written = (
                f"{before} {w} {after}".strip() for w in (rewrite.added, rewrite.removed)
            )
            return f'The usual wording is "{usual}", and not "{written}".'
    return None


def _of_sound(rewrite: Rewrite) -> str | None:
    if rewrite.added not in ("a", "an"):
        return None
    sound = "vowel" if rewrite.added == "an" else "consonant"
    return f'The next word starts with a {sound} sound, which takes "{rewrite.added}".'


def _of_spacing(rewrite: Rewrite) -> str | None:
    previous = _governor(rewrite)
    if _PARTICLES.intersection(rewrite.added.split()[1:]) and previous in _MODALS | _DO | {"to"}:
        return f'As a verb, "{rewrite.added}" is two words.'
    if _PARTICLES.intersection(rewrite.removed.split()[1:]) and previous in _DETERMINERS:
        return f'As a noun, "{rewrite.added}" is one word.'
    return None


def _of_spelling(written: str, meant: str) -> str:
    unknown = f'"{written}" is not a known word'
    if meant.replace(" ", "") == written:
        return f"{unknown}: a space is missing."
    if meant.replace("'", "") == written:
        return f"{unknown}: the apostrophe is missing."
    start, old_end, new_end = edit_between(written, meant, 0, 0)
    old, new = written[start:old_end], meant[start:new_end]
    if len(old) == 2 and old == new[::-1]:
        return f'{unknown}: "{old[0]}" and "{old[1]}" have changed places.'
    match len(old), len(new):
        case 0, 1:
            return f'{unknown}: it lacks one "{new}".'
        case 1, 0:
            return f'{unknown}: it has one "{old}" too many.'
        case 1, 1:
            return f'{unknown}: it has "{old}" in place of "{new}".'
    return f"{unknown}."
