"""How far an almanac's places are from those that Skyfield finds in DE440 and Hipparcos 2."""

import random
from collections.abc import Callable, Sequence
from math import degrees

import ephem
import numpy as np

from sumner.hints import Data, Instant
from sumner.sky import names
from sumner.sky.instant import DAY_MS, add_ms, ms_between
from sumner_host.tables import sources
from sumner_host.tables.catalogue import pyephem_star
from sumner_host.tables.sources import Array

BODIES = (*names.SOLAR, *names.stars())
_PYEPHEM_DAY_ZERO = sources.DAY_ZERO_JD - 2415020
_BATCH = 500


def random_instants(first: Instant, last: Instant, count: int, seed: int) -> list[Instant]:
    """The two ends of a span, and the rest drawn evenly from it."""
    draw, length = random.Random(seed), ms_between(first, last)
    return [first, last, *(add_ms(first, draw.randrange(length)) for _ in range(count - 2))]


def true_pages(instants: Sequence[Instant]) -> Array:
    """By instant, by body and then Aries: GHA, declination, parallax and semidiameter."""
    batches = []
    for i in range(0, len(instants), _BATCH):
        time = sources.clock_time(*np.array(instants[i : i + _BATCH]).T)
        aries = time.gast * np.array([[15], [0], [0], [0]])
        batches.append([*(sources.apparent_place(body, time) for body in BODIES), aries])
    return np.concatenate(batches, axis=2).transpose(2, 0, 1)


def sumner_page(page: Data) -> list[Sequence[float]]:
    """The almanac operation's result, laid out as one of `true_pages`."""
    keys = ("gha", "dec", "hp_arcmin", "sd_arcmin")
    places = [[page["bodies"][body][key] for key in keys] for body in BODIES]
    return [*places, (page["aries"], 0, 0, 0)]


def pyephem_pages() -> Callable[[Instant], list[Sequence[float]]]:
    """PyEphem is given our TT and UT1, so that its forecast of delta T is not held against it."""
    bodies = [*(getattr(ephem, name)() for name in names.SOLAR), *map(pyephem_star, names.stars())]
    greenwich = ephem.Observer()

    def page(when: Instant) -> list[Sequence[float]]:
        greenwich.date = ut1 = _PYEPHEM_DAY_ZERO + when[0] + when[1] / DAY_MS
        aries = degrees(greenwich.sidereal_time())
        date = ut1 + (sources.clock_time(*when).delta_t - ephem.delta_t(ut1)) / 86400
        places: list[Sequence[float]] = []
        for body in bodies:
            body.compute(date)
            km = getattr(body, "earth_distance", np.inf) * ephem.meters_per_au / 1000
            hp = sources.subtended(sources.EARTH_RADIUS_KM, km)
            places.append((aries - degrees(body.g_ra), degrees(body.g_dec), hp, body.size / 120))
        return [*places, (aries, 0, 0, 0)]

    return page


def errors(pages: Sequence[object], truth: Array) -> Data:
    """By body or group, the worst and the root-mean-square error in arcminutes."""
    gha, dec, hp, sd = np.moveaxis(np.array(pages) - truth, 2, 0)
    across = ((gha + 180) % 360 - 180) * np.cos(np.radians(truth[..., 1]))
    off = np.hypot(across, dec) * 60
    groups = {
        **{body: off[:, i] for i, body in enumerate(names.SOLAR)},
        "57 stars": off[:, 6:63],
        "Polaris": off[:, 63],
        "Aries": off[:, 64],
        "Moon's HP": abs(hp[:, 1]),
        "Sun's SD": abs(sd[:, 0]),
    }
    return {
        name: {"worst_arcmin": float(each.max()), "rms_arcmin": float(np.sqrt(np.mean(each**2)))}
        for name, each in groups.items()
    }
