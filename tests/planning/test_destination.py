"""The destination, the route and the day's run, worked by their keys."""

import re
from cmath import phase, rect
from math import degrees, radians

import pytest

from sumner.sky.instant import from_iso
from support import truth
from support.handheld import Handheld

OPEN = "4 0"


def at_sea(folder, board="desktop", lat=0.0, lon=-30.0, course=90.0, speed=6.0):
    device = Handheld(folder, "2027-02-06T12:00:00", board=board, bits=32)
    device.app.logbook.set_dr(device.app.now(), lat, lon)
    device.app.logbook.add_leg(device.app.now(), course, speed)
    return device


def with_route(device, *waypoints):
    route = device.load("sumner.logbook.route").Route(device.app.logbook)
    for at, place in enumerate(waypoints):
        route.insert(at, place, device.app.dr())
    return device


def stored(device):
    return device.app.logbook.recall("route")


def later(device, time):
    """Comes back to the page at that time, after a power cut."""
    return device.set_clock(time).restart().press(OPEN)


def test_a_destination_is_keyed_and_survives_a_power_cut(tmp_path, board):
    device = at_sea(tmp_path, board, lon=179.5)
    device.app.logbook.change(zone=-12.0)
    device.press(OPEN).expect("None is set").press("1 00000 OK 179300 SIGN OK")
    device.expect("090°T 60.0 nm").choose("Save").restart().press(OPEN)
    assert re.search(r"To go 60\.0 \+-[\d.]+ nm", device.words)
    device.expect("Steer 090°T").expect("ETA 02-06 22:00 UTC").expect("02-07 10:00 ZD-12")


def test_the_released_destination_opens_as_a_route_of_one(tmp_path):
    device = at_sea(tmp_path)
    device.app.logbook.keep("destination", [0, -29 * 600])
    device.restart().press(OPEN).expect("DESTINATION").expect("To go 60.0")
    assert stored(device)["waypoints"] == [[0, -29 * 600]]
    # Working another place in Sailings does not move it.
    device.press("BACK BACK 8 6").expect("29°00.0'W").choose("To").press("10000 OK OK OK")
    device.expect("GC").restart().press(OPEN).expect("To go 60.0")


def test_sailings_offers_the_end_of_the_route(tmp_path):
    device = with_route(at_sea(tmp_path), (0.0, -29.0), (1.0, -28.0))
    assert "1°00.0'N 28°00.0'W" in device.press("8 6").words


def test_a_route_from_a_later_version_is_left_alone(tmp_path):
    device = at_sea(tmp_path)
    device.app.logbook.keep("route", {"version": 2})
    device.press(OPEN).expect("later Sumner").press("OK BACK 8 6").expect("Latitude")
    assert stored(device) == {"version": 2}


def test_the_wrong_hemisphere_is_caught(tmp_path, board):
    device = at_sea(tmp_path, board, lat=-33.0).press(OPEN + " 1 34000 OK 030000 OK")
    device.expect("Wrong hemisphere?").choose("As S, W").expect("180°T 60.0 nm").choose("Save")
    assert stored(device)["waypoints"] == [[-34 * 600, -30 * 600]]


def test_waypoints_are_added_changed_and_removed(tmp_path, board):
    device = with_route(at_sea(tmp_path, board), (0.0, -29.0)).press(OPEN + " 1")
    device.choose("Add a waypoint").press("01000 OK 029000 SIGN OK").expect("From waypoint 1")
    device.choose("Save").press("BACK").expect("WAYPOINT 1 OF 2").expect("In all 120 nm")
    device.expect("ETA 02-07 08:00 UTC")
    device.press("1 2").choose("Change").press("02000 OK OK").choose("Save")
    device.press("1").choose("Add one before").press("00000 OK 029300 SIGN OK").choose("Save")
    device.press("2").choose("Remove").choose("Keep it")
    assert stored(device)["waypoints"] == [[0, -17700], [0, -17400], [1200, -17400]]
    device.press("2").choose("Remove").choose("Remove it").press("BACK").expect("To go 30.0")
    assert stored(device)["waypoints"] == [[0, -17700], [1200, -17400]]
    device.press("1").choose("Clear the route").choose("Clear every").expect("None is set")


def test_a_ninth_waypoint_is_refused(tmp_path, board):
    device = with_route(at_sea(tmp_path, board), *[(0.0, lon - 29.0) for lon in range(8)])
    device.press(OPEN + " 1").choose("Add a waypoint").expect("holds 8 waypoints")


def test_each_waypoint_is_passed_only_when_the_navigator_agrees(tmp_path):
    device = with_route(at_sea(tmp_path), (0.2, -29.0), (0.2, -28.9), (0.0, -28.0))
    later(device, "2027-02-07T00:00:00").expect("WAYPOINT 1 OF 3").expect("abeam")
    device.press("BACK").expect("Make good 315°T")
    assert stored(device)["passed"] == 0
    device.press("BACK OK").choose("Go on to no. 2").expect("abeam").choose("Go on to no. 3")
    device.expect("WAYPOINT 3 OF 3").expect("To go 48.0")
    later(device, "2027-02-07T07:50:00").expect("To go 1.0").wait(6 * 60)
    device.expect("It is reached").choose("Finish the route").expect("The route is finished")
    device.press("1").expect("passed").press("1").choose("Steer for it now").expect("1 OF 3")


