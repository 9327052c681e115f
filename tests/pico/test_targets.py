"""`--on` unix MicroPython and the emulated Pico."""

import sys
from pathlib import Path

import pytest

from sumner.sky.instant import to_iso
from sumner_host import compute, targets
from sumner_host.files.sight_file import read_sight_file
from sumner_sim import narrow
from sumner_sim.paths import EXAMPLES
from support import truth
from support.pico import UF2, needs_uf2

SIX = EXAMPLES / "six-body.csv"
needs_micropython = pytest.mark.skipif(not targets.find_micropython(), reason="no unix MicroPython")


@needs_micropython
def test_micropython_gives_the_published_fix(sumner):
    fix = sumner("fix", SIX, "--on", "micropython", "--json").json
    assert truth.miles((fix["lat"], fix["lon"]), (40 + 14 / 60, -49 - 58 / 60)) < 0.5


@needs_micropython
def test_micropython_refuses_as_the_desktop_does(sumner):
    there, here = (
        sumner("almanac", "--time", "1850-01-01", *on) for on in (["--on=micropython"], [])
    )
    assert (there.status, there.err) == (here.status, here.err) and here.status == 2


def test_a_micropython_that_dies_is_reported(sumner, monkeypatch):
    monkeypatch.setattr(targets, "find_micropython", lambda: sys.executable)
    done = sumner("fix", SIX, "--on", "micropython")
    assert done.status == 1 and "micropython stopped" in done.err


def test_an_unknown_target_is_bad_input(sumner):
    done = sumner("fix", SIX, "--on", "float23")
    assert done.status == 2 and "float32" in done.err


@pytest.mark.parametrize("content", [None, b"", b"<html>", bytes(1024)])
def test_a_file_that_is_not_the_firmware_is_bad_input(sumner, tmp_path, content):
    path = tmp_path / "pico.uf2"
    if content is not None:
        path.write_bytes(content)
    for done in (sumner("fix", SIX, "--on", path), sumner("bench", "--firmware", path)):
        assert done.status == 2 and "pico.uf2" in done.err


@needs_uf2
def test_half_a_download_is_bad_input(sumner, tmp_path):
    path = tmp_path / "pico.uf2"
    path.write_bytes(Path(UF2).read_bytes()[: 512 * 600])
    assert "cut short" in sumner("fix", SIX, "--on", path).err


@needs_uf2
def test_the_32_bit_model_agrees_with_the_emulated_pico(monkeypatch):
    monkeypatch.delenv("MICROPYTHON_LIB", raising=False)
    pico = targets.emulated(UF2)
    for time in ("1903-03-01T04:05:06", "2027-01-17T16:02:31", "2099-11-30T23:59:59"):
        real, model = (
            pico.call("almanac", {"time": time}),
            narrow.call("almanac", {"time": time}, 32),
        )
        for name, body in real["bodies"].items():
            place, other = (body["dec"], body["gha"]), model["bodies"][name]
            assert truth.miles(place, (other["dec"], other["gha"])) < 0.005, name
            assert truth.miles(place, truth.place(name, time)[1::-1]) < 0.02, name
    for name in ("six-body.csv", "blunder.csv"):
        request = {"rows": read_sight_file(str(EXAMPLES / name)).rows}
        real, model = pico.call("fix", request), narrow.call("fix", request, 32)
        assert truth.miles((real["lat"], real["lon"]), (model["lat"], model["lon"])) < 0.01
        assert real["ellipse"] == pytest.approx(model["ellipse"], abs=0.1)
        assert [s["used"] for s in real["sights"]] == [s["used"] for s in model["sights"]]


# Places and years that strain 32-bit floats. Each is (time, lat, lon, horizon, nearer body, limb).
HARD_FIXES = [
    ("1901-03-04T05:06:07", 33.1, -13.1, "sea", "Saturn", None),
    ("2098-11-30T23:59:00", -57.9, 104.7, "sea", "Sun", "lower"),
    ("2027-01-17T06:00:00", 5.7, -179.99, "artificial", "Moon", "upper"),
    ("2027-01-17T16:02:31", 88.5, 0.6, "bubble", "Moon", "lower"),
    ("2027-01-17T06:00:00", -0.45, -0.5, "sea", "Venus", None),
    ("2027-02-06T12:20:00", -15.0, -1.0, "sea", "Sun", "lower"),  # within 1° of the zenith
]


@pytest.mark.parametrize("on", ["float32", pytest.param(UF2, id="pico", marks=needs_uf2)])
def test_perfect_sights_under_way_with_no_dr_give_the_true_position(on):
    for start, lat, lon, horizon, body, limb in HARD_FIXES:
        stars = [each[0] for each in truth.visible(start, lat, lon, 15, 58, truth.STARS)]
        bodies = [(star, None) for star in stars[:: len(stars) // 3][:3]] + [(body, limb)]
        rows = [{"time": start, "course": 250, "speed": 12}]
        for i, (body, limb) in enumerate(bodies):
            time, where = truth.instant(start, 150 * i), truth.sail(lat, lon, 250, i / 2)
            sight = {"limb": limb, "eye": 3, "horizon": horizon, "temp": -20, "pressure": 1040}
            hs = truth.hs(body, time, *where, **sight)
            rows.append({"time": to_iso(time), "body": body, "hs": float(hs), **sight})
        fix = compute.call(on, "fix", {"rows": rows})
        assert truth.miles((fix["lat"], fix["lon"]), where) < 0.1, (start, body)
        assert all(sight["used"] for sight in fix["sights"]), (start, body)
