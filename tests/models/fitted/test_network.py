"""The network reads many spans at once, and shares the work where they start alike."""

import numpy as np

from whichword.models.fitted.network import SHORT_READ, Network
from whichword.store.bundle import open_bundled


def test_a_span_scores_the_same_alone_as_among_others():
    file, reach, chance = open_bundled("default"), max(SHORT_READ), np.random.default_rng(0)
    words = chance.integers(10, 13, (2 * reach + 1, 40))
    for column, (before, after) in enumerate(chance.integers(0, reach + 1, (40, 2))):
        words[:before, column] = words[len(words) - after :, column] = 0
    shapes = np.zeros_like(words)
    alone = [Network(file).scores(words[:, [n]], shapes[:, [n]], SHORT_READ)[0] for n in range(40)]
    assert np.std(alone) > 0.1
    np.testing.assert_allclose(Network(file).scores(words, shapes, SHORT_READ), alone, atol=1e-3)
