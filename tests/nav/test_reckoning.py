"""The reckoning on small logs whose truth is known, in a board's floats."""

import random

import pytest

from sumner.errors import NoAnswer
from sumner.sky.instant import to_iso
from support import truth
from support.passages import named, reach, reckon
from support.voyage import Voyage

HOUR = 3600
START = "2027-05-20T08:00:00"  # six in the morning at 30°W
LEGS = [(0, 250, 6)]


@pytest.fixture(scope="module")
def voyage():
    return Voyage(START, 36, -30, LEGS)


def stars(voyage, hours, count=3, **choice):
    """A round of perfect star sights."""
    there = Voyage(voyage.time(hours * HOUR), *voyage.at(hours * HOUR))
    names = there.stars(count, **choice)
    return [voyage.sight(name, hours * HOUR + 120 * i) for i, name in enumerate(names)]


def position(voyage, sights, hours=None, dr_off=(45, 3), bits=32):
    at = None if hours is None else truth.instant(voyage.time(hours * HOUR))
    return reckon(voyage.track(dr_off) + sights, at=at, bits=bits)[0]


def after_two_rounds(sights):
    """The log of a vessel that kept to `LEGS` for twelve hours, and then these sights."""
    logged = Voyage(START, 36, -30, LEGS)
    return position(logged, stars(logged, 0, 4) + stars(logged, 12, 4) + sights)


def holds(voyage, result):
    day, ms = result["time"]
    seconds = (day - voyage.start[0]) * 86400 + (ms - voyage.start[1]) / 1000
    return reach(result, voyage.at(seconds)) <= 1


def left_out(result):
    return [i for i, sight in enumerate(result["sights"]) if not sight["used"]]


def late(rows, seconds):
    return [row | {"time": to_iso(truth.instant(row["time"], seconds))} for row in rows]


def raised(row, minutes):
    return row | {"hs": row["hs"] + minutes / 60}


@pytest.mark.parametrize("bits", [30, 32])
def test_narrow_floats_give_the_position_of_doubles(voyage, bits):
    sights = stars(voyage, 0) + [voyage.sight("Sun", 6 * HOUR)] + stars(voyage, 14)
    narrow, wide = (position(voyage, sights, 20, bits=each) for each in (bits, 64))
    assert truth.miles((narrow["lat"], narrow["lon"]), (wide["lat"], wide["lon"])) < 0.1
    assert narrow["ellipse"]["major_nm"] == pytest.approx(wide["ellipse"]["major_nm"], rel=0.02)
    assert voyage.off(narrow) < 0.5
    assert not narrow["warnings"]


def test_the_ellipse_grows_between_sights_and_one_line_narrows_it(voyage):
    sights = stars(voyage, 0)
    axes = [position(voyage, sights, hours)["ellipse"] for hours in (0.1, 3, 9)]
    assert axes[0]["major_nm"] < axes[1]["major_nm"] < axes[2]["minor_nm"]
    result = position(voyage, sights + [voyage.sight("Sun", 9 * HOUR)])
    assert result["ellipse"]["minor_nm"] < axes[2]["minor_nm"] / 2
    assert result["ellipse"]["major_nm"] > axes[2]["minor_nm"] * 0.9
    across = result["ellipse"]["bearing"] - result["sights"][-1]["zn"]
    assert across % 180 == pytest.approx(90, abs=10)


def test_log_and_compass_errors_are_learned():
    legs = [(6 * HOUR * i, (40 + 130 * i) % 360, 7) for i in range(8)]
    sailed = Voyage(START, 36, -30, [(at, course + 4, 1.06 * kn) for at, course, kn in legs])
    sights = [row for hours in range(0, 49, 6) for row in stars(sailed, hours)]
    result = position(Voyage(START, 36, -30, legs), sights)
    assert result["log_error_percent"] == pytest.approx(6, abs=1.5)
    assert result["compass_error"] == pytest.approx(4, abs=1)
    assert result["current"]["drift"] < 0.15


def test_a_current_is_learned_and_allowed_for():
    logged = Voyage(START, 36, -30, [(0, 0, 1)])
    sailed = Voyage(START, 36, -30, [(0, 36.87, 1.25)])  # with 0.75 knot setting east
    result = position(logged, [row for hours in (0, 12, 24) for row in stars(sailed, hours)], 30)
    assert result["current"]["set"] == pytest.approx(90, abs=10)
    assert result["current"]["drift"] == pytest.approx(0.75, abs=0.25)
    assert sailed.off(result) < 1.5


@pytest.mark.parametrize("scatter, bias", [(0.5, -1.5), (3, 2)])
def test_scatter_and_bias_are_learned(voyage, scatter, bias):
    rng = random.Random(1)
    sights = [row for hours in range(0, 60, 12) for row in stars(voyage, hours, 6)]
    result = position(voyage, [raised(row, rng.gauss(bias, scatter)) for row in sights])
    assert scatter / 1.5 < result["scatter_arcmin"] < scatter * 2
    assert result["bias_arcmin"] == pytest.approx(bias, abs=0.2 + scatter / 3)
    assert left_out(result) == []


