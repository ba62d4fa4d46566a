"""The optional second opinion. Nothing here imports torch until a model is loaded."""

from whichword.errors import WhichwordError
from whichword.models.opinion.questions import SecondOpinion

DEFAULT_NEURAL_MODEL = "FacebookAI/roberta-base"


def load_second_opinion(
    name: str = DEFAULT_NEURAL_MODEL, *, download: bool = True
) -> SecondOpinion:
    """Load a masked language model by its Hugging Face name, or from a folder.

    Takes seconds, and a download the first time. A WhichwordError says what to do if it fails.
    """
    try:
        from whichword.models.opinion.masked_model import MaskedModel
    except ImportError as error:
        raise WhichwordError(
            f"the second opinion needs the 'neural' extra ({error}); install whichword from its "
            "folder again with: pip install '.[neural]'"
        ) from None
    return SecondOpinion(MaskedModel(name, download=download).log_ratios)
