"""The results are what their types say, and mypy holds a caller's script to those types."""

import os
import re
import subprocess
import sys
import types
import typing
import zipfile
from datetime import date, datetime, timezone
from pathlib import Path

import pytest

import sumner
from sumner.desktop import results
from sumner_sim.paths import EXAMPLES

ROOT = Path(__file__).parents[2]
NOW = datetime(2027, 2, 6, 21, 13, tzinfo=timezone.utc)

# Each line that ends in a comment must fail with that error, and no other line may fail.
SCRIPT = """
from datetime import date, datetime, timezone
import sumner
from sumner import DR, Fix, Leg, Sight

now = datetime.now(timezone.utc)
log = sumner.read_sights("log.csv")
fix: Fix = sumner.fix(log, sigma_arcmin=2)
miles: float = fix["ellipse"]["major_nm"]
when: datetime = fix["sights"][0]["time"]
sumner.fix([Sight("Vega", now, ho=30), DR(now, 40, -50), Leg(now, course=90, speed_kn=5)])
sumner.fix(log.sights)
hc: float = sumner.locate("Sun", now, seen_from=(40, -50))["hc"]
intercept: float = sumner.reduce_sight(log.sights[0], (40, -50))["intercept_nm"]
lat: float = sumner.noon(log)["lat"] + sumner.sail((0, 0), (1, 1))["from"]["lat"]
errors: list[type[sumner.SumnerError]] = [sumner.InputError, sumner.NoAnswer, sumner.DeviceError]
version: str = sumner.VERSION

fix["elipse"]  # typeddict-item
sumner.locate("Sun", now)["hc"]  # typeddict-item
sumner.fixx(log)  # attr-defined
sumner.fix("log.csv")  # arg-type
sumner.fix(log, sigma=2)  # call-arg
Sight("Sun", now, hs=30, limb="bottom")  # arg-type
Sight("Sun", "2027-02-06", ho=30)  # arg-type
sumner.twilight(date.today(), (40, -50))["sunset"].hour  # union-attr
"""


def faults(value, kind, path="result"):
    """Each place where a value differs from its type."""
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if typing.is_typeddict(kind) and isinstance(value, dict):
        fields = typing.get_type_hints(kind)
        yield from (f"{path} lacks {key}" for key in kind.__required_keys__ - value.keys())
        yield from (f"{path} has no type for {key}" for key in value.keys() - fields.keys())
        for key in value.keys() & fields.keys():
            yield from faults(value[key], fields[key], f"{path}.{key}")
    elif origin is list and isinstance(value, list):
        for item in value:
            yield from faults(item, arguments[0], path + "[]")
    elif not _fits(value, kind, origin, arguments):
        yield f"{path} is {value!r}"


def _fits(value, kind, origin, arguments):
    if origin in (typing.Union, types.UnionType):
        return any(not list(faults(value, each)) for each in arguments)
    if origin is typing.Literal:
        return value in arguments
    if typing.is_typeddict(kind):
        return False
    return kind is typing.Any or isinstance(value, int | float if kind is float else origin or kind)


def read(name):
    return sumner.read_sights(EXAMPLES / f"{name}.csv")


@pytest.mark.parametrize(
    "kind, call",
    [
        (sumner.BodyPlace, lambda: sumner.locate("Vega", NOW)),
        (results.BodyInSky, lambda: sumner.locate("Moon", NOW, seen_from=(40, -50))),
        (sumner.Reduction, lambda: sumner.reduce_sight(read("noon")[0])),
        (sumner.Reduction, lambda: sumner.reduce_sight(read("noon")[0], whole_degree=True)),
        (sumner.Reductions, lambda: sumner.reduce_sights(read("landmark"), ageton=True)),
        (sumner.Reductions, lambda: sumner.reduce_sights(read("lunar"))),
        (sumner.Reductions, lambda: sumner.reduce_sights(read("six-body").sights[:1])),
        (sumner.Fix, lambda: sumner.fix(read("blunder"))),
        (sumner.Fix, lambda: sumner.fix(read("landmark"))),
        (sumner.Fix, lambda: sumner.fix(read("six-body"), solve_bias=True)),
        (sumner.Fix, lambda: sumner.fix(read("six-body").sights[:2])),
        (sumner.BestPosition, lambda: sumner.position(read("passage"))),
        (sumner.BestPosition, lambda: sumner.position([sumner.DR(NOW, 40, -50)])),
        (sumner.PastTrack, lambda: sumner.track(read("passage"))),
        (sumner.PastTrack, lambda: sumner.track(read("six-body").sights[:2])),
        (sumner.Noon, lambda: sumner.noon(read("noon"))),
        (sumner.Noon, lambda: sumner.noon(sumner.Sight("Sun", NOW, ho=60))),
        (sumner.Noon, lambda: sumner.noon(read("ex-meridian"))),
        (sumner.Noon, lambda: sumner.noon(read("noon-series"))),
        (sumner.Noon, lambda: sumner.noon([s for s in read("noon-series").sights if not s.dr])),
        (sumner.Twilight, lambda: sumner.twilight(date(2027, 2, 6), (40, -50))),
        (sumner.Twilight, lambda: sumner.twilight(date(2027, 6, 21), (80, -50))),
        (sumner.Route, lambda: sumner.sail((40, 170), (40, -150), speed_kn=6, depart=NOW)),
        (sumner.Route, lambda: sumner.sail((40, 170), (40, 170), speed_kn=6)),
    ],
)
def test_a_result_has_the_keys_and_values_of_its_type(kind, call):
    assert list(faults(call(), kind)) == []


@pytest.mark.parametrize("source", ["checkout", "wheel"])
def test_mypy_checks_a_callers_script(source, tmp_path):
    """mypy takes PYTHONPATH for installed packages, whose types it reads only beside py.typed."""
    site = ROOT / "firmware"
    if source == "wheel":
        build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path]
        subprocess.run([*build, ROOT], check=True, capture_output=True)
        site = tmp_path / "site"
        zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    assert (site / "sumner" / "py.typed").is_file()
    (tmp_path / "script.py").write_text(SCRIPT)
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "script.py"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site), "MYPYPATH": ""},
        capture_output=True,
        text=True,
    )
    found = re.findall(r"^(.*?):(\d+): error: .*\[([a-z-]+)\]$", done.stdout, re.MULTILINE)
    lines = enumerate(SCRIPT.splitlines(), 1)
    expected = [("script.py", str(n), line.split("# ")[1]) for n, line in lines if "# " in line]
    assert found == expected, done.stdout + done.stderr