@pytest.mark.parametrize(
    "leg, cause, words",
    [
        ((160, 6), "leg", "made good 16"),
        ((250, 11), "leg", "change of speed"),
        ((250, 0), "anchor", "Enter the stop"),
        ((227.4, 6.5), "current", "set 1"),
    ],
)
def test_a_fault_of_the_run_is_named_and_the_sights_are_kept(leg, cause, words):
    sailed = Voyage(START, 36, -30, LEGS + [(12.2 * HOUR, *leg)])
    result = after_two_rounds(stars(sailed, 22, 4) + stars(sailed, 26))
    assert named(result)[0] == cause
    assert words in result["warnings"][0]["message"]
    assert left_out(result) == []
    assert sailed.off(result) < 1


@pytest.mark.parametrize("seconds, words", [(240, "4 min fast"), (-HOUR, "60 min slow")])
def test_a_clock_that_jumps_is_named_and_the_ellipse_covers_it(voyage, seconds, words):
    result = after_two_rounds(late(stars(voyage, 15, 4) + stars(voyage, 18), seconds))
    assert result["warnings"][0]["code"] == "clock_doubtful"
    assert words in result["warnings"][0]["message"]
    assert reach(result, voyage.at(18 * HOUR + 240)) <= 1
    assert left_out(result) == []


def test_a_clock_stays_in_doubt_until_it_is_put_right(voyage):
    wrong = late(stars(voyage, 14, 4) + stars(voyage, 16), 600)
    later = [row for hours in (18, 45, 70) for row in stars(voyage, hours, 4)]
    assert named(after_two_rounds(wrong + late(later, 600)))[0] == "clock"
    result = after_two_rounds(wrong + later)
    assert not result["warnings"]
    assert result["ellipse"]["major_nm"] < 4


def test_a_date_that_is_a_day_ahead_is_suspected(voyage):
    result = after_two_rounds(late(stars(voyage, 20, 4), 24 * HOUR))
    assert "date" in named(result)


def test_a_changed_index_error_is_named(voyage):
    result = after_two_rounds([raised(row, 9) for row in stars(voyage, 20, 5)])
    assert named(result) == ["sextant"]
    assert "too high" in result["warnings"][0]["message"]
    assert holds(voyage, result)


@pytest.mark.parametrize("field", ["limb", "body"])
def test_a_wrong_limb_or_body_is_left_out_and_mended(voyage, field):
    sight = voyage.sight("Sun", 28 * HOUR) if field == "limb" else stars(voyage, 28)[0]
    wrong = sight | {field: "upper" if field == "limb" else "Kochab"}
    result = after_two_rounds(stars(voyage, 24) + [wrong])
    assert left_out(result) == [11]
    mend = result["sights"][11]["suggestions"][0]
    assert (mend["field"], mend["value"]) == (field, sight[field])
    assert named(result) == []
    assert voyage.off(result) < 1


def test_one_line_after_a_missed_gybe_casts_doubt_on_the_run(voyage):
    sailed = Voyage(START, 36, -30, LEGS + [(6.5 * HOUR, 160, 6)])
    result = position(voyage, [sailed.sight("Sun", hours * HOUR) for hours in (2.5, 6, 9.5)])
    assert result["warnings"][0]["code"] == "run_doubtful"
    assert "course and speed" in result["warnings"][0]["message"]
    assert holds(sailed, result)


@pytest.mark.parametrize("miles, bearing", [(25, 10), (35, 90), (60, 140), (400, 200), (2000, 320)])
def test_three_lines_that_agree_win_over_the_reckoning(voyage, miles, bearing):
    lat, lon = truth.sail(36, -30, bearing, miles)
    elsewhere = Voyage(START, lat, lon, LEGS)
    result = after_two_rounds(stars(elsewhere, 12.2))
    assert elsewhere.off(result) < 1.5
    assert left_out(result) == []
    assert result["warnings"]


def test_they_win_even_if_the_first_of_them_also_fits_the_reckoning(voyage):
    zn = truth.geocentric(stars(voyage, 12.2)[0]["body"], voyage.time(12.2 * HOUR), 35.6, -31.4)[1]
    elsewhere = Voyage(START, *truth.sail(36, -30, zn + 90, 40), LEGS)
    result = after_two_rounds(stars(elsewhere, 12.2))
    assert abs(result["sights"][8]["intercept_nm"]) < 2
    assert elsewhere.off(result) < 1.5
    assert left_out(result) == []


def test_with_no_dr_one_line_is_no_position_two_are_ambiguous_and_three_are_one(voyage):
    sights = stars(voyage, 0)
    with pytest.raises(NoAnswer):
        position(voyage, sights[:1], dr_off=None)
    assert "alternative" in position(voyage, sights[:2], dr_off=None)
    result = position(voyage, sights, dr_off=None)
    assert voyage.off(result) < 0.5
    assert not result["warnings"]


