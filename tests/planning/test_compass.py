"""Variation against pygeomag, and compass checks against Skyfield."""

import random
import struct
from datetime import date, timedelta
from pathlib import Path
from zlib import crc32

import pygeomag
import pytest

from sumner.errors import DeviceError, NoAnswer
from sumner.nav.planning import variation
from sumner.nav.sphere import wrap
from sumner.sky.instant import to_iso
from sumner_sim import narrow
from support import truth

SOURCE = Path(pygeomag.__file__).parent / "wmm" / "WMM_2025.COF"
MODEL = pygeomag.GeoMag(coefficients_file="wmm/WMM_2025.COF")


def field(day, lat, lon):
    year = pygeomag.decimal_year_from_date(date.fromisoformat(str(day)[:10]))
    return MODEL.calculate(lat, lon, 0, year, allow_date_outside_lifespan=True)


def vary(day, lat, lon, bits=32):
    return narrow.call("variation", {"time": f"{day}T00:00:00", "dr": [lat, lon]}, bits)


def compass(time, lat, lon, bits=32, **request):
    rows = [{"time": time, "dr_lat": lat, "dr_lon": lon}]
    return narrow.call("compass", {"rows": rows, "time": time, "body": "Sun", **request}, bits)


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


@pytest.mark.parametrize("bits", [32, 30])
def test_variation_anywhere(bits):
    rng = random.Random(bits)
    places = [(90, 0), (-90, 77), (0, 180), (0, -180), (85, 130), (-64, 134)]
    for lat, lon in places + [(rng.uniform(-90, 90), rng.uniform(-180, 180)) for _ in range(50)]:
        day = date(2025, 1, 1) + timedelta(rng.randrange(1826))
        got, want = vary(day, lat, lon, bits), field(day, lat, lon)
        assert abs(wrap(got["variation"] - want.d)) < 0.01
        assert ("magnetic_pole" in codes(got)) == (want.h < 6000)
        assert got["doubt"] == pytest.approx(want.calculate_uncertainty().d, rel=0.001)
        change = wrap(field(day + timedelta(365), lat, lon).d - want.d) * 60
        assert got["annual_change_arcmin"] == pytest.approx(change, rel=0.01, abs=0.05)


@pytest.mark.parametrize(
    ("day", "warned"),
    [
        ("2024-12-31", ["model_not_begun"]),
        ("2025-01-01", []),
        ("2029-12-31", []),
        ("2030-01-01", ["model_expired"]),
        ("2044-06-01", ["model_expired"]),
    ],
)
def test_the_model_says_when_it_is_out_of_date(day, warned):
    got = vary(day, 40, -50, 30)
    assert codes(got) == warned and (got["doubt"] is None) == bool(warned)
    assert got["variation"] == pytest.approx(field(day, 40, -50).d, abs=0.01)


@pytest.mark.parametrize(("day", "words"), [("1993-05-13", "not begun"), ("2070-01-01", "expired")])
def test_far_from_its_years_there_is_no_variation_but_still_a_compass_error(day, words):
    with pytest.raises(NoAnswer, match=words):
        vary(day, 40, -50)
    got = compass(day + "T12:00:00", 40, -50, bearing=100)
    assert got["deviation"] is None and codes(got) == ["no_variation"]
    charted = compass(day + "T12:00:00", 40, -50, bearing=got["zn"] + 12, variation=-15)
    assert (charted["error"], charted["deviation"]) == pytest.approx((-12, 3), abs=0.001)


def test_the_shipped_model_is_what_the_builder_makes(sumner, tmp_path):
    assert sumner("magnetic-model", SOURCE, tmp_path / "wmm.bin").status == 0
    assert (tmp_path / "wmm.bin").read_bytes() == variation.read_model()


