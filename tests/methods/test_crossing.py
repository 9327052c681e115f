import random

import pytest

from sumner.errors import InputError, NoAnswer
from support import truth
from support.methods import BITS, EQUINOX, codes, lat_off, random_voyage, sheet, voyage_at, work
from support.voyage import Voyage


def with_dr(voyage, at, north=0.0, east=0.0):
    """The track, with a DR that is so many miles out at that time."""
    lat, lon = voyage.at(at)
    dr = {"dr_lat": lat + north / 60, "dr_lon": truth.sail(lat, lon, 90, east)[1]}
    return voyage.track(None) + [{"time": voyage.time(at), **dr}]


@pytest.mark.parametrize("bits", BITS)
def test_polaris_and_its_azimuth_from_the_equator_to_the_pole(bits):
    rng = random.Random(bits)
    for lat in (1.5, 4, 12, 33, 51, 66, 80, 85.5, 87):
        voyage = Voyage((rng.randrange(-30000, 36000), 0), lat, rng.uniform(-180, 180))
        rows = with_dr(voyage, 0, north=rng.choice((-55, 55))) + [voyage.sight("Polaris")]
        result = work("latitude", rows, bits)
        assert lat_off(voyage, result) < 0.05
        zn = truth.geocentric("Polaris", voyage.start, *voyage.origin)[1]
        assert abs((result["zn"] - zn + 180) % 360 - 180) < 0.02
        assert ("low_altitude" in codes(result)) == (lat < 10)
        assert bool(codes(result) & {"high_latitude", "weak_cut"}) == (lat > 85)


def test_bowditchs_polaris():
    row = {"time": "1994-04-21T23:18:56", "body": "Polaris", "ho": 49 + 31.6 / 60}
    result = work("latitude", [row], lon=-37 - 14 / 60)
    assert result["lat"] == pytest.approx(49 + 58.7 / 60, abs=0.1 / 60)
    assert sheet(result)["Correction"] == pytest.approx(27.1, abs=0.1)
    rough = work("latitude", [row])
    assert "no_dr" in codes(rough) and 27.1 < rough["uncertainty_nm"] < 50


def test_polaris_beside_the_pole_has_two_answers():
    voyage = voyage_at("Polaris", EQUINOX, 89.6, 10)
    result = work("latitude", with_dr(voyage, 0, north=-15) + [voyage.sight("Polaris")])
    assert min(abs(each["lat"] - 89.6) for each in (result, result["alternative"])) < 0.002


@pytest.mark.parametrize("bits", BITS)
@pytest.mark.parametrize("name, angles", [("latitude", (0, 7)), ("longitude", (25, 55))])
def test_one_sight_or_a_run_with_the_dr_a_degree_out(bits, name, angles):
    rng = random.Random(bits)
    for i, body in enumerate(["Sun", "Moon", "Venus", "Altair"] * 2):
        voyage = random_voyage(rng, body, rng.choice((-1, 1)) * rng.uniform(*angles), (12, 50))
        out = {"north" if name == "latitude" else "east": rng.choice((-55, 55))}
        rows = [voyage.sight(body, -200 * k) for k in range(1 + i % 3)]
        result = work(name, with_dr(voyage, 0, **out) + rows, bits)
        assert voyage.off(result, 0) < 0.08
        assert not codes(result) & {"ambiguous", "outlier", "inconsistent", "far_from_dr"}


def test_ex_meridian_below_the_pole():
    voyage = voyage_at("Acrux", EQUINOX, -52, 168)
    result = work("latitude", with_dr(voyage, 0, north=40) + [voyage.sight("Acrux")])
    lines = sheet(result)
    assert lat_off(voyage, result) < 0.05
    assert lines["Merid alt"] + 90 + lines["Dec"] == pytest.approx(52, abs=0.002)


@pytest.mark.parametrize("name, lha", [("latitude", 9), ("longitude", -40), ("longitude", 14)])
def test_the_uncertainty_holds_the_truth_with_the_drs_error_counted(name, lha):
    rng, inside, total = random.Random(3), 0, 0
    voyage = voyage_at("Sun", EQUINOX, 40, lha)
    sight = voyage.sight("Sun")
    for _ in range(200):
        rows = with_dr(voyage, 0, rng.gauss(0, 10), rng.gauss(0, 10))
        result = work(name, rows + [dict(sight, hs=sight["hs"] + rng.gauss(0, 1 / 60))], 64)
        found = (result["lat"], voyage.origin[1]) if name == "latitude" else (40, result["lon"])
        miles = truth.miles(voyage.origin, found)
        inside += miles < result["uncertainty_nm"]
        total += miles / result["uncertainty_nm"]
    assert inside >= 185 and total / 200 > 0.2


