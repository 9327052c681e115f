"""When a body crosses an altitude or the meridian of a moving vessel (Umland ch. 8).

The closed formula fails where a body only just rises, and the Moon and the vessel will not keep
still for it. So the altitude is sampled through the day, with its highest and lowest points
added, and each crossing is closed in on between two samples.
"""

from math import cos, radians

from sumner.errors import InputError
from sumner.nav.sphere import altitude_azimuth, wrap
from sumner.sky.instant import add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.hints import Instant, Position
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

    # Milliseconds from the start, altitude from the surface, LHA, bearing, declination.
    Sample = tuple[int, float, float, float, float]


def reckon(track: "Track", when: "Instant") -> "Position":
    where = track.dr(when)
    if where is None:
        raise InputError("a DR position is needed")
    return where


class Arc:
    """A body's arc through the sky over `hours`, an even number, from `start`.

    Altitudes are of the centre, or with `limb` of the upper limb, as seen with no air.
    """

    def __init__(
        self,
        body: str,
        start: "Instant",
        hours: int,
        track: "Track",
        almanac: "Almanac",
        limb: bool = False,
    ) -> None:
        self.body, self.start, self.limb = body, start, limb
        self.track, self.almanac = track, almanac
        end = hours * 3_600_000
        points = []
        # Not a comprehension, which would be one more call on a board's small stack.
        for ms in range(-7_200_000, end + 7_200_001, 7_200_000):
            points.append(self.at(ms))
        self.points = points[1:-1]
        for i in range(1, len(points) - 1):
            before, after = points[i][1] - points[i - 1][1], points[i + 1][1] - points[i][1]
            if before * after <= 0 and before != after:
                ms = points[i][0] + round(3_600_000 * (before + after) / (before - after))
                if 0 < ms < end:
                    self.points.append(self.at(ms))
        self.points.sort()

    def at(self, ms: int) -> "Sample":
        when = add_ms(self.start, ms)
        where = reckon(self.track, when)
        try:
            gha, dec, hp, sd = self.almanac.place(self.body, when)
        except InputError:
            # The tables' first and last local days overhang them. A cubic is good to seconds there.
            first, last = self.almanac.span()
            step = ms_between(when, min(max(when, first), last))
            gha = dec = 0.0
            for i, weight in enumerate((4, -6, 4, -1)):
                place = self.almanac.place(self.body, add_ms(when, (i + 1) * step))
                gha, dec = (gha + weight * place[0]) % 360, dec + weight * place[1]
            hp, sd = place[2:]
        hc, zn = altitude_azimuth(where[0], where[1], gha, dec)
        hc += (sd * self.limb - hp * cos(radians(hc))) / 60
        return ms, hc, wrap(gha + where[1]), zn, dec

    def crossings(self, value: float, index: int = 1) -> "Iterator[tuple[Sample, bool]]":
        """Each time the altitude (`index` 1) or the LHA (2) passes `value`, and whether upward."""
        points = self.points
        for i in range(len(points) - 1):
            a, b = points[i], points[i + 1]
            before, after = wrap(a[index] - value), wrap(b[index] - value)
            if (before < 0) == (after < 0) or abs(after - before) > 180:
                continue
            upward = before < 0
            # Regula falsi, halving the end that stays behind (the Illinois rule).
            while abs(b[0] - a[0]) > 500 and abs(after) > 0.0001:
                point = self.at(b[0] + round((a[0] - b[0]) * after / (after - before)))
                miss = wrap(point[index] - value)
                if (miss < 0) == (after < 0):
                    before /= 2
                else:
                    a, before = b, after
                b, after = point, miss
            yield b, upward

    def time(self, ms: int) -> "Instant":
        """To the second, which is finer than the air allows."""
        return add_ms(self.start, (ms + 500) // 1000 * 1000)
