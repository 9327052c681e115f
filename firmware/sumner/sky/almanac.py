"""Apparent places of the Sun, Moon, planets and stars.

The tables hold each body in a frame that turns with `rotation`, so precession and nutation are
already in them. Large angles stay whole numbers of 1/65536° until the last step.
"""

from math import atan2, cos, log, sin, sqrt

from sumner.errors import InputError
from sumner.sky import names
from sumner.sky.instant import to_iso
from sumner.sky.tables import Tables
from sumner.sky.timescales import rotation, uniform

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from sumner.hints import Instant
    from sumner.sky.hints import BodyRow

    # A unit vector; a whole angle near its right ascension, with that angle's cosine and sine
    # (to any scale); then parallax and semidiameter, which are 0 for a star.
    Direction = tuple[float, float, float, int, float, float, float, float]


class Almanac:
    """`dut1` is UT1 - UTC in seconds; `leap_seconds` counts those added after 2017."""

    _tables: "Tables | None" = None
    _frame: "tuple[Any, ...]" = (None,)

    def __init__(
        self, folder: "str | None" = None, dut1: float = 0.0, leap_seconds: int = 0
    ) -> None:
        self.folder = folder
        self.dut1 = dut1
        self.leap_seconds = leap_seconds

    def place(self, body: str, when: "Instant") -> tuple[float, float, float, float]:
        """GHA and declination in degrees; horizontal parallax and semidiameter in arcminutes."""
        return _place(self._direction(_index(body), when), rotation(when, self.dut1))

    def places(self, when: "Instant") -> "Iterator[BodyRow]":
        """Body, GHA, declination, parallax, semidiameter and magnitude, for every body."""
        turn = rotation(when, self.dut1)
        sun = self._direction(0, when)
        for index, body in enumerate(names.SOLAR + tuple(names.stars())):
            entry = self.tables().entry(index)
            if index < 6:
                toward = self._direction(index, when) if index else sun
                magnitude = _light(toward, sun, entry)[1]
            else:
                toward, magnitude = self._star(entry, when), entry[1]
            yield (body,) + _place(toward, turn) + (magnitude,)

    def aries(self, when: "Instant") -> float:
        """The GHA of the true equinox."""
        angle: int = rotation(when, self.dut1) + self._series(6, when)[3]
        return angle % 23592960 / 65536 % 360

    def magnitude(self, body: str, when: "Instant") -> float:
        return self._light(body, when)[1]

    def phase(self, body: str, when: "Instant") -> tuple[float, float]:
        """The angle at the body between Sun and Earth, and the fraction of its disc that is lit."""
        angle = self._light(body, when)[0]
        return angle, (1 + cos(angle / 57.29578)) / 2

    def span(self) -> "tuple[Instant, Instant]":
        tables = self.tables()
        return (tables.first, 0), (tables.last, 86_399_999)

    def tables(self) -> Tables:
        """Opened when first needed, and again if `folder` has changed."""
        if not self._tables or self._tables.folder != self.folder:
            self.forget()
            self._tables = Tables(self.folder)
        return self._tables

    def forget(self) -> None:
        """Closes the tables and drops what was worked out from them."""
        if self._tables:
            self._tables.file.close()
        self._tables, self._frame = None, (None,)

    __del__ = forget

    def _series(self, index: int, when: "Instant") -> "list[Any]":
        tables = self.tables()
        if not tables.first <= when[0] <= tables.last:
            raise InputError(
                "%s is outside the almanac, which covers %s to %s; `sumner tables` makes more"
                % tuple(to_iso(end).split("T")[0] for end in (when,) + self.span())
            )
        if not -3600 <= self.leap_seconds <= 3600:
            raise InputError("leap seconds must be between -3600 and 3600")
        ms = uniform(when, self.leap_seconds) + 43_200_000
        return tables.series(index, (when[0] - tables.first) * 86_400_000 + ms)

    def _direction(self, index: int, when: "Instant") -> "Direction":
        if index > 5:
            return self._star(self.tables().entry(index), when)
        lon, lat, distance, hp, sd = self._series(index, when)
        lon = (lon + 11796480) % 23592960 - 11796480
        # 3754936.2 units make a radian; the frame's ecliptic is tilted by a fixed 23.44°.
        angle, lat = lon / 3754936.2, lat / 3754936.2
        c, s, across, z = cos(angle), sin(angle), cos(lat), sin(lat)
        x, y = across * c, across * s
        y, z = 0.91747714 * y - 0.39778851 * z, 0.39778851 * y + 0.91747714 * z
        hp /= distance
        if index > 1 and (lon / 65536 - when[0] * 0.98565 - 266) % 360 < 28:
            x, y, z = self._bent(x, y, z, hp, when)
        return x, y, z, lon, c, s, hp, hp * sd

    def _star(self, entry: "tuple[Any, ...]", when: "Instant") -> "Direction":
        # What the stars share changes by under 0.001' in three hours.
        key = when[0], when[1] // 10_800_000 * 10_800_000 + 5_400_000
        if self._frame[0] != key:
            x, y, z = self._direction(0, key)[:3]
            a, b, c = [value / 7509872.4 for value in self._series(6, key)[:3]]
            # Aberration: 20.5" square to the Sun, and 0.34" more for the orbit's eccentricity.
            s = 9.9365e-5 * (0.91747714 * y + 0.39778851 * z) - 1.618e-6
            t = -9.9365e-5 * x - 3.72e-7
            scale = 2 / (1 + a * a + b * b + c * c)
            self._frame = key, a, b, c, scale, x, y, z, s, 0.91747714 * t, 0.39778851 * t
        _, a, b, c, scale, sun_x, sun_y, sun_z, drift_x, drift_y, drift_z = self._frame
        ra, _, x0, y0, z, x, y, dz, parallax = entry
        day = when[0]
        x, y, z = x0 + x * day, y0 + y * day, z + dz * day
        # Precession and nutation as one rotation, by its Gibbs vector (a, b, c).
        u, v, w = b * z - c * y, c * x - a * z, a * y - b * x
        x += scale * (u + b * w - c * v) + parallax * sun_x + drift_x
        y += scale * (v + c * u - a * w) + parallax * sun_y + drift_y
        z += scale * (w + a * v - b * u) + parallax * sun_z + drift_z
        if x * sun_x + y * sun_y + z * sun_z > 0.99:
            x, y, z = self._bent(x, y, z, 0.0, when)
        return x, y, z, ra, x0, y0, 0.0, 0.0

    def _bent(self, x: float, y: float, z: float, hp: float, when: "Instant") -> tuple[float, ...]:
        """Light that passes the Sun is bent, by 1.75" at its limb: too sharp a kink to tabulate."""
        sun = self._direction(0, when)
        size = sqrt(x * x + y * y + z * z)
        u, v, w = x / size - sun[0], y / size - sun[1], z / size - sun[2]
        size = 2.6938e-7 * max(sun[6] - hp, 0) / max(u * u + v * v + w * w, 1e-8)
        return x + size * u, y + size * v, z + size * w

    def _light(self, body: str, when: "Instant") -> tuple[float, float]:
        index = _index(body)
        sun, entry = self._direction(0, when), self.tables().entry(index)
        if index > 5:
            return 0.0, entry[1]
        return _light(self._direction(index, when) if index else sun, sun, entry)


