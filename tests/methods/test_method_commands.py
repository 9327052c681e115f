import json
import math
import random
import shutil

import pytest

from sumner.errors import SumnerError
from sumner_sim.paths import EXAMPLES
from support.methods import EQUINOX, voyage_at, work

COMMANDS = [
    ("noon noon.csv", "39°42.4'N"),
    ("noon noon-series.csv", "33°39.5'N 118°17.2'W"),
    ("latitude polaris.csv", "49°58.7'N"),
    ("latitude ex-meridian.csv --lon 54W", "43°15.0'S"),
    ("longitude time-sight.csv", "40°00.0'W"),
    ("line time-sight.csv --parallels 36:30N 37N", "from 36°30.0'N 40°00.0'W"),
    ("two-altitudes two-altitudes.csv --lat 25S", "  20°00.0'S 179°45.0'E"),
    ("equal-altitudes equal-altitudes.csv", "13:27:30"),
    ("transit --time 2027-03-20T12:00 --dr 45N 20W", "13:27:31"),
    ("rise-set longitude --time 2027-04-10T21:10:00.6 --dr 36:30N 41W --eye 3", "40°00.0'W"),
]


@pytest.mark.parametrize("on", ["float30", "micropython"])
@pytest.mark.parametrize("command, answer", COMMANDS)
def test_each_command_reads_well(sumner, monkeypatch, command, answer, on):
    if on == "micropython" and not shutil.which("micropython"):
        pytest.skip("there is no micropython on the PATH")
    monkeypatch.chdir(EXAMPLES)
    done = sumner(*command.split(), "--on", on)
    assert done.status == 0 and answer in done.out and "95%" in done.out


def test_without_a_dr_both_latitudes_are_printed(sumner, tmp_path):
    path = tmp_path / "noon.csv"
    path.write_text("time,body,ho\n2003-11-20 08:48,Sun,79 31.2\n")
    done = sumner("noon", path)
    assert "9°08.8'S" in done.out and "or 30°06.4'S" in done.out and "No DR" in done.out
    assert "9°08.8'S" not in sumner("noon", path, "--bore", "north").out


def test_bad_options_are_named(sumner):
    path = EXAMPLES / "time-sight.csv"
    for options, cause in [
        (["longitude", path, "--lat", "95N"], "95"),
        (["longitude", path, "--dr-doubt", "nan"], "doubt"),
        (["line", path, "--parallels", "36N", "36N"], "must differ"),
        (["transit", "--time", EQUINOX, "--dr", "1N", "1E", "--speed", "5"], "course and speed"),
    ]:
        done = sumner(*options)
        assert done.status == 2 and cause in done.err and "line 0" not in done.err


@pytest.mark.parametrize(
    "name",
    ["noon", "latitude", "longitude", "equal_altitudes", "two_altitudes", "sumner_line", "transit"],
)
def test_nonsense_gives_finite_figures_or_a_clear_error(name):
    rng, voyage, answers = random.Random(name), voyage_at("Sun", EQUINOX, 0), 0
    for _ in range(60):
        lat = rng.choice([90, -90, 0, 89.99, rng.uniform(-90, 90), rng.uniform(-60, 60)])
        body = rng.choice(["Sun", "Moon", "Polaris"])
        ho = rng.choice([90, 0, -4, 89.999, rng.uniform(0, 90), rng.uniform(0, 90)])
        rows = [
            {"time": voyage.time(rng.choice([0, rng.uniform(-2e4, 2e4)])), "body": body, "ho": ho}
            for _ in range(rng.choice([1, 1, 2, 2, 4]))
        ]
        if rng.random() < 0.8:
            rows[0].update(dr_lat=lat, dr_lon=rng.choice([180, rng.uniform(-180, 180)]))
        if rng.random() < 0.5:
            rows[0].update(course=rng.uniform(0, 360), speed=rng.choice([8, 600]))
        options = rng.choice(
            [{}, {}, {"lat": lat, "other_lat": lat * 0.99}, {"bore": "south", "doubt": 0}]
            + [{"highest": True}, {"lon": -43}]
        )
        try:
            result = work(name, rows, rng.choice([64, 64, 30]), **options)
        except SumnerError as error:
            assert error.status in (2, 3)
            continue
        answers += 1
        json.dumps(result, allow_nan=False)
        assert math.fabs(result.get("lat", 0)) <= 90 and math.fabs(result.get("lon") or 0) <= 180
    assert answers > 1
