"""The ellipse that holds the true position 95 times in 100."""

from math import atan2, cos, degrees, radians, sin, sqrt

from sumner.nav.sphere import distance_bearing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Ellipse, Position
    from sumner.nav.fix.least_squares import Fit


def ellipse(fit: "Fit", where: "Position", clock_doubt: float, spare_chi2: float) -> "Ellipse":
    """The fit's own ellipse, stretched to hold it if it is to be drawn round another `where`.

    `clock_doubt` is in seconds, 1 sigma. `spare_chi2` is what the sights left out still say
    about the scatter.
    """
    # 5.99 holds 95% of a known scatter. Residuals beyond the stated scatter take its place,
    # with Fisher's factor, as so few residuals are themselves unsure.
    dof = max(fit.dof, 1)
    excess = max(0.0, fit.chi2 + spare_chi2 - dof - sqrt(dof / 2)) / dof
    scale = 5.991 + excess * (dof + 1) * (20 ** (2 / (dof + 1)) - 1)
    (north, both), (_, east) = fit.covariance[0][:2], fit.covariance[1][:2]
    north, both, east = north * scale, both * scale, east * scale
    east += 5.991 * (clock_doubt / 4 * cos(radians(fit.where[0]))) ** 2
    if where is not fit.where:
        miles, bearing = distance_bearing(where, fit.where)
        miles = sqrt(miles * (miles + 2 * sqrt((north + east) / 2)))
        up, right = miles * cos(radians(bearing)), miles * sin(radians(bearing))
        north, both, east = north + up * up, both + up * right, east + right * right
    middle, half = (north + east) / 2, (north - east) / 2
    half_gap = sqrt(half * half + both * both)
    return {
        "major_nm": min(sqrt(middle + half_gap), 10800.0),
        "minor_nm": min(sqrt(max(middle - half_gap, middle * 1e-6)), 10800.0),
        "bearing": degrees(atan2(both, half)) / 2 % 180,
    }