def test_outside_their_ranges():
    noon, forenoon = voyage_at("Sun", EQUINOX, 45, -4), voyage_at("Sun", EQUINOX, 45, -45)
    result = work("longitude", with_dr(noon, 0, north=-5) + [noon.sight("Sun")])
    assert "weak_cut" in codes(result) and noon.off(result) < result["uncertainty_nm"]
    with pytest.raises(NoAnswer, match="work the latitude"):
        work("longitude", with_dr(noon, 0, north=30) + [noon.sight("Sun")])
    result = work("latitude", with_dr(forenoon, 0, east=9) + [forenoon.sight("Sun")])
    assert "weak_cut" in codes(result) and lat_off(forenoon, result) < result["uncertainty_nm"]


def test_with_no_dr():
    voyage = voyage_at("Sun", EQUINOX, -30, -50)
    rows = [voyage.sight("Sun")]
    with pytest.raises(InputError, match="needs the latitude"):
        work("longitude", rows)
    assert "ambiguous" in codes(work("longitude", rows, lat=-30))
    assert voyage.off(work("longitude", rows, lat=-30, bore="east")) < 0.05
    both = work("longitude", rows + [voyage.sight("Sun", 21000)], lat=-30)
    assert voyage.off(both) < 0.05 and "ambiguous" not in codes(both)


@pytest.mark.parametrize("wrong", range(4))
@pytest.mark.parametrize("name, body, lha", [("latitude", "Polaris", 70), ("longitude", "Sun", 50)])
def test_a_blunder_in_a_run_is_left_out(name, body, lha, wrong):
    voyage = voyage_at(body, EQUINOX, 36, lha, 80, 7)
    rows = [voyage.sight(body, 60 * i, 60 * (i == wrong)) for i in range(4)]
    result = work(name, with_dr(voyage, 180) + rows)
    assert [sight["used"] for sight in result["sights"]] == [i != wrong for i in range(4)]
    assert codes(result) == {"outlier"} and voyage.off(result) < 0.05


def test_two_that_disagree_are_both_covered():
    voyage = voyage_at("Polaris", EQUINOX, 36, 70)
    rows = [voyage.sight("Polaris"), voyage.sight("Polaris", 60, 10)]
    result = work("latitude", with_dr(voyage, 0) + rows)
    assert "inconsistent" in codes(result) and lat_off(voyage, result) < result["uncertainty_nm"]


@pytest.mark.parametrize("on", ["float32", "float30"])
@pytest.mark.parametrize(
    "body, when, lat, lha",
    [
        ("Sun", "2027-06-20T05:00:00", 48, -119),
        ("Sun", "2027-06-20T17:00:00", -40, 70),
        ("Moon", "2027-03-16T05:00:00", 30, 106),
    ],
)
def test_a_timed_rising_or_setting(sumner, on, body, when, lat, lha):
    voyage, at = voyage_at(body, when, lat, lha), 0.0
    for _ in range(5):
        now, later = (voyage.sight(body, at + step, limb="upper")["hs"] for step in (0, 5))
        at -= 5 * now / (later - now)
    lon = voyage.origin[1]
    for find, dr in (("longitude", (lat, lon + 0.4)), ("latitude", (lat - 0.4, lon))):
        options = "--body", body, "--time", voyage.time(at), "--eye", 3, "--dr", *dr
        result = sumner("rise-set", find, *options, "--json", "--on", on).json
        assert voyage.off(result) < 0.2
        assert "low_altitude" in codes(result) and result["uncertainty_nm"] > 20


def test_a_sunrise_at_the_equinox_says_nothing_of_the_latitude():
    voyage = voyage_at("Sun", "2027-03-24T06:00:00", 20, -91.4)
    sight = voyage.sight("Sun", limb="upper")
    result = work("latitude", with_dr(voyage, 0) + [sight])
    assert "weak_cut" in codes(result) and result["uncertainty_nm"] > 500