def test_a_waypoint_that_is_kept_is_not_offered_again_at_once(tmp_path):
    device = with_route(at_sea(tmp_path), (0.2, -29.0), (0.0, -28.0))
    later(device, "2027-02-07T00:00:00").choose("Not yet").restart().press(OPEN)
    assert "abeam" not in device.expect("WAYPOINT 1 OF 2").words


def test_stopped_she_has_no_course_but_can_try_a_speed(tmp_path, board):
    device = with_route(at_sea(tmp_path, board, speed=0.0), (1.0, -30.0)).press(OPEN)
    assert "Steer" not in device.expect("Stopped").words
    device.choose("Try another speed").press("50 OK").expect("If she made 5.0 kn")
    device.expect("ETA 02-07 00:00 UTC")


def test_with_no_clock_or_no_dr_it_says_so_and_keeps_the_place(tmp_path, board):
    device = Handheld(tmp_path, None, board=board).press("BACK*3 " + OPEN)
    device.press("1 49000 OK 006000 SIGN OK").choose("Save").expect("CLOCK NOT SET")
    device.choose("Day's run").expect("clock is not set")
    device = Handheld(tmp_path, board=board).press(OPEN)
    device.expect("49°00.0'N 6°00.0'W").expect("No position")
    device.choose("Day's run").expect("no position")


def test_a_dr_kept_by_compass_in_a_known_current_gets_a_compass_course(tmp_path):
    device = with_route(at_sea(tmp_path), (0.0, -29.0))
    leg = {"time": device.app.now(), "compass": 125.0, "variation": -10.0, "deviation": 2.0}
    leg |= {"knots": 6.0, "set": 0.0, "drift": 3.0}
    save = device.load("sumner.logbook.legs").save
    save(device.app.logbook.journal, leg)
    # Half her speed sets across the track, which takes 30°.
    device.press(OPEN).expect("Make good 090°T").expect("Steer 120°T 128°C")
    save(device.app.logbook.journal, leg | {"compass": 200.0})
    device.wait(1).expect("Steer 120°T 130°M")
    save(device.app.logbook.journal, leg | {"drift": 7.0})
    device.wait(1).expect("Current too strong").choose("Warnings").expect("across the track")


def test_a_long_passage_shows_the_great_circle(tmp_path):
    device = with_route(at_sea(tmp_path, lat=40.0, lon=170.0), (40.0, -150.0)).press(OPEN)
    device.expect("Make good 090°T").expect("GC 077°T 1823 nm")


def test_a_waypoint_inside_the_ellipse_is_flagged(tmp_path):
    device = with_route(at_sea(tmp_path), (0.0, -29.98)).press(OPEN)
    device.expect("May be there now").choose("Warnings").expect("inside the position's")


@pytest.mark.parametrize("zone", [0.0, -12.0])
def test_the_days_run_across_the_date_line(tmp_path, zone):
    device = at_sea(tmp_path, lon=176.0)
    device.app.logbook.change(zone=zone)
    later(device, "2027-02-06T17:00:00").choose("Day's run")
    device.expect("Since 00:00 ZD-12").expect("30.0 nm 090°T 6.0 kn")
    assert "noon" not in device.words
    device.app.logbook.add_leg(from_iso("2027-02-08T00:00:00"), 0, 5)
    later(device, "2027-02-08T12:00:00").choose("Day's run")
    # Twelve hours east at 6 knots and twelve north at 5; noon in zone -12 was at the turn.
    device.expect("Last 24 hours 93.7 nm 050°T 3.9 kn By the legs 132 nm")
    device.expect("To noon 02-08 ZD-12 144 nm 090°T 6.0 kn")


def take_stars(device, time, place):
    """A perfect round of three, from where she truly is."""
    book, up = device.app.logbook, truth.visible(time, *place, 20, 70, truth.STARS)
    for body, _, _ in up[:: len(up) // 3][:3]:
        ho, _ = truth.geocentric(body, time, *place)
        book.add(book.new_sight(from_iso(time), body=body, ho=float(ho)))


def test_a_current_that_the_sights_show_is_steered_for(tmp_path):
    device = with_route(at_sea(tmp_path), (0.6, -26.0))
    ground = rect(6, radians(90)) + 1.0  # north is real: a knot sets her that way
    for hours in (0, 12, 24, 36):
        time = f"2027-02-{6 + (12 + hours) // 24:02}T{(12 + hours) % 24:02}:00:00"
        place = truth.sail(0, -30, degrees(phase(ground)), abs(ground) * hours)
        take_stars(device, time, place)
    later(device, time).expect("Make good 090°T")
    heading = int(re.search(r"Steer (\d+)°T", device.words)[1])
    assert degrees(phase(rect(6, radians(heading)) + 1.0)) == pytest.approx(90, abs=2)
    run = re.search(r"24 hours (\d+) nm (\d+)°T", device.choose("Day's run").words)
    assert int(run[1]) == pytest.approx(abs(ground) * 24, abs=3)
    assert int(run[2]) == pytest.approx(degrees(phase(ground)), abs=1.5)


def test_the_positions_warnings_are_flagged(tmp_path):
    device = with_route(at_sea(tmp_path), (0.0, -20.0))
    take_stars(device, "2027-02-06T12:00:00", (0.0, -30.0))
    take_stars(device, "2027-02-06T22:00:00", (1.0, -30.0))  # she went north, and no leg says so
    later(device, "2027-02-06T22:00:00").expect("Position in doubt").choose("Warnings")
    device.expect(device.app.reckoned()["warnings"][0]["message"][1:15])
