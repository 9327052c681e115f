"""The way to go: against GeographicLib, and by sailing the advised course through a current."""

import random
from math import cos, hypot, pi, radians, sin

import pytest
from geographiclib.geodesic import Geodesic

from sumner.nav.dead_reckoning import work
from sumner.nav.sphere import wrap
from sumner_sim import narrow
from sumner_sim.narrow.library import walk

SPHERE = Geodesic(10800 / pi, 0)
MAKING_SIX = {"steered": 90.0, "course": 90.0, "speed": 6.0, "knots": 6.0}


class Narrowed:
    """The module's functions, with their arguments rounded as a board would hold them."""

    def __init__(self, bits):
        self.bits = bits

    def __getattr__(self, name):
        function = getattr(narrow.load("sumner.nav.sailings.to_go", self.bits), name)

        def call(*args):
            return walk(function(*narrow.rounded(args, self.bits)), float)

        return call


@pytest.fixture(params=[32, 30])
def sailing(request):
    return Narrowed(request.param)


def learned(setting=0.0, drift=0.0, log=0.0, compass=0.0):
    current = {"set": setting, "drift": drift}
    return {"current": current, "log_error_percent": log, "compass_error": compass}


def moved(place, course, miles):
    end = SPHERE.Direct(*place, course, miles)
    return end["lat2"], end["lon2"]


def sailed(place, motions, hours, steps=400):
    """Where these (course, knots), all acting at once, take her in short steps."""
    north = sum(knots * cos(radians(course)) for course, knots in motions) * hours / steps / 60
    east = sum(knots * sin(radians(course)) for course, knots in motions) * hours / steps / 60
    lat, lon = place
    for _ in range(steps):
        lat, lon = lat + north, lon + east / cos(radians(lat + north / 2))
    return lat, lon


def test_steering_as_advised_arrives_on_time_at_each_waypoint(sailing):
    rng = random.Random(5)
    for _ in range(60):
        start = rng.uniform(-65, 65), rng.choice([179.5, -179.5, rng.uniform(-180, 180)])
        course = rng.uniform(0, 360)
        first = moved(start, course, rng.uniform(2, 300))
        route = [first, moved(first, course + rng.uniform(-10, 10), rng.uniform(2, 300))]
        knots, leeway = rng.uniform(7, 12), rng.uniform(-6, 6)
        known, more = [(rng.uniform(0, 360), rng.uniform(0.1, 1.2)) for _ in range(2)]
        log, compass = rng.uniform(-8, 8), rng.uniform(-5, 5)
        keyed = {"time": (0, 0), "steered": course, "knots": knots, "leeway": leeway}
        (leg,) = work([keyed | {"set": known[0], "drift": known[1]}])
        way = sailing.way_of(leg, learned(*more, log, compass))
        place, hours = start, 0
        for at, waypoint in enumerate(route):
            result = sailing.to_go(place, route[at:], way)
            # The errors are of the whole leg as the DR would work it for that heading.
            (new,) = work([leg | {"steered": float(result["heading"])}])
            own = new["course"] + compass, new["speed"] * (1 + log / 100)
            place = sailed(place, [own, more], float(result["hours"]))
            hours += float(result["hours"])
            assert SPHERE.Inverse(*place, *waypoint)["s12"] < 0.05
        assert sailing.to_go(start, route, way)["total_hours"] == pytest.approx(hours, abs=0.02)


def test_the_great_circle_is_given_only_where_it_saves_a_mile(sailing):
    way = sailing.way_of(MAKING_SIX, learned(0, 1.0))
    far = sailing.to_go((40.0, 170.0), [(40.0, -150.0)], way)
    want = SPHERE.Inverse(40, 170, 40, -150)
    assert far["distance_nm"] == pytest.approx(2400 * cos(radians(40)), abs=0.05)
    assert far["great_circle_nm"] == pytest.approx(want["s12"], abs=0.05)
    assert far["great_circle_course"] == pytest.approx(want["azi1"], abs=0.05)
    heading = radians(far["great_circle_heading"])
    north, east = 6 * cos(heading) + 1, 6 * sin(heading)
    assert north / hypot(north, east) == pytest.approx(cos(radians(want["azi1"])), abs=0.001)
    assert sailing.to_go((40.0, 170.0), [(40.0, 174.0)], way)["great_circle_nm"] is None


@pytest.mark.parametrize(
    ("leg", "estimate", "why"),
    [
        ({}, None, "Stopped"),
        ({"course": 90.0, "speed": 2.0, "knots": 0, "set": 90.0, "drift": 2.0}, None, "Stopped"),
        ({"course": 0.0, "speed": 0.0, "knots": 0, "set": 90.0, "drift": 2.0}, None, "Stopped"),
        (MAKING_SIX, learned(270, 6.5), "Current too strong"),
        (MAKING_SIX, learned(0, 6.5), "Current too strong"),
    ],
)
def test_with_no_course_to_steer_the_distance_still_stands(sailing, leg, estimate, why):
    result = sailing.to_go((0.0, 0.0), [(0.0, 1.0), (1.0, 1.0)], sailing.way_of(leg, estimate))
    assert result["hindrance"] == why
    assert result["heading"] is result["hours"] is result["total_hours"] is None
    assert result["total_nm"] == pytest.approx(120, abs=0.01)


def test_a_later_leg_that_cannot_be_held_leaves_the_first_its_answer(sailing):
    way = sailing.way_of(MAKING_SIX, learned(90, 7.0))
    result = sailing.to_go((0.0, 0.0), [(0.0, 1.0), (0.0, 0.5)], way)
    assert result["hours"] == pytest.approx(60 / 13, abs=0.001)
    assert result["total_hours"] is None
    assert "later leg" in result["warnings"][0]["message"]


def test_leeway_and_deviation_are_not_carried_to_a_very_different_heading(sailing):
    leg = {"compass": 100.0, "deviation": 2.0, "variation": -12.0, "leeway": 5.0}
    way = sailing.way_of(leg | {"course": 95.0, "speed": 6.0}, None)
    assert sailing.to_go((0.0, 0.0), [(0.0, 1.0)], way)["heading"] == pytest.approx(85, abs=0.01)
    back = sailing.to_go((0.0, 0.0), [(0.0, -1.0)], way)
    assert abs(wrap(back["heading"] - 270)) < 0.01
    assert back["warnings"][0]["code"] == "leeway"
    assert sailing.by_compass(85.0, -12.0, leg) == (95, True)
    assert sailing.by_compass(355.0, -12.0, leg) == (7, False)


def test_a_waypoint_is_abeam_across_the_date_line(sailing):
    origin, waypoint = (10.0, 179.0), (10.0, -179.9)
    assert sailing.passing(origin, (10.2, 179.99), waypoint) is None
    assert sailing.passing(origin, (10.2, -179.89), waypoint) == "abeam"
    assert sailing.passing(None, (10.2, -179.89), waypoint) is None
    assert sailing.passing(origin, (10.0, -179.905), waypoint) == "reached"


def test_inside_follows_the_shape_of_the_ellipse(sailing):
    ellipse = {"major_nm": 10.0, "minor_nm": 2.0, "bearing": 30.0}
    assert sailing.inside(ellipse, 9.0, 210.0)
    assert not sailing.inside(ellipse, 3.0, 120.0)
