"""A vessel at a known position, and the rows of the perfect sights taken from it."""

from sumner.sky.instant import to_iso
from support import truth


class Voyage:
    """`legs` are (seconds from the start, course, knots); the first starts at 0."""

    def __init__(self, start, lat, lon, legs=()):
        self.start, self.origin, self.legs = truth.instant(start), (lat, lon), list(legs)

    def time(self, seconds):
        return to_iso(truth.instant(self.start, seconds))

    def at(self, seconds):
        where = self.origin
        ends = [leg[0] for leg in self.legs[1:]] + [seconds]
        for i, (begin, course, speed) in enumerate(self.legs):
            run = min(ends[i], seconds) - begin
            if run > 0 or i == 0:
                where = truth.sail(*where, course, speed * run / 3600)
        return where

    def track(self, dr_off=(45, 20)):
        """Its legs, and a DR that is off by (bearing, miles), or none."""
        rows = [{"time": self.time(at), "course": c, "speed": s} for at, c, s in self.legs]
        if dr_off:
            lat, lon = truth.sail(*self.origin, *dr_off)
            rows.append({"time": self.time(0), "dr_lat": lat, "dr_lon": lon})
        return rows

    def sight(self, body, seconds=0, error=0.0, **columns):
        """`error` is arcminutes added to the reading."""
        columns = {"eye": 3.0, **columns}
        if body in ("Sun", "Moon"):
            columns.setdefault("limb", "lower")
        hs = truth.hs(body, self.time(seconds), *self.at(seconds), **columns)
        return {"time": self.time(seconds), "body": body, "hs": hs + error / 60, **columns}

    def stars(self, count, first=0, bearings=None):
        """Names of stars that are well up at the start, evenly spread or on the given bearings."""
        up = truth.visible(self.start, *self.origin, 15, 75, truth.STARS)
        names = []
        for wanted in bearings or [first + i * 360 / max(count, 3) for i in range(count)]:
            star = min(up, key=lambda star: abs((star[2] - wanted + 180) % 360 - 180))
            up.remove(star)
            names.append(star[0])
        return names

    def round(self, count, **choice):
        """Sights of such stars, 150 s apart."""
        return [self.sight(star, 150 * i) for i, star in enumerate(self.stars(count, **choice))]

    def off(self, fix, seconds=None):
        """Miles from a result to where the vessel was at the result's time."""
        if seconds is None:
            day, ms = truth.instant(fix["time"])
            seconds = (day - self.start[0]) * 86400 + (ms - self.start[1]) / 1000
        return truth.miles(self.at(seconds), (fix["lat"], fix["lon"]))
