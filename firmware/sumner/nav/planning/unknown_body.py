"""Names an unknown body from a rough altitude and bearing."""

from math import cos, radians

from sumner.errors import NoAnswer
from sumner.nav.sphere import altitude_azimuth, distance_bearing
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Position
    from sumner.nav.planning.hints import NamedBody
    from sumner.sky.almanac import Almanac


def name_body(
    altitude: float,
    bearing: float,
    when: "Instant",
    almanac: "Almanac",
    where: "Position",
    magnetic: bool = False,
) -> "NamedBody":
    """`bodies` are up to five within 20° of the spot, the likeliest first."""
    warnings: "list[Data]" = []
    if magnetic:
        from sumner.nav.planning.variation import variation

        model = variation(when, where)
        bearing, warnings = (bearing + model["variation"]) % 360, model["warnings"]
    found = []
    for body, gha, dec, hp, _, magnitude in almanac.places(when):
        hc, zn = altitude_azimuth(where[0], where[1], gha, dec)
        hc -= hp / 60 * cos(radians(hc))
        if hc > -1 and abs(hc - altitude) < 20:
            away = distance_bearing((altitude, bearing), (hc, zn))[0] / 60
            # Allow 2° in altitude and 4° in bearing. A bright body is likelier to be noticed.
            misfit = (away * away + 3 * (hc - altitude) ** 2) / 16 + max(magnitude, -1) / 2
            if away < 20:
                found.append((misfit, body, hc, zn, magnitude, away))
    if not found:
        raise NoAnswer("no navigational body is within 20° of there: check the time and the DR")
    found.sort()
    if found[0][5] > 8:
        warn(warnings, "poor_match", "None is close: it may be a star that is not among the 58.")
    if len(found) > 1 and found[1][0] < found[0][0] + 2:
        warn(warnings, "ambiguous", "It could be %s or %s." % (found[0][1], found[1][1]))
    # The triangle is the same with the zenith and the pole changing places.
    dec, lha = altitude_azimuth(where[0], 0, bearing, altitude)
    gha = (lha - where[1]) % 360
    return {
        "time": when,
        "body": found[0][1],
        "bodies": [
            {"body": body, "hc": hc, "zn": zn, "magnitude": magnitude, "away": away}
            for _, body, hc, zn, magnitude, away in found[:5]
        ],
        "worksheet": [
            ("Altitude", altitude, "angle"),
            ("Zn", bearing, "bearing"),
            ("Dec", dec, "lat"),
            ("LHA", lha, "circle"),
            ("GHA", gha, "circle"),
            ("GHA Aries", almanac.aries(when), "circle"),
            ("SHA", (gha - almanac.aries(when)) % 360, "circle"),
        ],
        "warnings": warnings,
    }
