"""The index correction from the Sun's two limbs, with its semidiameter as the check."""

from math import sqrt

from sumner.errors import InputError
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant
    from sumner.nav.hints import IndexCorrection
    from sumner.sky.almanac import Almanac


def index_correction(
    pairs: list[tuple[float, float]], when: "Instant | None", almanac: "Almanac"
) -> "IndexCorrection":
    """Each pair is the arcminutes on the arc and off it, with the two images just touching."""
    if not pairs or not all(0 <= on <= 90 and 0 <= off <= 90 for on, off in pairs):
        raise InputError("each reading is the minutes from zero, on or off the arc: about 32")
    count = len(pairs)
    on, off = (sum(pair[i] for pair in pairs) / count for i in (0, 1))
    ic, sd = (off - on) / 2, (on + off) / 4
    due = almanac.place("Sun", when)[3] if when else 16.0
    # A contact is good to about 0.2', unless the pairs or the semidiameter say worse.
    scatter = sum(((pair[1] - pair[0]) / 2 - ic) ** 2 for pair in pairs) / max(count - 1, 1)
    miss = max(abs(sd - due) - (0 if when else 0.3), 0)
    doubt = max(1.96 * sqrt(max(scatter, 0.02) / count), 2 * miss)
    warnings: list[Caution] = []
    if miss > 0.25:
        text = "The readings do not add up to twice the Sun's width."
        if abs((on + 60 - off) / 4 - due) < 0.3:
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
