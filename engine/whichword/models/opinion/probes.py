"""What a masked language model is shown in order to answer a question."""

from typing import NamedTuple


class Probe(NamedTuple):
    """Tokens with some masked, and the places whose predictions are wanted."""

    tokens: tuple[int, ...]
    places: tuple[int, ...]
