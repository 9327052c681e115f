"""What has been learned is said the right way round, and only where it is more than its doubt."""

import pytest

from sumner.nav.reckoning.learned import in_words
from sumner_host.compute import call
from support import truth

SETTLED = {
    "last_sight": (10_000, 0),
    "sight_count": 30,
    "current": {"set": 45.0, "drift": 0.1, "doubt_kn": 0.2},
    "log_error_percent": 1.0,
    "log_doubt_percent": 2.0,
    "compass_error": 0.5,
    "compass_doubt": 1.0,
    "scatter_arcmin": 1.44,
    "bias_arcmin": -0.3,
    "bias_doubt_arcmin": 0.3,
    "warnings": [],
}
STREAM = {"set": 45.0, "drift": 1.26, "doubt_kn": 0.2}


def test_a_figure_within_its_doubt_is_none_found():
    assert in_words(SETTLED) == [
        "Current: none found.",
        "Log error: none found.",
        "Compass error: none found.",
        "Scatter: two sights in three are good to 1.4'.",
        "Bias: none found.",
    ]


def test_before_any_sight_nothing_is_known():
    row = {"time": "2027-05-10T09:00:00Z", "dr_lat": 35, "dr_lon": -48}
    lines = in_words(call("", "position", {"rows": [row]}))
    assert len(lines) == 5 and all("not known yet" in line for line in lines)


@pytest.mark.parametrize(
    "change, words",
    [
        ({"current": STREAM}, "Current: sets 045° at 1.3 kn, give or take 0.2."),
        ({"current": STREAM, "warnings": [{"code": "run_doubtful"}]}, "or a leg not entered"),
        ({"log_error_percent": 6}, "reads 6% low, give or take 2. She goes farther"),
        ({"log_error_percent": -6}, "reads 6% high, give or take 2. She goes less far"),
        ({"compass_error": 3}, "3.0° to starboard"),
        ({"compass_error": -3}, "3.0° to port"),
        ({"bias_arcmin": 2}, "2.0' too high"),
        ({"bias_arcmin": -2}, "2.0' too low"),
        ({"log_doubt_percent": 3.5}, "cannot yet be told from a current"),
    ],
)
def test_each_finding_is_put_in_words_that_the_handheld_can_show(change, words):
    text = " ".join(in_words(SETTLED | change))
    assert words in text and text.replace("°", "").isascii()


def test_a_vessel_that_outruns_her_log_and_falls_to_port_is_told_so():
    start, where = truth.instant("2027-05-10T00:00:00"), (35, -48)
    rows = [{"time": "2027-05-10T00:00:00Z", "dr_lat": 35, "dr_lon": -48}]
    for leg in range(8):
        time, course = f"2027-05-{10 + leg // 2}T{12 * (leg % 2):02d}:00:00Z", 120 * leg % 360
        rows.append({"time": time, "course": course, "speed": 6})
        when = truth.instant(start, leg * 12 * 3600)
        for body, _, _ in truth.visible(when, *where, 25, 65, truth.STARS)[::4]:
            rows.append({"time": time, "body": body, "ho": truth.geocentric(body, when, *where)[0]})
        where = truth.sail(*where, course - 4, 72 * 1.08)
    _, log, compass, scatter, _ = in_words(call("", "position", {"rows": rows}))
    assert "% low" in log and "to port" in compass and scatter.startswith("Scatter")
