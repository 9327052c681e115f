"""Whole simulated passages, in 32-bit floats. docs/passages.md has the full tables."""

from statistics import mean, median

import pytest

from support.passages import measure_sea, rms
from support.seas import Sea


@pytest.mark.parametrize(
    "sea, count, inside",
    [
        (Sea(days=4), 3, 0.9),
        (Sea(days=4, stars=False, scatter=3), 6, 0.9),
        (Sea(days=4, blunders=1 / 6), 3, 0.9),
        (Sea(days=5, stream=(2, 4)), 2, 0.8),
    ],
    ids=["ordinary", "Sun only from a small boat", "many blunders", "strong stream"],
)
def test_the_ellipse_is_honest_and_the_position_beats_the_dr(sea, count, inside):
    found = measure_sea(sea, range(count))
    assert mean(found["inside"]) >= inside
    assert median(found["reach"]) > 0.25  # 0.48 for an ellipse that is exactly right
    assert mean(found["silent"]) < 0.03
    assert mean(found["good out"]) < 0.02
    assert rms(found["miss"]) < rms(found["dr"]) / 2
