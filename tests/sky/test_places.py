"""The almanac against Skyfield, in each arithmetic."""

import numpy as np
import pytest
from skyfield.magnitudelib import planetary_magnitude

from sumner.errors import InputError
from sumner.sky.almanac import Almanac
from sumner.sky.instant import from_iso
from sumner_host.tables import catalogue, comparison, sources
from sumner_sim import narrow
from support import truth

FIRST, LAST = from_iso("1900-01-01T00:00:00"), from_iso("2100-12-31T23:59:59.999")
PLANETS = ["Venus", "Mars", "Jupiter", "Saturn"]
LIMIT = 0.02


def almanac_in(bits):
    return narrow.load("sumner.sky.almanac", bits).Almanac()


def worst(almanac, body, instants):
    """The greatest errors in place, parallax and semidiameter."""
    time = sources.clock_time(*np.array(instants).T, almanac.dut1, almanac.leap_seconds)
    errors = []
    for when, *true in zip(instants, *sources.apparent_place(body, time), strict=True):
        gha, dec, hp, sd = almanac.place(body, when)
        assert 0 <= gha < 360
        off = truth.miles((dec, gha), (true[1], true[0]))
        errors.append((off, abs(hp - true[2]), abs(sd - true[3])))
    return np.max(errors, axis=0)


@pytest.mark.parametrize("bits", [32, 30])
@pytest.mark.parametrize("body", [*sources.TARGETS, "Polaris"])
def test_a_thousand_instants_and_both_ends_of_the_span(body, bits):
    instants = comparison.random_instants(FIRST, LAST, 1000, seed=bits)
    place, hp, sd = worst(almanac_in(bits), body, instants)
    assert place < LIMIT
    assert hp < 0.005
    assert sd < 0.003


@pytest.mark.parametrize("bits", [64, 32, 30])
def test_every_body_and_aries(bits):
    almanac = almanac_in(bits)
    instants = comparison.random_instants(FIRST, LAST, 60, seed=bits)
    pages = [
        [*(row[1:5] for row in almanac.places(when)), (almanac.aries(when), 0, 0, 0)]
        for when in instants
    ]
    errors = comparison.errors(pages, comparison.true_pages(instants))
    assert max(each["worst_arcmin"] for each in errors.values()) < LIMIT


@pytest.mark.parametrize("body", [*PLANETS, "Regulus", "Zubenelgenubi", "Spica"])
def test_light_that_passes_the_sun_is_bent(body):
    almanac = Almanac()

    def from_sun(when):
        return truth.miles(almanac.place(body, when)[1::-1], almanac.place("Sun", when)[1::-1])

    closest = sorted(range(0, 7000, 2), key=lambda day: from_sun((day, 0)))[:6]
    hours = [
        (day + hour // 24, hour % 24 * 3_600_000) for day in closest for hour in range(-24, 24)
    ]
    instants = [when for when in hours if from_sun(when) > 2]
    assert min(map(from_sun, instants)) < 130
    assert worst(almanac_in(32), body, instants)[0] < 0.01


def test_the_moon_does_not_jump_between_records():
    almanac = Almanac()
    track = [almanac.place("Moon", (9000 + i // 144, i % 144 * 600_000))[1] for i in range(5000)]
    assert abs(np.diff(track, 3)).max() * 60 < 0.02


def test_an_answer_does_not_depend_on_what_was_asked_before():
    used = Almanac()
    for when in [(9000, ms) for ms in (0, 10_799_999, 10_800_000, 86_399_999)] + [(-9000, 5)]:
        for body, *place, magnitude in used.places(when):
            assert Almanac().place(body, when) == tuple(place)
            assert used.magnitude(body, when) == magnitude


def test_bowditchs_declination_from_the_nautical_almanac():
    dec = Almanac().place("Sun", from_iso("1995-05-16T22:00:00"))[1]
    assert dec * 60 == pytest.approx(19 * 60 + 9.0, abs=0.05)


@pytest.mark.parametrize("name", truth.STARS)
def test_each_name_has_the_star_that_pyephem_gives_it(name):
    almanac, star, when = Almanac(), catalogue.pyephem_star(name), (0, 43_200_000)
    gha, dec = almanac.place(name, when)[:2]
    theirs = np.degrees([star.g_dec, star.g_ra])
    assert truth.miles((dec, almanac.aries(when) - gha), theirs) < 0.03


@pytest.mark.parametrize("body", ["Moon", *PLANETS])
def test_phase_and_magnitude(body):
    almanac = almanac_in(32)
    instants = comparison.random_instants(FIRST, LAST, 150, seed=3)
    time = sources.clock_time(*np.array(instants).T)
    seen = sources.ephemeris()["earth"].at(time).observe(sources.target(body))
    angles = seen.phase_angle(sources.target("Sun")).degrees
    phases = np.array([almanac.phase(body, when) for when in instants])
    assert phases[:, 0] == pytest.approx(angles, abs=0.05)
    assert phases[:, 1] == pytest.approx((1 + np.cos(np.radians(angles))) / 2, abs=0.001)
    magnitudes = np.array([almanac.magnitude(body, when) for when in instants])
    if body == "Moon":
        assert -13.1 < magnitudes.min() < -12.4
    else:
        # Beyond that angle Venus is a thread, lost in the Sun's glare.
        expected = planetary_magnitude(seen)
        known = (angles < 163) & np.isfinite(expected)
        assert magnitudes[known] == pytest.approx(expected[known], abs=0.15)


def test_the_sun_and_the_stars_shine_by_their_own_light():
    almanac = Almanac()
    for body, magnitude in {"Sun": -26.7, "Sirius": -1.45, "Vega": 0.0, "Polaris": 2.0}.items():
        assert almanac.magnitude(body, (90, 0)) == pytest.approx(magnitude, abs=0.06)
        assert almanac.phase(body, (90, 0)) == (0, 1)


@pytest.mark.parametrize("time", ["1899-12-31T23:59:59.999", "2101-01-01T00:00:00"])
def test_a_date_outside_the_tables_is_refused_with_their_range(time):
    almanac, when = Almanac(), from_iso(time)
    assert almanac.span() == (FIRST, LAST)
    for ask in (
        lambda: almanac.place("Moon", when),
        lambda: almanac.place("Vega", when),
        lambda: almanac.aries(when),
        lambda: almanac.magnitude("Vega", when),
        lambda: next(almanac.places(when)),
    ):
        with pytest.raises(InputError, match=f"{time[:10]} .* 1900-01-01 to 2100-12-31"):
            ask()


@pytest.mark.parametrize("body", ["", "vega", "Aries", "Vega,Nunki", "Kaus", None])
def test_only_the_almanacs_own_names_have_places(body):
    with pytest.raises(InputError, match="no body called"):
        Almanac().place(body, (0, 0))
