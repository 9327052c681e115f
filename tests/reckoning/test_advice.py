"""What a fix from a long log is told by the reckoning, in 32-bit floats."""

from math import cos, hypot, radians, sin

import pytest

from sumner.nav.sphere import distance_bearing
from sumner_host.compute import call
from support.seas import Passage, Sea


def rows_until(passage, count):
    """The log up to its `count`th sight."""
    end = passage.time(passage.sights[count - 1][0])
    return [row for row in passage.rows if row["time"] <= end]


def end_of_a_round_after(passage, hours):
    times = [at for at, _ in passage.sights] + [1e9]
    return next(
        i + 1
        for i in range(2, len(times) - 1)
        if times[i - 2] > hours and times[i] - times[i - 2] < 0.5 < times[i + 1] - times[i]
    )


@pytest.mark.parametrize(
    ("slip", "codes"),
    [
        ("", set()),
        ("missed leg", {"run_doubtful"}),
        ("at anchor", {"run_doubtful"}),
        ("clock hour", {"clock_doubtful"}),
    ],
)
def test_a_fix_names_what_went_wrong_before_its_own_sights(slip, codes):
    passage = Passage(Sea(days=5, cloud=0, blunders=0, slip=slip), 1)
    count = end_of_a_round_after(passage, (passage.slip_at or 50) + 10)
    fix = call("float32", "fix", {"rows": rows_until(passage, count)})
    found = {each["code"] for each in fix["warnings"] if each["code"].endswith("_doubtful")}
    assert found >= codes and bool(found) == bool(codes)
    assert not any(sight["suggestions"] for sight in fix["sights"])


def test_a_two_sight_fix_at_3_minutes_has_an_honest_ellipse_unless_an_accuracy_is_set():
    inside = {None: 0, 1.0: 0}
    for seed in range(20):
        passage = Passage(Sea(days=3, cloud=0, blunders=0, scatter=3, bias=(0, 0)), seed)
        times = [at for at, _ in passage.sights]
        count = max(i + 2 for i in range(1, len(times) - 1) if _opens_a_round(times, i))
        for sigma in inside:
            fix = call("", "fix", {"rows": rows_until(passage, count), "sigma": sigma})
            miles, bearing = distance_bearing(
                (fix["lat"], fix["lon"]), passage.at(times[count - 1])
            )
            ellipse = fix["ellipse"]
            turn = radians(bearing - ellipse["bearing"])
            along, across = cos(turn) / ellipse["major_nm"], sin(turn) / ellipse["minor_nm"]
            inside[sigma] += miles * hypot(along, across) <= 1
    assert inside[None] >= 17 and inside[1.0] <= 10


def _opens_a_round(times, i):
    return times[i] - times[i - 1] > 0.5 > times[i + 1] - times[i]
