"""Makes a line of position of each sight, whatever its kind."""

from sumner.errors import InputError
from sumner.nav.line import Line

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.nav.fix.hints import FixSight
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def make_lines(
    sights: "list[Sight]",
    almanac: "Almanac",
    track: "Track",
    at: "Instant",
    scatter: "float | None" = None,
) -> "list[Line | None]":
    """A line for each sight, or None for a lunar or for a faulty sight that is not to be used.

    If any other sights are faulty, one InputError names them all.
    """
    lines, faults = [], []
    for sight in sights:
        line = None
        try:
            if sight.kind == "altitude":
                line = Line(sight, almanac, track, at, scatter)
            elif sight.kind != "lunar":
                from sumner.nav.fix.landmarks import EarthLine

                line = EarthLine(sight, almanac, track, at)
        except InputError as error:
            if sight.use is not False:
                faults.append(str(error))
        lines.append(line)
    if faults:
        raise InputError("\n".join(faults))
    return lines


def blank_entry(sight: "Sight") -> "FixSight":
    """What a result says of a sight that it has not used or measured."""
    return {
        "body": sight.body or sight.kind,
        "time": sight.time,
        "ho": None,
        "hc": None,
        "zn": None,
        "intercept_nm": None,
        "residual_arcmin": None,
        "bearing": None,
        "used": False,
        "suggestions": [],
    }
