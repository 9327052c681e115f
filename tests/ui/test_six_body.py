"""The main job, from a blank journal to the fix, key by key."""

import re
from pathlib import Path

import pytest

from sumner_host.files.sight_file import read_sight_file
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
