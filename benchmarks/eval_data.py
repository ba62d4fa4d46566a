"""The benchmark's errors, clean text and essays, and which findings in the clean text are true."""

import json
import re
from collections import defaultdict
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
    true_errors: list
    """The spans that the benchmark or `true-findings.tsv` lists."""

    @property
    def words(self):
        return len(WORD.findall(self.text))

    def is_false(self, finding):
        return not any(a < finding.end and finding.start < b for a, b in self.true_errors)


def read_lines(path):
    return [json.loads(line) for line in path.read_bytes().splitlines()]


def read_errors(folder):
    names = "real-errors.jsonl", "wider-errors.jsonl", "more-errors.jsonl"
    return [{"class": "swap"} | error for name in names for error in read_lines(folder / name)]


def by_source(errors):
    """The same errors in long documents, each made of the paragraphs of one source."""
    texts, moved = defaultdict(str), []
    for error in errors:
        base = len(texts[error["source"]])
        moved.append(error | {"start": base + error["start"], "end": base + error["end"]})
        texts[error["source"]] += error["text"] + "\n\n"
    return [error | {"text": texts[error["source"]]} for error in moved]


def touches(finding, error):
    return finding.start <= error["end"] + 1 and error["start"] <= finding.end + 1


def mends(finding, error):
    def with_words(start, end, words):
        first, last = min(finding.start, error["start"]), max(finding.end, error["end"])
        return fold(error["text"][first:start] + words + error["text"][end:last]).split()

    offered = with_words(finding.start, finding.end, finding.suggestions[0].word)
    return offered == with_words(error["start"], error["end"], error["right"])


def read_clean(folder):
    rows = [line.split("\t") for line in LABELS.read_text("utf-8").splitlines() if line[0] != "#"]
    texts = []
    for group, place in (("eval", folder), ("wild", folder / "wild")):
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
                texts.append(CleanText(group, genre, number, text, known + labelled))
    return texts
