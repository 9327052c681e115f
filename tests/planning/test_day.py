"""The day's events against a plain scan of Skyfield's altitudes."""

import random
from datetime import date, timedelta

import numpy as np
import pytest
from skyfield.api import wgs84

from sumner.errors import InputError
from sumner.sky.instant import from_iso, ms_between, to_iso
from sumner_host.tables import sources
from sumner_sim import narrow
from support import truth

LEVELS = {"sunrise sunset": -50 / 60} | {
    f"{name}_dawn {name}_dusk": level
    for name, level in [("civil", -6), ("nautical", -12), ("astronomical", -18)]
}


class Voyage:
    """Times are seconds from 0 h UTC of the date, when the vessel is at the given place."""

    def __init__(self, day, lat, lon, course=0, speed=0, bits=32):
        self.start, self.bits = from_iso(f"{day}T00:00:00"), bits
        self.lat, self.lon, self.course, self.speed = lat, lon, course, speed
        self.zone = round(-lon / 15)

    def work(self, name, *body):
        load = narrow.load
        legs, drs = [(self.start, self.course, self.speed)], [(self.start, self.lat, self.lon)]
        track = load("sumner.nav.track", self.bits).Track(legs, drs)
        almanac = load("sumner.sky.almanac", self.bits).Almanac()
        day = load("sumner.nav.planning.day", self.bits)
        return getattr(day, name)(*body, self.start, self.zone, track, almanac)

    def seconds(self, when):
        return ms_between(self.start, when) / 1000

    def scan(self, body, seconds):
        """Airless altitudes (the Moon's of her upper limb), and hour angles."""
        seconds = np.asarray(seconds, float)
        miles = self.speed * seconds / 3600
        lat, lon = np.transpose([truth.sail(self.lat, self.lon, self.course, m) for m in miles])
        zero = truth.time(self.start)
        time = zero.ts.tt_jd(zero.whole, zero.tt_fraction + seconds / 86400)
        time.ut1_fraction = zero.ut1_fraction + seconds / 86400
        here = sources.ephemeris()["earth"] + wgs84.latlon(lat, lon)
        seen = here.at(time).observe(sources.target(body)).apparent(deflectors=())
        altitude, _, distance = seen.altaz()
        limb = np.degrees(1737.4 / distance.km) * (body == "Moon")
        return altitude.degrees + limb, seen.hadec()[0].hours * 15


def crossings(seconds, values):
    """(time, upward) of each change of sign."""
    return [
        (seconds[i] + (seconds[i + 1] - seconds[i]) * a / (a - b), a < 0)
        for i, (a, b) in enumerate(zip(values, values[1:], strict=False))
        if (a < 0) != (b < 0) and abs(a - b) < 180
    ]


def check_sun(voyage):
    """Each event is where the Sun is within 0.1' of its level, and none is missed."""
    day = voyage.work("sun_day")
    noon = voyage.seconds(day["transit"])
    assert abs(noon - (43200 - voyage.lon * 240)) < 3600 + voyage.speed * 400
    seconds = noon + np.arange(-84, 85) * 600.0
    heights, angles = voyage.scan("Sun", seconds)
    assert abs(angles[84]) * 240 < 1
    first, last = (time for time, _ in crossings(seconds, angles % 360 - 180))
    found = []
    for keys, level in LEVELS.items():
        passes = [up for time, up in crossings(seconds, heights - level) if first < time < last]
        for key, upward in zip(keys.split(), (True, False), strict=True):
            assert day[key] or upward not in passes, key
            if day[key]:
                found.append((voyage.seconds(day[key]), level, upward))
    if found:
        times, levels, upward = np.transpose(found)
        now, later = voyage.scan("Sun", [*times, *(times + 5)])[0].reshape(2, -1)
        assert np.all(abs(now - levels) < abs(later - now) / 5 + 0.001)
        assert list(later > now) == list(upward > 0)
    return day


