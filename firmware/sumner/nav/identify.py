"""Which bodies and limbs fit a reading."""

from math import log

from sumner import const
from sumner.nav.corrections import apparent_altitude, refraction
from sumner.nav.reduction import geocentric, limb_sign
from sumner.nav.sphere import altitude_azimuth

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.nav.hints import Candidate
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac

_DR_ERROR_NM = const(15)  # a DR is usually this good, though now and then it is far worse
_DAYLIGHT_MAGNITUDE = const(-3)  # only the Sun, the Moon and Venus are brighter, and seen by day


def fitting_bodies(
    sight: "Sight", almanac: "Almanac", where: "Position | None", within_nm: float = 180
) -> "list[Candidate]":
    """The likeliest first: by intercept, and then by how easily the body is seen.

    With no position, every body by brightness.
    """
    altitude = sight.ho
    if altitude is None:
        altitude = apparent_altitude(sight)
        altitude -= refraction(altitude, sight.temp, sight.pressure) / 60
    limbs = ("lower", "upper") if sight.ho is None and sight.horizon != "bubble" else ("centre",)
    found: list[Candidate] = []
    daylight = False
    for body, gha, dec, hp, sd, magnitude in almanac.places(sight.time):
        zn = miles = None
        if where:
            lat, lon = where
            hc, zn = altitude_azimuth(lat, lon, gha, dec)
            if body == "Sun":
                daylight = hc > 0
            # Even the Moon's parallax and semidiameter come to less than 1.5°.
            if abs(altitude - hc) > within_nm / 60 + 1.5:
                continue
        for limb in limbs if body == "Sun" or body == "Moon" else (None,):
            if where:
                ho = geocentric(altitude, hp if sight.ho is None else 0, sd * limb_sign(limb))
                miles = (ho - hc) * 60
                if abs(miles) > within_nm:
                    continue
            found.append(
                {
                    "body": body,
                    "limb": limb,
                    "zn": zn,
                    "intercept_nm": miles,
                    "magnitude": magnitude,
                }
            )
    found.sort(key=lambda fit: _unlikeliness(fit, daylight))
    return found


def _unlikeliness(fit: "Candidate", daylight: bool) -> float:
    """A score to sort by. The lower limb is the usual one, and a bright body the usual choice."""
    miles, magnitude = fit["intercept_nm"], fit["magnitude"]
    upper = fit["limb"] == "upper"
    if miles is None:
        return magnitude + 0.01 if upper else magnitude
    cost = 3 * log(1 + (miles / _DR_ERROR_NM) ** 2) + 0.3 * max(magnitude, -4)
    if upper:
        cost += 0.5
    if daylight and magnitude > _DAYLIGHT_MAGNITUDE:
        cost += 9
    return cost
