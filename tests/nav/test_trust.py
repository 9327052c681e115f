"""The ellipse, blunders, their mends and common errors, against simulated truth."""

from itertools import pairwise

import pytest

from sumner.link.operations import Context
from sumner.link.rows import read_request
from sumner.nav.fix import find_fix
from sumner_host.compute import call
from support import truth
from support.trials import ALARMS, codes, inside, measure
from support.voyage import Voyage


@pytest.fixture(scope="module")
def voyage():
    return Voyage("2027-01-17T16:00:00", -6, 63, [(0, 200, 9)])


def fix_of(voyage, sights, dr_off=(45, 20), **request):
    return call("float32", "fix", {"rows": voyage.track(dr_off) + sights, **request})


def left_out(fix):
    return [i for i, sight in enumerate(fix["sights"]) if not sight["used"]]


def raised(row, minutes):
    return row | {"hs": row["hs"] + minutes / 60}


@pytest.mark.parametrize("count", [2, 3, 6])
def test_ordinary_scatter_is_held_by_the_ellipse_and_raises_no_alarm(count):
    result = measure(400, count)
    assert 0.90 <= result["held"] <= 0.99
    assert result["alarm"] < 0.01
    assert result["major"] < 1.35 * 2.448 * (2 / count) ** 0.5  # that of a perfect spread


def test_unannounced_scatter_widens_the_ellipse():
    result = measure(300, 6, scatter=3)
    assert result["held"] >= 0.80
    assert result["major"] < 1.6 * 3 * 2.448 * (2 / 6) ** 0.5


@pytest.mark.parametrize("count", [3, 4, 6])
@pytest.mark.parametrize("common", [False, True])
def test_the_ellipse_follows_an_error_smoothly_and_says_why(voyage, count, common):
    sights = voyage.round(count)
    fixes = [
        fix_of(
            voyage, [raised(row, tenths / 10 * (common or not i)) for i, row in enumerate(sights)]
        )
        for tenths in range(120)
    ]
    for one, other in pairwise(fixes):
        step = other["ellipse"]["major_nm"] / one["ellipse"]["major_nm"]
        same_verdict = codes(one) & ALARMS == codes(other) & ALARMS
        assert 0.88 < step < (1.17 if same_verdict else 1.3)
    for fix in fixes:
        if not codes(fix) & {"bias", "outlier"}:
            factor = fix["ellipse"]["major_nm"] / fixes[0]["ellipse"]["major_nm"]
            assert ("wide_scatter" in codes(fix)) == (factor > 1.15) == ("widened_by" in fix)
            assert fix.get("widened_by", factor) == pytest.approx(factor, 0.02)


def test_the_scatter_that_widens_the_ellipse_is_given_in_arcminutes(voyage):
    fix = fix_of(voyage, [raised(row, 2) for row in voyage.round(3)], sigma=1.5)
    scatter = sum(sight["residual_arcmin"] ** 2 for sight in fix["sights"]) ** 0.5  # one is spare
    assert scatter == pytest.approx(2 * 3**0.5, 0.05)
    assert fix["scatter_ratio"] == pytest.approx(scatter / 1.5, 0.02)
    assert f"scatter by {scatter:.1f}', not the 1.5' expected" in fix["warnings"][-1]["message"]


@pytest.mark.parametrize("slip", ["10'", "1°", "wrong star", "1 hour"])
def test_blunders_are_caught_and_mended(slip):
    result = measure(60, 6, slip=slip)
    assert result["caught"] >= 0.9 and result["mended"] >= 0.9 and result["wronged"] == 0


@pytest.mark.parametrize("slip", ["10'", "wrong star"])
def test_three_sights_cannot_tell(slip):
    result = measure(40, 3, slip=slip)
    assert result["caught"] == result["wronged"] == 0 and result["alarm"] > 0.75


