import time

import pytest

from sumner.errors import InputError
from sumner.nav import notation
from sumner.sky.instant import to_iso
from sumner_host.files import units
from sumner_host.files.angles import parse_angle, parse_position, split_position
from sumner_host.files.times import parse_date, parse_time, parse_zone


def each(spellings):
    return [text for line in spellings.strip().splitlines() for text in line.strip().split(" | ")]


@pytest.mark.parametrize(
    "text",
    each("""
    31 16.5 | 31 16,5 | 31.275 | 31,275 | 31.275° | 31°16.5' | 31° 16.5′ | 31º16.5’ | 31˚16,5´
    31°16'30" | 31°16′30″ | 31 16 30 | 31°16'30'' | 31:16:30 | 31:16.5 | 31-16.5 | 31-16-30
    31–16.5 | 31 - 16.5 | 31d16.5m | 31d 16m 30s | 31 deg 16.5 min | 31 deg. 16.5 min. | 31*16.5
    31o16.5 | 31°16'.5 | 31°.275 | 031 16.50 | +31 16.5 | 31°, 16.5' | 31, 16.5 | 31\xa016.5
    ３１ １６．５ | 31Â°16.5â€² | 31\ufffd16.5 | 3.1275E+01 | 31 16·5
    31 degrees 16 minutes 30 seconds
    """),
)
def test_every_spelling_of_an_angle(text):
    assert parse_angle(text) == pytest.approx(31.275, abs=1e-12)


@pytest.mark.parametrize(
    "text",
    each("""
    -0 30 | -0°30' | −0°30′ | –0 30.0 | - 0 30 | -00:30:00 | -0-30.0 | -0.5 | -.5 | -0d30m | -30'
    0 30 S | 0°30'S | S 0 30 | S0°30.0' | 0S30 | 0 S 30.0 | 0-30.0-S | S-0-30.0 | 0.5s | 0 30 South
    0d30m00s S | 0 30 00 S | -5.0e-01
    """),
)
def test_the_sign_is_kept_between_0_and_minus_1_degree(text):
    assert parse_angle(text, "NS") == -0.5


def test_minutes_deepen_negative_degrees():
    assert parse_angle("-28 45") == parse_angle("28 45 W", "EW") == -28.75
    assert parse_position("-33:40:30", "151 12 E") == pytest.approx((-33.675, 151.2))


@pytest.mark.parametrize(
    "text, shown",
    [
        ("31 59.96", "32°00.0'"),
        ("-0 59.96", "-1°00.0'"),
        ("-0 20", "-0°20.0'"),
        ("-0 0", "0°00.0'"),
    ],
)
def test_what_is_read_is_shown_with_its_carry_and_sign(text, shown):
    assert notation.angle(parse_angle(text)) == shown


@pytest.mark.parametrize(
    "text, signs, cause",
    [
        ("41 67.2", "", "67.2 minutes"),
        ("41 60", "", "60 minutes"),
        ("41 10 60", "", "60 seconds"),
        ("31.5 16", "", "fraction"),
        ("31.16.26", "", "misplaced"),
        ("31 16. 3", "", "misplaced"),
        ("31'16.26", "", "wrong places"),
        ('31°16"', "", "wrong places"),
        ("0 -30", "", "minus"),
        ("0°-30'", "", "minus"),
        ("30-", "", "minus"),
        ("-33 40 S", "NS", "both a sign"),
        ("-33 40 N", "NS", "both a sign"),
        ("+33 40 W", "EW", "both a sign"),
        ("33 40 W", "NS", "N or S"),
        ("33 40 N", "", "no letter"),
        ("33d40m30S", "NS", "seconds or south"),
        ("4E-30", "EW", "power of ten"),
        ("90 00.1 N", "NS", "more than 90"),
        ("4010.0 N", "NS", "degrees and minutes"),
        *(
            (text, "", "not an angle")
            for text in ("nan", "inf", "", "1 2 3 4", "3l 16", "31½", "٣١")
        ),
    ],
)
def test_a_doubtful_angle_is_refused_with_its_cause(text, signs, cause):
    with pytest.raises(InputError, match=cause):
        parse_angle(text, signs)


@pytest.mark.parametrize(
    "text",
    each("40 30 N 50 15 W | 40°30'N, 50°15'W | N40 30 W50 15 | 40.5, -50.25 | 40.5 -50.25"),
)
def test_a_position_in_one_cell(text):
    assert parse_position(*split_position(text)) == (40.5, -50.25)


@pytest.mark.parametrize(
    "text",
    each("""
    2011-05-16 14:01:37 | 2011-05-16T14:01:37Z | 2011/5/16 14:01:37 | 2011.05.16 14.01.37
    16/05/2011 14:01:37 | 5/16/2011 2:01:37 PM | 16.05.2011 14:01:37 | 16. 5. 2011 14:01:37
    16 May 2011 14-01-37 | 16-May-11 14:01:37 | May 16, 2011 2:01:37 p.m. | 16MAY2011 140137
    Monday, May 16th, 2011 at 2:01:37pm | Mon May 16 14:01:37 UTC 2011 | 16. Mai 2011 14:01:37
    Mon, 16 May 2011 14:01:37 GMT | 14:01:37 16 May 2011 | 2011 May 16 14h01m37s | 20110516T140137Z
    20110516140137 | 2011-05-16 14 01 37 | 2011-05-16T12:01:37-02:00 | 2011-05-17 00:31:37 +1030
    2011-05-16 06:01:37 UTC-8 | 2011-05-16 06:01:37 ZD+8 | 2011-05-16 16:01:37+02 | 16/5/11 14:01:37
    2011–05–16 14:01:37 (UTC) | 2011-05-16 14:01:37.000 | 2011-05-16 2:01:37\u202fPM
    """),
)
def test_every_spelling_of_a_time(text):
    assert to_iso(parse_time(text)) == "2011-05-16T14:01:37Z"


