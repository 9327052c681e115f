"""What to say of a sight that the reckoning has left out, and the slips that would explain it."""

from math import sqrt

from sumner import const
from sumner.nav import notation
from sumner.nav.fix.least_squares import Fit
from sumner.nav.fix.mends import suggest
from sumner.nav.lines import make_lines
from sumner.nav.sailings.courses import components
from sumner.nav.sight import Sight
from sumner.nav.track import Track
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Ellipse, Position
    from sumner.nav.fix.hints import FixSight, Mend
    from sumner.nav.line import Line
    from sumner.sky.almanac import Almanac

_SIGMAS_95 = const(2.448)


def condemn(
    entry: "FixSight",
    line: "Line",
    where: "Position",
    ellipse: "Ellipse",
    scatter: float,
    almanac: "Almanac | None",
    warnings: "list[Caution]",
) -> None:
    """Adds the warning and, if there is an almanac to search with, the entry's mends."""
    sight, (miles, _) = line.sight, line.measure(where)
    text = "%s %s %s left out: %s nm off the reckoning." % (
        sight.body or sight.kind,
        notation.date(sight.time),
        notation.clock(sight.time),
        notation.number(abs(miles)),
    )
    if almanac:
        entry["suggestions"] = find_mends(line, where, ellipse, scatter, almanac)
    if entry["suggestions"]:
        text += " Mend: %s." % entry["suggestions"][0]["text"]
    warn(warnings, "outlier", text)


def find_mends(
    line: "Line", where: "Position", ellipse: "Ellipse", scatter: float, almanac: "Almanac"
) -> "list[Mend]":
    """The position stands in for the other sights of a fix, as a known latitude and longitude."""
    when, (lat, lon) = line.sight.time, where
    _, zn = line.measure(where)
    along, across = components(zn - ellipse["bearing"], 1 / _SIGMAS_95)
    sigma = sqrt(
        (along * ellipse["major_nm"]) ** 2 + (across * ellipse["minor_nm"]) ** 2 + scatter**2
    )
    known = [
        Sight(when, kind="latitude", value=lat, sigma=sigma),
        Sight(when, kind="longitude", value=lon, sigma=sigma),
    ]
    lines = [each for each in make_lines(known, almanac, Track(), when) if each]
    return suggest(line, Fit(lines, where), almanac, Track(), when)
