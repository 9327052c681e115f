"""The past track on simulated passages, against where the vessel truly was."""

from functools import cache
from itertools import pairwise
from statistics import mean

import pytest

from sumner.errors import InputError, NoAnswer
from sumner.nav.reckoning.rival import Rival
from sumner.sky.instant import HOUR_MS, from_iso, ms_between
from sumner_host.compute import call
from support import truth
from support.passages import reach, reckon, rms
from support.seas import Passage, Sea

START = {"time": "2027-05-10T09:00:00Z", "dr_lat": 35, "dr_lon": -48, "course": 90, "speed": 6}
LATER = "2027-05-11T09:00:00Z"
passage = cache(Passage)


def track(rows, on="", **request):
    return call(on, "track", {"rows": rows, **request})


def place(point):
    return point["lat"], point["lon"]


def true_place(voyage, point):
    return voyage.at(ms_between(voyage.start, from_iso(point["time"])) / HOUR_MS)


def sun(time, where):
    return {"time": time, "body": "Sun", "ho": truth.geocentric("Sun", time, *where)[0]}


@pytest.mark.parametrize(
    "sea",
    [Sea(days=4), Sea(days=4, stars=False), Sea(days=6, gap_days=(2, 3))],
    ids=["ordinary", "Sun only", "days of cloud"],
)
def test_later_sights_improve_the_track_and_its_ellipses_are_honest(sea):
    smoothed, filtered, reaches = [], [], []
    for seed in range(4):
        voyage = passage(sea, seed)
        points = track(voyage.rows, every_h=3)["points"]
        times = [truth.instant(point["time"], 1) for point in points]
        _, at_the_time = reckon(voyage.rows, times, times[-1], 64)
        for point, then in zip(points, at_the_time, strict=True):
            where = true_place(voyage, point)
            smoothed.append(truth.miles(where, place(point)))
            filtered.append(truth.miles(where, place(then)))
            reaches.append(reach(point, where))
    assert rms(smoothed) < 0.85 * rms(filtered)
    assert mean(each <= 1 for each in reaches) > 0.88
    assert rms(reaches) > 0.3  # an exact ellipse gives 0.58, and one twice too large 0.29


@pytest.mark.parametrize("dr", ["none", "hemisphere"])
def test_with_no_dr_or_a_wrong_one_the_track_still_begins_where_she_did(dr):
    voyage = passage(Sea(days=3, dr=dr, lat=(25, 40), lon=(40, 120), blunders=0, cloud=0), 0)
    points = track(voyage.rows)["points"]
    assert points[0]["time"] == voyage.time(0)
    assert all(truth.miles(place(each), true_place(voyage, each)) < 12 for each in points)
    assert all(reach(each, true_place(voyage, each)) < 1.5 for each in points)
    assert all(("dr" in each) == (dr != "none") for each in points)


def test_the_ellipses_cover_a_leg_that_was_missed():
    reaches = []
    for seed in range(3):
        voyage = passage(Sea(days=4, slip="missed leg", blunders=0, cloud=0), seed)
        for point in track(voyage.rows, every_h=1)["points"]:
            if abs(ms_between(voyage.instant(voyage.slip_at), from_iso(point["time"]))) < 2e7:
                reaches.append(reach(point, true_place(voyage, point)))
    assert mean(each <= 1 for each in reaches) > 0.8


@pytest.mark.parametrize("on", ["", "float32", "float30"])
def test_across_the_date_line(on):
    voyage = passage(Sea(days=2, lon=(178, 179), blunders=0, cloud=0), 0)
    points = track(voyage.rows, on)["points"]
    assert points[0]["lon"] > 177 and -180 < points[-1]["lon"] < -170
    assert all(truth.miles(place(each), true_place(voyage, each)) < 6 for each in points)
    assert all(3 < each["speed"] < 9 and 20 < each["course"] < 160 for each in points[1:])


def test_the_spacing_adds_points_and_moves_none():
    rows = passage(Sea(days=4), 0).rows
    close = {each["time"]: each for each in track(rows, every_h=0.25)["points"]}
    wide = track(rows, every_h=24)["points"]
    shared = [each for each in wide if each["time"] in close]
    assert len(close) > 300 > 6 * len(wide) and len(shared) > 10
    for each in shared:
        assert place(each) == place(close[each["time"]])
        assert each["ellipse"] == close[each["time"]]["ellipse"]


@pytest.mark.parametrize("dr", ["good", "none"])
def test_a_small_heap_gives_the_same_track(monkeypatch, dr):
    rows, copy = passage(Sea(days=3, dr=dr), 0).rows, Rival.copy
    roomy, refusals = track(rows), []

    def copy_if_small(rival):
        if len(rival.past) > 3:
            refusals.append(rival)
            raise MemoryError
        return copy(rival)

    monkeypatch.setattr(Rival, "copy", copy_if_small)
    assert track(rows) == roomy and refusals


def test_the_track_ends_at_the_position_and_uses_no_later_row():
    voyage = passage(Sea(days=4), 0)
    at = voyage.time(50)
    result = track(voyage.rows, at=at)
    position = call("", "position", {"rows": voyage.rows, "at": at})
    assert result["points"][-1]["time"] == at
    assert truth.miles(place(result["points"][-1]), place(position)) < 0.3
    earlier = [row for row in voyage.rows if row["time"] <= at]
    assert track(earlier, at=at)["points"] == result["points"]


def test_with_no_sights_it_is_the_dr_and_its_doubt_grows():
    points = track([START], at=LATER)["points"]
    assert [each["time"][11:16] for each in points] == [
        "09:00",
        "12:00",
        "18:00",
        "00:00",
        "06:00",
        "09:00",
    ]
    assert truth.miles(place(points[-1]), truth.sail(35, -48, 90, 144)) < 0.01
    assert points[0]["course"] is points[0]["speed"] is points[0]["distance_nm"] is None
    for before, point in pairwise(points):
        assert point["ellipse"]["major_nm"] > before["ellipse"]["major_nm"]
        assert (point["course"], point["speed"]) == pytest.approx((90, 6), abs=0.02)


def test_one_sight_narrows_the_points_before_it():
    noon = "2027-05-10T15:00:00Z"
    plain = track([START], at=noon)["points"]
    points = track([START, sun(noon, truth.sail(35.1, -48, 90, 36))])["points"]
    assert points[-1]["lat"] == pytest.approx(35.1, abs=0.02)
    assert 35.03 < points[0]["lat"] < points[1]["lat"] < points[2]["lat"]
    for point, without in zip(points, plain, strict=True):
        assert point["ellipse"]["minor_nm"] < without["ellipse"]["minor_nm"] / 2


def test_a_dr_alone_is_one_point():
    (point,) = track([START])["points"]
    assert place(point) == pytest.approx((35, -48))


def test_one_sight_and_no_dr_is_no_track():
    with pytest.raises(NoAnswer, match="no position yet"):
        track([sun("2027-05-10T15:00:00Z", (35, -48))])


def test_too_many_points_are_refused():
    with pytest.raises(InputError, match="over 5000 points"):
        track([START], at="2027-07-10T00:00:00Z", every_h=0.1)
