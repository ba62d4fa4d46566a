"""What is reported of each document, once the rest of its project has had its say.

A verdict depends on the text alone, and so can be cached. Ignore lists, the project's own words and
links from other files are applied here, afterwards.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from whichword.cli.inputs import Input
from whichword.cli.located import Located, Verdict
from whichword.cli.options import may_use_caches
from whichword.cli.skipped import UNPARSABLE, Skipped
from whichword.cli.terminal import warn_once
from whichword.project.ignores import ignored_occurrences
from whichword.project.links import linked_headings
from whichword.project.vocabulary import WordUses, is_listed, listed_words, word_uses


@dataclass(frozen=True)
class Outcome:
    input: Input
    findings: Sequence[Located] = ()
    ignored: Sequence[Located] = ()
    """The findings that an ignore list holds back."""
    skipped: Sequence[Skipped] = ()
    """The file, or those parts of it that were not read."""
    error: str | None = None
    words: int | None = None
    """How many were read. None if the file was not."""

    @property
    def was_checked(self) -> bool:
        is_read = all(skip.is_partial for skip in self.skipped)
        return bool(self.findings) or (is_read and not self.error)


def outcomes_of(verdicts: Mapping[Input, Verdict | Outcome]) -> list[Outcome]:
    """An outcome stands in place of the verdict for a file that could not be read."""
    outcomes = [v if isinstance(v, Outcome) else _outcome(i, v) for i, v in verdicts.items()]
    return _without_linked_fixes(_without_own_words(outcomes))


def unparsable(input: Input, cause: str) -> Outcome:
    """If it is a fix that broke the file, that is an error wherever the file was found."""
    if input.insisted or input.revised is not None:
        return Outcome(input, error=f"{input.path.as_posix()}: {cause}")
    return Outcome(input, skipped=[Skipped(input.path, UNPARSABLE, input.named, cause=cause)])


def _outcome(input: Input, verdict: Verdict) -> Outcome:
    outcome = unparsable(input, verdict.damage) if verdict.damage else Outcome(input)
    found, ignored = verdict.findings, _ignored(input, verdict.findings)
    return replace(
        outcome,
        findings=[f for f in found if f.start not in ignored and _is_in_scope(f, input)],
        ignored=[f for f in found if f.start in ignored],
        skipped=[
            *(skip._replace(is_partial=bool(verdict.words)) for skip in outcome.skipped),
            *(Skipped(input.path, named=input.named, **o._asdict()) for o in verdict.omissions),
        ],
        words=verdict.words,
    )


def _ignored(input: Input, found: Sequence[Located]) -> set[int]:
    """The starts of the findings that an ignore list holds back."""
    if not (found and (listed := ignored_occurrences(input.settings, input.path, warn_once))):
        return set()
    text = input.text_if_rereadable() or ""
    return {f.start for f in found if listed.holds(text, f.start, f.end, f.nearby)}


def _is_in_scope(found: Located, input: Input) -> bool:
    """A phrase that runs over a line end is new if either line is."""
    if input.changed is None:
        return True
    starting_before = bisect_left(input.changed, (found.end,))
    return starting_before > 0 and input.changed[starting_before - 1][1] > found.start


def _without_own_words(outcomes: list[Outcome]) -> list[Outcome]:
    """Nothing of the project is read unless there is a typo."""

    @cache
    def listed_in(place: Path, folder: Path, configured: tuple[str, ...]) -> frozenset[str]:
        return listed_words(place / "file", folder, warn_once, also=configured)

    # By file and start: None for a typo that is the project's word, or the typo made less sure.
    revised: dict[tuple[Input, int], Located | None] = {}
    doubted: dict[WordUses, list[tuple[Input, Located]]] = defaultdict(list)
    for outcome in outcomes:
        input = outcome.input
        for typo in (found for found in outcome.findings if found.kind == "typo"):
            listed = listed_in(input.path.parent, input.folder, input.settings.words)
            if is_listed(typo.pair[0], listed):
                revised[input, typo.start] = None
            elif typo.uses_to_excuse:
                project = word_uses(input.path, input.folder, on_disk=may_use_caches())
                doubted[project].append((input, typo))
    for project, typos in doubted.items():
        uses = project.uses({typo.pair[0] for _, typo in typos})
        for input, typo in typos:
            if uses[typo.pair[0]] >= typo.uses_to_excuse:
                revised[input, typo.start] = None
            elif uses[typo.pair[0]] > 1:  # It may be meant, so the writer decides.
                revised[input, typo.start] = typo._replace(confident=False)

    def kept(outcome: Outcome) -> list[Located]:
        findings = (revised.get((outcome.input, f.start), f) for f in outcome.findings)
        return list(filter(None, findings))

    return [replace(o, findings=kept(o)) if revised else o for o in outcomes]


def _without_linked_fixes(outcomes: list[Outcome]) -> list[Outcome]:
    """A fix in a heading would break the links that other files have to it."""
    headings: dict[Path, list[tuple[Path, str]]] = defaultdict(list)
    for outcome in outcomes:
        input = outcome.input
        headings[input.folder] += [(input.path, f.heading) for f in outcome.findings if f.heading]
    linked = {pair for folder, pairs in headings.items() for pair in linked_headings(pairs, folder)}

    def guarded(path: Path, found: Located) -> Located:
        return found._replace(confident=False) if (path, found.heading) in linked else found

    return [
        replace(o, findings=[guarded(o.input.path, f) for f in o.findings]) if linked else o
        for o in outcomes
    ]
