"""Sights that are hours apart, with a leg that was not entered, against simulated truth."""

import pytest

from sumner_host.compute import call
from support import truth
from support.trials import DAYS, codes, inside, measure_day
from support.voyage import Voyage

HOUR = 3600
START = "2027-05-20T10:00:00", 36, -30
LOGGED = Voyage(*START, [(0, 250, 6)])
GYBED = Voyage(*START, [(0, 250, 6), (4.5 * HOUR, 160, 6)])
SUN_TIMES = 0.5 * HOUR, 4 * HOUR, 7.5 * HOUR


def fix_of(sights, on="float32", dr_off=(0, 3)):
    return call(on, "fix", {"rows": LOGGED.track(dr_off) + sights})


def offers(fix):
    return [[mend["text"] for mend in sight["suggestions"]] for sight in fix["sights"]]


def dusk_stars(sailed, count):
    dusk = Voyage(truth.instant(START[0], 12 * HOUR), *sailed.at(12 * HOUR))
    return [sailed.sight(star, 12 * HOUR + 120 * i) for i, star in enumerate(dusk.stars(count))]


@pytest.mark.parametrize("on", ["float32", "float30", "micropython"])
def test_a_missed_gybe_is_blamed_on_the_run(on):
    fix = fix_of([GYBED.sight("Sun", at) for at in SUN_TIMES], on)
    assert fix["warnings"][0]["code"] == "run_doubtful"
    assert "enter that leg" in fix["warnings"][0]["message"]
    assert offers(fix) == [[], [], []] and all(sight["used"] for sight in fix["sights"])
    assert inside(fix, GYBED.at(SUN_TIMES[-1]))


@pytest.mark.parametrize("count", [3, 4])
@pytest.mark.parametrize(
    "legs",
    [
        [(8 * HOUR, 160, 6)],
        [(9 * HOUR, 0, 0)],
        [(2 * HOUR, 340, 7), (5 * HOUR, 0, 0), (8 * HOUR, 70, 8)],
    ],
)
def test_good_stars_are_not_outvoted_by_the_days_sun_lines(legs, count):
    sailed = Voyage(*START, [(0, 250, 6), *legs])
    suns = [sailed.sight("Sun", at + 60 * i) for at in SUN_TIMES for i in range(3)]
    fix = fix_of(suns + dusk_stars(sailed, count))
    assert "run_doubtful" in codes(fix) and all(sight["used"] for sight in fix["sights"])
    assert sailed.off(fix) < 1.5 and not any(offers(fix))


def test_a_blunder_among_the_stars_is_still_found_after_a_missed_leg():
    stars = dusk_stars(GYBED, 6)
    stars[2]["hs"] += 1
    fix = fix_of([GYBED.sight("Sun", at) for at in SUN_TIMES] + stars)
    assert {"run_doubtful", "outlier"} <= codes(fix) and GYBED.off(fix) < 1
    assert [i for i, sight in enumerate(fix["sights"]) if not sight["used"]] == [5]
    assert offers(fix)[5][0] == "1° less"


@pytest.mark.parametrize("index", [0, 2])
@pytest.mark.parametrize("text", ["as lower limb", "1° less"])
def test_a_real_slip_in_a_sun_run_sun_is_still_offered(index, text):
    sights = [LOGGED.sight("Sun", at) for at in SUN_TIMES]
    sights[index] |= {"limb": "upper"} if "limb" in text else {"hs": sights[index]["hs"] + 1}
    fix = fix_of(sights)
    assert text in offers(fix)[index] and inside(fix, LOGGED.at(SUN_TIMES[-1]))


def test_no_mend_is_offered_that_takes_the_fix_far_from_the_dr():
    sights = [LOGGED.sight("Sun", at) for at in SUN_TIMES]
    sights[2]["hs"] += 2
    assert "2° less" in offers(fix_of(sights))[2]
    assert "2° less" not in offers(fix_of(sights, dr_off=(270, 120)))[2]


@pytest.mark.parametrize("kind", DAYS)
def test_faultless_days_raise_no_alarm(kind):
    result = measure_day(200, kind, days=10)
    assert result["alarm"] < 0.01 and result["held"] > 0.9


def test_missed_turns_do_not_put_good_sights_out():
    result = measure_day(60, "5 Sun", "turn")
    assert result["wronged"] == 0 and result["run"] > 0.9 * result["alarm"] > 0.4
