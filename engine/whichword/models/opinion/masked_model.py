"""Ask a masked language model which of two words fits a sentence."""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import torch
import transformers

from whichword.errors import WhichwordError
from whichword.models.opinion.questions import Question

_WORDS_EACH_SIDE = 16
_MOST_TOKENS_EACH_SIDE = 40
_BATCH = 16
_LATER_PIECES = 0.4
# The model has never seen the placeholders, but it knows words that do the same work.
_STAND_INS = {"CODE": "foo", "MATH": "x", "URL": "example.com"}
_PLACEHOLDER = re.compile(rf"\b(?:{'|'.join(_STAND_INS)})\b")
_PLAIN_MARKS = str.maketrans("’‘“”", "''\"\"", "\u00ad")


class _Probe(NamedTuple):
    """Tokens with some masked, and the place whose prediction is wanted."""

    tokens: tuple[int, ...]
    place: int


class MaskedModel:
    def __init__(self, name: str, *, download: bool) -> None:
        self._tokeniser, self._model = _load(name, download)
        self._places = torch.zeros(0, dtype=torch.int64)
        self._model.base_model.register_forward_hook(self._keep_only_places)

    def log_ratios(self, questions: Sequence[Question]) -> list[float]:
        """log P(rival | sentence) / P(written word | sentence), for each question."""
        wanted: dict[_Probe, list[tuple[int, float, int]]] = defaultdict(list)
        for number, question in enumerate(questions):
            for weight, probe, token in self._probes(question):
                wanted[probe].append((number, weight, token))
        ratios = [0.0] * len(questions)
        probes = sorted(wanted, key=lambda probe: len(probe.tokens))
        for start in range(0, len(probes), _BATCH):
            batch = probes[start : start + _BATCH]
            for probe, log_probabilities in zip(batch, self._predict(batch), strict=True):
                for number, weight, token in wanted[probe]:
                    ratios[number] += weight * float(log_probabilities[token])
        return ratios

    def _probes(self, question: Question) -> list[tuple[float, _Probe, int]]:
        """Each with its weight and the token to look for. A word is predicted token by token.

        The number of masks gives "its" or "it's" away, so words of unequal length are also
        judged by how well each predicts the token after it.
        """
        before = _plain(question.before).split(" ")[-_WORDS_EACH_SIDE - 1 :]
        after = _plain(question.after).split(" ")[: _WORDS_EACH_SIDE + 1]
        opening = " ".join(before).lstrip()
        space = " " * opening.endswith(" ")
        left = self._encode(opening.rstrip())[-_MOST_TOKENS_EACH_SIDE:]
        right = self._encode(" ".join(after).rstrip())[:_MOST_TOKENS_EACH_SIDE]
        left, right = [self._tokeniser.cls_token_id, *left], [*right, self._tokeniser.sep_token_id]
        words = {1.0: question.rival, -1.0: question.written}
        spellings = {sign: self._encode(space + _plain(word)) for sign, word in words.items()}
        uneven = len(spellings[1]) != len(spellings[-1])
        mask, probes = self._tokeniser.mask_token_id, []
        for sign, pieces in spellings.items():
            for known, piece in enumerate(pieces):
                middle = pieces[:known] + [mask] * (len(pieces) - known)
                probe = _Probe((*left, *middle, *right), len(left) + known)
                probes.append((sign * (_LATER_PIECES if known else 1), probe, piece))
            if uneven and len(right) > 1:
                probe = _Probe((*left, *pieces, mask, *right[1:]), len(left) + len(pieces))
                probes.append((sign, probe, right[0]))
        return probes

    def _encode(self, text: str) -> list[int]:
        """A "<mask>" in the document is text like any other."""
        return list(
            self._tokeniser.encode(text, add_special_tokens=False, split_special_tokens=True)
        )

    def _predict(self, probes: Sequence[_Probe]) -> torch.Tensor:
        rows = [torch.tensor(probe.tokens) for probe in probes]
        padding = self._tokeniser.pad_token_id
        tokens = torch.nn.utils.rnn.pad_sequence(rows, batch_first=True, padding_value=padding)
        self._places = torch.tensor([probe.place for probe in probes])
        with torch.inference_mode():
            logits = self._model(input_ids=tokens, attention_mask=tokens != padding).logits
        return torch.log_softmax(logits[:, 0].float(), dim=-1)

    def _keep_only_places(self, module: Any, inputs: Any, output: Any) -> None:
        """Predicting a word at every place would cost a third of the time."""
        states = output.last_hidden_state
        output.last_hidden_state = states[torch.arange(len(states)), self._places][:, None]


def _plain(text: str) -> str:
    text = re.sub(r"\s+", " ", text.translate(_PLAIN_MARKS))
    return _PLACEHOLDER.sub(
        lambda match: _STAND_INS[match[0]], text.encode(errors="replace").decode()
    )


def _load(name: str, download: bool) -> tuple[Any, Any]:
    """From the disk if it is there, so that the network is used once only."""
    transformers.logging.set_verbosity_error()  # type: ignore[no-untyped-call]
    folder = Path(name).expanduser()
    source = str(folder) if folder.is_dir() else name
    try:
        try:
            return _from_pretrained(source, offline=True)
        except (OSError, ValueError):
            if folder.is_dir() or not download:
                raise
        return _from_pretrained(source, offline=False)
    except Exception as error:  # The libraries raise many kinds, and none is ours to mend.
        cause = str(error).strip().partition("\n")[0]
        if folder.is_dir():
            advice = f"it must hold a masked language model in safetensors ({cause})"
        elif download:
            advice = f'check the name and the network, or set "neural-model" to a folder ({cause})'
        else:
            advice = "a project's config cannot download it; run 'whichword check --neural' once"
        raise WhichwordError(f"cannot load the neural model {name}: {advice}") from None


def _from_pretrained(source: str, *, offline: bool) -> tuple[Any, Any]:
    bars = transformers.utils.logging
    (bars.disable_progress_bar if offline else bars.enable_progress_bar)()  # type: ignore[no-untyped-call]
    options: dict[str, Any] = {"local_files_only": offline, "trust_remote_code": False}
    model = transformers.AutoModelForMaskedLM.from_pretrained(
        source, use_safetensors=True, dtype=_fastest_type(), **options
    )
    tokeniser = transformers.AutoTokenizer.from_pretrained(source, **options)
    if tokeniser.mask_token_id is None or len(tokeniser) < 1000:
        raise ValueError("it has no tokeniser with a mask token")
    return tokeniser, model


def _fastest_type() -> torch.dtype:
    """bfloat16 is several times as fast where the processor has it, and far slower elsewhere."""
    return torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32
