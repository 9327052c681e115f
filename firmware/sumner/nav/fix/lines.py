"""A sight as the solver sees it: how far its line lies from a trial fix, and in which direction."""

from math import cos, radians, sin, sqrt

from sumner.errors import InputError
from sumner.nav.corrections import refraction
from sumner.nav.reduction import Circle
from sumner.nav.sphere import QUADRANT_NM, distance_bearing, toward, wrap
from sumner.nav.track import follow
from sumner.nav.warning import LOW_ALTITUDE
from sumner.sky.instant import HOUR_MS, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position, Worksheet
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

# What is usually in doubt, as one sigma.
_SIGMA, _BUBBLE_SIGMA = 1.0, 2.0  # arcminutes or miles
_COMPASS_SIGMA = 2.0  # degrees
_SET_VARIANCE = 0.16  # an unknown current of 0.4 knot, squared
_LOG_ERROR = 0.04  # of the distance run

_SIGHTING_NM = 300  # no landmark is seen from farther off


class Line:
    """A line of position. Every one is a circle, placed roughly by `centre` and `radius` (miles).

    `sigma` is its accuracy. `miles` is the vessel's run between the sight and the fix, and `doubt`
    is the accuracy of that run: one sigma in miles, negative for a sight before the fix.
    """

    circle: "Circle | None" = None  # for an altitude
    shift = 0.0  # miles added to its intercept, when it stands for a run of sights

    def __init__(self, sight: "Sight", almanac: "Almanac", track: "Track", at: "Instant") -> None:
        self.sight = sight
        runs = track.runs(at, sight.time)
        # A line keeps a few legs by it. If there are many, it asks the track for them each time.
        self.runs = tuple(runs) if len(runs) < 4 else lambda: track.runs(at, sight.time)
        self.miles = sum(abs(miles) for _, miles in runs)
        hours = ms_between(at, sight.time) / HOUR_MS if runs else 0
        self.doubt = (
            hours * sqrt(_SET_VARIANCE + (_LOG_ERROR * self.miles / hours) ** 2) if hours else 0
        )
        self.place(almanac, runs)

    def place(self, almanac: "Almanac", runs: list[tuple[float, float]]) -> None:
        """Sets `centre`, `radius` and `sigma`."""
        sight = self.sight
        self.circle = circle = Circle(sight, almanac)
        self.centre: Position = circle.dec, -circle.gha
        self.radius = (90 - circle.ho) * 60
        self.sigma = sight.sigma or (_BUBBLE_SIGMA if sight.horizon == "bubble" else _SIGMA)
        if circle.ho < LOW_ALTITUDE:  # refraction is then good to about a twentieth of itself
            self.sigma = sqrt(self.sigma**2 + (refraction(circle.ho) / 20) ** 2)

    def vessel(self, where: "Position") -> "Position":
        """Where the vessel was at this sight, if the fix is `where`."""
        runs = self.runs() if callable(self.runs) else self.runs
        return follow(where, runs) if runs else where

    def measure(self, vessel: "Position") -> tuple[float, float]:
        """The miles toward the line from there, and their bearing."""
        assert self.circle
        lat, lon = vessel
        ho, hc, zn = self.circle.observe(lat, lon)
        return (ho - hc) * 60 + self.shift, zn

    def rules_out(self, where: "Position") -> bool:
        """Whether a fix on this line is impossible all the same."""
        return False

    def miles_off(self, where: "Position") -> float:
        """Roughly how far a position is from the line, ignoring the vessel's run."""
        miles, _ = distance_bearing(where, self.centre)
        return abs(miles - self.radius)

    def worksheet(self, vessel: "Position") -> "Worksheet":
        """The working of the intercept from there."""
        assert self.circle
        return self.circle.reduce(vessel)["worksheet"]