@pytest.mark.parametrize(
    "text, iso",
    [
        ("2011-05-16 12:00:05 AM", "2011-05-16T00:00:05Z"),
        ("2011-05-16 12:00:05 PM", "2011-05-16T12:00:05Z"),
        ("2011-12-31 24:00:00", "2012-01-01T00:00:00Z"),
        ("2016-12-31 23:59:60", "2017-01-01T00:00:00Z"),
        ("2011-05-16 14:01:37,25", "2011-05-16T14:01:37.250Z"),
        ("2011-05-16 14:01:59.9996", "2011-05-16T14:02:00Z"),
        ("2011-05-16 0730", "2011-05-16T07:30:00Z"),
        ("13 May 93 07:30", "1993-05-13T07:30:00Z"),
        ("3 June 1769 21:00", "1769-06-03T21:00:00Z"),
        ("04/04/2027 01:00", "2027-04-04T01:00:00Z"),
    ],
)
def test_the_edges_of_the_clock(text, iso):
    assert to_iso(parse_time(text)) == iso


@pytest.mark.parametrize(
    "text, cause",
    [
        ("03/04/2027 02:01:37", "month"),
        ("16-05-11 02:01:37", "order"),
        ("2027-02-30 05:06:07", "no such day"),
        ("2100-02-29 05:06:07", "no such day"),
        ("2027-02-03 25:06:07", "no such time"),
        ("2027-02-03 05:60:07", "no such time"),
        ("2027-02-03 13:06:07 AM", "no such time"),
        ("2027-02-03 05:06:07 BST", "time zone"),
        ("2027-02-03 05:06:07 +8", "zone description or an offset"),
        ("2027-02-03 05 06.5", "not a time"),
        ("2027-02-03 06:07.5", "not a time"),
        ("3 Jui 2027 05:06:07", "month"),
        ("40679.0844", "count of days"),
        ("2027-02-03", "both a date and a time"),
        ("16 May 02:01:37", "not a time"),
    ],
)
def test_a_doubtful_time_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_time(text)


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="this system cannot change its time zone")
def test_the_hosts_time_zone_does_not_leak(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "XYZ-13")
        time.tzset()
        found = parse_time("2000-01-02 00:00:01"), parse_date("2 Jan 2000")
    time.tzset()
    assert found == ((1, 1000), (1, 0))


@pytest.mark.parametrize(
    "parse, texts, value",
    [
        (parse_zone, "+8 | 8 | 08:00 | 8W | ZD +8 | UTC-8 | GMT-08:00 | +8h", 8),
        (parse_zone, "-5.5 | -5:30 | −5,5 | UTC+5:30 | 5.5 E | -0530", -5.5),
        (parse_zone, "-0:30", -0.5),
        (units.parse_height, "3.048 | 3,048 m | 10 ft | 10' | 10ft. | 10 feet | 304.8cm", 3.048),
        (units.parse_height, "9'6\" | 9′ 6″ | 9 ft 6 in | 9'-6\" | 114 in | 9.5 ft", 2.8956),
        (units.parse_temperature, "-5 | −5 °C | -5℃ | 23F | 23 °F | 23 deg F", -5),
        (units.parse_pressure, "1013.2 | 1,013.2 | 1.013,2 | 1 013,2 mb | 101.32 kPa", 1013.2),
        (
            units.parse_pressure,
            '29.92 inHg | 29.92" | 29.92 in. Hg | 760 mmHg | 1.0132 bar',
            1013.2,
        ),
        (
            units.parse_index,
            "-1.5 | -1.5' | −1,5′ | 1.5 on | 1.5' on the arc | on 1.5 | -1'.5",
            -1.5,
        ),
        (units.parse_index, "+2 | 2 off | 2' (off the arc) | 0°02.0' | 120\"", 2),
        (units.parse_watch_error, "92 | +92 s | 92 fast | F 92 | 1m32s | 1:32 | 00:01:32", 92),
        (units.parse_watch_error, "-12 | 12 slow | 12s slow | slow 0m12s | -0:12 | -0-00-12", -12),
        (units.parse_direction, "090 | 90° | 090°T | 090 T | 90 true | E", 90),
        (units.parse_distance, "0.5 | 0,5 nm | 5 cables | 926 metres | 0.926 km", 0.5),
    ],
)
def test_measures_in_any_unit(parse, texts, value):
    for text in each(texts):
        assert parse(text) == pytest.approx(value, rel=5e-5), text


@pytest.mark.parametrize(
    "parse, text",
    [
        (parse_zone, "15"),
        (parse_zone, "-8W"),
        (units.parse_height, "3 fathoms"),
        (units.parse_height, "9'14\""),
        (units.parse_height, "1,200 ft"),
        (units.parse_temperature, "283 K"),
        (units.parse_index, "+1.5 on"),
        (units.parse_index, "on"),
        (units.parse_watch_error, "-12 fast"),
        (units.parse_watch_error, "12 S"),
        (units.parse_watch_error, "1:75"),
        (units.parse_direction, "090 M"),
        (units.parse_distance, "2 m"),
    ],
)
def test_a_doubtful_measure_is_refused(parse, text):
    with pytest.raises(InputError):
        parse(text)