@pytest.mark.parametrize("dr_off", [(200, 300), (180, 72 * 60), (90, 2900)])
def test_a_bad_dr_is_doubted_at_the_first_sight_and_dropped_by_the_third(voyage, dr_off):
    sights = stars(voyage, 0, first=60)
    assert "inconsistent" in named(position(voyage, sights[:1], dr_off=dr_off))
    result = position(voyage, sights, dr_off=dr_off)
    assert voyage.off(result) < 0.5
    assert result["warnings"][0]["code"] in ("far_from_dr", "clock_doubtful")
    assert left_out(result) == []


@pytest.mark.parametrize("lat, lon, course", [(-20, 179.6, 90), (89.3, 10, 90), (-87.9, 0, 170)])
def test_the_date_line_and_the_poles_are_not_special(lat, lon, course):
    voyage = Voyage(START, lat, lon, [(0, course, 4)])
    result = position(voyage, stars(voyage, 0) + stars(voyage, 6) + stars(voyage, 12), 13)
    assert voyage.off(result) < 1.5
    assert holds(voyage, result)
    assert not result["warnings"]


def test_two_blunders_do_not_outvote_a_well_tried_reckoning(voyage):
    first, second = stars(voyage, 13, bearings=(120, 40))
    result = after_two_rounds([raised(first, 60), raised(second, 110)])
    assert voyage.off(result) < 2
    assert "inconsistent" in named(result)


def test_a_blunder_that_shows_only_later_is_measured_from_the_better_position(voyage):
    sights = [raised(voyage.sight("Sun", 2 * HOUR), 20)] + stars(voyage, 4, 4)
    result = position(voyage, sights, dr_off=(100, 15))
    assert left_out(result) == [0]
    assert result["sights"][0]["residual_arcmin"] == pytest.approx(20, abs=2)


def test_the_order_of_the_rows_does_not_matter(voyage):
    sights = stars(voyage, 0) + stars(voyage, 12, 5)
    sights[4] = raised(sights[4], 60)
    forward, backward = position(voyage, sights), position(voyage, sights[::-1])
    assert (forward["lat"], forward["lon"]) == (backward["lat"], backward["lon"])
    assert (left_out(forward), left_out(backward)) == ([4], [3])


def test_a_bearing_a_range_and_a_known_latitude_are_lines(voyage):
    time, (lat, lon) = voyage.time(10 * HOUR), voyage.at(10 * HOUR)
    mark = {"time": time, "body": "Light", "mark_lat": lat + 0.1, "mark_lon": lon}
    bearing = mark | {"kind": "bearing", "value": 0}
    for other in mark | {"kind": "range", "value": 6}, {"kind": "latitude", "value": lat}:
        result = position(voyage, [bearing, other | {"time": time}], dr_off=(70, 4))
        assert voyage.off(result) < 0.5
        assert holds(voyage, result)
        assert result["ellipse"]["major_nm"] < 4


def test_a_stated_accuracy_is_used_in_place_of_the_learned_one(voyage):
    fine, rough = (
        position(voyage, [row | {"sigma": sigma} for row in stars(voyage, 0, 4)])
        for sigma in (0.2, 4)
    )
    assert fine["ellipse"]["major_nm"] < 0.6
    assert rough["ellipse"]["minor_nm"] > 4
    assert fine["scatter_arcmin"] == pytest.approx(rough["scatter_arcmin"])


def test_the_navigator_may_keep_a_sight_in_or_out(voyage):
    good = stars(voyage, 0, 5)
    off = raised(good.pop(), 15)
    automatic = position(voyage, good + [off])
    assert left_out(automatic) == [4]
    insisted = position(voyage, good + [off | {"use": True}])
    assert insisted["sights"][4]["used"]
    assert voyage.off(insisted) > voyage.off(automatic) + 0.5
    refused = position(voyage, good + [raised(off, -13) | {"use": False}])
    assert left_out(refused) == [4]
    assert voyage.off(refused) < 0.2
    assert not refused["warnings"]


@pytest.mark.parametrize("knots", [0, 6])
@pytest.mark.parametrize("bits", [30, 32])
def test_after_years_with_no_sight_one_round_finds_her(knots, bits):
    laid_up = Voyage(START, 36, -30, [(0, 250, knots)])
    hours, first = 3 * 8766, stars(laid_up, 0)
    launched = Voyage(laid_up.time(hours * HOUR), -12, 100, [(0, 250, knots)])
    assert position(laid_up, first, hours, bits=bits)["ellipse"]["minor_nm"] > 500
    result = position(laid_up, first + stars(launched, 0, 4), bits=bits)
    assert launched.off(result) < 1.5
    assert left_out(result) == []
