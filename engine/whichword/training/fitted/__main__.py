"""`python -m whichword.training.fitted`"""

from pathlib import Path

import click

from whichword.store.bundle import open_bundled, write_packed
from whichword.store.console import complain
from whichword.training.commands import FILE, FOLDER, checkpoints_option, reporting
from whichword.training.dictionaries import USUAL_DICTIONARIES
from whichword.training.fitted.slips.sightings import read_sightings


@click.command()
@click.argument("corpus", type=FOLDER)
@click.argument("slips", type=FILE)
@click.argument("output", type=click.Path(dir_okay=False, path_type=Path))
@click.option(
    "--passes",
    type=click.FloatRange(0, 100, min_open=True),
    default=2.0,
    show_default=True,
    help="How many times over the network reads the corpus, which is most of the work.",
)
@click.option("--seed", default=0, show_default=True)
@click.option("--more-counts", type=FILE, multiple=True, help="More slips, in either form.")
@click.option(
    "--dictionary",
    type=FILE,
    multiple=True,
    help="A list of words, one a line.  [default: Debian's wamerican-large and wbritish-large]",
)
@click.option("--warm-start", is_flag=True, help="Start the network from the bundled model's.")
@checkpoints_option
def main(
    corpus: Path,
    slips: Path,
    output: Path,
    passes: float,
    seed: int,
    more_counts: tuple[Path, ...],
    dictionary: tuple[Path, ...],
    warm_start: bool,
    checkpoints: Path | None,
) -> None:
    """Build the default model from a CORPUS folder and SLIPS, as OUTPUT (.wwm.gz).

    SLIPS is a list of fixes (.jsonl or .jsonl.xz), or a table of wrong, right and count, with tabs
    and a heading. In a table, a column before these names the kind of slip.
    """
    with reporting() as progress:
        from whichword.training.fitted.build import BuildOptions, build_default

        if not (dictionaries := dictionary or [p for p in USUAL_DICTIONARIES if p.exists()]):
            complain("with no --dictionary, the model will find no typos")
        sightings = read_sightings(slips, *more_counts)
        earlier = open_bundled("default") if warm_start else None
        options = BuildOptions(passes, seed, earlier, checkpoints, dictionaries)
        write_packed(build_default(corpus, sightings, options, progress), output)


if __name__ == "__main__":
    main()
