"""The 95% ellipse of a fit."""

from math import atan2, cos, degrees, radians, sin, sqrt

from sumner.nav.sphere import distance_bearing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.solver import Fit


def ellipse(fit: "Fit", clock_doubt: float, rivals: "list[Fit]", spare_chi2: float) -> "Data":
    """`clock_doubt` is in seconds, 1 sigma. It is stretched to reach each rival's position.

    `spare_chi2` is what the sights left out still say about the scatter.
    """
    # 5.99 holds 95% of a known scatter. Residuals beyond the stated scatter take its place,
    # with Fisher's factor, as so few residuals are themselves unsure.
    dof = max(fit.dof, 1)
    excess = max(0.0, fit.chi2 + spare_chi2 - dof - sqrt(dof / 2)) / dof
    scale = 5.991 + excess * (dof + 1) * (20 ** (2 / (dof + 1)) - 1)
    (north, both), (_, east) = fit.covariance[0][:2], fit.covariance[1][:2]
    north, both, east = north * scale, both * scale, east * scale
    east += 5.991 * (clock_doubt / 4 * cos(radians(fit.where[0]))) ** 2
    for rival in rivals:
        miles, bearing = distance_bearing(fit.where, rival.where)
        up, right = miles * cos(radians(bearing)), miles * sin(radians(bearing))
        north, both, east = north + up * up, both + up * right, east + right * right
    middle, half = (north + east) / 2, (north - east) / 2
    half_gap = sqrt(half * half + both * both)
    return {
        "major_nm": min(sqrt(middle + half_gap), 10800.0),
        "minor_nm": min(sqrt(max(middle - half_gap, middle * 1e-6)), 10800.0),
        "bearing": degrees(atan2(both, half)) / 2 % 180,
    }
