"""The DR as it is kept aboard, in a sight file. The truth is worked by hand, or by pygeomag."""

import cmath
import math
from datetime import datetime, timezone

import pytest
from pygeomag import GeoMag

import sumner
from sumner.errors import InputError
from sumner.link.context import Context
from sumner.link.rows import read_request
from sumner.sky.instant import from_iso
from sumner_host.files.sight_file import read_sight_text
from sumner_host.files.writer import sight_text
from sumner_sim.narrow import load
from support import truth
from support.sight_files import refusal_of, rows_of, warnings_of

KEPT = """\
time,dr_lat,dr_lon,compass,variation,deviation,leeway,log,set,drift
2027-03-01 06:00:00,30 12.03 S,109 27.51 W,,,,,,200,0.8
2027-03-01 06:00:00,,,201,12 W,3 E,5,12345.6,,
2027-03-01 10:00:00,,,3,12 W,3 E,5,12362.8,,
2027-03-01 14:00:00,,,173,12 W,3 E,5,12379.1,,
2027-03-01 18:00:00,,,,,,,12394.5,,
"""


def table(header, *lines):
    """Each line starts with its hour on 2027-03-01."""
    rows = [f"2027-03-01 {line[:2]}:00:00{line[2:]}" for line in lines]
    return "\n".join(["time," + header, *rows])


def track_of(text):
    return read_request({"rows": read_sight_text(text).rows}, Context())[1]


def motions(text, *hours):
    track = track_of(text)
    return [track.motion(from_iso(f"2027-03-01T{hour:02}:30:00")) for hour in hours]


def speeds(text, *hours):
    return pytest.approx([speed for _, speed in motions(text, *hours)])


@pytest.mark.parametrize("bits", [32, 30])
def test_a_days_work_in_a_boards_floats(bits):
    where = -(30 + 12.03 / 60), -(109 + 27.51 / 60)
    for course, miles in [(197, 17.2), (359, 16.3), (169, 15.4)]:
        where = truth.sail(*truth.sail(*where, course, miles), 200, 3.2)
    rows, context = load("sumner.link.rows", bits), load("sumner.link.context", bits)
    _, track, _ = rows.read_request({"rows": read_sight_text(KEPT).rows}, context.Context())
    dr = track.dr(from_iso("2027-03-01T18:00:00"))
    assert truth.miles([float(angle) for angle in dr], where) < 0.03


def test_the_log_replaces_the_speed_and_keeps_its_proportions():
    text = table("course,speed,log", "06,90,6,100", "08,,3,", "09,,0,", "10,80,6,", "11,,,123.1")
    assert speeds(text, 6, 8, 9, 10, 11) == [6.6, 3.3, 0, 6.6, 6.6]  # 21 nm by the speeds
    assert warnings_of(text) == ""


def test_before_the_first_reading_and_after_the_last():
    text = table("course,speed,log", "05,90,,", "06,,,100", "08,100,,", "10,,,120", "12,,4,")
    assert speeds(text, 4, 5, 6, 8, 10, 12) == [5, 5, 5, 5, 5, 4]


def test_a_new_course_ends_a_stop_and_a_calm_is_no_stop():
    text = table("course,speed,log", "06,90,,100", "08,,hove to,", "10,45,,", "12,,,120")
    assert speeds(text, 6, 8, 10, 12) == [5, 0, 5, 5]
    text = table("course,log", "06,90,100", "08,,110", "10,,110", "12,,118")
    assert speeds(text, 6, 8, 10) == [5, 0, 4]


def test_a_current_moves_her_when_stopped_but_not_at_anchor():
    lines = "06,0,4,90,3", "07,,stopped,,", "08,,anchored,,", "09,,4,,", "10,,,,0"
    crabbing = math.degrees(cmath.phase(4 + 3j)), 5
    found = motions(table("course,speed,set,drift", *lines), 6, 7, 8, 9, 10)
    assert found == [pytest.approx(it) for it in (crabbing, (90, 3), (0, 0), crabbing, (0, 4))]


def test_deviation_belongs_to_its_heading_and_the_rest_carries_on():
    header = "compass,variation,deviation,leeway,speed"
    text = table(header, "06,355,10 E,2 W,4 port,5", "07,355,,,,", "08,180,,,,", "09,,,1,0,")
    assert [course for course, _ in motions(text, 6, 7, 8, 9)] == [359, 359, 186, 191]
    assert "line 4: this heading has no deviation" in warnings_of(text)


@pytest.mark.parametrize("dr_hour", [0, 20])
def test_the_models_variation_follows_the_dr(dr_hour):
    lines = "00,,,90,30", "10,,,90,", "20,,,90,", f"{dr_hour:02},50 N,35 W,,"
    text = table("dr_lat,dr_lon,compass,speed", *lines)
    model = GeoMag(coefficients_file="wmm/WMM_2025.COF")
    courses = [course for course, _ in motions(text, 0, 10, 20)]
    for hour, course in zip((0, 10, 20), courses, strict=True):
        where = track_of(text).dr(from_iso(f"2027-03-01T{hour:02}:00:00"))
        assert course == pytest.approx(90 + model.calculate(*where, 0, 2027.16).d, abs=0.15)
    assert abs(courses[2] - courses[0]) > 3


