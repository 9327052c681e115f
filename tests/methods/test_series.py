import random

import pytest

from sumner.errors import InputError, NoAnswer
from sumner_sim.paths import EXAMPLES
from support import truth
from support.methods import (
    BITS,
    EQUINOX,
    codes,
    peak,
    random_voyage,
    seconds,
    sheet,
    voyage_at,
    work,
)

RUNS = [-30, -29, -28, -27, -4, -2, 0, 2, 4, 26, 27, 28, 29]


def series(voyage, body="Sun", minutes=RUNS):
    return [voyage.sight(body, 60 * minute) for minute in minutes]


@pytest.mark.parametrize("bits", BITS)
def test_the_fix_is_at_transit_with_or_without_a_dr(bits):
    rng = random.Random(bits)
    for i, body in enumerate(["Sun", "Moon"] * 3):
        voyage = random_voyage(rng, body)
        rows = voyage.track((rng.uniform(0, 360), 60) if i % 3 else None) + series(voyage, body)
        result = work("noon", rows, bits, bore=None if i % 3 else bore(voyage, body))
        assert voyage.off(result, 0) < 0.1
        assert abs(seconds(voyage, result["time"])) < 1
        assert seconds(voyage, result["highest"]) == pytest.approx(peak(voyage, body), abs=2)
        assert not codes(result) & {"ambiguous", "outlier", "one_sided", "inconsistent", "bias"}


def bore(voyage, body):
    return "south" if voyage.origin[0] > truth.place(body, voyage.start)[1] else "north"


@pytest.mark.parametrize("on", ["float32", "float30"])
def test_wilsons_26_sights(sumner, on):
    result = sumner("noon", EXAMPLES / "noon-series.csv", "--json", "--on", on).json
    assert truth.miles((result["lat"], result["lon"]), (33 + 39.7 / 60, -118 - 15.3 / 60)) < 2
    axes = result["ellipse"]
    assert 5 < axes["major_nm"] < 8 and axes["minor_nm"] < 0.6 and abs(axes["bearing"] - 90) < 2
    assert all(sight["used"] for sight in result["sights"])
    lines = sheet(result)
    assert lines["Wilson"] == pytest.approx(-90, abs=3)  # his graph gave -92 s, his formula -87 s
    assert lines["Highest"][11:16] == "19:57" and lines["Transit"][11:16] == "19:55"


def test_the_curve_passes_through_the_sights():
    voyage = voyage_at("Moon", EQUINOX, -30, 0, 200, 9)
    result = work("noon", voyage.track() + series(voyage, "Moon"))
    for point in result["curve"][::6]:
        at = 60 * point["minutes"]
        true = truth.geocentric("Moon", voyage.time(at), *voyage.at(at))[0]
        assert point["ho"] == pytest.approx(true, abs=0.001)
    assert [sight["minutes"] for sight in result["sights"]] == pytest.approx(RUNS, abs=0.02)


def test_a_tack_during_the_series():
    voyage = voyage_at("Sun", EQUINOX, 45, 0, 30, 8)
    voyage.legs.append((600, 140, 7))
    assert voyage.off(work("noon", voyage.track() + series(voyage)), 0) < 0.1


def test_the_ellipse_holds_the_truth():
    rng, inside = random.Random(5), 0
    voyage = voyage_at("Sun", EQUINOX, 38, 0, 250, 7)
    sights = series(voyage)
    for _ in range(100):
        rows = [dict(row, hs=row["hs"] + rng.gauss(0, 1 / 60)) for row in sights]
        result = work("noon", voyage.track() + rows, 64)
        lat, lon = voyage.at(seconds(voyage, result["time"]))
        north, east = (result["lat"] - lat) * 60, (result["lon"] - lon) * 60 * 0.788
        axes = result["ellipse"]
        inside += (north / axes["minor_nm"]) ** 2 + (east / axes["major_nm"]) ** 2 < 1
    assert inside >= 90


def test_a_blunder_is_left_out_with_its_mend():
    voyage = voyage_at("Sun", EQUINOX, -35, 0, 10, 6)
    rows = series(voyage)
    rows[10]["hs"] += 10 / 60
    result = work("noon", voyage.track() + rows)
    assert [i for i, sight in enumerate(result["sights"]) if not sight["used"]] == [10]
    assert "outlier" in codes(result) and result["sights"][10]["suggestions"]
    assert voyage.off(result, 0) < 0.1


@pytest.mark.parametrize("minutes", [range(-45, -10, 4), range(2, 40, 4)])
def test_one_side_only_is_warned_of(minutes):
    voyage = voyage_at("Sun", EQUINOX, 42, 0, 190, 12)
    result = work("noon", voyage.track() + series(voyage, minutes=minutes))
    assert "one_sided" in codes(result)
    assert voyage.off(result, 0) < 0.2


@pytest.mark.parametrize("dr_off", [None, (180, 50)])
def test_nearly_overhead_the_mirror_is_given_until_it_is_told(dr_off):
    voyage = voyage_at("Sun", EQUINOX, 0.6)
    rows = voyage.track(dr_off) + series(voyage)
    result = work("noon", rows)
    assert "ambiguous" in codes(result)
    assert min(voyage.off(each, 0) for each in (result, result["alternative"])) < 0.1
    told = work("noon", rows, bore="south")
    assert voyage.off(told, 0) < 0.1 and "alternative" not in told
    assert "ambiguous" not in codes(told)


def test_the_bearing_overrules_a_dr_on_the_wrong_side():
    voyage = voyage_at("Sun", EQUINOX, 1.5)
    result = work("noon", voyage.track((180, 190)) + series(voyage), bore="south")
    assert voyage.off(result, 0) < 0.1


def test_a_series_round_midnight():
    voyage = voyage_at("Sun", "2027-06-20T23:00:00", 80, 180, 45, 5)
    result = work("noon", voyage.track() + series(voyage))
    assert result["lower"] and voyage.off(result, 0) < 0.3


def test_refusals():
    voyage = voyage_at("Sun", EQUINOX, 50)
    with pytest.raises(NoAnswer, match="too little time"):
        work("noon", voyage.track() + series(voyage, minutes=[-0.3, 0, 0.3]))
    with pytest.raises(InputError, match="line 9: a series is of one body"):
        work("noon", series(voyage) + [dict(voyage.sight("Venus"), line=9)])
