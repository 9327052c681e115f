"""The ellipse that holds the true position 95 times in 100."""

from math import atan2, cos, degrees, radians, sin, sqrt

from sumner import const
from sumner.nav.sphere import distance_bearing
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from sumner.hints import Ellipse, Position
    from sumner.nav.fix.hints import Fix
    from sumner.nav.fix.least_squares import Fit

_CHI2_95 = const(5.991)  # holds 95% in two dimensions, if the scatter is known
_NOTICEABLE = const(1.15)  # an ellipse that is widened by so much is explained


def ellipse(
    fit: "Fit",
    where: "Position",
    clock_doubt: float,
    spare_chi2: float,
    rivals: "Sequence[Fit]" = (),
) -> "Ellipse":
    """The ellipse of a fit, drawn round `where`, and stretched to hold the `rivals` to it too.

    `clock_doubt` is in seconds, 1 sigma. `spare_chi2` is what a sight left out, or a common
    error, still says about the scatter.
    """
    lat, _ = where
    # Four seconds of doubt in the clock are an arcminute of doubt in the longitude.
    north, both, east = 0.0, 0.0, _CHI2_95 * (clock_doubt / 4 * cos(radians(lat))) ** 2
    for each in [fit] + list(rivals):
        scale = _CHI2_95 * _widening(each, spare_chi2 if each is fit else 0) ** 2
        matrix = each.covariance
        north += matrix[0][0] * scale
        both += matrix[0][1] * scale
        east += matrix[1][1] * scale
        if where is not each.where:
            miles, bearing = distance_bearing(where, each.where)
            miles = sqrt(miles * (miles + 2 * sqrt((north + east) / 2)))
            up, right = miles * cos(radians(bearing)), miles * sin(radians(bearing))
            north, both, east = north + up * up, both + up * right, east + right * right
    # The squares of the semi-axes are the matrix's eigenvalues.
    longest = 180 * 60.0  # half-way round the world
    middle, half = (north + east) / 2, (north - east) / 2
    half_gap = sqrt(half * half + both * both)
    return {
        "major_nm": min(sqrt(middle + half_gap), longest),
        "minor_nm": min(sqrt(max(middle - half_gap, middle * 1e-6)), longest),
        "bearing": degrees(atan2(both, half)) / 2 % 180,
    }


def say_if_widened(result: "Fix", fit: "Fit", spare_chi2: float) -> None:
    """Gives the reason for an ellipse that is noticeably larger than the stated accuracy makes."""
    factor = _widening(fit, spare_chi2)
    if factor < _NOTICEABLE:
        return
    result["widened_by"] = factor
    ratio = result["scatter_ratio"] = sqrt((fit.chi2 + spare_chi2) / _spare_lines(fit, spare_chi2))
    sigmas = sorted(line.sigma - line.slack for line in fit.lines if line.circle)
    text = "The sights may scatter" if spare_chi2 > fit.chi2 else "The sights scatter"
    if sigmas:
        sigma = sigmas[len(sigmas) // 2]
        text += " by %.1f', not the %.1f' expected" % (ratio * sigma, sigma)
    else:
        text += " %.1f times as much as expected" % ratio
    text += ", so the ellipse is %.1f times as large." % factor
    warn(result["warnings"], "wide_scatter", text)


def _widening(fit: "Fit", spare_chi2: float) -> float:
    """How many times larger the ellipse is made by residuals beyond the stated scatter.

    A slight excess is probably chance, and counts only by its square. A large one measures the
    true scatter, but few residuals measure it poorly, so it counts by the 95% point of Fisher's F.
    The curve between the two was set by the trials in docs/fix.md.
    """
    dof = _spare_lines(fit, spare_chi2)
    excess = max(0.0, fit.chi2 + spare_chi2 - 0.85 * dof)
    fisher = 1.5 * (dof + 1) / dof * (20 ** (2 / (dof + 1)) - 1)
    chance = 0.55 + dof * dof / 10
    return sqrt(1 + excess * excess / (excess / fisher + chance) / _CHI2_95)


def _spare_lines(fit: "Fit", spare_chi2: float) -> float:
    """The degrees of freedom. What was set aside counts as one more, while it has much to say."""
    return max(fit.dof, 1) + spare_chi2 / (spare_chi2 + 2)
