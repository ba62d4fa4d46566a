"""Which class opens the models of each method."""

from importlib import import_module

from whichword.errors import ModelError
from whichword.models.base import Model
from whichword.models.file import ModelFile

PAPER_METHODS = (
    "baseline",
    "context-words",
    "collocations",
    "decision-list",
    "decision-list-uncertainty",
    "bayes",
    "bayes-uncertainty",
    "trigrams",
    "tribayes",
)
# Imported on demand, so that a check loads only the method it uses.
_CLASSES = {
    "fitted": "fitted.model:FittedModel",
    **dict.fromkeys(PAPER_METHODS, "paper.set_model:SetModel"),
}


def model_from(file: ModelFile, source: str) -> Model:
    if file.method not in _CLASSES:
        raise ModelError(f"{source}: unknown method {file.method!r}; upgrade whichword to use it")
    module, name = _CLASSES[file.method].split(":")
    model_class: type[Model] = getattr(import_module(f"whichword.models.{module}"), name)
    try:
        return model_class.from_file(file)
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise ModelError(f"{source}: the model is malformed ({error!r}); train it again") from error
