import random

import pytest

from sumner.errors import InputError, NoAnswer
from support import truth
from support.methods import BITS, EQUINOX, codes, lat_off, random_voyage, voyage_at, work
from support.voyage import Voyage


@pytest.mark.parametrize("bits", BITS)
def test_two_altitudes_give_both_solutions_and_a_rough_latitude_chooses(bits):
    rng = random.Random(bits)
    for i in range(6):
        voyage = random_voyage(rng, "Sun", -35, (15, 50))
        bodies = ["Sun", "Sun"] if i % 2 else voyage.stars(2, bearings=(110, 220))
        sights = [voyage.sight(bodies[0]), voyage.sight(bodies[1], 14000 if i % 2 else 200)]
        rows = voyage.track(None) + sights
        result = work("two_altitudes", rows, bits)
        assert "ambiguous" in codes(result) and len(result["solutions"]) == 2
        both = [dict(each, time=result["time"]) for each in result["solutions"]]
        assert min(voyage.off(each) for each in both) < 0.1
        chosen = work("two_altitudes", rows, bits, lat=voyage.origin[0] + 2)
        assert voyage.off(chosen) < 0.1 and "alternative" not in chosen


def test_with_two_stars_a_watch_hours_wrong_leaves_the_latitude():
    voyage = voyage_at("Sun", EQUINOX, -33, 100)
    sights = voyage.round(2, bearings=(40, 300))
    rows = [dict(row, time=voyage.time(150 * i + 11000)) for i, row in enumerate(sights)]
    assert lat_off(voyage, work("two_altitudes", rows, lat=-30)) < 0.05


def test_a_rough_latitude_does_not_choose_between_two_that_are_close():
    rows = [
        Voyage("2027-09-05T06:40:00", -20, 179.75).sight(star)
        for star in ("Arcturus", "Rigil Kentaurus")
    ]
    assert "ambiguous" in codes(work("two_altitudes", rows, lat=-25))
    assert work("two_altitudes", rows, bore="west")["lon"] == pytest.approx(179.75, abs=0.002)


def test_the_latitude_command_falls_back_on_two_altitudes():
    voyage = voyage_at("Sun", EQUINOX, 44, -20)
    rows = [voyage.sight("Sun"), voyage.sight("Sun", 12000)]
    assert voyage.off(work("latitude", rows, bore="south")) < 0.1


def test_the_dr_chooses_and_is_checked():
    voyage = voyage_at("Sun", EQUINOX, 44, -20, 100, 6)
    rows = [voyage.sight("Sun"), voyage.sight("Sun", 12000)]
    result = work("two_altitudes", voyage.track((10, 300)) + rows)
    assert voyage.off(result) < 0.1 and "far_from_dr" in codes(result)


def test_two_altitudes_refusals():
    voyage = voyage_at("Sun", EQUINOX, 44, -20)
    with pytest.raises(InputError, match="two altitudes, not 1"):
        work("two_altitudes", [voyage.sight("Sun")])
    with pytest.raises(NoAnswer):
        work("two_altitudes", [voyage.sight("Sun"), voyage.sight("Sun", 600, 900)])


@pytest.mark.parametrize("bits", BITS)
def test_a_sumner_line_passes_through_the_vessel(bits):
    rng = random.Random(bits)
    for body in ["Sun", "Moon", "Altair"] * 3:
        voyage = random_voyage(rng, body, rng.choice((-1, 1)) * rng.uniform(30, 55), (0, 45))
        rows = voyage.track((rng.uniform(0, 360), 15)) + [voyage.sight(body)]
        line = work("sumner_line", rows, bits)["lines"][0]
        ho = truth.geocentric(body, voyage.start, *voyage.origin)[0]
        ends = [(point["lat"], point["lon"]) for point in line["points"]]
        for end in ends:
            assert truth.geocentric(body, voyage.start, *end)[0] == pytest.approx(ho, abs=0.001)
        track = [truth.sail(*ends[0], line["bearing"], step / 4) for step in range(500)]
        assert min(truth.miles(where, ends[1]) for where in track) < 0.15
        assert (
            min(truth.miles(where, voyage.origin) for where in track) < line["uncertainty_nm"] - 1.8
        )


def test_sumner_line_warnings():
    voyage = voyage_at("Sun", EQUINOX, 50, -40)
    sight = [voyage.sight("Sun")]
    assert "curved" in codes(work("sumner_line", voyage.track() + sight, lat=47, other_lat=53))
    unsure = work("sumner_line", sight, lat=50, other_lat=50.5)
    assert "ambiguous" in codes(unsure) and unsure["lines"][0]["alternative"]
    told = work("sumner_line", sight, lat=50, other_lat=50.5, bore="east")["lines"][0]
    assert voyage.off(told["points"][0], 0) < 0.05
    noon = voyage_at("Sun", EQUINOX, 50, -12)
    assert "weak_cut" in codes(work("sumner_line", noon.track() + [noon.sight("Sun")]))
    with pytest.raises(NoAnswer, match="does not reach 53°"):
        work("sumner_line", [noon.sight("Sun")], lat=50, other_lat=53)


def test_a_dr_far_from_both_solutions_does_not_choose():
    voyage = voyage_at("Sun", EQUINOX, -33, 100)
    rows = voyage.round(2, bearings=(40, 300))
    assert "ambiguous" in codes(work("two_altitudes", voyage.track((180, 900)) + rows))
    # An excluded sight does not count among the two.
    rows = [*voyage.track(None), *rows, rows[0] | {"use": False}]
    assert len(work("latitude", rows)["solutions"]) == 2
