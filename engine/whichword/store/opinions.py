"""The optional second opinion. Nothing here imports torch until a model is loaded."""

import math
import os

from whichword.errors import WhichwordError
from whichword.models.opinion.questions import SecondOpinion
from whichword.store import downloads
from whichword.store.pinned import ROBERTA, pinned_model
from whichword.store.progress import Progress, no_progress

DEFAULT_NEURAL_MODEL = ROBERTA.name


def is_downloaded(name: str) -> bool:
    """Whether the model can be loaded with no network. This uses none."""
    if model := pinned_model(name):
        return not model.missing_files()
    if os.path.isdir(os.path.expanduser(name)):  # noqa: PTH111, PTH112 - Path raises for odd names.
        return True
    from huggingface_hub import try_to_load_from_cache

    weights = ("model.safetensors", "model.safetensors.index.json")
    return any(isinstance(try_to_load_from_cache(name, file), str) for file in weights)


def download_size(name: str) -> str:
    """What is left to download, in words for the user. This uses no network."""
    model = pinned_model(name)
    return f"{math.ceil(model.bytes_to_download() / 1e6):,} MB" if model else "size unknown"


def load_second_opinion(
    name: str = DEFAULT_NEURAL_MODEL,
    *,
    download: bool = True,
    progress: Progress = no_progress,
    threads: int = 1,
) -> SecondOpinion:
    """Load a masked language model by its Hugging Face name, or from a folder.

    Takes seconds, and a download the first time. A WhichwordError says what to do if it fails.
    """
    if download and (model := pinned_model(name)):
        downloads.download(model, progress)
    try:
        from whichword.models.opinion.masked_model import MaskedModel
    except ImportError as error:
        raise WhichwordError(
            f"the second opinion needs the 'neural' extra ({error}); install whichword from its "
            "folder again with: pip install '.[neural]'"
        ) from None
    return SecondOpinion(MaskedModel(name, download=download).log_ratios)
