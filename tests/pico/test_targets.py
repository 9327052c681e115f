"""`--on` unix MicroPython and the emulated Pico."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from sumner_host import targets
from sumner_host.files.sight_file import read_sight_file
from sumner_sim import narrow
from sumner_sim.paths import EXAMPLES
from support import truth
from support.pico import UF2, needs_uf2

SIX = EXAMPLES / "six-body.csv"
SHARED = EXAMPLES.parent.parent / "shared"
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


@needs_uf2
@pytest.mark.skipif(not (SHARED / "check_cases").exists(), reason="no folder of cases beside ours")
def test_the_cases_of_fixes_hold_on_the_emulated_pico():
    command = [sys.executable, SHARED / "check_cases", "--on", UF2, SHARED / "cases" / "fixes"]
    environment = os.environ | {"SUMNER": f'"{sys.executable}" -m sumner_host'}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
