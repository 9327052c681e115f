"""The steps that the methods share: taking the sights, trying a position and finding a root."""

from sumner.errors import InputError, NoAnswer
from sumner.nav.lines import make_lines
from sumner.nav.track import Track
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from sumner.hints import Caution, Instant, Position, Worksheet
    from sumner.nav.line import Line
    from sumner.nav.reduction import Circle
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac

DR_DOUBT = 20.0  # miles, at 95%, by which a DR may be wrong if the navigator does not say


class Trial(Track):
    """The same legs as `track`, but with the DR `where` at `when`, or with no DR at all."""

    def __init__(self, track: Track, when: "Instant", where: "Position | None") -> None:
        self.track, self.legs, self.inferred = track, track.legs, track.inferred
        self.drs = [(when, where[0], where[1])] if where else []

    def runs(self, start: "Instant", end: "Instant") -> list[tuple[float, float]]:
        return self.track.runs(start, end)


def altitudes(
    sights: "list[Sight]", track: Track, almanac: "Almanac", warnings: "list[Caution]"
) -> "list[Line]":
    """A line for each altitude in use, in the order given, carried to the time of the latest."""
    sights = [sight for sight in sights if sight.use is not False]
    times = [sight.time for sight in sights if sight.kind == "altitude"]
    if not times:
        raise InputError("there is no altitude to work from")
    if len(times) < len(sights):
        warn(warnings, "unused", "Only the altitudes are used.")
    sights = [sight for sight in sights if sight.kind == "altitude"]
    return [line for line in make_lines(sights, almanac, track, max(times)) if line]


def opening(circle: "Circle", lat: float, lon: float) -> "Worksheet":
    """The first lines of a worksheet: from the reading to Ho, and then the body's place."""
    sight = circle.sight
    sheet: Worksheet = [
        ("Body", sight.body, "text"),
        ("Date", sight.time, "date"),
        ("UTC", sight.time, "time"),
    ]
    ho, _, _ = circle.observe(lat, lon, sheet)
    sheet += [("Ho", ho, "angle"), ("GHA", circle.gha, "circle"), ("Dec", circle.dec, "lat")]
    return sheet


def find_root(error: "Callable[[float], float]", value: float, slope: float) -> float:
    """The value, near the one given, for which the function `error` gives zero degrees.

    This is Newton's method with a fixed slope. A slope measured between two close guesses would
    be mostly rounding error in a board's 30-bit floats.
    """
    for _ in range(30):
        miss = error(value)
        value -= miss / slope
        if abs(miss) < 0.0004:
            return value
    raise NoAnswer("the working does not settle: check the times, the course and the DR")
