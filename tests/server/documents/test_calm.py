"""What is shown key by key. Patterns stand in for the model, and the clock only pretends."""

import re

import pytest

from whichword.checking.live import LiveDocument
from whichword.checking.placed_findings import PlacedFindings
from whichword.findings import Finding, Suggestion
from whichword.project.ignores import IgnoredOccurrences
from whichword.project.settings import Settings
from whichword_server.documents.calm import PAUSE, PAUSE_AT_DOT, Calm
from whichword_server.documents.document import OpenDocument
from whichword_server.documents.profiles import Origin, Profile, Recipe
from whichword_server.protocol.positions import ContentChange, DocumentText

PROFILE = Profile(Recipe(Settings(model="classic"), None), "text", "hint", IgnoredOccurrences(), ())
SLIPS = {
    # A half-typed "o[ld]" makes the model waver, as real ones do.
    r"(?<=er )then\b(?!.* o\b)": "than",
    r"\bthe\W+the\b": "the",
    r"\ba(?= [aeiou])": "an",
    r"\bto(?=\W*$)": "too",
    r"\bto(?= \w+\.$)": "too",
    r"\b(?:hous|hou|housr|doesn(?!'t)|housedoor)\b": "typo",
    r"\bform(?=(?s:.*)\bfrom\b)": "from",
}
SLIP = "It is shorter then the first."


@pytest.fixture(autouse=True)
def _patterns(monkeypatch):
    def check(_, text, *hints):
        found = [(m, fix) for pattern, fix in SLIPS.items() for m in re.finditer(pattern, text)]
        return PlacedFindings.of(
            Finding(
                *(
                    *m.span(),
                    m[0],
                    (Suggestion(fix, 1, fix),),
                    0,
                    True,
                    False,
                    ("", m[0], ""),
                    list,
                ),
                kind="typo" if fix == "typo" else "swap",
                pair=(m[0], fix),
            )
            for m, fix in sorted(found, key=lambda item: item[0].start())
        )

    monkeypatch.setattr(LiveDocument, "check", check)


class Writer:
    """A `|` in the first text is a cursor."""

    def __init__(self, text="|", *, whole, checked=True):
        self.now, self.whole = 0, whole
        self.cursors = [m.start() - n for n, m in enumerate(re.finditer(r"\|", text))]
        first, calm = DocumentText.of(text.replace("|", ""), "utf-32"), Calm(lambda: self.now)
        self.document = OpenDocument("untitled:", Origin("untitled:", None, ""), 0, first, calm)
        self.seen = [self.shown()] if checked else []

    @property
    def text(self):
        return self.document.text.content

    def shown(self):
        report = self.document.show(self.document.check(self.document.snapshot(), PROFILE))
        assert all(self.text[f.start : f.end] == f.word for f in report.findings)
        return " ".join(finding.word for finding in report.findings)

    def send(self, *edits, **options):
        """Each is a start, an end and a text. The last in the document comes first."""
        text, changes = self.text, []
        for start, end, new in edits:
            ends = self.document.text.range(start, end)
            text, changes = text[:start] + new + text[end:], [*changes, ContentChange(ends, new)]
        self.now += 0.2
        self.document.edit(0, [ContentChange(None, text)] if self.whole else changes, **options)
        self.seen.append(self.shown())
        return self.seen[-1]

    def type(self, keys):
        """A string of keys or a list of insertions. `\\b` is a backspace."""
        for key in keys:
            back, new = (1, "") if key == "\b" else (0, key)
            self.send(*((at - back, at, new) for at in reversed(self.cursors)))
            self.cursors = [at + n * (len(new) - back) for n, at in enumerate(self.cursors, 1)]
        return self.seen[-1]

    def replace(self, old, new):
        start = self.text.index(old)
        return self.send((start, start + len(old), new))

    def pause(self, seconds=PAUSE):
        self.now += seconds
        self.seen.append(self.shown())
        return self.seen[-1]

    def fixable(self):
        return [f.word for f in self.document.calm.fixable(self.text, self.document.report.fresh)]


@pytest.fixture(params=[False, True], ids=["ranges", "whole texts"])
def write(request):
    return lambda *text, **options: Writer(*text, whole=request.param, **options)


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("|", "We like the theory, and want to go."),
        ("We met a |farmer.", "e\byoung "),
        ("We like | theory.", "the\b\b\bthat"),
        ("|", "Send it to Mr. Li, to J. Doe, or to e.g. us."),
        ("|", "We go to main.py, and then to example.com for it."),
        ("# |", ["We", " want", " to", "\n# ", "go", "."]),
        ("|", ["We", " ", "want", " ", "to", "()", "\b", "\b", " ", "go"]),
        ('He said, "We want |."', "to go"),
        ("We like the |\n\nand they like the |\n", "theory"),
        ("We like the | and they like the |", ["the", "o", "\b", "ory", "\n"]),
        ("Fill in the form.\n\nOne.\n\nBuy some |", "fromage"),
    ],
)
def test_correct_text_never_flashes(write, text, keys):
    writer = write(text)
    before = writer.seen[0]
    writer.type(keys)
    assert set(writer.seen) <= {before, ""}


