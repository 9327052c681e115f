"""From the navigator's time to the tables' uniform time and to the Earth's rotation."""

from sumner import const
from sumner.sky.instant import SECOND_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant

UTC_BEGINS = -10227  # 1972-01-01

# The days that followed a leap second, 1972-07-01 to 2017-01-01 (IERS Bulletin C).
# fmt: off
_LEAPS = (
    -10045, -9861, -9496, -9131, -8766, -8400, -8035, -7670, -7305, -6758, -6393, -6028, -5297,
    -4383, -3652, -3287, -2740, -2375, -2010, -1461, -914, -365, 2192, 3288, 4565, 5660, 6210,
)
# fmt: on
LAST_LEAP = _LEAPS[-1]

# Mean sidereal time is 280.46061837° at noon on 2000-01-01, and gains 360.98564736629° a day
# (IAU 1982). These are in 1/65536° times 2³², so that no float is needed, and omit whole turns.
_TURN_AT_DAY_ZERO = const(28138434828781800)
_TURN_PER_DAY = const(277435069471397)
_TURN_PER_MS = const(1176023457)


def uniform(when: "Instant", leap_seconds: int) -> int:
    """Milliseconds from the start of the day, in the time that the tables keep.

    From 1972 that is UTC with its leap seconds put back, which is TT - 42.184 s. Before 1972 it is
    UT1, and the tables themselves allow for the slowing of the Earth (delta T).
    """
    day, ms = when
    if day >= LAST_LEAP:
        return ms + round((len(_LEAPS) + leap_seconds) * SECOND_MS)
    for leap in _LEAPS:
        if day < leap:
            break
        ms += SECOND_MS
    return ms


def ut1(when: "Instant", dut1: float) -> int:
    """Milliseconds from the start of the day, in UT1. Before 1972 the time is that already."""
    day, ms = when
    return ms + round(dut1 * SECOND_MS) if dut1 and day >= UTC_BEGINS else ms


def rotation(when: "Instant", dut1: float) -> int:
    """Mean sidereal time less its slow terms, in 1/65536°, not reduced to one turn."""
    day, _ = when
    return (day * _TURN_PER_DAY + ut1(when, dut1) * _TURN_PER_MS + _TURN_AT_DAY_ZERO) >> 32
