"""The planning commands: what they print, and what they refuse."""

import shlex
import shutil

import pytest

from support import truth

HERE = "--dr 40 -50 "
READABLE = {
    "day --date 2027-02-06 --dr -17.5 179.6": "Sunrise 05:51:24 17:51:24 -1d",
    "day --date 2027-12-20 --dr 78.2 15.6": "Polar night",
    "stars --date 2027-02-06 --plot " + HERE: "Shoot Capella, Rigel, Saturn, Deneb",
    "identify --time 2027-02-06T21:13 --altitude 13 --bearing 122 " + HERE: "Most likely Sirius",
    "compass --time 2027-02-06T10:30 --bearing 125 --amplitude visible " + HERE: "E 20.1° S",
    "variation --time 2028-08-22 --dr -44.97 9.22": "Variation 26.5°W",
    "sail --from 40N 170E --to 40N 150W --speed 10": "Rhumb line 1838.5 nm 090.0°",
    "sail --from 1 2 --to 1 2": "no course",
    "traverse --from 0 0 --leg N 30 --leg 090 40": "Made good 053.1°, 50.0 nm of 70.0",
    "current --dr 0 0 --fix -0°30 0 --hours 20": "Set 180.0°, drift 1.50 kn",
    "steer --course 90 --speed 6 --set 0 --drift 3 --distance 52": "Steer 120.0° to make good",
    "practice --number 3 --date 2027-01-17 --answer 0 0": "Score 0 of 100",
}


@pytest.mark.parametrize("command", READABLE)
def test_each_is_readable_and_has_a_worksheet(sumner, command):
    done = sumner(*shlex.split(command), "--worksheet")
    assert done.status == 0 and READABLE[command] in " ".join(done.out.split())
    assert "\nWorksheet\n" in done.out
    assert all(
        len(line["label"]) <= 10
        for line in sumner(*shlex.split(command), "--json").json["worksheet"]
    )


@pytest.mark.skipif(not shutil.which("micropython"), reason="needs the micropython interpreter")
@pytest.mark.parametrize("command", READABLE)
def test_micropython_prints_the_same(sumner, command):
    words = [*shlex.split(command), "--worksheet"]
    assert sumner(*words, "--on", "micropython").out == sumner(*words).out


@pytest.mark.parametrize(
    ("command", "status", "words"),
    [
        ("day --date 2027-02-30 " + HERE, 2, "no such day"),
        ("day --date 2150-01-01 " + HERE, 2, "outside the almanac"),
        ("day --date 2027-02-06 --dr 91 0", 2, "latitude"),
        ("day --date 2027-02-06", 2, "--dr"),
        ("day --date 2027-02-06 --speed 5 " + HERE, 2, "--dr-time"),
        ("sail --from 0 0 --to 1 1 --every 0", 2, "from 10 to"),
        ("sail --from 0 0 --to 1 1 --meridians 0.1", 2, "from 0.5 to"),
        ("sail --from 0 0 --to 1 1 --depart 2027-01-01T00:00", 2, "--speed"),
        ("traverse --from 0 0 --leg 400 5", 2, "360"),
        ("current --dr 0 0 --fix 0 1 --hours 0", 2, "hours"),
        ("compass --body Vgea --bearing 10 --time 2027-01-01T00:00 " + HERE, 2, "Vega"),
        ("steer --course 90 --speed 3 --set 270 --drift 4", 3, "cannot stem"),
        ("practice --answer 1 2", 2, "--number"),
    ],
)
def test_refusals_name_their_cause(sumner, command, status, words):
    done = sumner(*shlex.split(command))
    assert done.status == status and words in done.err


@pytest.mark.parametrize("date", ["1900-01-02", "2100-12-30"])
def test_near_the_ends_of_the_almanac(sumner, date):
    assert sumner("day", "--date", date, "--dr", 0, 0, "--json").json["sunrise"].startswith(date)


def test_a_sight_file_gives_the_track(sumner, tmp_path):
    log = tmp_path / "log.csv"
    log.write_text(
        "time,dr_lat,dr_lon,course,speed\n2027-03-21 06:00:00,0,0,90,20\n"
        "2027-03-21 09:00:00,,,270,20\n"
    )
    under_way = sumner("day", log, "--date", "2027-03-21", "--json").json
    hours = truth.instant(under_way["sunset"])[1] / 3_600_000
    altitude = truth.topocentric("Sun", under_way["sunset"], 0, 1 - (hours - 9) / 3)[0]
    assert altitude * 60 == pytest.approx(-50, abs=0.2)
