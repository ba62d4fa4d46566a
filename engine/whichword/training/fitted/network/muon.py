"""The Muon optimiser (Jordan et al., 2024), in a precision of the caller's choice.

PyTorch's own always works in bfloat16, which is some thirty times slower where it is emulated.
"""

from collections.abc import Sequence
from typing import Any

import torch
from torch import Tensor

_MOMENTUM = 0.95
# Five rounds of this odd polynomial bring every singular value close to 1.
_LINEAR, _CUBIC, _QUINTIC = 3.4445, -4.7750, 2.0315
_ROUNDS = 5
# Makes a step about as large as AdamW's at the same rate.
_STEP_SIZE = 0.2


class Muon(torch.optim.Optimizer):
    def __init__(
        self, matrices: Sequence[Tensor], rate: float, decay: float, precision: torch.dtype
    ) -> None:
        super().__init__(matrices, {"lr": rate})
        self._decay, self._precision = decay, precision
        for matrix in matrices:
            self.state[matrix]["average"] = torch.zeros_like(matrix)

    def step(self, closure: Any = None) -> Any:
        (group,) = self.param_groups
        for matrix in group["params"]:
            average = self.state[matrix]["average"]
            average.lerp_(matrix.grad, 1 - _MOMENTUM)
            direction = _orthogonalised(matrix.grad.lerp(average, _MOMENTUM).to(self._precision))
            length = group["lr"] * _STEP_SIZE * max(matrix.shape) ** 0.5
            matrix.detach().mul_(1 - group["lr"] * self._decay).sub_(direction, alpha=length)


def _orthogonalised(matrix: Tensor) -> Tensor:
    if matrix.shape[0] > matrix.shape[1]:
        return _orthogonalised(matrix.T).T
    matrix = matrix / matrix.norm().clamp(min=1e-7)
    for _ in range(_ROUNDS):
        square = matrix @ matrix.T
        factor = square.addmm(square, square, beta=_CUBIC, alpha=_QUINTIC)
        matrix = matrix.addmm(factor, matrix, beta=_LINEAR)
    return matrix