class EarthLine(Line):
    """A line that owes nothing to the sky: a bearing, a range, a known latitude or longitude."""

    def place(self, almanac: "Almanac", runs: list[tuple[float, float]]) -> None:
        sight = self.sight
        kind, value = sight.kind, sight.value
        limits = {
            "bearing": (0, 360),
            "range": (0, _SIGHTING_NM),
            "latitude": (-90, 90),
            "longitude": (-180, 180),
        }
        if kind not in limits:
            raise sight.fault("a fix takes no observation of the kind %s" % kind)
        low, high = limits[kind]
        if value is None or not low <= value <= high:
            raise sight.fault("a %s needs a value from %d to %d" % (kind, low, high))
        self.value = value
        self.sigma = sight.sigma or _SIGMA
        self.radius = float(QUADRANT_NM)
        if kind == "latitude":
            self.centre, self.radius = (90.0, 0.0), (90 - value) * 60
        elif kind == "longitude":
            self.centre = 0.0, value + 90
        elif sight.mark_lat is None or sight.mark_lon is None:
            raise sight.fault("a %s needs the landmark's latitude and longitude" % kind)
        else:
            self.mark = sight.mark_lat, sight.mark_lon
            # As on a chart, the line is advanced by moving its landmark with the vessel.
            self.centre = follow(self.mark, [(course, -miles) for course, miles in runs[::-1]])
            if kind == "range":  # good to a fiftieth of itself
                self.radius, self.sigma = value, sight.sigma or max(0.05, value / 50)
            else:
                self.centre = toward(self.centre, value - 90, QUADRANT_NM)

    def measure(self, vessel: "Position") -> tuple[float, float]:
        kind, value = self.sight.kind, self.value
        lat, lon = vessel
        if kind == "latitude":
            return (value - lat) * 60, 0.0
        if kind == "longitude":
            return wrap(value - lon) * 60 * cos(radians(lat)), 90.0
        miles, bearing = distance_bearing(vessel, self.mark)
        if kind == "range":
            return miles - value, bearing
        # A bearing's error is an angle, so its line widens with distance.
        self.sigma = radians(self.sight.sigma or _COMPASS_SIGMA) * min(max(miles, 0.3), 100)
        return miles * sin(radians(value - bearing)), (value - 90) % 360

    def rules_out(self, where: "Position") -> bool:
        """A landmark cannot be seen from behind, nor from the far side of the world."""
        if self.sight.kind != "bearing":
            return False
        miles, bearing = distance_bearing(self.vessel(where), self.mark)
        return miles > _SIGHTING_NM or abs(wrap(self.value - bearing)) > 90

    def worksheet(self, vessel: "Position") -> "Worksheet":
        sight = self.sight
        sheet: Worksheet = [("Date", sight.time, "date"), ("UTC", sight.time, "time")]
        lat, lon = vessel
        if sight.kind == "latitude":
            expected, unit = lat, "lat"
        elif sight.kind == "longitude":
            expected, unit = lon, "lon"
        else:
            miles, bearing = distance_bearing(vessel, self.mark)
            expected, unit = (miles, "nm") if sight.kind == "range" else (bearing, "bearing")
            sheet += [("Mark lat", sight.mark_lat, "lat"), ("Mark lon", sight.mark_lon, "lon")]
        miles, zn = self.measure(vessel)
        return sheet + [
            ("Observed", self.value, unit),
            ("Computed", expected, unit),
            ("Zn", zn, "bearing"),
            ("Intercept", miles, "intercept"),
        ]


def make_lines(
    sights: "list[Sight]", almanac: "Almanac", track: "Track", at: "Instant"
) -> "list[Line | None]":
    """A line for each sight, or None for a lunar or for a faulty sight that is not to be used.

    If any other sights are faulty, one InputError names them all.
    """
    lines, faults = [], []
    for sight in sights:
        line = None
        try:
            if sight.kind == "altitude":
                line = Line(sight, almanac, track, at)
            elif sight.kind != "lunar":
                line = EarthLine(sight, almanac, track, at)
        except InputError as error:
            if sight.use is not False:
                faults.append(str(error))
        lines.append(line)
    if faults:
        raise InputError("\n".join(faults))
    return lines
