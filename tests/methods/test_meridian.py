import random

import pytest

from sumner.errors import InputError, NoAnswer
from support.methods import (
    BITS,
    EQUINOX,
    codes,
    lat_off,
    message,
    peak,
    random_voyage,
    seconds,
    sheet,
    voyage_at,
    work,
)
from support.voyage import Voyage


def transit(voyage, body, before, bits=32, **options):
    lat, lon = voyage.at(-before)
    _, course, speed = voyage.legs[0]
    row = {"time": voyage.time(-before), "body": body, "limb": "lower", "eye": 3.0}
    row.update(dr_lat=lat, dr_lon=lon, course=course, speed=speed)
    return work("transit", [row], bits, **options)


@pytest.mark.parametrize("bits", BITS)
def test_transit_and_peak_are_predicted_under_way(bits):
    rng = random.Random(bits)
    for body in ["Sun", "Moon", "Venus", "Sirius"] * 2:
        voyage = random_voyage(rng, body)
        result = transit(voyage, body, rng.uniform(10, 60000), bits)
        assert abs(seconds(voyage, result["time"])) < 0.3
        assert seconds(voyage, result["highest"]) == pytest.approx(peak(voyage, body), abs=2)
        assert result["hs"] == pytest.approx(voyage.sight(body, limb="lower")["hs"], abs=0.1 / 60)


def test_the_next_transit_is_never_one_gone_by():
    voyage = voyage_at("Sun", EQUINOX, 40)
    assert transit(voyage, "Sun", -60)["wait_s"] == pytest.approx(86340, abs=30)


def test_lower_transit_and_its_lowest_altitude():
    voyage = voyage_at("Sun", "2027-06-01T10:00:00", 79, 180, 20, 12)
    result = transit(voyage, "Sun", 7000, lower=True)
    assert abs(seconds(voyage, result["time"])) < 0.3
    assert seconds(voyage, result["highest"]) == pytest.approx(peak(voyage, "Sun", -1), abs=3)


def test_wilsons_table_of_corrections():
    """His appendix II: 34°N, declination 23°S, 6 and 20 knots north."""
    for speed, expected in ((6, 101), (20, 336)):
        voyage = voyage_at("Sun", "2026-12-21T20:00:00", 34, 0, 0, speed)
        assert transit(voyage, "Sun", 600)["correction_s"] == pytest.approx(expected, abs=5)


def test_transit_warnings():
    assert codes(transit(voyage_at("Canopus", EQUINOX, 50), "Canopus", 99)) == {"below_horizon"}
    assert codes(transit(voyage_at("Sun", EQUINOX, 1), "Sun", 99)) == {"near_zenith"}
    with pytest.raises(NoAnswer, match="keeps pace"):
        transit(voyage_at("Sun", EQUINOX, 89, 0, 270, 16), "Sun", 99)


@pytest.mark.parametrize("bits", BITS)
def test_meridian_latitude_with_the_dr_a_degree_out(bits):
    rng = random.Random(bits)
    for body in ["Sun", "Moon", "Venus", "Jupiter", "Altair"] * 3:
        voyage = random_voyage(rng, body, away=(2.5, 78))
        rows = voyage.track((rng.uniform(0, 360), 58)) + [voyage.sight(body)]
        result = work("noon", rows, bits)
        assert lat_off(voyage, result) < 0.05
        assert not codes(result) & {"ambiguous", "far_from_dr"}


@pytest.mark.parametrize("bits", BITS)
@pytest.mark.parametrize(
    "body, when, lat",
    [
        ("Sun", "2027-06-20T03:00:00", 81),
        ("Sun", "2027-12-20T12:00:00", -78),
        ("Kochab", EQUINOX, 48),
        ("Acrux", EQUINOX, -55),
        ("Polaris", EQUINOX, 30),
    ],
)
def test_lower_transit(bits, body, when, lat):
    voyage = voyage_at(body, when, lat, 180)
    result = work("noon", voyage.track() + [voyage.sight(body)], bits)
    assert lat_off(voyage, result) < 0.05
    assert result["lower"] and "ambiguous" not in codes(result)
    alone = work("noon", [voyage.sight(body)], bits)
    assert "below the pole" in message(alone, "ambiguous")
    assert lat_off(voyage, work("noon", [voyage.sight(body)], bits, lower=True)) < 0.05


@pytest.mark.parametrize("dr_off", [(180, 60), (0, 60), None])
def test_near_the_zenith_both_are_given_until_it_is_told(dr_off):
    voyage = voyage_at("Sun", EQUINOX, 0.5)
    rows = voyage.track(dr_off) + [voyage.sight("Sun")]
    result = work("noon", rows, 30)
    assert "ambiguous" in codes(result)
    assert min(abs(each["lat"] - 0.5) for each in (result, result["alternative"])) < 0.001
    told = work("noon", rows, 30, bore="south")
    assert lat_off(voyage, told) < 0.05 and "alternative" not in told


@pytest.mark.parametrize(
    "time, ho, dr, expected",
    [
        ("2003-07-30T21:24:00", 53 + 28.2 / 60, (55, -139), 54 + 58.7 / 60),
        ("2003-04-21T21:49:00", 62 + 12.3 / 60, (-15, -147), -15 - 50.6 / 60),
        ("2003-11-20T08:48:00", 79 + 31.2 / 60, (-10, 48), -9 - 8.8 / 60),
    ],
)
def test_published_noons_whose_time_and_longitude_are_rough(time, ho, dr, expected):
    row = {"time": time, "body": "Sun", "ho": ho, "dr_lat": dr[0], "dr_lon": dr[1]}
    assert work("noon", [row])["lat"] == pytest.approx(expected, abs=0.15 / 60)


@pytest.mark.parametrize("lha", [-3, 8, 50, -120])
def test_a_sight_off_the_meridian_is_not_believed(lha):
    voyage = voyage_at("Sun", "2027-06-01T10:00:00", 65, lha)
    result = work("noon", voyage.track((0, 10)) + [voyage.sight("Sun")])
    assert "off_meridian" in codes(result)
    assert lat_off(voyage, result) < result["uncertainty_nm"]
    assert result["ex_meridian_lat"] == pytest.approx(65, abs=0.002)


def test_the_highest_altitude_of_a_fast_vessel_is_brought_to_the_meridian():
    voyage = voyage_at("Moon", "2027-03-08T12:00:00", 55, 0, 180, 22)
    rows = voyage.track((90, 25)) + [voyage.sight("Moon", peak(voyage, "Moon"))]
    unsure = work("noon", rows)
    assert "highest_altitude" in codes(unsure)
    assert 1 < lat_off(voyage, unsure) < unsure["uncertainty_nm"]
    result = work("noon", rows, highest=True)
    assert lat_off(voyage, result) < 0.05
    assert "highest_altitude" not in codes(result)


def test_the_worksheet_adds_up():
    voyage = voyage_at("Sun", "2027-12-01T10:00:00", -47)
    lines = sheet(work("noon", voyage.track() + [voyage.sight("Sun")]))
    assert lines["Bore"] == "north"
    assert lines["Dec"] + lines["Zenith dst"] == pytest.approx(lines["Latitude"], abs=1e-4)


def test_refusals():
    voyage = Voyage(EQUINOX, 10, -43)
    with pytest.raises(NoAnswer, match="lower transit"):
        work("noon", [voyage.sight("Sun")], lower=True)
    with pytest.raises(InputError, match="no altitude"):
        work("noon", voyage.track())
    with pytest.raises(InputError, match="north or south"):
        work("noon", [voyage.sight("Sun")], bore="east")
