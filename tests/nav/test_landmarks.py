"""Bearings, ranges, parallels and meridians in the same fix as the stars."""

import pytest
from geographiclib.geodesic import Geodesic

from sumner.errors import InputError, NoAnswer
from sumner_host.compute import call
from support import truth
from support.trials import ALARMS, codes
from support.voyage import Voyage

GLOBE = Geodesic(10800 / 3.141592653589793, 0)
VOYAGES = [
    Voyage("2027-01-17T16:00:00", 50.1, -5, [(0, 80, 6)]),
    Voyage("2027-01-17T16:00:00", -17, 179.97, [(0, 70, 8)]),
]
anywhere = pytest.mark.parametrize("voyage", VOYAGES)


def observe(voyage, kind, toward, seconds=0):
    lat, lon = truth.sail(*voyage.origin, *toward)
    line = GLOBE.Inverse(*voyage.at(seconds), lat, lon)
    value = line["azi1"] % 360 if kind == "bearing" else line["s12"]
    row = {"time": voyage.time(seconds), "kind": kind, "body": "Light", "value": value}
    return row | {"mark_lat": lat, "mark_lon": lon}


def holds(voyage, rows, drs=((0, 25), (200, 8), None)):
    for on in "float32", "float30":
        for dr_off in drs:
            fix = call(on, "fix", {"rows": voyage.track(dr_off) + rows})
            assert voyage.off(fix) < 0.05 and not codes(fix) & ALARMS


@anywhere
def test_cross_bearings(voyage):
    holds(voyage, [observe(voyage, "bearing", way) for way in ((10, 4), (290, 7))])


@anywhere
def test_bearing_and_range_of_one_mark(voyage):
    holds(voyage, [observe(voyage, kind, (10, 3)) for kind in ("bearing", "range")])


@anywhere
def test_running_fix_on_one_mark(voyage):
    holds(voyage, [observe(voyage, "bearing", (40, 6), at) for at in (0, 2700)])


@anywhere
def test_a_star_and_a_bearing(voyage):
    holds(voyage, [*voyage.round(1), observe(voyage, "bearing", (5, 9), 200)])


@anywhere
def test_known_latitude_and_longitude(voyage):
    time, (lat, lon) = voyage.time(0), voyage.origin
    parallel = {"time": time, "kind": "latitude", "value": lat}
    meridian = {"time": time, "kind": "longitude", "value": lon}
    holds(voyage, [parallel, meridian])
    holds(voyage, [parallel, *voyage.round(1, first=90)], drs=[(0, 25)])
    holds(voyage, [meridian, *voyage.round(1)], drs=[(0, 25)])


def test_two_ranges_cross_twice():
    voyage = VOYAGES[0]
    rows = [observe(voyage, "range", way) for way in ((10, 4), (290, 7))]
    fix = call("float32", "fix", {"rows": voyage.track((90, 2)) + rows})
    assert "ambiguous" in codes(fix)
    assert min(voyage.off(place, 0) for place in (fix, fix["alternative"])) < 0.05


def test_a_reciprocal_bearing_gives_no_fix():
    voyage = VOYAGES[0]
    rows = [observe(voyage, "bearing", way) for way in ((10, 4), (290, 7))]
    rows[0]["value"] += 180
    with pytest.raises(NoAnswer, match="behind the landmark"):
        call("float32", "fix", {"rows": voyage.track() + rows})


def test_a_bearing_needs_its_mark():
    row = {"time": "2027-01-17T16:00:00", "kind": "bearing", "value": 10, "line": 3}
    with pytest.raises(InputError, match="line 3: .*landmark"):
        call("", "fix", {"rows": [row]})
