"""When a body crosses an altitude or the meridian of a moving vessel (Umland ch. 8).

The closed formula fails where a body only just rises, and the Moon and the vessel will not keep
still for it. So the altitude is sampled through the day, with its highest and lowest points
added, and each crossing is closed in on between two samples.
"""

from math import cos, radians

from sumner.errors import InputError
from sumner.nav.sphere import altitude_azimuth, wrap
from sumner.sky.instant import HOUR_MS, SECOND_MS, add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.hints import Instant, Position
    from sumner.nav.planning.hints import Sample
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

# Where in a sample to find each of the two angles whose crossings can be sought.
ALTITUDE = 1
LHA = 2

_STEP_MS = 2 * HOUR_MS  # between samples


def reckon(track: "Track", when: "Instant") -> "Position":
    """The DR at that time, which must be known."""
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
        end = hours * HOUR_MS
        samples = []
        # One sample is taken beyond each end, to show a turning point just within it. This is not
        # a comprehension, because that would be one more call on a board's small stack.
        for ms in range(-_STEP_MS, end + _STEP_MS + 1, _STEP_MS):
            samples.append(self.at(ms))
        self.points = samples[1:-1]
        heights = [hc for _, hc, _, _, _ in samples]
        for i in range(1, len(heights) - 1):
            before, after = heights[i] - heights[i - 1], heights[i + 1] - heights[i]
            if before * after <= 0 and before != after:
                # The altitude turns at the vertex of the parabola through these three samples.
                ms = (i - 1) * _STEP_MS + round(_STEP_MS // 2 * (before + after) / (before - after))
                if 0 < ms < end:
                    self.points.append(self.at(ms))
        self.points.sort()

    def at(self, ms: int) -> "Sample":
        when = add_ms(self.start, ms)
        lat, lon = reckon(self.track, when)
        try:
            gha, dec, hp, sd = self.almanac.place(self.body, when)
        except InputError:
            # The first and last local days reach some hours beyond the tables. There the place is
            # extrapolated by a cubic through four that are within them, which is good to seconds.
            first, last = self.almanac.span()
            step = ms_between(when, min(max(when, first), last))
            gha = dec = 0.0
            for i, weight in enumerate((4, -6, 4, -1)):
                within = add_ms(when, (i + 1) * step)
                gha_then, dec_then, hp, sd = self.almanac.place(self.body, within)
                gha, dec = (gha + weight * gha_then) % 360, dec + weight * dec_then
        hc, zn = altitude_azimuth(lat, lon, gha, dec)
        hc += ((sd if self.limb else 0.0) - hp * cos(radians(hc))) / 60
        return ms, hc, wrap(gha + lon), zn, dec

    def crossings(self, value: float, index: int = ALTITUDE) -> "Iterator[tuple[Sample, bool]]":
        """Each time that the ALTITUDE or the LHA passes `value`, and whether it is then growing."""
        points = self.points
        for i in range(len(points) - 1):
            previous, sample = points[i], points[i + 1]
            far_miss, miss = wrap(previous[index] - value), wrap(sample[index] - value)
            # A jump of over 180° is only the LHA wrapping round, on the far side of the sky.
            if (far_miss < 0) == (miss < 0) or abs(miss - far_miss) > 180:
                continue
            upward = far_miss < 0
            far_ms, ms = previous[0], sample[0]
            # The crossing lies between `ms` and `far_ms`. It is closed in on by regula falsi, with
            # the Illinois rule: while the far end stays where it is, its miss is halved.
            while abs(ms - far_ms) > 500 and abs(miss) > 0.0001:
                next_ms = ms + round((far_ms - ms) * miss / (miss - far_miss))
                sample = self.at(next_ms)
                next_miss = wrap(sample[index] - value)
                if (next_miss < 0) == (miss < 0):
                    far_miss /= 2
                else:
                    far_ms, far_miss = ms, miss
                ms, miss = next_ms, next_miss
            yield sample, upward

    def time(self, ms: int) -> "Instant":
        """The time to the nearest second. Refraction makes a rising less certain than that."""
        return add_ms(self.start, (ms + SECOND_MS // 2) // SECOND_MS * SECOND_MS)
