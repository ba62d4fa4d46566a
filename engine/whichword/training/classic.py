"""Rebuild the bundled `classic` model: `python -m whichword.training.classic CORPUS...`."""

from pathlib import Path

import click

from whichword.errors import WhichwordError
from whichword.models.base import Sensitivity
from whichword.models.paper.bayes import Bayes
from whichword.models.paper.classifier import Parameters
from whichword.models.paper.set_model import SetModel
from whichword.store.bundle import packed_path, write_packed
from whichword.store.console import progress_bars
from whichword.training.cases import collect_cases, require_examples
from whichword.training.corpus import read_corpus
from whichword.training.corpus_files import corpus_files
from whichword.training.paper.nltk_corpora import masc_sentences
from whichword.training.paper.tags import count_tag_dictionary
from whichword.training.sets import PAPER_SETS, read_sets

# For each set. It bounds the file, which must stay under 3 MB, and the memory that training takes.
_MOST_CASES = 200_000
# On the benchmark, `normal` must give at most 2 false alarms in 10,000 words.
_THRESHOLDS: dict[Sensitivity, float] = {"low": 7.5, "normal": 5.75, "high": 4.0}


@click.command()
@click.argument("corpus", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--output", type=click.Path(path_type=Path), default=packed_path("classic"))
def main(corpus: tuple[Path, ...], output: Path) -> None:
    """Train the paper's Bayesian hybrid, with the paper's settings, on CORPUS."""
    sets = [*PAPER_SETS, *read_sets(Path(__file__).with_name("classic-sets.txt"))]
    parameters = Parameters()
    try:
        dictionary = count_tag_dictionary(masc_sentences())
        with progress_bars() as progress:
            batches = read_corpus(corpus_files(corpus, lambda folder: folder.rglob("*")), progress)
            collected = collect_cases(batches, sets, Bayes.reach(parameters), _MOST_CASES)
            require_examples(collected)
            classifiers = []
            for cases in collected:
                classifiers.append(Bayes.train(cases, parameters, dictionary))
                progress("Training", len(classifiers) / len(sets))
    except WhichwordError as error:
        raise click.ClickException(str(error)) from error
    write_packed(SetModel("bayes", classifiers, _THRESHOLDS).to_file(), output)


if __name__ == "__main__":
    main()
