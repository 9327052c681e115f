"""Every correction, by the intercept that a perfect sight leaves at the true position."""

import random

import pytest

from sumner.nav.corrections import dip, refraction
from sumner.nav.identify import fitting_bodies
from sumner.nav.reduction import predict
from sumner.nav.sight import Sight
from sumner.sky.almanac import Almanac
from sumner_host.compute import call
from support import truth
from support.voyage import Voyage


def under(body, when, altitude, bearing):
    """A vessel that has the body at about that altitude."""
    gha, dec = truth.place(body, when)[:2]
    return Voyage(when, *truth.sail(dec, -gha, bearing, (90 - altitude) * 60))


def reduced(voyage, row, on="float32", **request):
    return call(on, "reduce", {"rows": [*voyage.track((0, 0)), row], **request})["sights"][0]


@pytest.mark.parametrize("horizon", ["sea", "artificial", "bubble", "theodolite", "back"])
@pytest.mark.parametrize("body, limb", [("Sun", "upper"), ("Moon", "lower"), ("Sirius", None)])
def test_each_horizon(horizon, body, limb):
    voyage = under(body, "2027-02-03T04:05:06", 52, 30)
    row = voyage.sight(body, limb=limb, horizon=horizon, ic=-4.4, eye=11, temp=31, pressure=980)
    assert reduced(voyage, row)["intercept_nm"] == pytest.approx(0, abs=0.03)


@pytest.mark.parametrize("seed", range(20))
def test_the_moon_with_flattening_and_augmentation(seed):
    rng = random.Random(seed)
    when = rng.randrange(-30000, 30000), rng.randrange(86_400_000)
    voyage = under("Moon", when, rng.uniform(29, 88), rng.uniform(0, 360))
    row = voyage.sight("Moon", limb=rng.choice(["lower", "upper", "centre"]))
    assert reduced(voyage, row)["intercept_nm"] == pytest.approx(0, abs=0.03)


@pytest.mark.parametrize("bearing", [0, 100, 200, 270])
def test_the_phase_of_a_crescent_venus(bearing):
    voyage = under("Venus", "2028-05-10T00:00:00", 40, bearing)
    sight = reduced(voyage, voyage.sight("Venus"))
    assert sight["intercept_nm"] == pytest.approx(0, abs=0.02)
    (phase,) = [line["value"] for line in sight["worksheet"] if line["label"] == "Phase"]
    assert abs(phase) > 0.1 or bearing in (0, 200)


@pytest.mark.parametrize("body, horizon", [("Moon", "sea"), ("Venus", "bubble"), ("Sun", "sea")])
def test_the_worksheet_adds_up(body, horizon):
    voyage = under(body, "2028-05-10T00:00:00", 40, 20)
    sight = reduced(voyage, voyage.sight(body, ic=1.3, horizon=horizon))
    values = {line["label"]: line["value"] for line in sight["worksheet"]}
    corrections = sum(line["value"] for line in sight["worksheet"] if line["unit"] == "arcmin")
    assert values["Hs"] + corrections / 60 == pytest.approx(values["Ho"], abs=2e-5)
    assert values["Hc"] == sight["hc"] and values["Intercept"] == sight["intercept_nm"]


def test_an_artificial_horizon_is_halved_after_the_index_correction():
    row = {
        "time": "2027-02-03T04:05:06",
        "body": "Vega",
        "hs": 100,
        "ic": 6,
        "horizon": "artificial",
    }
    sheet = call("float32", "reduce", {"rows": [row]})["sights"][0]["worksheet"]
    assert [line["value"] for line in sheet if line["label"] == "Ha"] == [pytest.approx(50.05)]


def test_the_sun_on_the_horizon_has_a_negative_ho():
    voyage = under("Sun", "2027-03-20T04:05:06", -0.5, 90)
    sight = reduced(voyage, voyage.sight("Sun", limb="upper"))
    assert sight["ho"] == pytest.approx(-0.5, abs=0.02)
    assert sight["intercept_nm"] == pytest.approx(0, abs=0.03)


def test_published_tables():
    # Bowditch: dip at 48 ft; dip short at 30 ft, for half a mile and two miles. Umland: refraction.
    assert dip(14.63) == pytest.approx(6.7, abs=0.05)
    assert dip(9.144, 0.5) == pytest.approx(34.2, abs=0.1)
    assert dip(9.144, 2) == pytest.approx(9.3, abs=0.1)
    assert dip(9.144, 20) == dip(9.144)
    for altitude, minutes in (10, 5.3), (20, 2.6), (40, 1.2), (90, 0):
        assert refraction(altitude) == pytest.approx(minutes, abs=0.06)


@pytest.mark.parametrize("horizon", ["sea", "artificial", "bubble", "theodolite", "back"])
@pytest.mark.parametrize("altitude", [1, 35, 86])
def test_the_reading_to_expect(horizon, altitude):
    voyage = under("Moon", "2027-02-03T04:05:06", altitude, 80)
    row = voyage.sight("Moon", horizon=horizon, ic=2.0)
    sight = Sight(voyage.start, body="Moon", limb="lower", horizon=horizon, ic=2.0, eye=3.0)
    assert predict(sight, Almanac(), voyage.origin)[0] == pytest.approx(row["hs"], abs=0.001)


@pytest.mark.parametrize("body, limb", [("Altair", None), ("Moon", "upper"), ("Sun", "lower")])
def test_the_body_that_fits_comes_first(body, limb):
    voyage = under(body, "2027-06-20T04:05:06", 41, 80)
    sight = Sight(voyage.start, hs=voyage.sight(body, limb=limb)["hs"], eye=3.0)
    best = fitting_bodies(sight, Almanac(), voyage.origin)[0]
    assert (best["body"], best["limb"]) == (body, limb)
    assert len({fit["body"] for fit in fitting_bodies(sight, Almanac(), None)}) == 64