@pytest.mark.parametrize(
    "readings, knots, said",
    [
        ("980 990 0.4", 5.2, "rolled over at 1000"),
        ("9985 9995 7", 6, "rolled over at 10000"),
        ("1200 1210 12", 6, "reset to 0 when it read 1210.0"),
        ("1200 1210 0", 5, "reset here"),
        ("1200 1210 350new", 5, ""),
    ],
)
def test_a_log_that_starts_again(readings, knots, said):
    first, second, third = readings.split()
    text = table("course,log", f"06,90,{first}", f"08,,{second}", f"10,,{third}")
    assert speeds(text, 8) == [knots]
    assert said in warnings_of(text) and ("line 4" in warnings_of(text)) == bool(said)


def test_a_log_that_is_read_and_reset_at_one_time():
    text = table("course,log", "06,90,100", "08,,110", "08,,0", "10,,12")
    assert speeds(text, 7, 8) == [5, 6]


@pytest.mark.parametrize(
    "header, lines, cause",
    [
        ("course,log", "06,90,1217.2 08,,1207.2", "line 3: the log runs backwards"),
        ("course,log", "06,90,1217.2 08,,12272", "line 3: the log jumps"),
        ("course,compass,variation,speed", "06,90,90,5W,5", "line 2: the course is 090°, but"),
        ("course,speed,set,drift", "06,90,5,200,", "line 2: the current has a set but no drift"),
        ("course,speed,set,drift", "06,,,200, 06,90,5,,", "line 2: the current has a set but no"),
        ("course,speed,set", "06,90,5,200", "line 2: the current has a set but no drift"),
        ("course,speed,set,drift", "06,90,5,,1", "line 2: the current has a drift but no set"),
        ("compass,speed", "06,90,5", "line 2: a compass course needs the variation, or a DR"),
        ("compass,variation", "06,90,5", "line 2: the first leg needs its speed"),
        ("dr_lat,dr_lon,log", "06,1,1,100", "line 2: there is a speed or a log reading, but no"),
        ("course,compass,deviation,speed", "06,90,,,5 07,,,3,", "line 3: a deviation needs"),
        ("compass,variation,speed", "06,90T,1,5", "line 2: compass"),
        ("compass,variation,speed", "06,90,-5W,5", "line 2: variation"),
        ("course,leeway,speed", "06,90,+5port,5", "line 2: leeway"),
    ],
)
def test_what_is_refused(header, lines, cause):
    assert cause in refusal_of(table(header, *lines.split()))


def test_what_is_doubted():
    stopped = table("course,speed,log", "06,90,0,100", "08,,,110")
    assert "line 3: the log ran 10.0 nm while she was stopped" in warnings_of(stopped)
    assert speeds(stopped, 6, 8) == [0, 0]
    slow = table("course,speed,log", "06,90,6,1", "08,,,2")
    assert "the speeds make it 12.0 nm" in warnings_of(slow)
    agreed = table("course,compass,variation,speed", "06,90,95,4.6 W,5")
    assert (motions(agreed, 6), warnings_of(agreed)) == ([(90, 5)], "")


@pytest.mark.parametrize(
    "header, cells",
    [
        ("Compass course,Var,Dev,Lwy,Log reading,Current set,Current drift", ""),
        ("Course (°C),Variation (E+),Deviation (deg),Leeway (°),Log (nm),Set (°T),Drift (kn)", ""),
        ("Heading psc,Var (W),Dev,Leeway,Log,Set,Drift", '201°C,12,3°E,5 stbd,"1,200.5",SSW,1 kn'),
        ("CC,Mag var,Devn,Leeway,Patent log,Tide set,Tide rate", "201,-12,+3,5°,1 200.5,202.5,1"),
    ],
)
def test_the_usual_spellings(header, cells):
    (row,) = rows_of(table(header, "06," + (cells or "201,12 W,3 E,5,1200.5,202.5,1")))
    assert list(row.values())[1:] == [201, -12, 3, 5, 1200.5, 202.5, 1]


@pytest.mark.parametrize(
    "usual, header, cells",
    [
        ("course,speed", "log", "2 reefs in the main"),
        ("course,speed", "set", "2"),
        ("course,speed", "dev", "0.4"),
        ("course,speed", "compass", "265"),
        ("course,speed", "log (remarks)", "hazy"),
        ("cog,sog", "set,drift,leeway,log,compass,variation", "200,1,5,100,70,3"),
    ],
)
def test_these_words_in_another_sense_change_nothing(usual, header, cells):
    text = table(f"body,ho,{usual},{header}", f"06,Vega,30,90,5,{cells}")
    assert rows_of(text) == rows_of(table("body,ho,course,speed", "06,Vega,30,90,5"))
    assert "not used" in warnings_of(text)


def test_a_written_file_reads_back_the_same():
    text = table("compass,variation,speed,log", "06,90,2 W,anchored,5", "07,80,model,4,1 new")
    rows = rows_of(text + "\ntime,dr_lat,dr_lon\n2027-03-01 06:00:00,10,10")
    assert rows_of(sight_text(rows)) == rows


def test_the_library_takes_the_same_legs(tmp_path):
    (tmp_path / "kept.csv").write_text(KEPT)
    entries = sumner.read_sights(tmp_path / "kept.csv")
    at = datetime(2027, 3, 1, 10, tzinfo=timezone.utc)
    assert sumner.Leg(at, compass=3, variation=-12, deviation=3, leeway=5, log=12362.8) in entries
    _, track, _ = read_request({"rows": [entry.row() for entry in entries]}, Context())
    assert track.legs == track_of(KEPT).legs
    with pytest.raises(InputError, match="leeway must be"):
        sumner.Leg(at, course=90, leeway=100)
