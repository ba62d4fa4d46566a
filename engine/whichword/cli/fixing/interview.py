"""`fix --interactive`: ask about each finding."""

from collections.abc import Collection
from pathlib import Path

from whichword.cli.fixing.amendment import Amendment, check_again
from whichword.cli.fixing.keys import ReadAnswer
from whichword.cli.located import Located
from whichword.cli.reports.text import excerpt
from whichword.cli.terminal import shown
from whichword.errors import WhichwordError
from whichword.formats.replacements import Replacement, offsets_after
from whichword.project.ignores import ignore_pair_in_project, record_baseline
from whichword.project.settings import Settings
from whichword.store.console import complain, printable

_MOST_SUGGESTIONS = 9
_SAME_AS = {"1": "y", "s": "n"}


class Interview:
    """However it ends, by "quit", Ctrl-C or the end of the input, the answers so far count."""

    def __init__(self, read_answer: ReadAnswer, *, may_write: bool) -> None:
        self.is_over = self.was_interrupted = False
        self._read_answer, self._may_write = read_answer, may_write
        self._silenced: set[tuple[Path | None, frozenset[str]]] = set()

    def conduct(self, amendment: Amendment) -> list[Located]:
        """Applies what is accepted, and returns the findings of the new text to be ignored."""
        input = amendment.outcome.input
        edits, to_ignore = [], []
        for found in amendment.outcome.findings:
            if self.is_over or self.has_silenced(input.settings, found):
                continue
            print(excerpt(input.path, found))
            suggestions = found.suggestions[:_MOST_SUGGESTIONS]
            choices = {str(n) if n > 1 else "y": s for n, s in enumerate(suggestions, 1)}
            answer = self._ask({key: s.word for key, s in choices.items()} | self._others(found))
            if answer in choices:
                edits.append(Replacement(found.start, found.end, choices[answer].replacement))
            elif answer == "i":
                to_ignore.append(found.start)
            elif answer == "p":
                self._silence(input.settings, found)
        if edits := amendment.apply(edits, chosen=True):
            check_again([amendment])
        # An occurrence is known by the words around it, which an accepted fix may have changed.
        starts = set(offsets_after(edits, to_ignore))
        return [found for found in amendment.outcome.findings if found.start in starts]

    def has_silenced(self, settings: Settings, found: Located) -> bool:
        return (settings.root, frozenset(found.pair)) in self._silenced

    def _others(self, found: Located) -> dict[str, str]:
        written, meant = found.pair
        lasting = {"i": "ignore here", "p": f'never "{meant}" for "{written}"'}
        return {"n": "skip", **(lasting if self._may_write else {}), "q": "quit"}

    def _ask(self, offers: dict[str, str]) -> str:
        prompt = printable(", ".join(f"[{key}] {offer}" for key, offer in offers.items()))
        print(f"{prompt}: ", end="", flush=True)
        answer = "q"
        try:
            answer = self._next_of(offers)
        except EOFError:
            pass
        except KeyboardInterrupt:
            self.was_interrupted = True
        self.is_over = answer == "q"
        print(f"{answer}\n")
        return answer

    def _next_of(self, keys: Collection[str]) -> str:
        while True:
            answer = self._read_answer()
            if (answer := _SAME_AS.get(answer, answer)) in keys:
                return answer

    def _silence(self, settings: Settings, found: Located) -> None:
        try:
            config = ignore_pair_in_project(settings, found.pair)
        except WhichwordError as error:
            complain(str(error))
            return
        self._silenced.add((settings.root, frozenset(found.pair)))
        print(f"Added to ignore-pairs in {shown(config)}\n")


def ignore_here(amendment: Amendment, findings: list[Located]) -> None:
    input = amendment.outcome.input
    for file in record_baseline([(input.settings, input.path, [f.nearby for f in findings])]):
        print(f"Ignored in {shown(file)}\n")
