"""From the navigator's time to the tables' uniform time and to the Earth's rotation."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant

# The days that followed a leap second, 1972-07-01 to 2017-01-01 (IERS Bulletin C).
# fmt: off
_LEAPS = (
    -10045, -9861, -9496, -9131, -8766, -8400, -8035, -7670, -7305, -6758, -6393, -6028, -5297,
    -4383, -3652, -3287, -2740, -2375, -2010, -1461, -914, -365, 2192, 3288, 4565, 5660, 6210,
)
# fmt: on


def uniform(when: "Instant", leap_seconds: int) -> int:
    """Milliseconds from the start of the day, in the time that the tables keep.

    From 1972 that is TT - 42.184 s. Before, it is UT1: delta T is fitted in with the motions.
    """
    day, ms = when
    if day >= 6210:
        return ms + round((27 + leap_seconds) * 1000)
    for leap in _LEAPS:
        if day < leap:
            break
        ms += 1000
    return ms


def ut1(when: "Instant", dut1: float) -> int:
    """Milliseconds from the start of the day, in UT1. Before 1972 the time is that already."""
    return when[1] + round(dut1 * 1000) if dut1 and when[0] >= -10227 else when[1]


def rotation(when: "Instant", dut1: float) -> int:
    """Mean sidereal time less its slow terms, in 1/65536°, not reduced to one turn."""
    day, ms = when[0], ut1(when, dut1)
    # 280.46061837° + 360.98564736629° a day from J2000 (IAU 1982), with 32 more bits.
    return (day * 277435069471397 + ms * 1176023457 + 28138434828781800) >> 32
