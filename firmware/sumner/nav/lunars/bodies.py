"""The bodies that will serve for a lunar in the next 24 hours."""

from sumner.nav.lunars.distance import (
    expected_distance,
    geocentric_distance,
    ground_point,
    lit_limb,
)
from sumner.nav.sight import Sight
from sumner.nav.sphere import altitude_azimuth, distance_bearing
from sumner.nav.warning import warn
from sumner.sky.instant import add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Position
    from sumner.nav.lunars.hints import LunarBodies
    from sumner.sky.almanac import Almanac


def suitable_bodies(when: "Instant", where: "Position", almanac: "Almanac") -> "LunarBodies":
    """Each with its first spell (`time` to `until`), and the `limb` and reading at its start.

    Both must be 10° up and 15° to 120° apart, with the distance changing by 21' an hour or more.
    A star or planet needs the Sun 3° down.
    """
    times = [add_ms(when, 1_800_000 * i) for i in range(49)]
    moon, sun = _altitudes("Moon", times, where, almanac), _altitudes("Sun", times, where, almanac)
    first, last = (ground_point("Moon", time, almanac) for time in (when, add_ms(when, 3_600_000)))
    found = []
    for body, gha, dec, _, _, magnitude in almanac.places(when):
        if body == "Moon" or magnitude > 2.3:
            continue
        minutes = distance_bearing(first, (dec, -gha))[0]
        change = distance_bearing(last, (dec, -gha - 15.04))[0] - minutes
        if not 180 < minutes < 7900 or abs(change) < 15:
            continue
        spell: list[Instant] = []
        for i, time in enumerate(times):
            if (
                moon[i] > 11  # its parallax takes a degree off
                and (body == "Sun" or sun[i] < -3)
                and 900 < minutes + change * i / 2 < 7200
                and (sun[i] if body == "Sun" else altitude_azimuth(*where, gha + 7.52 * i, dec)[0])
                > 10
            ):
                spell.append(time)
            elif spell:
                break
        if len(spell) < 2:
            continue
        time = spell[0]
        rate = geocentric_distance(body, add_ms(time, 3_600_000), almanac)
        rate -= geocentric_distance(body, time, almanac)
        if abs(rate) >= 21:
            sight = Sight(time, body=body, limb=lit_limb(body, time, almanac) or "near")
            found.append(
                {
                    "body": body,
                    "limb": sight.limb,
                    "distance": expected_distance(sight, time, almanac, where)[0] / 60,
                    "rate_arcmin_h": rate,
                    "time": time,
                    "until": spell[-1],
                    "magnitude": magnitude,
                }
            )
    found.sort(key=lambda each: each["magnitude"] - abs(each["rate_arcmin_h"]))
    warnings: list[Data] = []
    if not found:
        warn(
            warnings, "no_lunar", "No body serves in the next 24 h: the Moon is too new or too low."
        )
    return {"time": when, "bodies": found, "warnings": warnings}


def _altitudes(
    body: str, times: "list[Instant]", where: "Position", almanac: "Almanac"
) -> list[float]:
    gha, dec = almanac.place(body, times[0])[:2]
    last_gha, last_dec = almanac.place(body, times[-1])[:2]
    turn = (last_gha - gha + 180) % 360 + 180
    climb = last_dec - dec
    return [
        altitude_azimuth(*where, gha + turn * i / 48, dec + climb * i / 48)[0] for i in range(49)
    ]
