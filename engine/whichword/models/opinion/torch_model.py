"""Any other masked language model, through transformers. Importing this takes seconds."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import torch
import transformers
from numpy.typing import NDArray

from whichword.models.opinion.probes import Probe, Tokeniser


class TorchModel:
    """It uses every core by itself, and is for one thread at a time."""

    def __init__(self, source: str, *, offline: bool) -> None:
        transformers.logging.set_verbosity_error()  # type: ignore[no-untyped-call]
        bars = transformers.utils.logging
        (bars.disable_progress_bar if offline else bars.enable_progress_bar)()  # type: ignore[no-untyped-call]
        options: dict[str, Any] = {"local_files_only": offline, "trust_remote_code": False}
        self.network = transformers.AutoModelForMaskedLM.from_pretrained(
            source, use_safetensors=True, dtype=_fastest_type(), **options
        )
        theirs = transformers.AutoTokenizer.from_pretrained(source, **options)
        if theirs.mask_token_id is None or len(theirs) < 1000:
            raise ValueError("it has no tokeniser with a mask token")
        self.tokeniser = Tokeniser(
            lambda text: theirs.encode(text, add_special_tokens=False, split_special_tokens=True),
            theirs.cls_token_id,
            theirs.sep_token_id,
            theirs.mask_token_id,
        )
        self._padding = theirs.pad_token_id
        self._places = torch.zeros(0, dtype=torch.int64)
        self.network.base_model.register_forward_hook(self._keep_only_places)

    def predict(self, probes: Sequence[Probe]) -> NDArray[np.float32]:
        rows = [torch.tensor(probe.tokens) for probe in probes]
        tokens = torch.nn.utils.rnn.pad_sequence(
            rows, batch_first=True, padding_value=self._padding
        )
        self._places = torch.tensor([probe.place for probe in probes])
        with torch.inference_mode():
            logits = self.network(input_ids=tokens, attention_mask=tokens != self._padding).logits
        return torch.log_softmax(logits[:, 0].float(), dim=-1).numpy()

    def _keep_only_places(self, module: Any, inputs: Any, output: Any) -> None:
        """Predicting a word at every place would cost a third of the time."""
        states = output.last_hidden_state
        output.last_hidden_state = states[torch.arange(len(states)), self._places][:, None]


def _fastest_type() -> torch.dtype:
    """bfloat16 is several times as fast where the processor has it, and far slower elsewhere."""
    return torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32
