"""The index correction from the Sun's two limbs, with its semidiameter as the check."""

from math import sqrt

from sumner import const
from sumner.errors import InputError
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant
    from sumner.nav.hints import IndexCorrection
    from sumner.sky.almanac import Almanac

# In arcminutes.
# The Sun's semidiameter, and how far it varies in a year.
_MEAN_SD = const(16.0)
_SD_SWING = const(0.3)

_SIGMAS_95 = const(1.96)


def index_correction(
    pairs: list[tuple[float, float]], when: "Instant | None", almanac: "Almanac"
) -> "IndexCorrection":
    """Each pair is the arcminutes on the arc and off it, with the two images just touching."""
    if not pairs or not all(0 <= on <= 90 and 0 <= off <= 90 for on, off in pairs):
        raise InputError("each reading is the minutes from zero, on or off the arc: about 32")
    count = len(pairs)
    on = sum(reading for reading, _ in pairs) / count
    off = sum(reading for _, reading in pairs) / count
    ic, sd = (off - on) / 2, (on + off) / 4
    due = _MEAN_SD
    if when:
        _, _, _, due = almanac.place("Sun", when)
    # The doubt is the greater of two: from the scatter of the pairs, and from a wrong semidiameter.
    squares = sum(((each_off - each_on) / 2 - ic) ** 2 for each_on, each_off in pairs)
    variance = max(squares / max(count - 1, 1), 0.02)  # a contact is good to about 0.2' at best
    miss = max(abs(sd - due) - (0 if when else _SD_SWING), 0)
    doubt = max(_SIGMAS_95 * sqrt(variance / count), 2 * miss)
    warnings: list[Caution] = []
    if miss > 0.25:  # arcminutes
        text = "The readings do not add up to twice the Sun's width."
        if abs((on + 60 - off) / 4 - due) < _SD_SWING:
            text += " Off the arc, count back from 60."
        warn(warnings, "inconsistent", text)
    if abs(ic) > 5:
        warn(warnings, "large_index_error", "Over 5': adjust the horizon mirror.")
    return {
        "ic": ic,
        "uncertainty_arcmin": doubt,
        "sd": sd,
        "worksheet": [
            ("On arc", on, "'"),
            ("Off arc", off, "'"),
            ("IC", ic, "arcmin"),
            ("SD seen", sd, "'"),
            ("SD due", due, "'"),
            ("95% within", doubt, "'"),
        ],
        "warnings": warnings,
    }
