"""What every report is made from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from whichword.cli.inputs import STDIN, Input, Selection
from whichword.cli.located import Located
from whichword.cli.outcomes import Outcome
from whichword.cli.skipped import Skipped
from whichword.project.git.repository import repository_top
from whichword.store.files import absolute


@dataclass(frozen=True)
class Results:
    selection: Selection
    outcomes: Sequence[Outcome]
    since: str | None = None

    @property
    def files_checked(self) -> int:
        return sum(outcome.was_checked for outcome in self.outcomes)

    @property
    def files_without_prose(self) -> int:
        return sum(outcome.was_checked and not outcome.words for outcome in self.outcomes)

    @property
    def skipped(self) -> list[Skipped]:
        return [*self.selection.skipped, *(skip for o in self.outcomes for skip in o.skipped)]

    @property
    def errors(self) -> list[str]:
        return [*self.selection.errors, *(o.error for o in self.outcomes if o.error)]

    def findings(self) -> Iterator[tuple[Path, Located]]:
        return ((o.input.path, found) for o in self.outcomes for found in o.findings)

    def fails(self) -> bool:
        return any(is_failure(found, o.input) for o in self.outcomes for found in o.findings)


def is_failure(found: Located, input: Input) -> bool:
    policy = input.settings.fail_on
    return found.confident if policy == "confident" else policy != "none"


def level_of(found: Located, input: Input) -> str:
    """As GitHub and SARIF name it. Until a policy is chosen, every finding is a warning."""
    return "error" if input.settings.fail_on and is_failure(found, input) else "warning"


def path_in_repository(path: Path) -> Path:
    """As GitHub names a file, wherever the command was run. Outside git, it stays as given."""
    real = absolute(path)
    for top in (repository_top(Path()), repository_top(real.parent)):
        if top and path != STDIN and real.is_relative_to(top):
            return real.relative_to(top)
    return path
