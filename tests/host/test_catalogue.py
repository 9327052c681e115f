"""One declaration gives a method its operation, its command, its help and its line in the menu."""

import subprocess
import sys

import pytest

from sumner import methods
from sumner.errors import InputError
from sumner_host import compute
from sumner_sim.paths import EXAMPLES

NORTHING = methods.Number("northing", (0, 60), "nm", "miles to add, up to 100% of a degree")


class Guess(methods.Method):
    """A guess at the position, some way north of the DR.

    It is no use at sea.
    """

    name = "wild_guess"
    command = "guess"
    options = (NORTHING,)

    def work(self, sights, track, almanac, request):
        when, miles = sights[0].time, NORTHING.require(request, 0)
        lat, lon = track.dr(when)
        return {
            "body": sights[0].body,
            "time": when,
            "lat": lat + miles / 60,
            "lon": lon,
            "uncertainty_nm": 30,
            "worksheet": [("UTC", when, "time"), ("Northing", miles, "nm")],
            "warnings": [],
        }


@pytest.fixture
def toy(monkeypatch):
    guess = Guess()
    monkeypatch.setattr(methods, "METHODS", (*methods.METHODS, guess))
    return guess


@pytest.fixture
def log(tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("time,body,ho,dr_lat,dr_lon\n2027-03-18 19:50:00,Vega,30,40,-50\n")
    return path


def test_a_declared_method_is_an_operation(toy):
    row = {"time": "2027-03-18T19:50:00Z", "body": "Vega", "ho": 30, "dr_lat": 40, "dr_lon": -50}
    result = compute.call(None, "wild_guess", {"rows": [row], "northing": 30})
    assert (result["time"], result["lat"], result["lon"]) == (row["time"], 40.5, -50)
    with pytest.raises(InputError, match="northing must be a number from 0 to 60"):
        compute.call(None, "wild_guess", {"rows": [row], "northing": True})


def test_a_declared_method_is_a_command(toy, sumner, log):
    assert sumner("guess", log, "--northing", 30).out.splitlines() == [
        "Position by Vega at 2027-03-18 19:50:00 UTC",
        "  40°30.0'N 50°00.0'W",
        "  95%: within 30.0 nm",
        "",
        "  UTC            19:50:00",
        "  Northing        30.0 nm",
    ]
    assert sumner("guess", log, "--json").json["lat"] == 40
    refused = sumner("guess", log, "--northing", 61)
    assert refused.status == 2 and "--northing must be a number from 0 to 60" in refused.err
    toy.finds = "lat"
    assert "Latitude by Vega at 2027-03-18 19:50:00 UTC\n  40°00.0'N\n" in sumner("guess", log).out


def test_a_declared_method_is_in_the_help(toy, sumner):
    classical = sumner("--help").out.partition("classical methods:")[2].partition("\n\n")[0]
    assert "\n  guess            A guess at the position" in classical
    own = " ".join(sumner("guess", "--help").out.split())
    assert "It is no use at sea." in own and "--northing NM miles to add, up to 100% of" in own


def test_the_menu_has_the_ten_methods_in_order():
    listed = [method for method in methods.METHODS if method.label]
    assert [method.label for method in listed] == [
        *("Time of transit", "Meridian altitude", "Noon series", "Equal altitudes", "Polaris"),
        *("Ex-meridian", "Two altitudes", "Time sight", "Sumner line", "Rising or setting"),
    ]
    assert all("screen" in vars(type(method)) for method in listed)


def test_the_catalogue_imports_no_working_screen_or_link():
    code = "import sys, sumner; old = {*sys.modules}; import sumner.methods; "
    code += "print(*{*sys.modules} - old)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert set(done.stdout.split()) - {"sumner.errors", "sumner.settings"} == {"sumner.methods"}


def test_a_setting_has_one_range_everywhere(sumner):
    fix = "fix", EXAMPLES / "six-body.csv", "--leap-seconds"
    assert sumner(*fix, -100).status == 0
    assert "--leap-seconds must be a number from -3600 to 3600" in sumner(*fix, 3601).err
