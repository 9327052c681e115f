import numpy as np
import pytest

from sumner.errors import InputError
from sumner.sky.almanac import Almanac
from sumner.sky.instant import from_iso
from sumner.sky.timescales import uniform
from sumner_host.tables import sources
from support import truth


def test_every_leap_second_falls_on_skyfields_day():
    days = np.arange(sources.UTC_BEGINS, 10_000)
    tt_less_utc = sources.clock_time(days, days * 0).delta_t
    ours = [uniform((day, 0), 0) / 1000 + 42.184 for day in days.tolist()]
    assert ours == pytest.approx(tt_less_utc, abs=1e-3)
    assert ours[-1] == pytest.approx(32.184 + 37)


@pytest.mark.parametrize("body", ["Moon", "Sun", "Vega"])
@pytest.mark.parametrize(
    "settings", [(-0.9, 0), (0.4, 3), (45.0, 0), (-3600.0, -99), (3600.0, 999)]
)
@pytest.mark.parametrize(
    "time",
    [
        "1971-12-31T23:59:59",
        "1972-01-01T00:00:00",
        "2016-12-31T23:59:59",
        "2040-06-01T00:00:00",
        "2100-12-31T23:59:59",
    ],
)
def test_dut1_and_later_leap_seconds(body, settings, time):
    gha, dec = Almanac(None, *settings).place(body, from_iso(time))[:2]
    assert truth.miles((dec, gha), truth.place(body, time, *settings)[1::-1]) < 0.01


def test_dut1_turns_the_earth_and_leap_seconds_move_the_moon():
    almanac, when = Almanac(), from_iso("2040-06-01T12:00:00")
    vega, moon = almanac.place("Vega", when), almanac.place("Moon", when)
    almanac.leap_seconds = 60
    assert almanac.place("Vega", when) == pytest.approx(vega, abs=1e-4)
    assert 0.45 < truth.miles(almanac.place("Moon", when)[1::-1], moon[1::-1]) < 0.65
    almanac.dut1 = 4
    assert (almanac.place("Vega", when)[0] - vega[0]) * 60 == pytest.approx(1.003, abs=0.002)


def test_the_settings_do_not_reach_back_before_their_time():
    old, utc = from_iso("1950-06-01T12:00:00"), from_iso("1993-06-01T12:00:00")
    assert Almanac(None, 30, 30).place("Moon", old) == Almanac().place("Moon", old)
    assert Almanac(None, 0, 30).place("Moon", utc) == Almanac().place("Moon", utc)


@pytest.mark.parametrize("leap_seconds", [10**7, -(10**7), float("nan")])
def test_wild_leap_seconds_cannot_reach_another_bodys_records(leap_seconds):
    with pytest.raises(InputError, match="leap seconds"):
        Almanac(None, 0, leap_seconds).place("Sun", from_iso("2100-12-31T00:00:00"))
