"""Practice: honest problems, fair scores, and a real journal that stays untouched."""

import re
from statistics import mean, pstdev

import pytest

from sumner.nav import notation
from sumner.nav.planning.practice import set_problem
from sumner.sky.almanac import Almanac
from sumner.sky.instant import from_iso, ms_between
from sumner_sim import narrow
from support import truth
from support.handheld import Handheld

DATE = from_iso("2027-01-17T00:00:00")


def test_the_sights_are_those_of_the_hidden_position_with_the_chosen_scatter():
    errors, almanac = [], Almanac()
    for number in range(1, 41):
        kind = "stars" if number % 4 else "sun"
        problem = set_problem(number, (DATE[0] + 9 * number, 0), kind, 2.0, almanac)
        assert 7.5 < truth.miles(problem["truth"], problem["dr"]) < 26
        for sight, error in zip(problem["sights"], problem["errors"], strict=True):
            miles = problem["speed"] * ms_between(problem["time"], sight.time) / 3_600_000
            where = truth.sail(*problem["truth"], problem["course"], miles)
            exact = truth.hs(sight.body, sight.time, *where, sight.limb, sight.ic, sight.eye)
            assert (sight.hs - exact) * 60 == pytest.approx(error, abs=0.05)
            assert 8 < sight.hs < 82
            errors.append(error)
    assert abs(mean(errors)) < 0.4 and pstdev(errors) == pytest.approx(2, abs=0.3)


@pytest.mark.parametrize("kind", ["stars", "sun"])
def test_one_problem_in_every_arithmetic_and_its_scores(kind):
    request = {"number": 77, "date": "2027-01-17T00:00:00", "kind": kind, "scatter": 0}
    problem = narrow.call("practice", request, 64)
    assert not {"lat", "truth", "errors"} & set(problem)
    lat, lon = set_problem(77, DATE, kind, 0, Almanac())["truth"]
    for bits, north, points in (32, 0.3, (100, 100)), (30, 3.55, (48, 52)), (32, 600, (0, 0)):
        marks = narrow.call("practice", request | {"answer": [lat + north / 60, lon]}, bits)
        assert points[0] <= marks["score"] <= points[1] and marks["best_nm"] < 0.15
        assert marks["distance_nm"] == pytest.approx(north, abs=0.02)
        for got, want in zip(marks["sights"], problem["sights"], strict=True):
            assert got == want | {
                key: pytest.approx(want[key], abs=0.002) for key in ("hs", "sigma", "ic")
            }


def begin(folder, kind="stars"):
    """A handheld with one real sight, in problem 12."""
    device = Handheld(folder, bits=32)
    book = device.app.logbook
    book.set_dr(device.app.now(), 40.0, -50.0)
    book.add(book.new_sight(device.app.now(), body="Vega", hs=30.0))
    device.press("8 0").choose("Number").press("12 OK").choose("Bodies").choose(kind)
    return device.choose("Set the problem")


def key_sight(device, index):
    """Copies the reading from the screen, and names the body as the problem does."""
    body = re.match("[^\t\n]+", device.app.labels[index])[0]
    device.press(str(index + 1))
    device.press(re.sub(r"\D", "", device.rows[0].split()[0]).zfill(5) + " OK").choose(body[:8])


def real(device):
    book = device.app.journal
    sights = [sight.body for sight in book.recent(0, 9)]
    return sights, book.fixes(5), book.track().drs, book.track().legs, dict(book.settings)


@pytest.mark.parametrize(("kind", "count"), [("stars", 4), ("sun", 3)])
def test_a_fix_keyed_through_the_ordinary_screens_scores_full_marks(tmp_path, kind, count):
    device = begin(tmp_path, kind)
    before = real(device)
    device.choose("Score that fix").expect("no fix yet").press("OK")
    for index in range(count):
        key_sight(device, index)
    device.choose("Fix").expect("PRACTICE").expect(f"{count} sights").press("BACK")
    device.choose("Score that fix").expect("SCORE 100").press("BACK*4")
    assert "PRACTICE" not in device.text and real(device) == before
    assert device.app.logbook is device.app.journal


def test_a_paper_fix(tmp_path):
    device = begin(tmp_path)
    lat, lon = set_problem(12, DATE, "stars", 1.0, Almanac())["dr"]
    keys = [
        re.sub(r"\D", "", notation.angle(angle)).zfill(width + 3) + " SIGN" * (angle < 0)
        for angle, width in ((lat, 2), (lon, 3))
    ]
    device.choose("Score a paper fix").press(" OK ".join(keys) + " OK").expect("You were at")
    assert int(device.rows[0].split()[1]) < 25  # the DR is no answer


def test_a_power_cut_ends_practice_and_the_problem_can_be_taken_up_again(tmp_path):
    device = begin(tmp_path)
    before, problem = real(device), list(device.app.labels)
    key_sight(device, 0)
    device.press("2 12345 OK").restart().expect("PRACTICE IS OVER").press("OK")
    assert real(device) == before and device.app.logbook is device.app.journal
    device.press("8 0").choose("Go on with no. 12")
    assert "keyed" in device.app.labels[0] and device.app.labels[1:] == problem[1:]
    device.press("BACK").choose("Practice").choose("New problem").choose("Set the problem")
    assert device.app.logbook.count == 0 and real(device) == before


def test_a_real_mark_in_practice_goes_to_the_real_journal(tmp_path):
    device = begin(tmp_path).press("MARK").expect("REAL MARK").press("BACK").expect("PROBLEM 12")
    assert (device.app.journal.count, device.app.logbook.count) == (2, 0)
