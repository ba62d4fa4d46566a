"""Whether a passage is English, by a vote of its small words. In doubt, it is."""

import re
from collections.abc import Container, Iterable
from enum import IntEnum

import numpy as np

from whichword.text.arrays import Bools
from whichword.text.tokens import Tokens
from whichword.text.words import fold


def _words(lines: str) -> frozenset[str]:
    return frozenset(lines.split())


# Left out are words that are as common in other languages: a, in, is, of, to, was, we, die, most.
_ENGLISH = _words(
    """the and that with you this have from they not are but his she him it its which were been has
    would could should there their them then than what when where who why how your our out about
    into some any all more other only just like one two can may must shall does did said says say
    very much many each both these those such because before after over under again here now new use
    uses make made get got go goes went see saw know take time day way good first last next same own
    off up down back too well if or at by be as my for please yes people work file name"""
)
_ALSO_ENGLISH = _words("a an in is of on to was we no so do")
# The commonest words of other languages that use this alphabet, where they are not also English.
_FOREIGN = _words(
    """der das und ist nicht ein eine einen einem ich sie wir mit auf den dem zu von sich auch wird
    werden sind aber oder wenn dass nach bei aus im wie nur noch kann habe haben zum zur sehr mein
    het een ik niet van en dat zijn voor naar mijn ook maar wij zij hij ze op te er bij deze wordt
    heeft heb geen aan uit nog wel veel om jij ons nie ek vir
    le la les de des du un une et est que qui dans pas sur avec ce cette il elle nous vous je ne au
    aux sont mais ou sa ses leur fait tout mon suis
    el los las una uno por con para del se su es lo como pero muy este esta hay yo mi sus cuando
    di che della sono gli questo anche nel alla dei ha si ho io sei molto
    os da das dos em uma um na ao foi ele ela eu seu sua tem isso meu
    och att det som inte jag har ett av med till vi og ikke jeg til af ikkje hun han ska skal
    jest nasz nasze jak ale czy tak dla przez jestem tego bardzo oraz ze za od po jsem jsou nebo
    jako kde ako sme nije ili kao sam smo
    ja ei ovat oli kun mutta se ole az egy nem hogy meg vagy bir ve bu ile ama daha
    yang dan itu ini dengan untuk tidak dari saya kami akan ada ke ang ng mga ako siya
    sunt cu pe nu sau pentru este quod cum sed ut ipsum amet ad
    yn mae yr ac agus ar kwa ya wa ni eta ez kaj estas"""
)
_WORD = re.compile(r"(?<![\w./@\\-])[^\W\d_][^\W\d_]*+(?:'[a-z]++)?(?![\w/@\\]|[.-]\w)")
_ENGLISH_FORM = re.compile(r"[a-z]{2,}(?:ing|ed|ly|ness|ght|ful|ould)s?|\w+'(?:s|t|re|ve|ll|d|m)")
_NAME_PARTICLES = re.compile(r"(?: (?:de|del|di|da|la|van|von|van der)){1,2} (?=[A-Z])")
_SYMBOL = re.compile("[α-ωµ]")
_CLEAR_LEAD = 2
# This many words with hardly an English one among them are in a language that is not listed.
_LONG_RUN = 12
_MOSTLY = 0.75


class Language(IntEnum):
    OTHER = 0
    UNCLEAR = 1
    """Taken for English, but not in a document that has other languages in it."""
    ENGLISH = 2


def first_impressions(tokens: Tokens) -> tuple[Bools, Bools]:
    """For each passage, at a glance: whether it is surely English, and whether it looks foreign."""
    is_small = np.array(list(map(_ENGLISH.__contains__, tokens.keys)))[tokens.ids]
    is_foreign = np.array(list(map(looks_foreign, tokens.keys)))[tokens.ids]
    small, foreign = (
        np.bincount(tokens.passages[flags], minlength=len(tokens.boundaries) - 1)
        for flags in (is_small, is_foreign)
    )
    needed = np.maximum(_CLEAR_LEAD + 2 * foreign, np.diff(tokens.boundaries) / _LONG_RUN)
    return small > needed, foreign >= _CLEAR_LEAD


def is_english(text: str) -> bool:
    return language_of(text) is not Language.OTHER


def has_small_word(words: Iterable[str]) -> bool:
    """Whether one is an article, a pronoun, an auxiliary or the like. They are in lower case."""
    return any(word in _ENGLISH or word in _ALSO_ENGLISH or "'" in word for word in words)


def looks_foreign(key: str) -> bool:
    return key in _FOREIGN or (not key.isascii() and key.isalpha() and not _SYMBOL.fullmatch(key))


def language_of(text: str, vocabulary: Container[str] = ()) -> Language:
    """A `vocabulary` of English also tells terse notes, which have no small words."""
    english = open_ended = foreign = known = words = 0
    text = _NAME_PARTICLES.sub(" ", text.replace("’", "'"))
    for position, written in enumerate(_WORD.findall(text)):
        word = fold(written)
        if word in _ENGLISH or _ENGLISH_FORM.fullmatch(word):
            english += 1
            known += 1
        elif position and written[0].isupper():
            continue  # Names come from every language.
        elif looks_foreign(word):
            foreign += 1
        else:
            known += word in vocabulary
            open_ended += len(word) > 2 and word[-1] in "aiou"
        words += 1
    if foreign >= english + _CLEAR_LEAD and foreign * 8 >= words:
        return Language.OTHER
    if words >= _LONG_RUN and english * _LONG_RUN < words / 2:
        # With no vocabulary to ask, spelling tells: few English words end in a, i, o or u.
        if not vocabulary and not foreign and open_ended * 5 < words:
            return Language.UNCLEAR
        return Language.ENGLISH if known >= _MOSTLY * words else Language.OTHER
    is_clear = english >= foreign + _CLEAR_LEAD or known == words
    return Language.ENGLISH if is_clear else Language.UNCLEAR
