"""What the methods share: a circle's cuts, the choice between two, a mean and a root-finder."""

from math import sqrt

from sumner.errors import InputError, NoAnswer
from sumner.nav.fix.lines import make_lines
from sumner.nav.sphere import corner, position, vector, wrap
from sumner.nav.track import Track
from sumner.nav.warning import warn, warn_low

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from sumner.hints import Data, Instant, Position, Worksheet
    from sumner.nav.fix.lines import Line
    from sumner.nav.reduction import Circle
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac

    Cut = tuple[float, float, float]  # latitude, longitude and the body's bearing from there

DR_DOUBT = 20.0  # miles, 95%, where the navigator does not say


class Trial(Track):
    """The legs of a track, with another DR or none."""

    def __init__(self, track: Track, when: "Instant", where: "Position | None") -> None:
        self.track, self.legs, self.inferred = track, track.legs, track.inferred
        self.drs = [(when, where[0], where[1])] if where else []

    def runs(self, start: "Instant", end: "Instant") -> list[tuple[float, float]]:
        return self.track.runs(start, end)


def find_root(error: "Callable[[float], float]", value: float, slope: float) -> float:
    """Where `error`, in degrees, vanishes. A known slope is steadier than a secant in 30 bits."""
    for _ in range(30):
        miss = error(value)
        value -= miss / slope
        if abs(miss) < 0.0004:
            return value
    raise NoAnswer("the working does not settle: check the times, the course and the DR")


def write(sheet: "Worksheet", table: str, *values: "Any") -> None:
    """Adds the lines "Label:unit|...". One long string keeps the labels from being interned."""
    for line, value in zip(table.split("|"), values):
        label, unit = line.split(":")
        sheet.append((label, value, unit))


def altitudes(
    sights: "list[Sight]", track: Track, almanac: "Almanac", warnings: "list[Data]"
) -> "list[Line]":
    """The altitudes to be used, in the order given, as lines for the time of the latest."""
    sights = [sight for sight in sights if sight.use is not False]
    times = [sight.time for sight in sights if sight.kind == "altitude"]
    if not times:
        raise InputError("there is no altitude to work from")
    if len(times) < len(sights):
        warn(warnings, "unused", "Only the altitudes are used.")
    sights = [sight for sight in sights if sight.kind == "altitude"]
    return [line for line in make_lines(sights, almanac, track, max(times)) if line]


def cuts(circle: "Circle", axis: int, value: float) -> "list[Cut]":
    """Both points of a circle on a parallel (`axis` 1) or on a meridian and its opposite (0)."""
    # On a meridian the angle is counted along it, from the foot of the body's perpendicular.
    lat, dec, foot = value, circle.dec, -circle.gha
    if not axis:
        out, side, up = vector(dec, wrap(circle.gha + value))
        lat, (dec, foot) = 0, position((out, up, side))
    first, second, found = (90 - lat) * 60, (90 - dec) * 60, []
    for sign in (1, -1):
        ho = circle.ho
        for _ in range(3):  # Ho depends a little on the place
            angle = wrap(foot + sign * corner(first, second, (90 - ho) * 60))
            lat, lon = (value, angle) if axis else (angle, value)
            if abs(lat) > 90:
                lat, lon = wrap(180 - lat), wrap(lon + 180)
            ho, hc, zn = circle.observe(lat, lon)
        if abs(ho - hc) < 0.001:
            found.append((lat, lon, zn))
    return found


def choose(found: "list[Cut]", miles: "list[float] | None", bore: "str | None") -> "list[Cut]":
    """The likelier cut, and after it the other if that cannot be ruled out.

    `miles` are from the DR, which may be a degree or two out, and is no guide if it is ten.
    The way the body bore overrules it.
    """
    ranked = sorted(zip(miles or [0.0] * len(found), range(len(found))))
    if bore:
        ranked = [each for each in ranked if bears(found[each[1]][2], bore)]
        if not ranked:
            raise NoAnswer("at that altitude and time the body cannot have borne " + bore)
    if ranked[-1][0] > 120 + 2 * ranked[0][0] and ranked[0][0] < 600:
        ranked.pop()
    return [found[each[1]] for each in ranked]


def bears(zn: float, bore: str) -> bool:
    """Whether a bearing lies in the half of the horizon that is named."""
    return abs(wrap(zn - 90 * ["north", "east", "south", "west"].index(bore))) < 90


def combine(
    found: "list[tuple[float, float, float]]", doubt: float, warnings: "list[Data]"
) -> tuple[float, float, float]:
    """The mean of several (miles, sigma, lean), in the same form, with their scatter counted.

    The lean is how far a result moves for each mile of error in the coordinate taken as known.
    """
    weights = [1 / (sigma**2 + (lean * doubt / 2) ** 2) for _, sigma, lean in found]
    total = sum(weights)
    mean = variance = tilt = 0.0
    for weight, (miles, sigma, lean) in zip(weights, found):
        weight /= total
        mean += weight * miles
        variance += (weight * sigma) ** 2
        tilt += weight * lean
    worst = reach = scatter = 0.0
    for weight, (miles, sigma, lean) in zip(weights, found):
        room = sigma**2 * (1 - 2 * weight / total) + variance + ((lean - tilt) * doubt / 2) ** 2
        miss = (miles - mean) ** 2 / max(room, sigma**2 / 100)
        scatter += miss / len(found)
        if miss > 12:
            worst, reach = miss, max(reach, abs(miles - mean) / 2 + sigma)
    if worst:
        warn(
            warnings, "inconsistent", "The sights disagree, and none shows as wrong. Take another."
        )
    return mean, max(sqrt(variance * max(scatter, 1)), reach), tilt


def conclude(result: "Data", lines: "list[Line]", miles: float, *errors: float) -> "Data":
    """Adds what every method says. `miles` is from the DR; `errors` are independent, at 95%."""
    warnings = result["warnings"]
    spread = result["uncertainty_nm"] = min(sqrt(sum(error * error for error in errors)), 10800.0)
    write(result["worksheet"], "95% within:nm", spread)
    if miles > 60:
        warn_far(warnings, miles)
    warn_low(warnings, 90 - max(line.radius for line in lines) / 60)
    return result


def warn_far(warnings: "list[Data]", miles: float) -> None:
    warn(warnings, "far_from_dr", "This is %d nm from the DR. Check the DR and time." % miles)


def opening(circle: "Circle", lat: float, lon: float) -> "Worksheet":
    """A worksheet from the reading to Ho, with the body's place."""
    sheet: Worksheet = []
    sight = circle.sight
    write(sheet, "Body:text|Date:date|UTC:time", sight.body, sight.time, sight.time)
    ho = circle.observe(lat, lon, sheet)[0]
    write(sheet, "Ho:angle|GHA:circle|Dec:lat", ho, circle.gha, circle.dec)
    return sheet
