import pytest

from support import require_modules


@pytest.mark.parametrize("shape", [(12, 40), (40, 12)])
@pytest.mark.parametrize(("precision", "tolerance"), [("bfloat16", 1e-5), ("float32", 0.05)])
def test_moves_a_matrix_as_pytorchs_muon_does(shape, precision, tolerance):
    require_modules("torch")
    import torch

    from whichword.training.fitted.network.muon import Muon

    torch.manual_seed(0)
    start = torch.randn(shape)
    ours, theirs = (torch.nn.Parameter(start.clone()) for _ in range(2))
    optimisers = [
        Muon([ours], 0.1, 0.03, getattr(torch, precision)),
        torch.optim.Muon([theirs], 0.1, 0.03, adjust_lr_fn="match_rms_adamw"),
    ]
    for gradient in torch.randn(4, *shape):
        ours.grad, theirs.grad = gradient.clone(), gradient.clone()
        for optimiser in optimisers:
            optimiser.step()
    assert (ours - theirs).norm() < tolerance * (theirs - start).norm()
