"""The checker for each distinct settings, with whatever it needs loaded or trained once."""

import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from whichword.analysis import (
    Analysis,
    Document,
    SecondOpinion,
    download_size,
    is_downloaded,
    load_second_opinion,
)
from whichword.cli.options import may_use_caches
from whichword.cli.terminal import warn_once
from whichword.errors import ModelError, WhichwordError
from whichword.findings import Finding
from whichword.project.settings import Settings
from whichword.store.console import complain, progress_bars
from whichword.store.downloads import DownloadError


@cache
def checker_for(settings: Settings) -> Analysis:
    own, opinion = [], None
    if settings.sets:
        from whichword.project.own_model import own_model

        with progress_bars() as progress:
            own = [own_model(settings.corpus, settings.sets, progress)]
    if settings.neural:
        opinion = _second_opinion(
            settings.neural_model, settings.may_download, settings.require_neural
        )
    return settings.checker(own, opinion)


def check_documents(
    settings: Settings, documents: Sequence[Document], progress: Callable[[float], None]
) -> tuple[list[list[Finding]], bool]:
    """The findings, and whether they had all that the settings ask for."""
    analysis = checker_for(settings)
    try:
        found = analysis.check_many(documents, progress)
        return found, bool(analysis.second_opinion) or not settings.neural
    except WhichwordError as error:
        if settings.require_neural or not analysis.second_opinion:
            raise
        warn_once(f"checking without the second opinion: {error}")
    return checker_for(replace(settings, neural=False)).check_many(documents, progress), False


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@cache
def _second_opinion(name: str, may_download: bool, is_required: bool) -> SecondOpinion | None:
    """None, and one line that says so, if the model is damaged or cannot be had."""
    is_here = is_downloaded(name)
    if may_download and not is_here and not _is_offline():
        complain(f"downloading {name} ({download_size(name)}), once only")
    try:
        with progress_bars() as progress:
            return load_second_opinion(
                name,
                download=may_download,
                progress=progress,
                threads=cores(),
                remember=may_use_caches(),
            )
    except WhichwordError as error:
        is_misnamed = is_here or (may_download and not isinstance(error, DownloadError))
        if is_required or (is_misnamed and not isinstance(error, ModelError)):
            raise
        complain(f"checking without the second opinion: {error}")
        return None


def _is_offline() -> bool:
    from huggingface_hub.constants import HF_HUB_OFFLINE

    return HF_HUB_OFFLINE
