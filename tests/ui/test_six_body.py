"""The main job, from a blank journal to the fix, key by key."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from sumner_host.files.sight_file import read_sight_file
from sumner_host.install.build import compile_all
from support import truth

ROOT = Path(__file__).parents[2]


def assert_published_fix(text):
    found = re.search(r"(\d+)°([\d.]+)'N\s+(\d+)°([\d.]+)'W", text)
    lat, lat_minutes, lon, lon_minutes = map(float, found.groups())
    shown = lat + lat_minutes / 60, -lon - lon_minutes / 60
    assert truth.miles(shown, (40 + 14 / 60, -49 - 58 / 60)) < 0.7


@pytest.mark.parametrize("bits", [32, 30])
def test_the_key_script_gives_the_published_fix(switch_on, bits):
    handheld = switch_on(bits=bits).play("six-body")
    assert_published_fix(handheld.shots["fix"])
    assert "6 sights" in handheld.shots["fix"]


def test_the_script_keys_exactly_the_example_file(six):
    rows = [row for row in read_sight_file(ROOT / "examples/six-body.csv").rows if row.get("body")]
    for row, sight in zip(rows, six.app.logbook.fix_sights(), strict=True):
        assert (sight.body, sight.limb) == (row["body"], row.get("limb"))
        assert sight.time == truth.instant(row["time"])
        assert [sight.hs, sight.ic, sight.eye] == pytest.approx(
            [row["hs"], row["ic"], row["eye"]], abs=1e-4
        )


@pytest.fixture(scope="module")
def micropython(tmp_path_factory):
    """Runs the real interpreter in 160 KB, on the firmware compiled as it is for a board."""
    if not shutil.which("micropython"):
        pytest.skip("there is no micropython on the PATH")
    folder = tmp_path_factory.mktemp("flash")
    shutil.copytree(
        ROOT / "firmware", folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.py*")
    )
    sources = {
        path.relative_to(ROOT / top).as_posix(): path.read_text("utf-8")
        for top, pattern in (("firmware", "**/*.py"), ("simulator", "sumner_sim/[_ds]*.py"))
        for path in (ROOT / top).glob(pattern)
    }
    (folder / "sumner_sim").mkdir()
    for name, data in compile_all(sources).items():
        (folder / name).write_bytes(data)

    def run(*args):
        env = os.environ | {"MICROPYPATH": str(folder)}
        command = ["micropython", "-X", "heapsize=160k", *map(str, args)]
        done = subprocess.run(command, env=env, capture_output=True, encoding="utf-8", timeout=120)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.mark.parametrize("board", ["desktop"])
def test_it_runs_on_micropython_in_160_kb(micropython, switch_on, tmp_path):
    """The script is unrolled here, so that the heap holds the firmware and not the script."""
    handheld = switch_on(bits=64)
    device, press = handheld.device, handheld.device.press
    with open(tmp_path / "presses", "w") as file:
        device.press = lambda key: print(key, *device.now(), file=file) or press(key)
        handheld.play("six-body")
    source = f"""
from sumner_sim.desktop import Desktop
device = Desktop("{tmp_path}/flash", (0, 0))
for line in open("{tmp_path}/presses"):
    key, day, ms = line.split()
    device.set_clock((int(day), int(ms)))
    device.press(key)
    if device.app.error:
        raise device.app.error
print("\\n".join(device.rows()))
"""
    output = micropython("-c", source)
    assert_published_fix(output)
    assert output == handheld.shots["fix"] + "\n"


def test_a_screen_and_the_almanac_are_dropped_after_use(micropython, six_journal, tmp_path):
    shutil.copytree(six_journal, tmp_path / "journal")
    source = f"""
import sys
from sumner_sim.desktop import Desktop
device = Desktop("{tmp_path}/journal", (-2424, 27900000))
before = set(sys.modules)
for key in "1", "BACK":
    device.press(key)
    print(device.rows()[0], sorted(set(sys.modules) - before))
print(hasattr(sys.modules["sumner.ui.screens"], "fix"), hasattr(sys.modules["sumner.nav"], "fix"))
"""
    assert micropython("-c", source).splitlines() == [
        "FIX 07:44:08 UTC ['sumner.ui.results', 'sumner.ui.screens.fix']",
        "07:45:00 UTC []",
        "False False",
    ]
