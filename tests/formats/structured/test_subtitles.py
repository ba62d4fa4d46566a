import pytest

from whichword.formats import DamagedError, ProseReader


def cues(*texts, step=2):
    times = (f"00:00:{i * step:02},000 --> 00:00:{i * step + 1:02},500" for i in range(len(texts)))
    return "".join(f"7\n{time}\n{text}\n\n" for time, text in zip(times, texts, strict=True))


def test_webvtt(check):
    check(
        "vtt",
        """
        WEBVTT then

        NOTE back then

        STYLE
        ::cue(.then) { color: red }

        then
        00:01.000 --> 00:02.000 region:then
        <v Now then>Sooner <00:01.500><c.then>then</c> R&amp;D
                                              ^^^^

        00:02.000 --> 00:03.000
        <v Now then>allows.
        """,
        ["Sooner then R&D allows."],
    )


@pytest.mark.parametrize(
    ("source", "reads"),
    [
        (cues("{\\an8}<i>Reeds grow</i>", "in water."), ["Reeds grow in water."]),
        (cues("Reeds grow", "in water.").replace("\n\n", "\n"), ["Reeds grow in water."]),
        (cues("I said go", "go where", step=20), ["I said go", "go where"]),
        (cues("- I said go\n- go where"), ["I said go", "go where"]),
        (cues("I said go", "WREN: go where"), ["I said go", "go where"]),
        (
            cues("<v A>I said go <v B>go where", "<v A>where I"),
            ["I said go", "go where", "where I"],
        ),
        (cues("I said go", "Go where"), ["I said go", "Go where"]),
        (cues("I said go [coughs] go on"), ["I said go", "coughs", "go on"]),
        (cues("go and go", "go and go"), ["go and go", "go and go"]),
        (cues("", "Reeds grow."), ["Reeds grow."]),
    ],
)
def test_a_sentence_goes_on_only_with_its_speaker(passages, source, reads):
    assert passages("srt", source) == reads


@pytest.mark.parametrize(
    ("source", "line"),
    [("Just some words.\n", 1), (cues("Reeds.") + "2\n00:00:03,000 --> 00:0\nRush.", 5)],
)
def test_damage_is_named(source, line):
    with pytest.raises(DamagedError, match=f"subtitles at line {line}:"):
        ProseReader("srt").read(source)
