"""The sailings against GeographicLib, in each arithmetic."""

import random
from itertools import pairwise
from math import asinh, atan2, cos, degrees, hypot, pi, radians, sin, tan

import pytest
from geographiclib.geodesic import Geodesic

from sumner.errors import NoAnswer
from sumner.nav.sphere import wrap
from sumner_sim import narrow
from support import truth

SPHERE = Geodesic(10800 / pi, 0)
pytestmark = pytest.mark.parametrize("bits", [32, 30])


def sail(start, end, bits, **more):
    return narrow.call("sail", {"from": list(start), "to": list(end), **more}, bits)


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def place(point):
    return point["lat"], point["lon"]


def test_random_routes(bits):
    rng = random.Random(1)
    for i in range(120):
        start = rng.uniform(-88, 88), rng.uniform(-180, 180)
        end = [
            (rng.uniform(-88, 88), rng.uniform(-180, 180)),
            (start[0] + rng.uniform(-1, 1), wrap(start[1] + rng.uniform(-2, 2))),
            (start[0] + rng.uniform(-1e-3, 1e-3), rng.uniform(-180, 180)),
        ][i % 3]
        got, want = sail(start, end, bits, every_nm=5000), SPHERE.Inverse(*start, *end)
        assert got["great_circle_nm"] == pytest.approx(want["s12"], abs=0.03)
        assert abs(wrap(got["initial_course"] - want["azi1"])) < 0.05
        assert abs(wrap(got["final_course"] - want["azi2"])) < 0.05
        assert got["ellipsoid_nm"] == pytest.approx(
            Geodesic.WGS84.Inverse(*start, *end)["s12"] / 1852, abs=0.1
        )
        # An error in the course grows toward the pole, so check from the higher end.
        if abs(start[0]) > abs(end[0]):
            reached, goal = truth.sail(*start, got["rhumb_course"], got["rhumb_nm"]), end
        else:
            reached, goal = truth.sail(*end, got["rhumb_course"], -got["rhumb_nm"]), start
        assert truth.miles(reached, goal) < 0.1


def test_the_ellipsoid_near_the_antipode(bits):
    rng = random.Random(2)
    for i in range(40):
        lat, reach = rng.choice([0, rng.uniform(-80, 80)]), [0, 0.3, 1, 5][i % 4]
        end = (
            -lat + rng.uniform(-reach, reach) * (i % 8 < 4),
            wrap(180 + rng.uniform(-reach, reach)),
        )
        want = Geodesic.WGS84.Inverse(lat, 0, *end)["s12"] / 1852
        assert sail((lat, 0), end, bits, every_nm=9000)["ellipsoid_nm"] == pytest.approx(
            want, abs=0.1
        )


@pytest.mark.parametrize(
    ("start", "end", "miles", "course", "warned"),
    [
        ((0, 170), (0, -170), 1200, 90, []),
        ((0, -170), (0, 170), 1200, 270, []),
        ((-10, 180), (30, -180), 2400, 0, []),
        ((30, 7), (-10, 7), 2400, 180, []),
        ((90, 0), (60, 123), 1800, 180, ["pole"]),
        ((-90, 55), (-60, -3), 1800, 0, ["pole"]),
        ((33.3, 20), (90, -100), 3402, 0, ["pole"]),
        ((90, 10), (-90, 80), 10800, 180, ["pole"]),
    ],
)
def test_along_the_equator_or_a_meridian_all_sailings_agree(
    bits, start, end, miles, course, warned
):
    got = sail(start, end, bits, every_lon=10)
    for key in "great_circle_nm", "rhumb_nm", "mid_latitude_nm":
        assert got[key] == pytest.approx(miles, abs=0.02)
    for key in "initial_course", "final_course", "rhumb_course", "mid_latitude_course":
        assert got[key] == pytest.approx(course, abs=0.01)
    assert codes(got) == warned
    assert (got["vertex"] is None) == (start[0] == 0)
    assert all(abs(wrap(point["course"] - course)) < 0.01 for point in got["waypoints"][:-1])
    assert sum(point["leg_nm"] for point in got["waypoints"][:-1]) == pytest.approx(miles, abs=0.1)