def _index(body: str) -> int:
    index = names.index(body)
    if index < 0:
        raise InputError("the almanac has no body called %.40r" % (body,))
    return index


def _place(toward: "Direction", turn: int) -> tuple[float, float, float, float]:
    x, y, z, ra, c, s, hp, sd = toward
    turn -= ra + round(atan2(y * c - x * s, x * c + y * s) * 3754936.2)
    return turn % 23592960 / 65536 % 360, atan2(z, sqrt(x * x + y * y)) * 57.29578, hp, sd


def _light(toward: "Direction", sun: "Direction", entry: "tuple[Any, ...]") -> tuple[float, float]:
    """Phase angle and magnitude. A parallax of 0.14657' is a distance of 1 au."""
    _, magnitude, a, b, c, d, rings = entry[:7]
    distance, far = 0.14657 / toward[6], 0.14657 / sun[6]
    if toward is sun:
        return 0.0, magnitude + 2.1715 * log(distance)
    x, y, z = toward[:3]
    along = x * sun[0] + y * sun[1] + z * sun[2]
    u, v, w = sun[0] - along * x, sun[1] - along * y, sun[2] - along * z
    u, v = far * sqrt(u * u + v * v + w * w), distance - far * along
    angle = atan2(u, v) * 57.29578
    magnitude += 2.1715 * log(distance * sqrt(u * u + v * v))
    # Saturn brightens as its rings open; this is their pole.
    magnitude -= rings * abs(0.0855 * x + 0.0732 * y + 0.9936 * z)
    return angle, magnitude + angle * (a + angle * (b + angle * (c + angle * d)))
