"""The bodies that will serve for a lunar in the next 24 hours."""

from sumner import const
from sumner.nav.lunars.distance import (
    expected_distance,
    geocentric_distance,
    ground_point,
    lit_limb,
)
from sumner.nav.sight import Sight
from sumner.nav.sphere import altitude_azimuth, distance_bearing
from sumner.nav.warning import warn
from sumner.sky.instant import HOUR_MS, add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant, Position
    from sumner.nav.lunars.hints import LunarBodies, LunarBody
    from sumner.sky.almanac import Almanac

_STEPS = const(48)  # the day is looked at every half hour
_STAR_TURN = const(15.04)  # degrees of GHA an hour


def suitable_bodies(when: "Instant", where: "Position", almanac: "Almanac") -> "LunarBodies":
    """Each with its first spell (`time` to `until`), and the `limb` and reading at its start.

    The Moon and the body must be 10° up and 15° to 120° apart, with the distance changing by 21'
    an hour or more. A star or planet needs the Sun 3° down.
    """
    times = [add_ms(when, i * HOUR_MS // 2) for i in range(_STEPS + 1)]
    moon, sun = _altitudes("Moon", times, where, almanac), _altitudes("Sun", times, where, almanac)
    moon_now = ground_point("Moon", when, almanac)
    moon_in_an_hour = ground_point("Moon", add_ms(when, HOUR_MS), almanac)
    lat, lon = where
    found = []
    for body, gha, dec, _, _, magnitude in almanac.places(when):
        if body == "Moon" or magnitude > 2.3:
            continue
        # For speed each body is first judged roughly, as if it were fixed among the stars.
        arcmin, _ = distance_bearing(moon_now, (dec, -gha))
        in_an_hour, _ = distance_bearing(moon_in_an_hour, (dec, -gha - _STAR_TURN))
        change = in_an_hour - arcmin
        if not 180 < arcmin < 7900 or abs(change) < 15:  # It will not serve at any time today.
            continue
        spell: list[Instant] = []
        for i, time in enumerate(times):
            # The Moon's parallax takes a degree off its altitude.
            serves = moon[i] > 11 and 15 * 60 < arcmin + change * i / 2 < 120 * 60
            if serves and body == "Sun":
                serves = sun[i] > 10
            elif serves:
                gha_then = gha + _STAR_TURN / 2 * i
                serves = sun[i] < -3 and altitude_azimuth(lat, lon, gha_then, dec)[0] > 10
            if serves:
                spell.append(time)
            elif spell:
                break
        if len(spell) > 1:
            described = _describe(body, magnitude, spell, where, almanac)
            if described:
                found.append(described)
    # An arcminute an hour of speed counts as much as a magnitude of brightness.
    found.sort(key=lambda each: each["magnitude"] - abs(each["rate_arcmin_h"]))
    warnings: list[Caution] = []
    if not found:
        text = "No body serves in the next 24 h: the Moon is too new or too low."
        warn(warnings, "no_lunar", text)
    return {"time": when, "bodies": found, "warnings": warnings}


def _describe(
    body: str, magnitude: float, spell: "list[Instant]", where: "Position", almanac: "Almanac"
) -> "LunarBody | None":
    """The body at the start of its spell, or None if its distance then changes too slowly."""
    time = spell[0]
    rate = geocentric_distance(body, add_ms(time, HOUR_MS), almanac)
    rate -= geocentric_distance(body, time, almanac)
    if abs(rate) < 21:
        return None
    limb = lit_limb(body, time, almanac) or "near"
    arcmin, _ = expected_distance(Sight(time, body=body, limb=limb), time, almanac, where)
    return {
        "body": body,
        "limb": limb,
        "distance": arcmin / 60,
        "rate_arcmin_h": rate,
        "time": time,
        "until": spell[-1],
        "magnitude": magnitude,
    }


def _altitudes(
    body: str, times: "list[Instant]", where: "Position", almanac: "Almanac"
) -> list[float]:
    """The body's rough altitude at each time, as if it moved evenly from the first to the last."""
    gha, dec, _, _ = almanac.place(body, times[0])
    last_gha, last_dec, _, _ = almanac.place(body, times[-1])
    turn = (last_gha - gha + 180) % 360 + 180  # about one whole turn
    climb = last_dec - dec
    return [
        altitude_azimuth(*where, gha + turn * i / _STEPS, dec + climb * i / _STEPS)[0]
        for i in range(_STEPS + 1)
    ]
