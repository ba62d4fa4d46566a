"""The second opinion by name. Its libraries are imported only when it is used."""

import math
import os
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar

from whichword.errors import WhichwordError
from whichword.models.opinion.questions import MASKED, READER, Answer, SecondOpinion
from whichword.store import downloads
from whichword.store.bundle import checksum_of, open_bundled
from whichword.store.files import stamp_of
from whichword.store.named import load_model
from whichword.store.pinned import ROBERTA, pinned_model
from whichword.store.progress import Progress, no_progress

DEFAULT_NEURAL_MODEL = ROBERTA.name

# Each takes memory of its own for a batch.
_MOST_THREADS = 8
_NO_DOWNLOAD = "a project's config cannot download it; run 'whichword check --neural' once"

_Ask = Callable[[Any], Sequence[Answer]]
_Model = TypeVar("_Model")


def load_second_opinion(
    name: str = DEFAULT_NEURAL_MODEL,
    *,
    download: bool = True,
    progress: Progress = no_progress,
    threads: int | None = None,
    remember: bool = True,
) -> SecondOpinion:
    """Load a masked language model by its Hugging Face name, or from a folder.

    With the bundled adapter, the default one is the reader. It is downloaded the first time, and a
    WhichwordError says what to do if that fails. Give `threads` only if numpy has been told to
    start none of its own.
    """
    from whichword.models.opinion.roberta import is_plain_roberta
    from whichword.store.answers import Answerer

    pinned = None
    if folder := _folder_named(name):
        name = str(folder)
    elif pinned := pinned_model(name):
        if pinned.missing_files() and not download:
            raise WhichwordError(f"cannot load the neural model {name}: {_NO_DOWNLOAD}")
        downloads.download(pinned, progress)
        name, folder = pinned.name, pinned.folder()
    else:
        folder = _cached_folder(name)

    threads = max(1, min(threads or 1, _MOST_THREADS))
    if folder and ROBERTA.is_whole_in(folder):
        term, (ask, fingerprint) = READER, _reader(name, folder)
    elif folder and is_plain_roberta(folder):
        term, ask = MASKED, _masked(name, folder)
        fingerprint = pinned.revision if pinned else _fingerprint(folder)
    else:
        # torch has threads of its own.
        term, ask, threads = MASKED, _in_torch(name, download), 1
        folder = folder or _cached_folder(name)
        fingerprint = _fingerprint(folder) if folder else ""
    return SecondOpinion(Answerer(ask, fingerprint if remember else None, threads), term, name)


def is_downloaded(name: str) -> bool:
    """Whether the model can be loaded with no network. This uses none."""
    if _folder_named(name):
        return True
    pinned = pinned_model(name)
    return not pinned.missing_files() if pinned else _cached_folder(name) is not None


def download_size(name: str) -> str:
    """What is left to download, in words for the user. This uses no network."""
    pinned = pinned_model(name)
    return f"{math.ceil(pinned.bytes_to_download() / 1e6):,} MB" if pinned else "size unknown"


def _reader(name: str, folder: Path) -> tuple[_Ask, str]:
    from whichword.models.fitted.model import FittedModel
    from whichword.models.opinion.reader import Reader

    adapter, default = open_bundled("reader"), load_model("default")
    assert isinstance(default, FittedModel)
    ask = _when_asked(name, folder, partial(Reader, folder, adapter, default.table), Reader.read)
    return ask, f"{checksum_of('reader')} {checksum_of('default')}"


def _masked(name: str, folder: Path) -> _Ask:
    from whichword.models.opinion.probes import log_ratios
    from whichword.models.opinion.roberta import Roberta

    return _when_asked(name, folder, partial(Roberta, folder), log_ratios)


def _when_asked(
    name: str,
    folder: Path,
    load: Callable[[], _Model],
    run: Callable[[_Model, Any], Sequence[Answer]],
) -> _Ask:
    """The weights are read at the first request that no earlier run has answered."""
    loaded, lock = cache(load), threading.Lock()

    def ask(requests: Any) -> Sequence[Answer]:
        try:
            with lock:
                model = loaded()
            return run(model, requests)
        except MemoryError:
            raise
        except Exception as error:  # tokenizers raises nothing narrower.
            remedy = f"; 'whichword models remove {name}' lets it be downloaded again"
            raise WhichwordError(
                f"cannot run the neural model in {folder} ({downloads.cause_of(error)})"
                + remedy * bool(pinned_model(name))
            ) from None

    return ask


def _in_torch(name: str, download: bool) -> _Ask:
    from whichword.models.opinion.probes import log_ratios

    failure, is_folder = f"cannot load the neural model {name}", _folder_named(name) is not None
    try:
        from whichword.models.opinion.torch_model import TorchModel
    except ImportError as error:
        raise WhichwordError(
            f"{failure}: any model but roberta-base and distilroberta-base needs the 'neural' "
            f"extra ({error}); install whichword from its folder again: pip install '.[neural]'"
        ) from None
    try:
        try:
            model = TorchModel(name, offline=True)
        except (OSError, ValueError):
            if is_folder or not download:
                raise
            model = TorchModel(name, offline=False)
    except Exception as error:  # The libraries raise many kinds, and none is ours to mend.
        cause = downloads.cause_of(error)
        if is_folder:
            advice = f"it must hold a masked language model in safetensors ({cause})"
        elif not download:
            advice = _NO_DOWNLOAD
        elif _is_offline(error):
            raise downloads.DownloadError(f"cannot download {name}: {cause}") from None
        else:
            advice = f'check the name and the network, or set "neural-model" to a folder ({cause})'
        raise WhichwordError(f"{failure}: {advice}") from None
    return partial(log_ratios, model)


def _folder_named(name: str) -> Path | None:
    # Unlike Path, these raise for no name, however odd.
    path = os.path.expanduser(name)  # noqa: PTH111
    return Path(path).resolve() if os.path.isdir(path) else None  # noqa: PTH112


def _cached_folder(name: str) -> Path | None:
    from huggingface_hub import try_to_load_from_cache

    for weights in ("model.safetensors", "model.safetensors.index.json"):
        with suppress(ValueError):
            if isinstance(path := try_to_load_from_cache(name, weights), str):
                return Path(path).parent
    return None


def _fingerprint(folder: Path) -> str:
    files = sorted([*folder.glob("*.json"), *folder.glob("*.safetensors")])
    return repr([(str(path), stamp_of(path)) for path in files])


def _is_offline(error: BaseException | None) -> bool:
    from huggingface_hub.errors import LocalEntryNotFoundError

    while error and not isinstance(error, LocalEntryNotFoundError):
        error = error.__cause__
    return error is not None
