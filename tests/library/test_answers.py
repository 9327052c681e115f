"""The library's answers, against Skyfield, GeographicLib and published workings."""

from dataclasses import replace
from datetime import date, datetime, timedelta, timezone

import pytest
from geographiclib.geodesic import Geodesic

import sumner
from sumner import DR, Leg, Sight
from sumner_sim.paths import EXAMPLES
from support import truth

DUSK = datetime(2027, 2, 6, 21, 13, tzinfo=timezone.utc)
HERE = 40.0, -50.0
STARS = "Capella", "Rigel", "Saturn", "Deneb", "Hamal"


def text(time):
    return time.astimezone(timezone.utc).replace(tzinfo=None).isoformat()


def perfect_sight(body, time, where, limb=None):
    hs = truth.hs(body, text(time), *where, limb=limb, ic=-1.5, eye=3, temp=-5, pressure=1030)
    return Sight(
        body, time, hs=hs, limb=limb, ic_arcmin=-1.5, eye_m=3, temp_c=-5, pressure_hpa=1030
    )


@pytest.mark.parametrize(
    "spelling, body",
    [("sun", "Sun"), ("MOON", "Moon"), ("alpha Lyr", "Vega"), ("18", "Sirius"), ("Mars", "Mars")],
)
def test_a_body_is_where_skyfield_has_it(spelling, body):
    found = sumner.locate(spelling, DUSK, seen_from=HERE)
    gha, dec, hp, sd = truth.place(body, text(DUSK))
    assert (found["body"], found["time"]) == (body, DUSK)
    assert truth.miles((found["dec"], found["gha"]), (dec, gha)) < 0.02
    assert (found["hp_arcmin"], found["sd_arcmin"]) == pytest.approx((hp, sd), abs=0.01)
    expected = truth.geocentric(body, text(DUSK), *HERE)
    assert (found["hc"], found["zn"]) == pytest.approx(expected, abs=0.001)


def test_a_time_in_any_zone_comes_back_in_utc_to_the_millisecond():
    local = (DUSK + timedelta(microseconds=999_600)).astimezone(timezone(timedelta(hours=5.75)))
    found = sumner.locate("Sun", local)
    assert found["time"] == DUSK + timedelta(seconds=1)
    assert found["time"].tzinfo is timezone.utc


def test_dut1_and_leap_seconds_move_the_almanac():
    options = sumner.AlmanacOptions(dut1_s=0.8, leap_seconds=30)
    found = sumner.locate("Moon", DUSK, almanac=options)
    gha, dec = truth.place("Moon", text(DUSK), dut1=0.8, leap_seconds=30)[:2]
    assert truth.miles((found["dec"], found["gha"]), (dec, gha)) < 0.02


def test_the_intercept_is_the_way_to_the_true_position():
    sight = perfect_sight("Rigel", DUSK, HERE)
    zn = truth.geocentric("Rigel", text(DUSK), *HERE)[1]
    line = sumner.reduce_sight(sight, truth.sail(*HERE, zn + 180, 10))
    assert line["intercept_nm"] == pytest.approx(10, abs=0.03)
    assert line["zn"] == pytest.approx(zn, abs=0.2)
    assert line["worksheet"][0] == {"label": "Date", "value": DUSK, "unit": "date"}
    assert sumner.reduce_sight(replace(sight, dr=HERE))["intercept_nm"] == pytest.approx(
        0, abs=0.03
    )


def test_a_low_sight_is_reduced_with_a_warning():
    line = sumner.reduce_sight(Sight("Sun", DUSK, ho=5), HERE)
    assert [each["code"] for each in line["warnings"]] == ["low_altitude"]


