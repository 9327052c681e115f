import random

import pytest

from sumner.errors import InputError, NoAnswer
from support.methods import BITS, EQUINOX, codes, random_voyage, seconds, sheet, voyage_at, work


def pair(voyage, body, before):
    """A sight, and the moment after transit at which the sextant reads the same."""
    first, at = voyage.sight(body, -before), before
    for _ in range(4):
        now, later = (voyage.sight(body, at + step)["hs"] for step in (0, 5))
        at += 5 * (first["hs"] - now) / (later - now)
    return [first, dict(first, time=voyage.time(at))]


@pytest.mark.parametrize("bits", BITS)
def test_a_pair_under_way(bits):
    rng = random.Random(bits)
    for body in ["Sun", "Moon", "Sun", "Altair"] * 2:
        voyage = random_voyage(rng, body, away=(5, 55), fastest=15)
        rows = pair(voyage, body, rng.uniform(2400, 9000))
        result = work("equal_altitudes", voyage.track((90, 50)) + rows, bits)
        assert voyage.off(result, 0) < 0.1
        assert abs(seconds(voyage, result["time"])) < 1
        lines = sheet(result)
        terms = abs(lines["For Dec"]) + abs(lines["For Lat"])
        assert abs(lines["Remainder"]) < 1 + terms / 30


def test_an_index_error_and_a_wrong_latitude_hardly_matter():
    voyage = voyage_at("Sun", EQUINOX, -41, 0, 200, 7)
    rows = [dict(row, ic=6.0) for row in pair(voyage, "Sun", 5400)]
    result = work("equal_altitudes", voyage.track((0, 55)) + rows)
    assert abs(result["lon"] - voyage.origin[1]) * 60 < 1
    assert result["dr_effect"] < 0.03


def test_several_pairs_in_any_order_and_a_stray():
    voyage = voyage_at("Sun", EQUINOX, 35, 0, 20, 6)
    pairs = [row for before in (5400, 5280, 5160) for row in pair(voyage, "Sun", before)]
    rows = pairs + [voyage.sight("Sun", 0)]
    random.Random(1).shuffle(rows)
    result = work("equal_altitudes", voyage.track((90, 20)) + rows)
    assert len(result["pairs"]) == 3 and codes(result) == {"unpaired"}
    assert voyage.off(result, 0) < 0.1
    one = work("equal_altitudes", voyage.track((90, 20)) + pairs[:2])
    assert result["uncertainty_nm"] < one["uncertainty_nm"]


def test_a_mistimed_pair_is_not_averaged_in_quietly():
    voyage = voyage_at("Sun", EQUINOX, 35)
    rows = [row for before in (5400, 5000) for row in pair(voyage, "Sun", before)]
    rows[1]["time"] = voyage.time(seconds(voyage, rows[1]["time"]) + 120)
    result = work("equal_altitudes", voyage.track((90, 20)) + rows)
    assert "inconsistent" in codes(result)
    assert voyage.off(result) < result["uncertainty_nm"]


def test_readings_that_differ_a_little_and_a_tack():
    voyage = voyage_at("Sun", EQUINOX, 50, 0, 340, 7)
    voyage.legs.append((900, 70, 6))
    first, second = pair(voyage, "Sun", 7000)
    second = voyage.sight("Sun", seconds(voyage, second["time"]) + 40)
    assert voyage.off(work("equal_altitudes", voyage.track((90, 20)) + [first, second]), 0) < 0.1


def test_round_a_lower_transit():
    voyage = voyage_at("Sun", "2027-12-20T03:00:00", -78, 180)
    result = work("equal_altitudes", voyage.track((90, 5)) + pair(voyage, "Sun", 9000))
    assert voyage.off(result, 0) < 0.1
    assert abs(sheet(result)["Remainder"]) < 1


def test_close_to_transit_is_weak():
    voyage = voyage_at("Sun", EQUINOX, 55)
    result = work("equal_altitudes", voyage.track((90, 20)) + pair(voyage, "Sun", 600))
    assert "weak_cut" in codes(result) and result["uncertainty_nm"] > 20


def test_refusals():
    voyage = voyage_at("Sun", EQUINOX, 35)
    rows = pair(voyage, "Sun", 5400)
    with pytest.raises(InputError, match="rough latitude"):
        work("equal_altitudes", rows)
    assert voyage.off(work("equal_altitudes", rows, lat=35), 0) < 0.1
    with pytest.raises(NoAnswer, match="no two sights"):
        work("equal_altitudes", [rows[0], voyage.sight("Sun", 60)], lat=35)