def check_body(voyage, body):
    day = voyage.work("body_day", body)
    seconds = voyage.zone * 3600 + np.arange(145) * 600.0
    heights, angles = voyage.scan(body, seconds)
    want = [(time, "rise" if up else "set") for time, up in crossings(seconds, heights + 34 / 60)]
    want = sorted(want + [(time, "transit") for time, _ in crossings(seconds, angles)])
    assert [event["event"] for event in day["events"]] == [name for _, name in want]
    times = [voyage.seconds(event["time"]) for event in day["events"]]
    for (_, name), height, angle in zip(want, *voyage.scan(body, [*times, 0]), strict=False):
        assert abs(angle) * 240 < 1.5 if name == "transit" else abs(height * 60 + 34) < 0.4
    return [name for _, name in want], day


def codes(day):
    return [warning["code"] for warning in day["warnings"]]


def test_random_days_at_rest_and_under_way():
    rng = random.Random(1)
    for i in range(24):
        day = date(1975, 1, 1) + timedelta(rng.randrange(45000))
        lat = rng.uniform(-60, 60) if i % 3 else rng.uniform(60, 80) * rng.choice([-1, 1])
        motion = (rng.uniform(0, 360), rng.uniform(4, 20)) if i % 4 < 2 else (0, 0)
        voyage = Voyage(day, lat, rng.uniform(-180, 180), *motion, bits=30 + i % 2 * 2)
        check_sun(voyage)
        check_body(voyage, rng.choice(["Moon", "Moon", "Moon", "Venus", "Mars", "Saturn"]))


@pytest.mark.parametrize(
    ("day", "lat", "key", "warned"),
    [
        ("2027-12-21", 67.39, "sunrise", "grazing"),
        ("2027-06-21", -67.39, "sunset", "grazing"),
        ("2027-06-21", 65.73, "sunset", "grazing"),
        ("2027-06-21", 60.565, "civil_dusk", "twilight_all_night"),
        ("2027-12-21", -54.565, "nautical_dusk", "twilight_all_night"),
        ("2027-12-21", 78.56, "nautical_dawn", "polar_night"),
    ],
)
def test_either_side_of_only_just(day, lat, key, warned):
    """Some 0.7' of latitude decides whether the event happens at all."""
    inside = -1 if lat > 0 else 1
    assert check_sun(Voyage(day, lat + 0.012 * inside, 7, bits=30))[key]
    beyond = check_sun(Voyage(day, lat - 0.012 * inside, 7))
    assert beyond[key] is None and warned in codes(beyond)


@pytest.mark.parametrize(
    ("lon", "transit"),
    [(180, "2027-11-02T23:43"), (-180, "2027-11-03T23:43"), (0, "2027-11-03T11:43")],
)
def test_the_local_day_either_side_of_the_date_line(sumner, lon, transit):
    day = sumner("day", "--date", "2027-11-03", "--dr", 10, lon, "--json").json
    assert day["transit"].startswith(transit)


def test_a_zone_from_across_the_date_line_keeps_its_own_date(sumner):
    tonga = ["day", "--date", "2027-11-03", "--dr", -21, -175, "--json"]
    assert sumner(*tonga, "--zone", -13).json["transit"].startswith("2027-11-02T23:2")
    assert sumner(*tonga).json["transit"].startswith("2027-11-03T23:2")


def test_a_vessel_that_crosses_the_date_line_keeps_the_day_that_she_began(sumner):
    motion = "--course", 90, "--speed", 10, "--dr-time", "2027-11-02T17:00"
    day = sumner("day", "--date", "2027-11-03", "--dr", 0, 179.9, *motion, "--json").json
    assert day["transit"].startswith("2027-11-02T23:39")


def test_a_dusk_after_midnight_belongs_to_the_evening_before():
    voyage = Voyage("2027-06-21", 60.5, -7.4)
    voyage.zone = -1
    assert to_iso(check_sun(voyage)["civil_dusk"]).startswith("2027-06-22T00:")


