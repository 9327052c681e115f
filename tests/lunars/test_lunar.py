"""Lunars and the other ways to the watch's error, against Skyfield, in a board's arithmetic."""

import random
from functools import cache

import pytest

from sumner.errors import InputError, NoAnswer
from sumner.nav.sphere import distance_bearing, toward
from sumner.sky.instant import to_iso
from sumner_host.compute import call
from support import truth
from support.lunars import distance, lunar
from support.trials import ALARMS, codes
from support.voyage import Voyage

ZODIAC = ["Sun", "Jupiter", "Saturn", "Aldebaran", "Regulus", "Spica", "Antares", "Nunki"]


def by_watch(rows, fast):
    return [row | {"time": to_iso(truth.instant(row["time"], fast))} for row in rows]


@cache
def chance(seed):
    """A voyage with the Moon and one body well up, and the rows of a whole lunar."""
    rng = random.Random(seed)
    while True:
        when = rng.randrange(-30000, 30000), rng.randrange(86400) * 1000
        lat, lon, body = rng.uniform(-55, 55), rng.uniform(-180, 180), ZODIAC[seed % 8]
        seen = truth.visible(when, lat, lon, 12, 70, ["Moon", body])
        if len(seen) == 2 and 25 < truth.miles(seen[0][1:], seen[1][1:]) / 60 < 110:
            break
    voyage = Voyage(when, lat, lon, [(0, rng.uniform(0, 360), rng.uniform(0, 15))])
    limb = "near" if body == "Sun" else rng.choice(["near", "far"])
    distances = [lunar(voyage, body, at, limb) for at in (180, 240, 300)]
    altitudes = [
        voyage.sight(name, at) for name, at in (("Moon", 0), (body, 60), (body, 420), ("Moon", 480))
    ]
    return voyage, distances, altitudes


@pytest.mark.parametrize("seed", range(16))
def test_time_and_position_from_a_watch_hours_wrong(seed):
    voyage, distances, altitudes = chance(seed)
    for on, fast in ("float32", 200), ("float32", -5.5 * 3600), ("float30", 11 * 3600):
        rows = by_watch(voyage.track((seed * 50, 45)) + distances + altitudes, fast)
        result = call(on, "lunar", {"rows": rows})
        assert result["watch_error_s"] == pytest.approx(fast, abs=5)
        assert not codes(result) & {"outlier", "inconsistent", "bias"}
        assert "weak_cut" in codes(result) or voyage.off(result, 480) < 1.5


@pytest.mark.parametrize("seed", range(8))
def test_one_distance_at_a_known_position(seed):
    voyage, distances, _ = chance(seed)
    for fast in 37, -4 * 3600:
        rows = by_watch(voyage.track((0, 0)) + distances[:1], fast)
        assert call("float32", "lunar", {"rows": rows})["watch_error_s"] == pytest.approx(
            fast, abs=5
        )


@pytest.mark.parametrize("seed", range(4))
def test_with_no_dr_both_positions_are_given(seed):
    voyage, distances, altitudes = chance(seed)
    rows = by_watch(voyage.track(None) + distances + altitudes[:2], 7000)
    result = call("float32", "lunar", {"rows": rows})
    assert "ambiguous" in codes(result)
    assert abs(result["watch_error_s"] - 7000) < result["uncertainty_s"]
    assert min(voyage.off(place, 300) for place in (result, result["alternative"])) < 15


@pytest.mark.parametrize("beyond", [-20, 1.3, 0.45])
def test_both_bodies_on_one_bearing(beyond):
    """The observer stands on the great circle through both bodies' GPs."""
    when = "2017-10-24T00:00:00"
    sun, moon = ((dec, -gha) for gha, dec, *_ in (truth.place(b, when) for b in ("Sun", "Moon")))
    miles, bearing = distance_bearing(sun, moon)
    voyage = Voyage(when, *toward(sun, bearing, beyond * 60 if beyond < 0 else beyond * miles))
    rows = [voyage.sight("Moon"), voyage.sight("Sun"), lunar(voyage, "Sun", 0)]
    for fast in 90, -7200:
        result = call("float32", "lunar", {"rows": by_watch(voyage.track((30, 40)) + rows, fast)})
        assert result["watch_error_s"] == pytest.approx(fast, abs=5)
        assert "weak_cut" in codes(result) and result["ellipse"]["major_nm"] > voyage.off(result, 0)


def test_the_stated_uncertainty_holds():
    voyage, distances, altitudes = chance(0)
    rng, held = random.Random(1), 0
    for _ in range(60):
        arc = rng.gauss(0, 0.1)
        rows = [row | {"hs": row["hs"] + rng.gauss(arc, 0.25) / 60} for row in distances]
        rows += [row | {"hs": row["hs"] + rng.gauss(0, 1) / 60} for row in altitudes]
        result = call("", "lunar", {"rows": voyage.track() + rows})
        held += abs(result["watch_error_s"]) < result["uncertainty_s"] < 120
    assert held >= 54


def test_a_misread_distance_is_left_out_of_three_but_not_of_two():
    voyage, distances, altitudes = chance(1)
    rows = voyage.track() + altitudes + [distances[0] | {"hs": distances[0]["hs"] + 1 / 6}]
    result = call("float32", "lunar", {"rows": rows + distances[1:]})
    assert [each["used"] for each in result["distances"]] == [False, True, True]
    assert abs(result["watch_error_s"]) < 5 and "outlier" in codes(result)
    result = call("float32", "lunar", {"rows": rows + distances[2:]})
    assert (
        "inconsistent" in codes(result) and abs(result["watch_error_s"]) < result["uncertainty_s"]
    )


