"""The library and the command give the same answers, warnings and errors."""

from datetime import date, datetime, timezone

import pytest

import sumner as library
from sumner_sim.paths import EXAMPLES

TIME = datetime(1993, 5, 13, 9, tzinfo=timezone.utc)
# It has a column that is not understood, and a DR on each sight from which the run is inferred.
UNTIDY = """time,body,ho,dr_lat,dr_lon,colour,note
2027-02-06 12:00:00,Sun,15.2,40,-50,red,hazy
2027-02-06 15:30:00,Sun,34.3,40.1,-49.6,blue,
"""


def as_json(value):
    if isinstance(value, dict):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, list):
        return [as_json(item) for item in value]
    if isinstance(value, datetime):
        return value.isoformat(timespec="milliseconds").replace(".000", "").replace("+00:00", "Z")
    assert not (isinstance(value, str) and value.endswith("Z") and value[:4].isdigit())
    return f"{value}T00:00:00Z" if isinstance(value, date) else value


def assert_same(done, function, path, **options):
    try:
        result = function(library.read_sights(path), **options)
    except library.SumnerError as error:
        assert error.status == done.status
        assert done.err.splitlines() == ["sumner: " + line for line in str(error).splitlines()]
        if done.json:
            assert as_json(error.partial) | {"error": str(error)} == done.json
    else:
        assert as_json(result) == done.json


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.csv")), ids=lambda path: path.name)
@pytest.mark.parametrize(
    "command, function",
    [
        ("fix", library.fix),
        ("reduce", library.reduce_sights),
        ("noon", library.noon),
        ("position", library.position),
        ("track", library.track),
    ],
)
def test_every_example(sumner, path, command, function):
    assert_same(sumner(command, path, "--json"), function, path)


@pytest.mark.parametrize(
    "command, name, function, options",
    [
        ("fix --at 1993-05-13T09:00", "six-body", library.fix, {"at": TIME}),
        ("fix --sigma 2.5", "six-body", library.fix, {"sigma_arcmin": 2.5}),
        ("fix --clock-doubt 9", "six-body", library.fix, {"clock_doubt_s": 9}),
        ("fix --solve-bias", "six-body", library.fix, {"solve_bias": True}),
        ("fix --runs median", "noon-series", library.fix, {"runs": "median"}),
        ("position --at 1993-05-13T09:00", "six-body", library.position, {"at": TIME}),
        ("position --sigma 2.5", "six-body", library.position, {"sigma_arcmin": 2.5}),
        ("track --clock-doubt 9", "six-body", library.track, {"clock_doubt_s": 9}),
        ("track --every-hours 1", "passage", library.track, {"every_h": 1}),
        ("reduce --whole-degree", "six-body", library.reduce_sights, {"whole_degree": True}),
        ("reduce --ageton", "six-body", library.reduce_sights, {"ageton": True}),
        ("noon --bore north", "noon", library.noon, {"bore": "north"}),
        ("noon --lower", "noon", library.noon, {"lower": True}),
        ("noon --highest", "noon", library.noon, {"highest": True}),
        ("noon --sigma 3", "noon", library.noon, {"sigma_arcmin": 3}),
        ("noon --clock-doubt 30", "noon-series", library.noon, {"clock_doubt_s": 30}),
    ],
)
def test_each_option(sumner, command, name, function, options):
    path = EXAMPLES / f"{name}.csv"
    done = sumner(*command.split(), path, "--json")
    assert done.json != sumner(command.split()[0], path, "--json").json
    assert_same(done, function, path, **options)


def test_a_files_warnings_reach_the_result_and_the_error(sumner, tmp_path):
    path = tmp_path / "untidy.csv"
    path.write_text(UNTIDY)
    done = sumner("fix", path, "--json")
    assert {"unknown_column", "run_from_dr"} <= {each["code"] for each in done.json["warnings"]}
    assert_same(done, library.fix, path)
    assert library.read_sights(path).sights[0].note == "hazy"

    path.write_text("\n".join(UNTIDY.splitlines()[:2]))
    done = sumner("fix", path, "--json")
    assert done.status == 3 and "colour" in done.err
    assert_same(done, library.fix, path)


def test_a_bad_file_is_refused_in_the_same_words(sumner, tmp_path):
    path = tmp_path / "bad.csv"
    path.write_text("time,body,ho\n03/04/2027 12:00:00,Vgea,15\n03/04/2027 12:01:00,Sun,41 67.2\n")
    for each in path, tmp_path / "missing.csv":
        done = sumner("fix", each, "--json")
        assert done.status == 2
        assert_same(done, library.fix, each)


def test_the_date_order_and_encoding_can_be_given(tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("time,body,ho,note\n03/04/2027 12:00:00,Sun,15,туман\n", "koi8-r")
    (sight,) = library.read_sights(path, date_order="mdy", encoding="koi8-r")
    assert (sight.time.month, sight.note) == (3, "туман")


@pytest.mark.parametrize("lon", [-50, 179.6, 180, -180])
def test_twilight(sumner, lon):
    done = sumner("day", "--date", "2027-02-06", "--dr", 40, lon, "--eye", 9, "--json")
    assert as_json(library.twilight(date(2027, 2, 6), (40, lon), eye_m=9)) == done.json


def test_twilight_along_a_files_track(sumner):
    path = EXAMPLES / "six-body.csv"
    done = sumner("day", path, "--date", "1993-05-13", "--zone", 5, "--json")
    day = library.twilight(TIME.date(), track=library.read_sights(path), zone_h=5)
    assert as_json(day) == done.json


@pytest.mark.parametrize(
    "flag, options", [("--every=500", {"every_nm": 500}), ("--meridians=10", {"every_lon": 10})]
)
def test_sailings(sumner, flag, options):
    command = f"sail --from 40 170 --to 45 -150 --speed 7 --depart 1993-05-13T09:00 {flag} --json"
    route = library.sail((40, 170), (45, -150), speed_kn=7, depart=TIME, **options)
    assert as_json(route) == sumner(*command.split()).json
