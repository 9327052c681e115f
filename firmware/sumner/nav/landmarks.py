"""Lines that owe nothing to the sky: a bearing, a range, a known latitude or longitude."""

from math import cos, radians, sin

from sumner.nav.line import Line
from sumner.nav.sphere import distance_bearing, toward, wrap
from sumner.nav.track import follow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position, Worksheet
    from sumner.sky.almanac import Almanac


class EarthLine(Line):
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