def test_the_builder_refuses_a_bad_source_and_spares_other_files(sumner, tmp_path):
    lines, bad, notes = SOURCE.read_text().splitlines(), tmp_path / "bad.cof", tmp_path / "notes"
    for text, words in (
        (lines[:50], "every term"),
        ([*lines[:3], "2 0 x"], "line 4"),
        ([], "line 1"),
    ):
        bad.write_text("\n".join(text))
        done = sumner("magnetic-model", bad, tmp_path / "wmm.bin")
        assert done.status == 2 and words in done.err
    notes.write_text("mine")
    assert sumner("magnetic-model", SOURCE, notes).status == 2
    assert notes.read_text() == "mine" and not (tmp_path / "wmm.bin").exists()


def test_a_damaged_model_is_an_error(tmp_path):
    good, path = variation.read_model(), tmp_path / "wmm.bin"
    with pytest.raises(DeviceError, match="cannot open"):
        variation.read_model(str(tmp_path))
    later = good[:4] + b"\x02" + good[5:-4]
    for data, words in [
        (b"", "damaged"),
        (good[:500], "damaged"),
        (good[:9] + b"\x55" + good[10:], "damaged"),
        (later + struct.pack("<I", crc32(later)), "version"),
    ]:
        path.write_bytes(data)
        with pytest.raises(DeviceError, match=words):
            variation.read_model(str(tmp_path))


def test_an_azimuth_recovers_the_deviation():
    rng = random.Random(2)
    for i in range(20):
        time = to_iso(truth.instant("2025-01-01T00:00:00", rng.randrange(150_000_000)))
        lat, lon, deviation = rng.uniform(-55, 55), rng.uniform(-180, 180), rng.uniform(-8, 8)
        seen = truth.visible(time, lat, lon, 2, 45, truth.BODIES[: 6 if i % 2 else 24])
        for body, _, zn in seen[:1]:
            bearing = (zn - field(time, lat, lon).d - deviation) % 360
            got = compass(time, lat, lon, 30 + i % 4 // 2 * 2, body=body, bearing=bearing)
            assert got["deviation"] == pytest.approx(deviation, abs=0.02)
            assert not got["warnings"]


@pytest.mark.parametrize("horizon", ["visible", "celestial"])
@pytest.mark.parametrize(
    ("body", "rough", "lat", "lon", "rising"),
    [
        ("Sun", "2027-06-21T04:10:00", 50, -5, True),
        ("Sun", "2027-01-10T07:10:00", -35, 179, False),
        ("Moon", "2027-02-06T20:45:00", 40, -50, False),
        ("Sirius", "2027-02-06T20:00:00", 40, -50, True),
    ],
)
def test_an_amplitude_needs_only_a_rough_time(body, rough, lat, lon, rising, horizon):
    got = compass(rough, lat, lon, body=body, bearing=90, amplitude=horizon, eye=4)
    altitude, zn, _ = truth.topocentric(body, got["time"], lat, lon)
    if horizon == "visible":
        assert truth.refracted(altitude) * 60 == pytest.approx(-truth.dip(4), abs=0.3)
    else:
        assert abs(truth.geocentric(body, got["time"], lat, lon)[0]) * 60 < 0.3
    assert got["rising"] == rising and "wrong_time" not in codes(got)
    assert got["zn"] == pytest.approx(zn, abs=0.02)
    assert got["amplitude"] == pytest.approx(90 - zn if rising else zn - 270, abs=0.02)


def test_a_bearing_that_cannot_be_trusted_is_refused_or_flagged():
    with pytest.raises(NoAnswer, match="below the horizon"):
        compass("2027-06-21T00:00:00", 40, 0, bearing=10)
    with pytest.raises(NoAnswer, match="does not rise or set"):
        compass("2027-06-21T00:00:00", 75, 0, bearing=10, amplitude="visible")
    assert codes(compass("2027-06-21T12:00:00", 40, 0, bearing=178)) == ["high_altitude"]
    assert codes(compass("2027-06-21T06:00:00", 40, 0, bearing=251)) == ["large_deviation"]
    assert codes(compass("2027-06-21T06:00:00", 40, 0, bearing=57, amplitude="visible")) == [
        "wrong_time"
    ]
    assert "high_latitude" in codes(
        compass("2027-06-21T01:45:00", 64, 0, bearing=21, amplitude="visible")
    )