def test_along_a_parallel(bits):
    got = sail((60, -150), (60, 170), bits)
    assert (got["rhumb_nm"], got["rhumb_course"]) == pytest.approx((1200, 270), abs=0.01)
    assert got["vertex"]["on_route"]
    assert got["vertex"]["lon"] == pytest.approx(-170, abs=0.001)


def test_a_rhumb_line_from_near_one_pole_to_near_the_other(bits):
    parts = 2 * degrees(asinh(tan(radians(89.875))))
    got = sail((-89.875, 0), (89.875, 170), bits)
    assert got["rhumb_nm"] == pytest.approx(179.75 * 60 * hypot(1, 170 / parts), abs=0.05)


def test_mid_latitude(bits):
    got = sail((50, -5), (54, 3), bits)
    departure = 480 * cos(radians(52))
    assert got["mid_latitude_nm"] == pytest.approx(hypot(240, departure), abs=0.01)
    assert got["mid_latitude_course"] == pytest.approx(degrees(atan2(departure, 240)), abs=0.01)


@pytest.mark.parametrize("ends", [((12, 34), (12, 34)), ((5, 180), (5, -180)), ((90, 0), (90, 99))])
def test_one_place_has_no_course(bits, ends):
    got = sail(*ends, bits, speed=5)
    assert (got["great_circle_nm"], got["rhumb_nm"], got["ellipsoid_nm"]) == (0, 0, 0)
    assert got["initial_course"] is got["rhumb_course"] is got["vertex"] is None
    assert codes(got) == ["same_place"]


@pytest.mark.parametrize(
    ("start", "end", "miles", "warned"),
    [
        ((70, 10), (80, -170), 1800, []),
        ((-33.3, 20.7), (33.3, -159.3), 10800, ["antipodal"]),
        ((0, 0), (0, 180), 10800, ["antipodal"]),
    ],
)
def test_over_a_pole(bits, start, end, miles, warned):
    got = sail(start, end, bits, every_lon=5)
    assert got["great_circle_nm"] == pytest.approx(miles, abs=0.02)
    assert got["initial_course"] == pytest.approx(180 * (start[0] < 0), abs=0.001)
    assert abs(got["vertex"]["lat"]) == 90 and got["vertex"]["on_route"]
    assert codes(got) == warned
    assert sum(point["leg_nm"] for point in got["waypoints"][:-1]) == pytest.approx(miles, abs=0.2)


def test_a_few_yards_keep_their_course_through_the_command(bits, sumner):
    start, end = (-41.30001, 174.80002), (-41.30031, 174.80047)
    got = sumner("sail", "--from", *start, "--to", *end, "--on", f"float{bits}", "--json").json
    want = SPHERE.Inverse(*start, *end)
    assert got["great_circle_nm"] == pytest.approx(want["s12"], rel=1e-4)
    assert (got["initial_course"], got["rhumb_course"]) == pytest.approx(
        [want["azi1"]] * 2, abs=0.01
    )


def test_waypoints_and_vertex_lie_on_the_great_circle(bits):
    rng = random.Random(3)
    for i in range(24):
        start, end = [(rng.uniform(-70, 70), rng.uniform(-180, 180)) for _ in range(2)]
        got = sail(start, end, bits, **({"every_lon": 10} if i % 2 else {"every_nm": 700}))
        line, points, vertex = SPHERE.InverseLine(*start, *end), got["waypoints"], got["vertex"]
        for point in [*points, vertex]:
            want = line.Position(point["distance_nm"])
            assert truth.miles(place(point), (want["lat2"], want["lon2"])) < 0.1
        assert abs(vertex["lat"]) == pytest.approx(
            90 - degrees(atan2(*_clairaut(start[0], line.azi1))), abs=0.002
        )
        assert vertex["on_route"] == (vertex["distance_nm"] in [p["distance_nm"] for p in points])
        for a, b in pairwise(points):
            assert truth.miles(truth.sail(*place(a), a["course"], a["leg_nm"]), place(b)) < 0.1
            if i % 2:
                assert abs(wrap(b["lon"] - a["lon"])) < 10.01
                assert (
                    b is points[-1] or b["lat"] == vertex["lat"] or abs(wrap(b["lon"] * 36)) < 0.4
                )
            else:
                assert 0 < b["distance_nm"] - a["distance_nm"] < 700.2


