"""The last day or two of positions, packed into bytes. Each has its time and its doubt in miles."""

import struct

from sumner import const
from sumner.sky.instant import DAY_MS, MINUTE_MS, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position

_POINT = "<2i3f"
_SIZE = const(20)
_MOST = const(24)
_ROUND_MS = 30 * MINUTE_MS


def points(trail: bytes) -> "list[tuple[Instant, Position, float]]":
    cells = [struct.unpack_from(_POINT, trail, at) for at in range(0, len(trail), _SIZE)]
    return [((day, ms), (lat, lon), miles) for day, ms, lat, lon, miles in cells]


def added(trail: bytes, when: "Instant", where: "Position", miles: float) -> bytes:
    """A round of sights leaves one point. A full trail loses one that is old, or else crowded."""
    if trail and ms_between(_time(trail, len(trail) // _SIZE - 1), when) < _ROUND_MS:
        trail = trail[:-_SIZE]
    trail += struct.pack(_POINT, *(when + where + (miles,)))
    if len(trail) <= _MOST * _SIZE:
        return trail
    at = 0
    if ms_between(_time(trail, 1), when) < 2 * DAY_MS:
        gaps = [(ms_between(_time(trail, i - 1), _time(trail, i + 1)), i) for i in range(1, _MOST)]
        _, at = min(gaps)
    return trail[: at * _SIZE] + trail[(at + 1) * _SIZE :]


def _time(trail: bytes, index: int) -> "Instant":
    day, ms = struct.unpack_from("<2i", trail, index * _SIZE)
    return day, ms
