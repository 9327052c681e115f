"""`sumner fix`, `reduce` and `series` as a user meets them."""

import subprocess
import sys

import pytest

from sumner_host.cli import command_names
from sumner_sim.paths import EXAMPLES

LOG = (EXAMPLES / "six-body.csv").read_text()


@pytest.fixture
def log(tmp_path):
    def write(text):
        (tmp_path / "log.csv").write_text(text)
        return tmp_path / "log.csv"

    return write


@pytest.mark.parametrize("name", command_names())
def test_every_command_has_help(sumner, name):
    done = sumner(name.replace("_", "-"), "--help")
    assert done.status == 0 and "usage: sumner" in done.out


def test_the_published_fix(sumner):
    assert "40°14.1'N 49°58.0'W" in sumner("fix", EXAMPLES / "six-body.csv").out


def test_a_blunder_is_told_overruled_and_mended(sumner, log):
    path = log(LOG.replace("30 15.90", "31 15.90"))
    assert "Sight 3 would agree: 1° less" in sumner("fix", path).out
    assert "5 of 6" in sumner("fix", path).out
    assert "6 of 6" in sumner("fix", path, "--keep", 3).out
    assert "40°14.1'N 49°58.0'W" in sumner("fix", path, "--mend", 3).out
    assert sumner("fix", path, "--mend", 9).status == 2
    assert "31 15.90" in path.read_text()


def test_a_fix_says_that_it_passes_over_lunars(sumner):
    assert "lunar distances are not used" in sumner("fix", EXAMPLES / "lunar.csv").out


def test_one_sight_gives_its_line_and_no_position(sumner, log):
    path = log("\n".join(LOG.splitlines()[:3]))
    done = sumner("fix", path)
    assert done.status == 3 and "1.9 nm A" in done.out and "one sight" in done.err
    lines = sumner("fix", path, "--json").json
    assert "lat" not in lines and lines["sights"][0]["zn"] == pytest.approx(339.2, abs=0.1)


def test_one_sight_with_no_dr_gives_its_circle(sumner, log):
    path = log("time,body,ho\n1993-05-13 07:33:45,Kochab,40\n")
    assert "circle of 3000.0 nm round 74°" in sumner("fix", path).out
    assert "Hc, Zn and the intercept need a DR" in sumner("reduce", path).out


def test_the_hosts_time_zone_does_not_matter():
    def fix(zone):
        command = [sys.executable, "-m", "sumner_host", "fix", EXAMPLES / "six-body.csv", "--json"]
        command += ["--at", "1993-05-13 07:44"]
        return subprocess.run(command, env={"TZ": zone}, capture_output=True, check=True).stdout

    assert fix("UTC") == fix("NZST-12") == fix("PST8PDT")