def _clairaut(lat, course):
    """The sine and cosine of the vertex's distance from the pole."""
    sine = abs(cos(radians(lat)) * sin(radians(course)))
    return sine, (1 - sine**2) ** 0.5


def test_a_traverse_follows_each_rhumb_line(bits):
    rng = random.Random(4)
    for _ in range(20):
        start = end = rng.uniform(-65, 65), rng.choice([179.5, -20])
        legs = [[rng.randrange(8) * 45, rng.uniform(1, 200)] for _ in range(5)]
        for leg in legs:
            end = truth.sail(*end, *leg)
        got = narrow.call("traverse", {"from": list(start), "legs": legs}, bits)
        assert truth.miles(place(got), end) < 0.03
        assert truth.miles(truth.sail(*start, got["course"], got["distance_nm"]), end) < 0.03


def test_a_traverse_out_and_back_or_into_the_pole(bits):
    back = narrow.call("traverse", {"from": [40, 5], "legs": [[33, 50], [213, 50]]}, bits)
    assert back["course"] is None and back["sailed_nm"] == 100
    with pytest.raises(NoAnswer, match="pole"):
        narrow.call("traverse", {"from": [89, 5], "legs": [[10, 100]]}, bits)


def test_set_and_drift_across_the_date_line(bits):
    fix = truth.sail(-30, 179.9, 70, 18)
    got = narrow.call("current", {"dr": [-30, 179.9], "fix": list(fix), "hours": 12}, bits)
    assert (got["set"], got["drift"]) == pytest.approx((70, 1.5), abs=0.02)


def test_the_course_to_steer_makes_the_track_good(bits):
    rng, refused = random.Random(5), 0
    for _ in range(100):
        course, setting = rng.uniform(0, 360), rng.uniform(0, 360)
        given = {"speed": rng.uniform(1, 8), "set": setting, "drift": rng.uniform(0, 6)}

        def ground(heading, given=given):
            water, current = radians(heading), radians(given["set"])
            north = given["speed"] * cos(water) + given["drift"] * cos(current)
            east = given["speed"] * sin(water) + given["drift"] * sin(current)
            return degrees(atan2(east, north)) % 360, hypot(north, east)

        try:
            got = narrow.call("steer", {"course": course, **given}, bits)
        except NoAnswer:
            refused += 1
            assert min(abs(wrap(ground(heading)[0] - course)) for heading in range(360)) > 0.1
            continue
        assert (course, got["speed"]) == pytest.approx(ground(got["heading"]), abs=0.02)
        made = narrow.call("steer", {"heading": got["heading"], **given}, bits)
        assert (made["course"], made["speed"]) == pytest.approx((course, got["speed"]), abs=0.02)
    assert 5 < refused < 40


@pytest.mark.parametrize(("setting", "drift", "cause"), [(270, 4, "stem"), (0, 4.1, "across")])
def test_a_current_too_strong(bits, setting, drift, cause):
    with pytest.raises(NoAnswer, match=cause):
        narrow.call("steer", {"course": 90, "speed": 4, "set": setting, "drift": drift}, bits)


def test_time_of_arrival(bits):
    got = sail((0, 0), (0, 50), bits, speed=6, time="2028-02-20T12:00:00")
    late = truth.instant(got["rhumb_arrival"])[1] - truth.instant("2028-03-12T08:00:00")[1]
    assert got["rhumb_arrival"][:10] == "2028-03-12" and abs(late) <= 2000
    with pytest.raises(NoAnswer, match="does not arrive"):
        sail((0, 0), (0, 50), bits, speed=0)
