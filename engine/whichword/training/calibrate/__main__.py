"""`python -m whichword.training.calibrate`"""

from pathlib import Path

import click

from whichword.kinds import KINDS
from whichword.models.base import SENSITIVITIES
from whichword.models.fitted.regression import CAUTIONS
from whichword.models.fitted.upgrade import upgraded
from whichword.models.opinion.questions import READER
from whichword.store.bundle import open_bundled, write_packed
from whichword.store.opinions import load_second_opinion
from whichword.training.commands import FILE, FOLDER, open_fitted, reporting
from whichword.training.fixes import read_fixes


@click.command()
@click.argument("model", type=FILE)
@click.argument("fixes", type=FILE)
@click.argument("clean", type=FOLDER)
@click.argument("output", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--neural", metavar="NAME", help="Fit the weights for this second opinion instead.")
@click.option(
    "--words",
    type=click.IntRange(1),
    help="How much of the clean text to read.  [default: 1,000,000, or 200,000 with --neural]",
)
@click.option(
    "--threshold",
    type=(click.Choice(sorted({*SENSITIVITIES, "sure", *CAUTIONS, *KINDS})), float),
    multiple=True,
    help="The log odds for a sensitivity or for `fix`, or what is added for a kind or in strings. "
    "The others stay as they are.",
)
def main(
    model: Path,
    fixes: Path,
    clean: Path,
    output: Path,
    neural: str | None,
    words: int | None,
    threshold: tuple[tuple[str, float], ...],
) -> None:
    """Fit the weights of a MODEL on a list of FIXES and a folder of CLEAN text, as OUTPUT."""
    with reporting() as progress:
        from whichword.training.calibrate.calibration import Calibration
        from whichword.training.calibrate.samples import clean_samples

        file = upgraded(open_fitted(model))
        samples = list(clean_samples(clean, words or (200_000 if neural else 1_000_000)))
        calibration = Calibration(read_fixes(fixes), samples, progress)
        if neural:
            opinion = load_second_opinion(neural, progress=progress)
            learned = open_bundled("reader").metadata["sources"] if opinion.term == READER else []
            earlier = file.metadata["opinions"].get(opinion.term, file.metadata)
            file = calibration.of_opinion(
                file, opinion, learned, earlier["thresholds"] | dict(threshold)
            )
        else:
            file = calibration.of_model(file, file.metadata["thresholds"] | dict(threshold))
        write_packed(file, output)


if __name__ == "__main__":
    main()
