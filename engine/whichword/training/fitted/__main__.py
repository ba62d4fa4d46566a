"""`python -m whichword.training.fitted`"""

import sys
from pathlib import Path

import click

from whichword.errors import WhichwordError
from whichword.store.bundle import open_bundled, write_packed
from whichword.store.console import complain, progress_bars
from whichword.training.fitted.slips.wordlists import read_sightings


@click.command()
@click.argument("corpus", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("pair_counts", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.argument("output", type=click.Path(dir_okay=False, path_type=Path))
@click.option(
    "--passes",
    type=click.FloatRange(0, 100, min_open=True),
    default=0.99,
    show_default=True,
    help="How many times over the network reads the corpus, which is most of the work.",
)
@click.option("--seed", default=0, show_default=True)
@click.option(
    "--more-counts",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    multiple=True,
    help="A table of the other kinds of slip, with the kind in its first column.",
)
@click.option("--warm-start", is_flag=True, help="Start the network from the bundled model's.")
@click.option(
    "--checkpoints",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder to save the work in as it goes. The same command then takes it up.",
)
def main(
    corpus: Path,
    pair_counts: Path,
    output: Path,
    passes: float,
    seed: int,
    more_counts: tuple[Path, ...],
    warm_start: bool,
    checkpoints: Path | None,
) -> None:
    """Build the default model from a CORPUS folder and a table of slips, as OUTPUT (.wwm.gz)."""
    try:
        from whichword.training.fitted.build import BuildOptions, build_default

        sightings = read_sightings(pair_counts, *more_counts)
        earlier = open_bundled("default") if warm_start else None
        options = BuildOptions(passes, seed, earlier, checkpoints)
        with progress_bars() as progress:
            write_packed(build_default(corpus, sightings, options, progress), output)
    except ImportError as error:
        complain(f"building the model needs pip install '.[build-model]' ({error})")
        sys.exit(2)
    except (OSError, WhichwordError) as error:
        complain(str(error))
        sys.exit(2)


if __name__ == "__main__":
    main()
