"""What the commands that build the bundled models have in common."""

import gzip
import logging
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from whichword.errors import ModelError, WhichwordError
from whichword.models.file import ModelFile, parse
from whichword.store.console import complain, progress_bars
from whichword.store.progress import Progress

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)

checkpoints_option = click.option(
    "--checkpoints",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder to save the work in as it goes. The same command then takes it up.",
)


@contextmanager
def reporting() -> Iterator[Progress]:
    """Progress and measurements go to stderr, and a failure is one line."""
    logging.basicConfig(format="%(message)s")
    logging.getLogger("whichword").setLevel(logging.INFO)
    try:
        with progress_bars() as progress:
            yield progress
    except ImportError as error:
        complain(f"building a model needs pip install '.[build-model]' ({error})")
        sys.exit(2)
    except (OSError, WhichwordError) as error:
        complain(str(error))
        sys.exit(2)


def open_fitted(path: Path) -> ModelFile:
    """A model of the default's method, packed or not."""
    data = path.read_bytes()
    try:
        file = parse(gzip.decompress(data) if path.suffix == ".gz" else data, str(path))
    except (EOFError, zlib.error) as error:
        raise ModelError(f"{path}: the model is damaged ({error})") from error
    if file.method != "fitted":
        raise ModelError(f"{path}: not a model that whichword.training.fitted has built")
    return file