@pytest.mark.parametrize(
    "seconds, minutes, text",
    [
        (0, 60, "1° less"),
        (0, -10, "10' more"),
        (0, 600, "10° less"),
        (-3600, 0, "1 h later"),
        (5 * 3600, 0, "5 h earlier"),
        (60, 0, "1 min earlier"),
        (86400, 0, "1 day earlier"),
        (-3 * 86400, 0, "3 days later"),
    ],
)
@pytest.mark.parametrize("dr_off", [(45, 20), None])
def test_the_first_suggestion_undoes_the_slip(seconds, minutes, text, dr_off):
    voyage = Voyage("2027-01-17T16:00:00", -6, 63, [(0, 200, 9 * (abs(seconds) < 86400))])
    sights = voyage.round(6, first=90)
    right = sights[0]
    sights[0] = raised(right, minutes) | {"time": voyage.time(seconds)}
    fix = fix_of(voyage, sights, dr_off)
    assert left_out(fix) == [0] and voyage.off(fix) < 0.1
    assert fix["time"] == voyage.time(750)
    mend = fix["sights"][0]["suggestions"][0]
    assert mend["text"] == text
    assert mend["value"] == pytest.approx(right[mend["field"]], abs=1e-4)


def test_a_wrong_day_that_the_run_could_explain_is_still_questioned(voyage):
    sights = voyage.round(6, first=90)
    sights[0]["time"] = voyage.time(86400)
    assert "odd_date" in codes(fix_of(voyage, sights))


def test_wrong_limb_and_wrong_body():
    voyage = Voyage("2031-07-06T14:10:00", -53.7, 157.6)
    stars, moon = voyage.round(5), voyage.sight("Moon", 800, limb="upper")
    fix = fix_of(voyage, [*stars, moon | {"limb": "lower"}])
    assert fix["sights"][5]["suggestions"][0]["text"] == "as upper limb"
    fix = fix_of(voyage, [*stars, moon | {"body": "Jupiter", "limb": None}])
    assert fix["sights"][5]["suggestions"][0]["changes"] == {"body": "Moon", "limb": "upper"}


def test_two_blunders_among_eight(voyage):
    sights = voyage.round(8)
    sights[1], sights[6] = raised(sights[1], 20), sights[6] | {"body": "Polaris"}
    fix = fix_of(voyage, sights)
    assert left_out(fix) == [1, 6] and voyage.off(fix) < 0.1


def test_two_pairs_of_opposite_stars_cannot_tell(voyage):
    sights = voyage.round(2) * 2
    sights[0] = raised(sights[0], 10)
    fix = fix_of(voyage, sights)
    assert left_out(fix) == [] and "inconsistent" in codes(fix)


def test_a_misnamed_star_among_three_is_named_but_not_left_out(voyage):
    sights = voyage.round(3)
    right = sights[1]["body"]
    sights[1]["body"] = "Vega"
    fix = fix_of(voyage, sights)
    assert left_out(fix) == [] and "inconsistent" in codes(fix)
    assert fix["sights"][1]["suggestions"][0]["text"] == "fits as " + right


