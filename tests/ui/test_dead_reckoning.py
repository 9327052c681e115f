"""The DR as it is kept aboard, through the keypad. The truth is the traverse worked by hand.

After a wait, SIGN lights the display.
"""

import pytest
from pygeomag import GeoMag

from support import truth
from support.roaming import go_home

START = 40.0, -50.0
TERMS = "8 2 2 3 2 120 SIGN OK 4 30 OK 5 5 OK 6 8 OK 200 OK 1"  # 12°W, 3°E, 5°, 200° at 0.8 kn


@pytest.fixture
def at_sea(switch_on):
    """In the DR menu, with a DR and no leg."""
    return switch_on("2027-03-01T06:00:00").press("4 1 40000 OK 050000 SIGN OK OK")


def is_at(handheld, *runs):
    where = START
    for course, miles in runs:
        where = truth.sail(*where, course, miles)
    miles = truth.miles([float(angle) for angle in handheld.app.dr()], where)
    assert miles < 0.05
    return True


def open_entry(handheld, text):
    return go_home(handheld).press("4 3").choose(text)


def test_a_day_by_log_and_compass(at_sea):
    at_sea.press(TERMS).expect("By the compass").press("201 OK").expect("Through the water")
    at_sea.press("40 OK").expect("True 197° at 4.8 kn").press("OK 6 123456 OK OK")
    at_sea.until("10:00:00").press("SIGN 6 123628 OK").expect("Run 17.2 nm 4.3 kn").press("OK")
    at_sea.press("2 003 OK").expect("DEVIATION").press("10 SIGN OK").expect("LEEWAY")
    at_sea.press("SIGN OK").expect("4.3 kn").press("OK OK")
    at_sea.until("14:00:00").press("SIGN 6 123791 OK OK").restart()
    assert is_at(at_sea, (197, 17.2), (200, 3.2), (345, 16.3), (200, 3.2))
    open_entry(at_sea, "10:00:00").expect("003°C by the log Var 12°W Dev 1°W Leeway 5° port")


def test_the_models_variation_at_the_dr(at_sea):
    at_sea.press("8 2 2 1 090 OK 60 OK OK").until("08:00:00")
    variation = GeoMag(coefficients_file="wmm/WMM_2025.COF").calculate(*START, 0, 2027.16).d
    assert is_at(at_sea, (90 + variation, 12))
    at_sea.press("SIGN 8 2 1 1").expect(f"{round(90 + variation):03}.0°").press("OK OK")
    assert "True, over the ground" in at_sea.press("2").words


def test_the_model_needs_a_dr(switch_on):
    handheld = switch_on("2027-03-01T06:00:00").press("4 8 2 2 1").expect("or a DR")
    handheld.press("OK").expect("Steer by compass").press("BACK 6").expect("First give her course")


def test_stopping_is_two_presses_and_leaves_a_plain_leg(at_sea):
    at_sea.press("2 090 OK 60 OK OK").until("07:00:00").press("SIGN 7 OK").expect("Stopped")
    assert is_at(at_sea.until("09:00:00"), (90, 6))
    texts = at_sea.app.logbook.journal.read("l", at_sea.app.logbook.journal.pages("l")[0])
    assert sorted(text.split(b"|", 2)[2] for text in texts.values()) == [b"90|0", b"90|6"]


def test_in_a_current_she_drifts_or_is_anchored(at_sea):
    at_sea.press("2 090 OK 60 OK OK").until("07:00:00").press("SIGN 8 4 20 OK 180 OK 1")
    at_sea.until("08:00:00").press("SIGN 7").choose("Drifting")
    at_sea.until("09:00:00").press("SIGN 7").choose("Anchored")
    at_sea.until("12:00:00").press("SIGN 2 000 OK 50 OK OK").until("13:00:00")
    assert is_at(at_sea, (90, 12), (180, 4), (0, 3))


@pytest.fixture
def logged(at_sea):
    """East for 10 miles and north for 10 by the log, which was read at 06, 08 and 10 h."""
    at_sea.press("2 090 OK 40 OK OK 6 1000 OK OK").until("08:00:00").press("SIGN 6 1100 OK OK")
    at_sea.press("2 000 OK OK OK").until("09:00:00").press("SIGN 6 1140 OK OK")
    return at_sea.until("10:00:00").press("SIGN 6 1200 OK OK")


def test_changing_a_course_keeps_the_readings(logged):
    open_entry(logged, "08:00:00").press("1 2 180 OK 1")
    assert is_at(logged, (90, 10), (180, 10))


def test_changing_removing_and_restoring_a_reading(logged):
    open_entry(logged, "10:00:00").press("1 2 1220 OK 1")
    assert is_at(logged, (90, 10), (0, 12))
    open_entry(logged, "10:00:00").press("2")
    assert is_at(logged, (90, 10), (0, 8))
    assert is_at(logged.choose("Undo the removal"), (90, 10), (0, 12))


def test_a_leg_and_a_reading_of_one_time_are_removed_apart(logged):
    open_entry(logged, "08:00:00").choose("Remove leg only")
    assert is_at(logged, (90, 20))
    assert is_at(logged.choose("Undo the removal"), (90, 10), (0, 10))
    open_entry(logged, "08:00:00").choose("Remove reading only")
    assert is_at(logged, (90, 14 * 2 / 3), (0, 14 / 3 + 6))


def test_a_stop_entered_late_takes_none_of_the_run(logged):
    logged.press("7 2 0930 OK 1").expect("Stopped")
    assert is_at(logged.until("12:00:00"), (90, 10), (0, 10))


@pytest.mark.parametrize("again", ["1200", "1201"])
def test_a_reading_taken_again_at_once_does_not_change_her_speed(logged, again):
    logged.wait(10).press(f"6 {again} OK OK").until("11:00:10")
    assert is_at(logged, (90, 10), (0, 10 + (int(again) - 1200) / 10 + 6))


def test_a_run_while_she_was_stopped_is_not_put_into_the_moments_before(logged):
    logged.wait(5).press("7 OK").until("12:00:00").press("SIGN 6 1300 OK OK")
    logged.expect("The log ran 10.0 nm while she was stopped").choose("Save it")
    assert is_at(logged, (90, 10), (0, 10))


def test_a_log_that_runs_backwards_is_questioned(logged):
    logged.until("11:00:00").press("SIGN 6 1160 OK OK").expect("runs backwards")
    logged.choose("Key it again").press("1").choose("Start a new count")
    logged.until("12:00:00").press("SIGN 6 1190 OK OK")
    assert is_at(logged, (90, 10), (0, 19))
    open_entry(logged, "09:00:00").press("1 2 1210 OK 1").expect("At the next reading")
