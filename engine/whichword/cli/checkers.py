"""The checker for each distinct settings, with whatever it needs loaded or trained once."""

from functools import cache

from whichword.checker import Checker
from whichword.project.settings import Settings
from whichword.store.console import progress_bars
from whichword.store.opinions import load_second_opinion

_second_opinion = cache(load_second_opinion)


@cache
def checker_for(settings: Settings) -> Checker:
    own, opinion = [], None
    if settings.sets:
        from whichword.training.own.cache import own_model

        with progress_bars() as progress:
            own = [own_model(settings.corpus, settings.sets, progress)]
    if settings.neural:
        opinion = _second_opinion(settings.neural_model, download=settings.may_download)
    return settings.checker(own, opinion)
