"""Lines that owe nothing to the sky: a bearing, a range, a known latitude or longitude."""

from math import cos, radians, sin

from sumner import const
from sumner.nav.line import SIGMA, Line
from sumner.nav.sphere import QUADRANT_NM, distance_bearing, toward, wrap
from sumner.nav.track import follow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position, Worksheet
    from sumner.sky.almanac import Almanac

_COMPASS_SIGMA = const(2.0)  # degrees
_SIGHTING_NM = const(300)  # no landmark is seen from farther off


class EarthLine(Line):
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
        self.sigma = sight.sigma or SIGMA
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
        self.sigma += self.slack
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