def test_a_running_fix_from_sights_made_in_code():
    entries = [DR(DUSK, 40.3, -50.4), Leg(DUSK, course=70, speed_kn=12)]
    for i, body in enumerate(STARS):
        where = truth.sail(*HERE, 70, i)  # a mile in each five minutes
        entries.append(perfect_sight(body, DUSK + timedelta(minutes=5 * i), where))
    fix = sumner.fix(entries)
    assert truth.miles((fix["lat"], fix["lon"]), where) < 0.05
    assert fix["time"] == DUSK + timedelta(minutes=20) and fix["warnings"] == []
    earlier = sumner.fix(iter(entries), at=DUSK)
    assert truth.miles((earlier["lat"], earlier["lon"]), HERE) < 0.05


def test_a_suggested_time_can_be_applied_to_the_sight():
    sights = [perfect_sight(body, DUSK, HERE) for body in (*STARS, "Procyon")]
    slip = replace(sights[0], time=DUSK - timedelta(hours=1))
    entry = sumner.fix([slip, *sights[1:]])["sights"][0]
    (mend,) = [mend for mend in entry["suggestions"] if mend["field"] == "time"]
    assert not entry["used"] and replace(slip, **mend["changes"]) == sights[0]


def test_the_published_six_body_fix():
    fix = sumner.fix(sumner.read_sights(EXAMPLES / "six-body.csv"))
    assert truth.miles((fix["lat"], fix["lon"]), (40 + 14 / 60, -49 - 58 / 60)) < 0.5


def test_bowditchs_meridian_altitude():
    time = datetime(1995, 5, 16, 12, 23, 30, tzinfo=timezone(timedelta(hours=-10)))
    dr = 39 + 55 / 60, -157 - 23 / 60
    sight = Sight("Sun", time, hs=69 + 16 / 60, limb="lower", ic_arcmin=2.1, eye_m=14.63, dr=dr)
    assert sumner.noon(sight)["lat"] == pytest.approx(39 + 42.2 / 60, abs=0.3 / 60)


def test_a_noon_series_gives_the_longitude():
    transit = datetime(2027, 2, 6, 15, 34, tzinfo=timezone.utc)
    times = [transit + timedelta(minutes=minutes) for minutes in range(-40, 41, 10)]
    noon = sumner.noon([perfect_sight("Sun", time, HERE, "lower") for time in times], bore="south")
    assert truth.miles((noon["lat"], noon["lon"]), HERE) < 0.1
    assert truth.place("Sun", text(noon["time"]))[0] == pytest.approx(50, abs=0.01)


@pytest.mark.parametrize("speed", [0, 20])
def test_the_sun_is_at_each_twilights_altitude(speed):
    if speed:
        track = [DR(DUSK, *HERE), Leg(DUSK, course=250, speed_kn=speed)]
        day = sumner.twilight(date(2027, 2, 6), track=track)
    else:
        day = sumner.twilight(date(2027, 2, 6), HERE)
    assert day["date"] == date(2027, 2, 6)
    for event, altitude in ("nautical_dawn", -12), ("sunrise", -50 / 60), ("civil_dusk", -6):
        where = truth.sail(*HERE, 250, speed * ((day[event] - DUSK) / timedelta(hours=1)))
        seen = truth.topocentric("Sun", text(day[event]), *where)[0]
        assert seen == pytest.approx(altitude, abs=0.01), event


def test_the_midnight_sun_does_not_set():
    day = sumner.twilight(date(2027, 6, 21), (80, 0))
    assert day["sunset"] is None and day["warnings"][0]["code"] == "polar_day"


def test_the_sailings():
    start, end = (35.0, 140.0), (37.8, -122.5)
    route = sumner.sail(start, end, speed_kn=6, depart=DUSK)
    sphere = Geodesic(1, 0).Inverse(*start, *end)
    assert route["great_circle_nm"] == pytest.approx(sphere["a12"] * 60, abs=0.01)
    assert route["initial_course"] == pytest.approx(sphere["azi1"], abs=0.001)
    assert truth.miles(truth.sail(*start, route["rhumb_course"], route["rhumb_nm"]), end) < 0.01
    arrival = DUSK + timedelta(hours=sphere["a12"] * 60 / 6)
    assert abs(route["great_circle_arrival"] - arrival) < timedelta(seconds=2)
