"""Voyages laid out by a body's hour angle, for the classical methods."""

from sumner_sim import narrow
from support import truth
from support.voyage import Voyage

BITS = (64, 32, 30)
EQUINOX = "2027-03-20T15:00:00"


def wrap(angle):
    return (angle + 180) % 360 - 180


def voyage_at(body, when, lat, lha=0.0, course=0.0, speed=0.0):
    """A vessel that has the body at this LHA at its start."""
    lon = wrap(lha - truth.place(body, when)[0])
    return Voyage(when, lat, lon, [(0, course, speed)])


def random_voyage(rng, body, lha=0.0, away=(8, 65), fastest=20):
    """Under way, `away` degrees north or south of the body's parallel; 1 in 4 on the date line."""
    when = rng.randrange(-30000, 36000), rng.randrange(86_400_000)
    if rng.random() < 0.25:
        turn = wrap(lha + 180 - truth.place(body, when)[0]) + rng.uniform(-0.1, 0.1)
        when = truth.instant(when, turn * (248.4 if body == "Moon" else 239.7))
    dec = truth.place(body, when)[1]
    lat = 90
    while abs(lat) > 72:
        lat = dec + rng.choice((-1, 1)) * rng.uniform(*away)
    return voyage_at(body, when, lat, lha, rng.uniform(0, 360), rng.uniform(0, fastest))


def work(name, rows, bits=32, **options):
    return narrow.call(name, {"rows": rows, **options}, bits)


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def message(result, code):
    return next(each["message"] for each in result["warnings"] if each["code"] == code)


def sheet(result):
    return {line["label"]: line["value"] for line in result["worksheet"]}


def seconds(voyage, time):
    """From the voyage's start."""
    day, ms = truth.instant(time)
    return (day - voyage.start[0]) * 86400 + (ms - voyage.start[1]) / 1000


def lat_off(voyage, result):
    """Miles."""
    return abs(result["lat"] - voyage.at(seconds(voyage, result["time"]))[0]) * 60


def peak(voyage, body, sign=1):
    """The seconds at which the true altitude is highest, or with `sign` -1 lowest."""
    at = 0.0
    for _ in range(3):
        a, b, c = [
            sign * truth.geocentric(body, voyage.time(at + s), *voyage.at(at + s))[0]
            for s in (-60, 0, 60)
        ]
        at += 30 * (a - c) / (a - 2 * b + c)
    return at