def test_the_worksheet_adds_up_and_a_dark_limb_is_questioned():
    voyage, distances, altitudes = chance(0)
    rows = voyage.track() + altitudes
    result = call("float32", "lunar", {"rows": rows + distances})
    values = {line["label"]: line["value"] for line in result["worksheet"]}
    steps = sum(line["value"] for line in result["worksheet"] if line["unit"] == "arcmin")
    assert values["Ds"] + steps / 60 == pytest.approx(values["Cleared"], abs=1e-4)
    assert "dark_limb" not in codes(result)
    far = [row | {"limb": "far"} for row in distances]
    assert "dark_limb" in codes(call("float32", "lunar", {"rows": rows + far}))


def test_a_star_that_the_moon_is_passing_is_called_slow():
    when = min(
        (truth.instant("2027-06-22T00:00:00", hours * 3600) for hours in range(0, 48)),
        key=lambda when: truth.miles(*(truth.place(b, when)[1::-1] for b in ("Moon", "Altair"))),
    )
    voyage = Voyage(truth.instant(when, -6 * 3600), 10, 0)
    gha = truth.place("Moon", voyage.start)[0]
    voyage.origin = 10, (180 - gha) % 360 - 180
    rows = by_watch([*voyage.track((0, 0)), lunar(voyage, "Altair", 0)], 300)
    result = call("float32", "lunar", {"rows": rows})
    assert "slow_lunar" in codes(result)
    assert abs(result["watch_error_s"] - 300) < result["uncertainty_s"]


def test_what_is_refused():
    voyage, distances, _ = chance(0)
    with pytest.raises(InputError, match="needs a DR"):
        call("", "lunar", {"rows": distances})
    with pytest.raises(InputError, match="at most 500"):
        call("", "lunar", {"rows": voyage.track() + distances * 167})
    with pytest.raises(InputError, match="near or far"):
        call("", "lunar", {"rows": [*voyage.track(), distances[0] | {"limb": "lower"}]})
    with pytest.raises(NoAnswer):
        call("", "lunar", {"rows": [*voyage.track(), distances[0] | {"body": "Polaris", "hs": 20}]})


def test_tonights_bodies_are_up_and_at_their_distances():
    result = call("float32", "lunar_bodies", {"time": "2027-01-17T12:00:00", "dr": [40, -50]})
    assert {"Sun", "Pollux", "Regulus"} <= {each["body"] for each in result["bodies"]}
    for each in result["bodies"][:6]:
        body = each["body"]
        assert each["distance"] == pytest.approx(
            distance(body, each["time"], 40, -50, each["limb"]), abs=0.002
        )
        assert len(truth.visible(each["until"], 40, -50, 9.5, 90, ["Moon", body])) == 2
        assert 21 <= abs(each["rate_arcmin_h"]) < 40
    new_moon = call("float32", "lunar_bodies", {"time": "2027-01-07T12:00:00", "dr": [40, -50]})
    assert new_moon["bodies"] == [] and codes(new_moon) == {"no_lunar"}


@pytest.mark.parametrize("on", ["float32", "float30"])
@pytest.mark.parametrize("lat, fast", [(48, 12.3), (-33, -5 * 3600), (5, 9 * 3600)])
def test_watch_error_at_a_known_position(on, lat, fast):
    voyage = Voyage("2029-02-03T04:05:06", lat, 179.9, [(0, 80, 12)])
    rows = by_watch(voyage.track((0, 0)) + voyage.round(3, first=90), fast)
    result = call(on, "watch_error", {"rows": rows})
    assert result["watch_error_s"] == pytest.approx(fast, abs=0.3) and not codes(result) & ALARMS


def test_one_body_near_the_meridian_is_weak_and_may_be_on_either_side():
    voyage = Voyage("2028-05-04T11:25:00", 50, 3)
    rows = voyage.track((0, 0)) + [voyage.sight("Sun")]
    result = call("float32", "watch_error", {"rows": by_watch(rows, 900)})
    assert {"weak_cut", "ambiguous"} <= codes(result)
    errors = result["watch_error_s"], result["alternative"]["watch_error_s"]
    assert min(abs(error - 900) for error in errors) < 2
    rows[-1]["hs"] += 5
    with pytest.raises(NoAnswer):
        call("float32", "watch_error", {"rows": rows})


def test_index_correction(sumner):
    width = 2 * truth.place("Sun", "2027-01-17T12:00:00")[3]
    result = sumner("index", width + 1.4, width - 1.4, "--time", "2027-01-17 12:00", "--json").json
    assert result["ic"] == pytest.approx(-1.4) and result["warnings"] == []
    assert (
        "count back from 60"
        in sumner("index", width + 1.4, 61.4 - width, "--time", "2027-01-17 12:00").out
    )
    assert sumner("index", 32).status == 2


@pytest.mark.parametrize("fast", [0, 1500])
def test_a_trial_time_that_sets_the_star_finds_no_false_answer_in_its_refraction(fast):
    voyage = Voyage("2029-06-20T01:29:26", -19.11, 179.99)
    rows = by_watch([*voyage.track((0, 0)), lunar(voyage, "Menkar", 0)], fast)
    result = call("float32", "lunar", {"rows": rows})
    assert result["watch_error_s"] == pytest.approx(fast, abs=5)


def test_one_body_cannot_place_a_watch_that_is_hours_wrong_on_its_side_of_the_meridian():
    voyage = Voyage("2028-05-04T08:00:00", 30, 0)
    rows = by_watch([*voyage.track((0, 0)), voyage.sight("Sun")], 9 * 3600)
    result = call("float32", "watch_error", {"rows": rows})
    assert "ambiguous" in codes(result)
    assert result["alternative"]["watch_error_s"] == pytest.approx(9 * 3600, abs=2)
