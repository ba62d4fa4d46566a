"""`python -m whichword.training.reader`"""

from pathlib import Path

import click

from whichword.models.fitted.rivals import RivalTable
from whichword.store import downloads
from whichword.store.bundle import open_bundled, packed_path, write_packed
from whichword.store.pinned import ROBERTA
from whichword.training.commands import FILE, FOLDER, checkpoints_option, open_fitted, reporting
from whichword.training.fixes import read_fixes


@click.command()
@click.argument("corpus", type=FOLDER)
@click.argument("fixes", type=FILE)
@click.argument("output", type=click.Path(dir_okay=False, path_type=Path))
@click.option(
    "--model",
    type=FILE,
    default=packed_path("default"),
    help="The model whose rivals it learns to score.  [default: the bundled one]",
)
@click.option(
    "--tokens",
    type=click.IntRange(1),
    default=40_000_000,
    show_default=True,
    help="The most that it reads. It stops sooner if the held-out loss stops falling.",
)
@click.option("--seed", default=0, show_default=True)
@click.option("--warm-start", is_flag=True, help="Go on from the bundled reader, on new sentences.")
@checkpoints_option
def main(
    corpus: Path,
    fixes: Path,
    output: Path,
    model: Path,
    tokens: int,
    seed: int,
    warm_start: bool,
    checkpoints: Path | None,
) -> None:
    """Train the reader on a CORPUS folder and a list of FIXES, as OUTPUT (.wwm.gz)."""
    with reporting() as progress:
        from whichword.training.reader.build import ReaderOptions, build_reader

        downloads.download(ROBERTA, progress)
        earlier = open_bundled("reader") if warm_start else None
        options = ReaderOptions(ROBERTA.folder(), tokens, seed, checkpoints, earlier)
        table = RivalTable(open_fitted(model))
        write_packed(build_reader(corpus, read_fixes(fixes), table, options, progress), output)


if __name__ == "__main__":
    main()
