import pytest

from whichword.formats import DamagedError, ProseReader

HEADER = 'msgid ""\nmsgstr "Last-Translator: Back then\\nLanguage: {}\\n"\n\n'


def test_translations_are_read_across_their_strings(check):
    check(
        "po",
        r"""
        msgid ""
        msgstr "Language: en_GB\n"

        #: then.c:1
        msgctxt "then"
        msgid "Back then"
        msgid_plural "Back then"
        msgstr[0] "%(then)s is \"sooner\" "
        "then <b>{then}</b>.\n\nSo %1$d."
         ^^^^
        msgstr[1] "Only\nthen"
                         ^^^^
        #~ msgstr "Back then"
        """,
        ['CODE is "sooner" then CODE.', "So CODE.", "Only then"],
    )


def test_another_language_is_passed_over():
    prose = ProseReader("po").read(HEADER.format("pt_BR") + 'msgid "Reeds"\nmsgstr "Juncos"\n')
    assert not prose.is_english
    assert not prose.passages


def test_a_message_with_no_translation_is_read_but_not_fixed_unasked():
    source = HEADER.format("") + 'msgid "Reeds grow"\nmsgstr ""\n'
    prose, start = ProseReader("pot").read(source), source.index("grow")
    ((_, passage),) = prose.passages
    assert passage.text == "Reeds grow"
    assert not prose.may_fix(passage, start, start + 4, "grew")


@pytest.mark.parametrize("entry", ['msgid "a"\nmsgstr "Ree', 'msgid "a"\n', "<<<<<<< HEAD\n"])
def test_damage_is_named(entry):
    with pytest.raises(DamagedError, match=r"catalogue at line [45]"):
        ProseReader("po").read(HEADER.format("en") + entry)