@pytest.mark.parametrize(
    ("unfinished", "last_key"),
    [
        (" the very first", " "),
        (" the first.", " "),
        (" mine", "?"),
        (" Mr. Li's.", " "),
        (" 3.", " "),
        (" mine\n", "\n"),
        (" mine\r\n# \r", "\n"),
    ],
)
def test_a_slip_shows_a_few_words_on_or_at_the_end_of_the_sentence(write, unfinished, last_key):
    writer = write("It is shorter |")
    writer.type(f"then{unfinished.removesuffix(chr(13))}")
    assert set(writer.seen) == {""}
    assert writer.type(["\r\n" if unfinished.endswith("\r") else last_key]) == "then"


@pytest.mark.parametrize(("keys", "shown"), [("then mine.", "then"), ("then Mr.", "")])
def test_a_brief_pause_is_enough_after_the_last_dot_of_a_sentence(write, keys, shown):
    writer = write("It is shorter |")
    assert writer.type(keys) == ""
    assert writer.pause(PAUSE_AT_DOT) == shown


def test_a_slip_shows_after_a_pause_or_an_edit_elsewhere(write):
    for move_on in (Writer.pause, lambda writer: writer.replace("Title", "Titles")):
        writer = write("Title\n\nWe like |")
        assert writer.type("the the") == ""
        assert move_on(writer) == "the the"


def test_the_rest_of_the_document_is_not_held_up(write):
    writer = write(f"{SLIP}\n\nWe like |")
    assert writer.type("it") == "then"
    assert writer.replace("shorter", "short") == "then"
    assert writer.pause() == ""


def test_opened_and_pasted_text_shows_at_once(write):
    assert write("We want to").seen == ["to"]
    assert write("Well. |").type(["We want to"]) == "to"
    assert write("It is shorter |", checked=False).type(["then ours", "!"]) == "then"


def test_opened_text_shows_even_if_a_key_comes_before_its_first_check(write):
    assert write("It is shorter then |", checked=False).type("a") == "then"


def test_a_squiggle_does_not_blink(write):
    for text, keys in [
        ("It is shorter then the very first |", "old one"),
        ("It is shorter then the old|", "\b" * 8 + " mine"),
        ("It is shorter| then mine.", " and slimmer"),
    ]:
        writer = write(text)
        writer.type(keys)
        assert set(writer.seen) == {"then"}, text


@pytest.mark.parametrize("keys", ["\b", "c"])
def test_a_squiggle_goes_as_soon_as_its_word_changes(write, keys):
    assert write("It is shorter then|").type(keys) == ""


def test_a_fix_and_its_undoing_show_what_a_fresh_check_would(write):
    writer = write("We like the the apple. It is shorter then |")
    assert writer.type("a old") == "the the then"
    assert writer.replace("the the", "the") == "then a"
    assert writer.replace("then", "than") == "a"
    assert writer.replace("than", "then") == "then a"


def test_fix_all_leaves_the_word_being_typed_however_long_the_pause(write):
    writer = write(f"Title \n\n{SLIP} We like |")
    writer.type("the the")
    assert writer.fixable() == ["then"]
    writer.document.calm.is_saving = True
    assert writer.replace("then", "than") == ""
    assert (writer.pause(), writer.fixable()) == ("the the", [])
    writer.replace("Title ", "Title")  # Trimmed on saving.
    writer.pause()
    assert writer.fixable() == []
    writer.cursors = [len(writer.text)]
    writer.type(" end.")
    assert writer.fixable() == ["the the"]


def test_keys_that_a_client_sends_as_one_phrase_are_no_paste(write):
    assert write().send((0, 0, "We all want to"), sends_phrases=True) == ""


@pytest.mark.parametrize(
    ("text", "keys"),
    [("We like |", "house "), ("We like |door here.", "house "), ("It |", "doesn't ")],
)
def test_half_a_word_is_no_typo_however_long_the_pause(write, text, keys):
    writer = write(text)
    for key in keys:
        writer.type(key)
        writer.pause(60)
    assert set(writer.seen) == {""}


def test_a_typo_shows_once_its_word_is_left(write):
    writer = write("We like |")
    writer.type("housr ")
    assert writer.pause() == "housr"

    writer = write("We like the house| here.")
    writer.type("\br")
    assert writer.pause() == ""
    writer.document.calm.leave_word()
    assert writer.shown() == "housr"


def test_undoing_one_fix_after_another_is_no_typing(write):
    writer = write(f"{SLIP} We like a apple.")
    for old, new in [("then", "than"), ("a apple", "an apple"), ("an apple", "a apple")]:
        writer.replace(old, new)
    assert writer.replace("than", "then") == "then a"
    assert writer.fixable() == ["then", "a"]
