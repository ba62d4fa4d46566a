"""What a writer sees while typing: false flashes, and the delay from a slip to its squiggle.

python benchmarks/typing_flashes.py                  5,000 words at the end of a document
python benchmarks/typing_flashes.py --way inserted   each paragraph's second half is there already
python benchmarks/typing_flashes.py --way wrapped    as a hard-wrapped comment, brackets auto-closed
python benchmarks/typing_flashes.py --neural         the second opinion reads after every word

Keys go one by one to the server's own document, on a clock that only pretends to wait.
"""

import argparse
import json
import random
import statistics
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from whichword import load_second_opinion
from whichword.checking.scoring import Scorer
from whichword.formats import ProseReader
from whichword.project.ignores import IgnoredOccurrences
from whichword.project.settings import Settings
from whichword_server.documents.calm import PAUSE, Calm
from whichword_server.documents.document import OpenDocument, Report
from whichword_server.documents.profiles import Origin, Profile, Recipe, checker_from
from whichword_server.protocol.positions import ContentChange, DocumentText

EVAL = Path(__file__).parents[2] / "shared" / "eval"
SECONDS_A_KEY = 0.2  # 50 words a minute.
CLOSERS = {"(": ")", "[": "]", "“": "”"}


class Writer:
    opinion = None

    def __init__(self, text: str, format: str) -> None:
        self.now = 0.0
        recipe = Recipe(Settings(neural=bool(self.opinion)), None, second_opinion=self.opinion)
        self._profile = Profile(recipe, format, "hint", IgnoredOccurrences(), ())
        origin, calm = Origin("untitled:", None, format), Calm(lambda: self.now)
        self._document = OpenDocument("untitled:", origin, 0, DocumentText.of(text, "utf-16"), calm)
        self.report = self._check()

    def type(self, versions: list[str]) -> Iterator[Report]:
        """The report after each key, and last that after a pause."""
        if not self.opinion:
            score_ahead(versions, self._profile)
        for before, text in pairwise([self.report.text.content, *versions]):
            self.now += SECONDS_A_KEY
            self._document.edit(self._document.version + 1, [ContentChange(None, text)])
            yield self._check(has_paused=text.count(" ") > before.count(" "))
        self.now += PAUSE
        self._document.calm.leave_word()
        yield self._check()

    def _check(self, has_paused: bool = True) -> Report:
        document = self._document
        report = document.show(document.check(document.snapshot(), self._profile))
        if has_paused and report.wanted:
            self.opinion.answer(report.wanted)
            return self._check()
        return report


def score_ahead(versions: list[str], profile: Profile, score=Scorer.score) -> None:
    """A passage's score depends on its text alone, and one batch is far quicker than many."""
    reader = ProseReader(profile.format)
    texts = [passage.text for version in versions for _, passage in reader.read(version).passages]
    ready = score(checker_from(profile.recipe)[0]._scorer, texts)
    Scorer.score = lambda scorer, texts: {t: ready.get(t) or score(scorer, [t])[t] for t in texts}