@pytest.mark.parametrize(
    ("day", "lat", "words"),
    [
        ("2027-06-21", 80, "Polar day: the Sun does not set"),
        ("2027-06-21", -70, "does not rise. There is civil twilight at noon"),
        ("2027-12-21", 90, "There is no twilight"),
        ("2027-12-21", -90, "no time for star sights"),
    ],
)
def test_polar_day_and_night_are_said_plainly(day, lat, words):
    result = Voyage(day, lat, 20).work("sun_day")
    assert result["sunrise"] is result["sunset"] is None
    assert words in " ".join(warning["message"] for warning in result["warnings"])


def test_no_rise_or_set_is_lost_or_doubled_as_polar_day_begins():
    days = [check_sun(Voyage(f"2027-05-{day}", 70, 0)) for day in range(15, 19)]
    events = [(key, day[key]) for day in days for key in ("sunrise", "sunset") if day[key]]
    assert [key for key, _ in events] == (["sunrise", "sunset"] * 4)[: len(events)]
    assert events[-1][0] == "sunrise" and days[-1]["sunrise"] is None
    assert any("Polar day begins" in str(day["warnings"]) for day in days)


def test_the_one_sunrise_of_the_pole():
    rises = [Voyage(f"2027-03-{day}", 90, 0).work("sun_day")["sunrise"] for day in (17, 18, 19, 20)]
    (rise,) = filter(None, rises)
    assert truth.topocentric("Sun", rise, 90, 0)[0] * 60 == pytest.approx(-50, abs=0.05)


def test_the_moon_misses_a_day_rises_twice_and_stays_up_or_down():
    """A month in the Arctic at a major standstill has each of these."""
    seen = set()
    for day in range(1, 30):
        names, result = check_body(Voyage(f"2025-06-{day:02}", 66, 5), "Moon")
        seen |= {(name, names.count(name)) for name in ("rise", "transit")} | {result["stays"]}
    assert seen >= {("rise", 0), ("rise", 2), ("transit", 0), "up", "down"}


@pytest.mark.parametrize(
    ("day", "lat", "morning"),
    [
        ("2027-03-01", 30, (-9, -6, -3)),
        ("2027-06-21", 59, (-7.56, -6, -3)),
        ("2027-12-21", 74, (-9, -7.44, -7.44)),
    ],
)
def test_the_time_for_stars(day, lat, morning):
    voyage = Voyage(day, lat, -40)
    result = voyage.work("sun_day")
    for key, want in ("morning_stars", morning), ("evening_stars", morning[::-1]):
        times = [voyage.seconds(result[key][part]) for part in ("start", "best", "end")]
        assert voyage.scan("Sun", times)[0] == pytest.approx(want, abs=0.02)


def test_height_of_eye_delays_sunset(sumner):
    day = sumner("day", "--date", "2027-03-01", "--dr", 40, 0, "--eye", "25m", "--json").json
    assert truth.topocentric("Sun", day["sunset"], 40, 0)[0] * 60 == pytest.approx(-58.8, abs=0.15)


@pytest.mark.parametrize("bits", [32, 30])
@pytest.mark.parametrize("day, lon", [("1900-01-01", 170), ("2100-12-31", -170)])
def test_the_first_and_last_days_overhang_the_tables(day, lon, bits):
    voyage = Voyage(day, 40, lon, bits=bits)
    sun = voyage.work("sun_day")
    times = [voyage.seconds(sun[key]) for key in ("sunrise", "sunset")]
    assert voyage.scan("Sun", times)[0] * 60 == pytest.approx(-50, abs=0.5)
    events = voyage.work("body_day", "Moon")["events"]
    times = [voyage.seconds(each["time"]) for each in events if each["event"] != "transit"]
    assert times and voyage.scan("Moon", times)[0] * 60 == pytest.approx(-34, abs=2)


@pytest.mark.parametrize("day", ["1899-12-31", "2101-01-01"])
def test_a_day_outside_the_tables_is_refused_by_its_own_date(day):
    rows = [{"time": day + "T00:00:00", "dr_lat": 0, "dr_lon": 0}]
    with pytest.raises(InputError, match=day + " is outside"):
        narrow.call("day", {"rows": rows, "date": day + "T00:00:00"}, 32)
