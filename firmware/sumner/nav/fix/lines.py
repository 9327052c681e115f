"""A sight as the solver sees it: how far its line lies from a trial fix, and in which direction."""

from math import cos, radians, sin, sqrt

from sumner.errors import InputError
from sumner.nav.corrections import refraction
from sumner.nav.reduction import Circle
from sumner.nav.sphere import distance_bearing, toward, wrap
from sumner.nav.track import follow
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position, Worksheet
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


class Line:
    """Every line is a circle: `centre` and `radius` (miles) place it well enough to start from."""

    circle: "Circle | None" = None  # for an altitude
    shift = 0.0  # miles added to its intercept, when it stands for a run of sights

    def __init__(self, sight: "Sight", almanac: "Almanac", track: "Track", at: "Instant") -> None:
        self.sight = sight
        runs = track.runs(at, sight.time)
        # Kept for every sight, the runs of a long beat would fill a board's heap.
        self.runs = runs if len(runs) < 4 else lambda: track.runs(at, sight.time)
        self.miles = sum(abs(run[1]) for run in runs)
        # The doubt in the run, 1 sigma each way: 0.4 knot of unknown set and 4% of the distance.
        hours = ms_between(at, sight.time) / 3_600_000 if runs else 0
        self.doubt = hours and hours * sqrt(0.16 + (0.04 * self.miles / hours) ** 2)
        self.place(almanac, runs)

    def place(self, almanac: "Almanac", runs: list[tuple[float, float]]) -> None:
        sight = self.sight
        self.circle = circle = Circle(sight, almanac)
        self.centre: Position = circle.dec, -circle.gha
        self.radius = (90 - circle.ho) * 60
        self.sigma = sight.sigma or (2.0 if sight.horizon == "bubble" else 1.0)
        if circle.ho < 10:  # refraction is then good to about a twentieth of itself
            self.sigma = sqrt(self.sigma**2 + (refraction(circle.ho) / 20) ** 2)

    def vessel(self, where: "Position") -> "Position":
        """Where the vessel was at this sight, if the fix is `where`."""
        runs = self.runs() if callable(self.runs) else self.runs
        return follow(where, runs) if runs else where

    def measure(self, vessel: "Position") -> tuple[float, float]:
        """The miles toward the line from there, and their bearing."""
        assert self.circle
        ho, hc, zn = self.circle.observe(vessel[0], vessel[1])
        return (ho - hc) * 60 + self.shift, zn

    def rules_out(self, where: "Position") -> bool:
        """Whether a fix on this line is impossible all the same."""
        return False


class EarthLine(Line):
    """A line that owes nothing to the sky: a bearing, a range, a known latitude or longitude."""

    def place(self, almanac: "Almanac", runs: list[tuple[float, float]]) -> None:
        sight = self.sight
        kind, value = sight.kind, sight.value
        limits = {
            "bearing": (0, 360),
            "range": (0, 300),
            "latitude": (-90, 90),
            "longitude": (-180, 180),
        }
        if kind not in limits:
            raise sight.fault("a fix takes no observation of the kind %s" % kind)
        low, high = limits[kind]
        if value is None or not low <= value <= high:
            raise sight.fault("a %s needs a value from %d to %d" % (kind, low, high))
        self.value = value
        self.sigma = sight.sigma or 1.0
        self.radius = 5400.0
        if kind == "latitude":
            self.centre, self.radius = (90.0, 0.0), (90 - value) * 60
        elif kind == "longitude":
            self.centre = 0.0, value + 90
        elif sight.mark_lat is None or sight.mark_lon is None:
            raise sight.fault("a %s needs the landmark's latitude and longitude" % kind)
        else:
            self.mark = sight.mark_lat, sight.mark_lon
            # As on a chart, the line is advanced by moving its landmark with the vessel.
            self.centre = follow(self.mark, [(run[0], -run[1]) for run in reversed(runs)])
            if kind == "range":
                self.radius, self.sigma = value, sight.sigma or max(0.05, value / 50)
            else:
                self.centre = toward(self.centre, value - 90, 5400)

    def measure(self, vessel: "Position") -> tuple[float, float]:
        kind, value = self.sight.kind, self.value
        if kind == "latitude":
            return (value - vessel[0]) * 60, 0.0
        if kind == "longitude":
            return wrap(value - vessel[1]) * 60 * cos(radians(vessel[0])), 90.0
        miles, bearing = distance_bearing(vessel, self.mark)
        if kind == "range":
            return miles - value, bearing
        # A compass is good to a couple of degrees, so the line widens with distance.
        self.sigma = radians(self.sight.sigma or 2.0) * min(max(miles, 0.3), 100)
        return miles * sin(radians(value - bearing)), (value - 90) % 360

    def rules_out(self, where: "Position") -> bool:
        """A landmark cannot be seen from behind, nor from the far side of the world."""
        if self.sight.kind != "bearing":
            return False
        miles, bearing = distance_bearing(self.vessel(where), self.mark)
        return miles > 300 or abs(wrap(self.value - bearing)) > 90

    def worksheet(self, vessel: "Position") -> "Worksheet":
        sight = self.sight
        unit = {"bearing": "bearing", "range": "nm"}.get(sight.kind, sight.kind[:3])
        sheet: Worksheet = [("Date", sight.time, "date"), ("UTC", sight.time, "time")]
        if sight.kind == "latitude" or sight.kind == "longitude":
            expected = vessel[unit == "lon"]
        else:
            expected = distance_bearing(vessel, self.mark)[unit == "bearing"]
            sheet += [("Mark lat", self.mark[0], "lat"), ("Mark lon", self.mark[1], "lon")]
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
    """Every fault is named at once. A lunar has no line, nor has a faulty, excluded sight."""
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
