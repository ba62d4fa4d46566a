"""The benchmark's errors and clean text, and which findings in that text are true."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from whichword.text.words import fold

WORD = re.compile(r"[A-Za-z]+(?:['’][A-Za-z]+)*")
LABELS = Path(__file__).with_name("true-findings.tsv")


@dataclass(frozen=True)
class CleanText:
    group: str
    genre: str
    number: int
    text: str
    known: list
    """Spans that the benchmark lists as true errors."""
    labelled: list
    """Spans that `true-findings.tsv` does."""

    @property
    def words(self):
        return len(WORD.findall(self.text))


def read_errors(folder):
    lines = [
        line
        for name in ("real-errors.jsonl", "wider-errors.jsonl")
        for line in (folder / name).read_bytes().splitlines()
    ]
    return [{"class": "swap"} | json.loads(line) for line in lines]


def pair_of(error):
    """As the tables of sightings have it, without the neighbour of a missing or extra word."""
    written, meant = fold(error["wrong"]), fold(error["right"])
    pairs = {"missing": ("", meant.split()[0]), "extra": (written.split()[0], "")}
    return pairs.get(error["class"], (written, meant))


def mends(finding, error):
    def with_words(start, end, words):
        return fold(error["text"][:start] + words + error["text"][end:]).split()

    offered = with_words(finding.start, finding.end, finding.suggestions[0].word)
    return offered == with_words(error["start"], error["end"], error["right"])


def overlaps(finding, spans):
    return any(start < finding.end and finding.start < end for start, end in spans)


def read_clean(folder):
    rows = [line.split("\t") for line in LABELS.read_text("utf-8").splitlines() if line[0] != "#"]
    texts = []
    for group, place in (("clean", folder), ("wild", folder / "wild")):
        listed = (place / "known-errors.tsv").read_text("utf-8").split("\n")[1:]
        excerpts = [re.split("[⟦⟧]", row.split("\t")[1]) for row in listed if row]
        for path in sorted(place.glob("clean-*.txt")):
            genre = path.stem.removeprefix("clean-")
            for number, document in enumerate(path.read_text("utf-8").strip().split("\n\n")):
                text = document.replace("\n", "\n\n") + "\n"
                known = [
                    (at + len(left), at + len(left + word))
                    for left, word, right in excerpts
                    if (at := text.find(left + word + right)) >= 0
                ]
                labelled = [(int(r[2]), int(r[3])) for r in rows if r[:2] == [genre, str(number)]]
                texts.append(CleanText(group, genre, number, text, known, labelled))
    return texts