def versions_of(paragraph: str, way: str) -> tuple[list[str], str]:
    """The document before the first key and after each, and its format."""
    if way == "inserted":
        cut = paragraph.find(" ", len(paragraph) // 2) + 1
        return [paragraph[:end] + paragraph[cut:] for end in range(cut + 1)], "text"
    if way == "appended":
        return [paragraph[:end] for end in range(len(paragraph) + 1)], "text"
    versions, typed, closers = ["# "], "# ", ""
    for key in "\n".join(textwrap.wrap(paragraph, 72, break_on_hyphens=False)):
        closers = CLOSERS.get(key, "") + closers.removeprefix(key)
        typed += key.replace("\n", "\n# ")
        versions.append(typed + closers)
    return versions, "python"


def count_flashes(paragraphs: Iterable[str], way: str, show: bool) -> Counter[str]:
    """A flash is a squiggle that comes, and that the finished text does not have."""
    counts: Counter[str] = Counter()
    for paragraph in paragraphs:
        (first, *versions), format = versions_of(paragraph, way)
        writer = Writer(first, format)
        reports = [writer.report, *writer.type(versions)]
        counts["words"] += len(reports[-1].text.content.split()) - len(first.split())
        for column in ("findings", "fresh"):
            seen = [marks(report, column, first) for report in reports]
            for before, after in pairwise(seen):
                for mark in after.keys() - before.keys() - seen[-1].keys():
                    counts[column] += 1
                    if show and column == "findings":
                        print(after[mark])
    return counts


def marks(report: Report, column: str, first: str) -> dict[tuple[int, str], str]:
    """Each squiggle under a name that keys do not change, with its surroundings."""
    text = report.text.content
    ahead = len(text) - len(first) if len(first) > 2 else len(text)
    return {
        (f.start if f.start < ahead else f.start - len(text), f.word): (
            f"{text[: f.start][-40:]}[{f.word}]{text[f.end :][:70]} | {f.message}"
        )
        for f in getattr(report, column)
    }


def delays(cases: Iterable[dict]) -> Iterator[tuple[float, bool]]:
    """For each slip that is caught: the seconds from its last key to its squiggle, and whether
    that went again."""
    for case in cases:
        text, start, end = case["text"], case["start"], case["end"]
        stop = text.find(" ", end + 80) if " " in text[end + 80 :] else len(text)
        if not Writer(text, "text").report.findings.touching(start, end):
            continue
        writer = Writer(text[:start], "text")
        reports = writer.type([text[:at] for at in range(start + 1, stop + 1)])
        states = [(writer.now, bool(r.findings.touching(start, end))) for r in reports]
        if states[-1][1]:
            came = next(now for now, is_shown in states if is_shown)
            blinked = not all(is_shown for now, is_shown in states if now >= came)
            yield came - (end - start) * SECONDS_A_KEY, blinked


def clean_paragraphs(folder: Path, words: int, seed: int) -> Iterator[str]:
    files = sorted(folder.glob("clean-*.txt"))
    lines = [line for path in files for line in path.read_text("utf-8").splitlines() if line]
    random.Random(seed).shuffle(lines)
    for line in lines:
        yield line
        if (words := words - len(line.split())) <= 0:
            return


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--eval", type=Path, default=EVAL)
    parser.add_argument("--words", type=int, default=5000)
    parser.add_argument("--slips", type=int, default=200, help="real errors to time")
    parser.add_argument("--way", choices=["appended", "inserted", "wrapped"], default="appended")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--show", action="store_true", help="print each flash")
    parser.add_argument("--neural", action="store_true")
    options = parser.parse_args()
    Writer.opinion = load_second_opinion(remember=False) if options.neural else None

    paragraphs = clean_paragraphs(options.eval, options.words, options.seed)
    counts = count_flashes(paragraphs, options.way, options.show)
    print(f"{counts['words']:,} words typed; false flashes in 1,000 words:")
    for column, label in (("findings", "as shown"), ("fresh", "with nothing held back")):
        print(f"  {label}: {1000 * counts[column] / counts['words']:.1f}")

    if options.slips:
        files = (options.eval / f"{name}-errors.jsonl" for name in ("real", "wider"))
        lines = [line for path in files for line in path.read_text("utf-8").splitlines()]
        cases = map(json.loads, random.Random(options.seed).sample(lines, options.slips))
        waits, blinks = zip(*sorted(delays(cases)), strict=True)
        print(
            f"from a slip to its squiggle, at {SECONDS_A_KEY} s a key: median "
            f"{statistics.median(waits):.1f} s, p90 {waits[int(0.9 * len(waits))]:.1f} s "
            f"({len(waits)} slips that are caught; {sum(blinks)} blinked)"
        )


if __name__ == "__main__":
    main()
