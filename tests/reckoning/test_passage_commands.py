"""The commands position, track, export track and plot track."""

import re

import gpxpy
import numpy as np
import pytest
from pypdf import PdfReader

from sumner_host.pictures import page as pages
from sumner_sim.paths import EXAMPLES
from support import truth

EXAMPLE = EXAMPLES / "passage.csv"
TRUE_END = 35 + 43.7 / 60, -41 - 12.2 / 60  # as the example's heading says
HEADER = "time,body,ho,dr_lat,dr_lon,course,speed\n"
COMMANDS = ["position", "track", "export track", "plot track -o unwritten.pdf"]


@pytest.fixture
def written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(text):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        return tmp_path / "log.csv"

    return write


@pytest.fixture
def plot(sumner, monkeypatch):
    """Runs `sumner plot track`, and gives its page unrendered."""

    def run(*args):
        drawn = []
        monkeypatch.setattr(pages, "save", lambda path, made, _: drawn.extend(made) or [path])
        assert sumner("plot", "track", *args, "-o", "unwritten.pdf").status == 0
        return drawn[0]

    return run


def paths(page, name):
    return [line.get_xydata() for line in page.axes.lines if line.get_gid() == name]


def words(page):
    return [text.get_text() for text in page.axes.texts]


@pytest.mark.parametrize("on", [[], ["--on", "float32"]])
def test_the_position_is_near_the_truth_where_the_dr_is_not(sumner, on):
    result = sumner("position", EXAMPLE, "--json", *on).json
    assert result["time"] == "2027-05-12T21:00:00Z"
    assert truth.miles(TRUE_END, (result["lat"], result["lon"])) < 5
    assert result["dr"]["distance_nm"] > 45
    assert 100 < result["current"]["set"] < 180
    assert [i for i, sight in enumerate(result["sights"], 1) if not sight["used"]] == [12]


def test_the_position_is_told_with_its_age_and_its_mends(sumner):
    out = sumner("position", EXAMPLE).out
    assert "from the run and 12 of 13 sights" in out and "3 h 05 min before" in out
    assert "from the plain DR" in out and "Scatter:" in out
    assert re.search(r"12 +Sun .* nm +as lower limb", out)


def test_later_sights_are_neither_counted_nor_called_left_out(sumner):
    out = sumner("position", EXAMPLE, "--at", "2027-05-11T00:00").out
    assert "5 of 5 sights" in out and "Left out" not in out
    out = sumner("position", EXAMPLE, "--at", "2027-05-10T10:00").out
    assert "by DR alone" in out and "Learned" not in out


@pytest.mark.parametrize("command", ["position", "track"])
@pytest.mark.parametrize("option", ["--sigma 6", "--clock-doubt 60"])
def test_a_stated_doubt_widens_the_ellipse(sumner, command, option):
    plain = sumner(command, EXAMPLE, "--json").json["ellipse"]
    wider = sumner(command, EXAMPLE, "--json", *option.split()).json["ellipse"]
    assert wider["minor_nm"] > 1.5 * plain["minor_nm"]


def test_the_table_has_a_row_for_each_point_and_counts_the_sights(sumner):
    points = sumner("track", EXAMPLE, "--json", "--every-hours", 2).json["points"]
    lines = sumner("track", EXAMPLE, "--every-hours", 2).out.splitlines()
    rows = [line for line in lines if line.startswith("2027")]
    assert len(rows) == len(points) > 30
    assert sum(int(row.split()[-1]) for row in rows if row[-1].isdigit()) == 12


def test_the_gpx_holds_the_points_and_the_users_name_as_text(sumner, tmp_path):
    path, name = tmp_path / "track.gpx", "</name> & Ægir"
    points = sumner("track", EXAMPLE, "--json", "--gpx", path, "--name", name).json["points"]
    text = path.read_text(encoding="utf-8")
    (track,) = gpxpy.parse(text).tracks
    assert track.name == name and "not from GPS" in track.description
    for read, point in zip(track.segments[0].points, points, strict=True):
        assert (read.latitude, read.longitude) == pytest.approx((point["lat"], point["lon"]))
        assert f"{read.time:%Y-%m-%dT%H:%M:%S}Z" == point["time"]
    assert sumner("export", "track", EXAMPLE, "--name", name).out == text


def test_the_gpx_replaces_no_file_of_the_users(sumner, written, tmp_path):
    log, notes = written(EXAMPLE.read_text(encoding="utf-8")), tmp_path / "notes.gpx"
    notes.write_text("mine")
    assert sumner("track", log, "--gpx", log, "--force").status == 2
    assert sumner("track", log, "--gpx", notes).status == 2
    assert notes.read_text() == "mine" and log.read_bytes().startswith(b"# Simulated")
    assert sumner("track", log, "--gpx", notes, "--force").status == 0
    assert sumner("track", log, "--gpx", notes).status == 0


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize(
    "rows, status, cause",
    [
        ("2027-05-10 15:00,Sun,72,,,,\n", 3, "no position yet"),
        ("2027-05-10 15:00,,,,,90,6\n", 3, "no position yet"),
        ("2027-05-10 15:00,,,35,-48,,\n2027-05-10 16:00,Snu,72,,,,\n", 2, "line 3"),
    ],
)
def test_a_file_with_no_answer_or_a_fault(sumner, written, command, rows, status, cause):
    done = sumner(*command.split(), written(HEADER + rows))
    assert (done.status, done.out) == (status, "") and cause in done.err


def test_a_spacing_out_of_range_is_refused_by_its_flag(sumner):
    done = sumner("track", EXAMPLE, "--every-hours", 0)
    assert done.status == 2 and "--every-hours must be a number from 0.1 to 240" in done.err


def test_the_plot_has_the_track_the_dr_and_every_line(plot):
    page = plot(EXAMPLE)
    (track,), (dr,) = paths(page, "track"), paths(page, "dr")
    assert page.body.holds(*track.T).all() and page.body.holds(*dr.T).all()
    assert dr[-1][0] < track[-1][0] and dr[-1][1] > track[-1][1]  # she was set south-east
    short = [path for path in paths(page, "line") if np.hypot(*(path[0] - path[-1])) < 11]
    assert len(short) == 13 and len(paths(page, "ellipse")) > 8
    assert {"10 May 0900", "12 May 2100", "DR", "Capella"} <= set(words(page))


def test_a_long_passage_over_the_date_line_is_drawn_in_unbroken_strips(plot, written):
    log = written(HEADER + "2027-05-10 00:00,,,10,165,90,6\n")
    strips = paths(plot(log, "--at", "2027-05-22T00:00"), "track")
    assert len(strips) > 1 and all((np.diff(path[:, 0]) > 0).all() for path in strips)


@pytest.mark.parametrize("row", ["35,-48,,", "88,20,90,6"], ids=["one point", "polar"])
def test_an_odd_track_is_printed_with_its_title_as_text(sumner, written, tmp_path, row):
    rows = f"2027-05-10 00:00,,,{row}\n" + ("2027-05-12 00:00,,,,,90,5\n" if row[-1] != "," else "")
    done = sumner("plot", "track", written(HEADER + rows), "-o", "t.pdf", "--title", "$a_b$")
    assert done.status == 0
    assert "$a_b$" in PdfReader(tmp_path / "t.pdf").pages[0].extract_text()
