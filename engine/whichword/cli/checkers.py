"""The checker for each distinct settings, with whatever it needs loaded or trained once."""

from functools import cache

from whichword.checker import Checker
from whichword.cli.terminal import progress_bars
from whichword.neural import load_second_opinion
from whichword.project.settings import Settings

_second_opinion = cache(load_second_opinion)


@cache
def checker_for(settings: Settings) -> Checker:
    taught, opinion = [], None
    if settings.sets:
        from whichword.training.taught import taught_model

        with progress_bars() as progress:
            taught = [taught_model(settings.corpus, settings.sets, progress)]
    if settings.neural:
        opinion = _second_opinion(settings.neural_model, download=settings.may_download)
    return settings.checker(taught, opinion)
