"""Whatever is typed gives a value or an InputError; whatever is written reads back the same."""

import csv
import io
import json
import math
import os
from contextlib import suppress
from datetime import datetime, timedelta, timezone
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from sumner.errors import DeviceError, InputError
from sumner.link.operations import Context
from sumner.link.rows import read_request
from sumner.nav.sight import Sight
from sumner.sky.instant import to_iso
from sumner_host.files import angles, times, units
from sumner_host.files.decoding import decode
from sumner_host.files.output import write_whole
from sumner_host.files.sight_file import read_sight_file, read_sight_text
from sumner_host.files.writer import sight_text, write_sight_file
from support.sight_files import rows_of

EXAMPLE = (Path(__file__).parents[2] / "examples/six-body.csv").read_text()
PIECES = [*"0123456789 .,:;-+/°'\"#=|\t\n\rnsewdmhtzf()²"]
PIECES += [
    "2027",
    "may",
    "pm",
    "utc",
    "on",
    "slow",
    "ft",
    "e+99",
    "e-05",
    "sep=",
    "time",
    "date",
    "body",
    "kind",
    "min",
    "00:00",
    "range",
]
noise = st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=8)
PARSERS = [
    angles.parse_angle,
    lambda text: angles.parse_position(text, text)[0],
    lambda text: angles.parse_position(*angles.split_position(text))[1],
    lambda text: times.parse_time(text)[1],
    lambda text: times.parse_date(text)[0],
    times.parse_zone,
    *(
        parse
        for name, parse in vars(units).items()
        if name[:6] == "parse_" and "measure" not in name
    ),
]


@settings(max_examples=400)
@given(noise)
def test_no_text_breaks_a_parser(text):
    for parse in PARSERS:
        with suppress(InputError):
            assert math.isfinite(parse(text))


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(EXAMPLE)), st.integers(0, 9), noise), max_size=4))
def test_a_damaged_file_is_refused_or_gives_rows_that_the_firmware_takes(edits):
    text = EXAMPLE
    for at, length, insert in edits:
        text = text[:at] + insert + text[at + length :]
    try:
        rows = read_sight_text(text).rows
    except InputError as error:
        assert str(error).replace("\n", "").isprintable()
    else:
        json.dumps(rows, allow_nan=False)
        read_request({"rows": rows}, Context())


@given(st.binary(max_size=60), st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"time,body\n"]))
def test_no_bytes_make_a_sight(content, start):
    with pytest.raises(InputError):
        read_sight_text(decode(start + content)[0])


@given(
    st.integers(-54_000, 54_000),
    st.sampled_from(["{s}{d} {m}", "{s}{d}°{m}'", "{d}-{m}-{h}", "{h} {d}:{m}", "{d}{h}{m}"]),
    st.sampled_from(".,"),
)
def test_any_latitude_in_any_style(tenths, style, point):
    degrees, rest = divmod(abs(tenths), 600)
    minutes = f"{rest // 10:02d}{point}{rest % 10}"
    text = style.format(s="-" * (tenths < 0), h="NS"[tenths < 0], d=degrees, m=minutes)
    assert angles.parse_angle(text, "NS") * 600 == pytest.approx(tenths, abs=1e-8)


@given(
    st.datetimes(datetime(1700, 1, 1), datetime(2200, 1, 1)),
    st.integers(-48, 56),
    st.sampled_from(["%Y-%m-%dT%H:%M:%S%z", "%d %b %Y %I:%M:%S %p %z", "%A, %B %d, %Y %H%M%S %z"]),
)
def test_any_time_agrees_with_the_standard_library(moment, quarters, style):
    local = moment.replace(microsecond=0, tzinfo=timezone(timedelta(minutes=15 * quarters)))
    expected = local.astimezone(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
    assert to_iso(times.parse_time(local.strftime(style))) == expected


def reals(low, high):
    return st.floats(low, high, allow_subnormal=False) | st.integers(
        math.ceil(low * 600), int(high * 600)
    ).map(lambda tenths: tenths / 600)


def fixed(optional=None, **columns):
    columns = {key: st.just(v) if isinstance(v, str) else v for key, v in columns.items()}
    return st.fixed_dictionaries(columns, optional=optional)


texts = noise.filter(lambda text: text and "\0" not in text)
INSTRUMENT = {
    "ic": reals(-9, 9),
    "shore": reals(0.5, 3),
    "temp": reals(-20, 40),
    "pressure": reals(900, 1050),
    "sigma": reals(0.1, 9),
    "use": st.booleans(),
}
LANDMARK = {"body": texts, "mark_lat": reals(-90, 90), "mark_lon": reals(-180, 180)}
observations = st.one_of(
    fixed(INSTRUMENT, body="Sun", limb="upper", hs=reals(-0.9, 89), eye=reals(0, 30)),
    fixed(INSTRUMENT, body="Al Na'ir", hs=reals(1, 170), horizon="artificial"),
    fixed(INSTRUMENT, body="Moon", ho=reals(-1, 90)),
    fixed(INSTRUMENT, kind="lunar", body="Spica", limb="far", hs=reals(5, 140)),
    fixed(INSTRUMENT, kind="bearing", value=reals(0, 360), **LANDMARK),
    fixed(kind="range", value=reals(0.1, 30), **LANDMARK),
    fixed(kind="longitude", value=reals(-180, 180)),
    fixed({"hs": reals(0, 90), "body": st.just("Sun"), **INSTRUMENT}, kind="mark"),
    fixed(),
)
rows = st.tuples(
    fixed(
        {"note": texts},
        time=st.tuples(st.integers(-40_000, 40_000), st.integers(0, 86_399_999)).map(to_iso),
    ),
    observations,
    fixed() | fixed(dr_lat=reals(-90, 90), dr_lon=reals(-180, 180)),
    fixed() | fixed(course=reals(0, 360), speed=reals(0, 30)),
).map(lambda parts: {key: value for part in parts for key, value in part.items()})


@settings(max_examples=120)
@given(st.lists(rows, min_size=1, max_size=4))
@example([{"time": "2000-01-01T00:00:00Z", "note": note} for note in ("'", "''", "'`")])
def test_rows_come_back_exactly(written):
    plain = [{k: v for k, v in row.items() if v != getattr(Sight, k, None)} for row in written]
    assert rows_of(sight_text(written)) == plain


@pytest.mark.parametrize(
    "note", ["=1+1", "+A1", "-2", "@SUM(A1)", "\t=1", " =1", "'=1", '"', "do", "-", "a;=1", "＝1"]
)
def test_text_stays_text_in_a_spreadsheet(tmp_path, note):
    row = {"time": "2027-01-17T16:02:31Z", "body": "Vega", "ho": -0.5, "note": note}
    write_sight_file(tmp_path / "log.csv", [row])
    assert read_sight_file(tmp_path / "log.csv").rows == [{**row, "line": 3}]
    cells = list(csv.reader(io.StringIO((tmp_path / "log.csv").read_text("utf-8-sig"))))[2]
    assert cells[-2] == "-0.5" and cells[-1][0] not in "=+-@\t ＝"


def test_an_unfinished_sight_survives_as_a_mark():
    row = {"time": "2027-01-17T16:02:31.250Z", "hs": 30.5}
    assert rows_of(sight_text([{**row, "id": 7}])) == [{**row, "kind": "mark"}]


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "log.csv").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(DeviceError, match="No space"):
        write_whole(tmp_path / "log.csv", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
