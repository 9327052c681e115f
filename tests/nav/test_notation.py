"""Instants, and figures as they are shown, in a board's arithmetic."""

import datetime
import random

import pytest

from sumner.errors import InputError
from sumner.sky import instant
from sumner_sim import narrow


@pytest.fixture(params=[32, 30])
def notation(request):
    return narrow.load("sumner.nav.notation", request.param)


@pytest.mark.parametrize(
    "value, unit, text",
    [
        (-0.5, "angle", "-0°30.0'"),
        (-0.5, "lat", "0°30.0'S"),
        (-12.25, "angle", "-12°15.0'"),
        (-0.0001, "angle", "0°00.0'"),
        (-0.0001, "lon", "0°00.0'E"),
        (41 + 59.96 / 60, "angle", "42°00.0'"),
        (-(41 + 59.96 / 60), "lon", "42°00.0'W"),
        (359.9995, "circle", "0°00.0'"),
        (-0.5, "circle", "359°30.0'"),
        (359.97, "bearing", "000.0°"),
        (-0.04, "arcmin", "+0.0'"),
        (-2.96, "intercept", "3.0 nm A"),
        (-92, "seconds", "-1m32s"),
        (59.97, "seconds", "+1m00s"),
        (7199.6, "seconds", "+2h00m00s"),
        ((0, 86_399_600), "time", "00:00:00"),
        ((0, 86_399_600), "date", "2000-01-02"),
    ],
)
def test_signs_and_carries(notation, value, unit, text):
    assert notation.show(value, unit) == text


def test_the_calendar_is_pythons():
    rng = random.Random(1)
    for _ in range(3000):
        when = rng.randrange(-164000, 237000), rng.randrange(86_400_000)
        right = datetime.datetime(2000, 1, 1) + datetime.timedelta(when[0], milliseconds=when[1])
        assert instant.to_date(when) == (*right.timetuple()[:6], right.microsecond // 1000)
        assert instant.from_iso(instant.to_iso(when)) == when


@pytest.mark.parametrize(
    "text",
    ["2100-02-29T00:00:00", "2027-13-01T00:00:00", "2027-01-01T24:00:00", "2027", "", None, 5],
)
def test_times_that_do_not_exist(text):
    with pytest.raises(InputError):
        instant.from_iso(text)