def test_a_run_that_shares_a_blunder_is_one_witness(voyage):
    stars = voyage.stars(3)
    sights = [voyage.sight(stars[i // 3], 40 * i, 60 * (i < 3)) for i in range(9)]
    fix = fix_of(voyage, sights)
    assert left_out(fix) == [] and codes(fix) & {"inconsistent", "bias"}


def test_a_sight_alone_on_its_bearing_is_said_to_be_unchecked(voyage):
    first, second = voyage.round(2)
    (warning,) = fix_of(voyage, [raised(first, 10), second, second])["warnings"]
    assert warning["code"] == "unchecked" and first["body"] in warning["message"]
    assert fix_of(voyage, voyage.round(3))["warnings"] == []


def test_the_navigator_overrules(voyage):
    sights = voyage.round(6)
    sights[2] = raised(sights[2], 10) | {"use": True}
    fix = fix_of(voyage, sights)
    assert left_out(fix) == [] and "inconsistent" in codes(fix)
    sights[2]["use"] = False
    fix = fix_of(voyage, sights)
    assert left_out(fix) == [2] and not codes(fix) & ALARMS
    assert fix["sights"][2]["residual_arcmin"] == pytest.approx(10, abs=0.1)


@pytest.mark.parametrize("bias", [-4, 7])
def test_a_common_error_is_sized_and_solved_on_request(voyage, bias):
    sights = [raised(row, bias) for row in voyage.round(5, bearings=[0, 50, 100, 170, 250])]
    fix = fix_of(voyage, sights)
    assert "bias" in codes(fix) and left_out(fix) == []
    assert fix["bias_arcmin"] == pytest.approx(bias, abs=0.1)
    assert voyage.off(fix) > 0.5 and inside(fix, voyage.at(600))
    assert voyage.off(fix_of(voyage, sights, solve_bias=True)) < 0.1
    assert voyage.off(fix_of(voyage, sights[::2], solve_bias=True)) < 0.1


def test_a_common_error_and_a_blunder_together(voyage):
    sights = [raised(row, 4) for row in voyage.round(7)]
    sights[3] = raised(sights[3], 60)
    fix = fix_of(voyage, sights)
    assert left_out(fix) == [3] and "bias" in codes(fix)


def test_the_ellipse_grows_with_the_instrument_the_run_and_the_clock(voyage):
    sights = voyage.round(4)
    plain = fix_of(voyage, sights)["ellipse"]["major_nm"]
    assert fix_of(voyage, sights, sigma=3)["ellipse"]["major_nm"] == pytest.approx(3 * plain, 0.02)
    assert fix_of(voyage, sights, at=voyage.time(6 * 3600))["ellipse"]["minor_nm"] > 3 * plain
    doubtful = fix_of(voyage, sights, clock_doubt=20)["ellipse"]
    assert doubtful["major_nm"] == pytest.approx(2.448 * 5, rel=0.05)  # 20 s is 5' of longitude
    assert doubtful["bearing"] == pytest.approx(90, abs=2)


def test_a_learned_scatter_stands_for_the_accuracy_that_a_sight_does_not_state(voyage):
    def worked(sights, scatter):
        request = {"rows": voyage.track((45, 20)) + sights}
        return find_fix(*read_request(request, Context()), scatter=scatter)

    def major(sights, scatter):
        return worked(sights, scatter)["ellipse"]["major_nm"]

    sights = voyage.round(6)
    assert worked(sights, 3)["scatter_arcmin"] == 3 and "scatter_arcmin" not in worked(sights, None)
    assert major(sights, 3) == pytest.approx(3 * major(sights, None), 0.02)
    stated = [row | {"sigma": 1} for row in sights]
    assert major(stated, 3) == pytest.approx(major(sights, None))
    bubbles = [row | {"horizon": "bubble", "ic": -truth.dip(row["eye"])} for row in sights]
    assert major(bubbles, 0.5) == pytest.approx(major(bubbles, None))
    # At 3', a miss of 7' is no blunder, and a degree's slip is mended though 7' are left over.
    sights[2] = raised(sights[2], 7)
    assert left_out(worked(sights, None)) == [2] and left_out(worked(sights, 3)) == []
    sights[2] = raised(sights[2], 60)
    assert worked(sights, 3)["sights"][2]["suggestions"][0]["text"] == "1° less"


def test_an_unknown_current_stays_inside_the_ellipse():
    sailed = Voyage("2028-05-04T09:00:00", 40, 3, [(0, 96, 6.3)])
    logged = Voyage("2028-05-04T09:00:00", 40, 3, [(0, 90, 6)])
    fix = fix_of(logged, [sailed.sight("Sun", at) for at in (0, 18000)])
    assert sailed.off(fix) > 1 and inside(fix, sailed.at(18000))


def test_runs_by_median_and_by_fit(voyage):
    stars, errors = voyage.stars(2), [0, 0.1, 2.5, -0.1, 0]
    sights = [voyage.sight(stars[i // 5], 40 * i, errors[i % 5]) for i in range(10)]
    assert voyage.off(fix_of(voyage, sights, runs="median")) < 0.1
    by_fit, by_all = fix_of(voyage, sights, runs="fit"), fix_of(voyage, sights)
    assert truth.miles((by_fit["lat"], by_fit["lon"]), (by_all["lat"], by_all["lon"])) < 0.1


def test_a_run_against_its_slope(voyage):
    (star,) = voyage.stars(1, first=90)
    sights = [voyage.sight(star, 60 * i, 10 * (i == 1)) for i in range(5)]
    (run,) = call("float32", "series", {"rows": voyage.track((0, 0)) + sights})["runs"]
    assert run["slope"] == pytest.approx((sights[4]["hs"] - sights[0]["hs"]) * 15, abs=0.05)
    assert run["fitted_slope"] == pytest.approx(run["slope"], abs=0.02)
    assert run["median_nm"] == pytest.approx(0, abs=0.05) == run["fit_nm"]
    assert [point["used"] for point in run["points"]] == [True, False, True, True, True]
    misnamed = [row | {"body": voyage.stars(1)[0]} for row in sights]
    assert "inconsistent" in codes(call("float32", "series", {"rows": voyage.track() + misnamed}))
