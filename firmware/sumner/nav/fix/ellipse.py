"""The ellipse that holds the true position 95 times in 100."""

from math import atan2, cos, degrees, radians, sin, sqrt

from sumner import const
from sumner.nav.sphere import distance_bearing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Ellipse, Position
    from sumner.nav.fix.least_squares import Fit

_CHI2_95 = const(5.991)  # holds 95% in two dimensions, if the scatter is known


def ellipse(fit: "Fit", where: "Position", clock_doubt: float, spare_chi2: float) -> "Ellipse":
    """The ellipse of a fit. Drawn round some other `where`, it is stretched to hold the fit too.

    `clock_doubt` is in seconds, 1 sigma. `spare_chi2` is what the sights left out still say
    about the scatter.
    """
    # Residuals beyond the stated scatter widen the ellipse. A few residuals measure the scatter
    # poorly, so they are scaled by the 95% point of Fisher's F and not by that of chi-squared.
    dof = max(fit.dof, 1)
    excess = max(0.0, fit.chi2 + spare_chi2 - dof - sqrt(dof / 2)) / dof
    scale = _CHI2_95 + excess * (dof + 1) * (20 ** (2 / (dof + 1)) - 1)
    matrix = fit.covariance
    north, both, east = matrix[0][0] * scale, matrix[0][1] * scale, matrix[1][1] * scale
    lat, _ = fit.where
    # Four seconds of doubt in the clock are an arcminute of doubt in the longitude.
    east += _CHI2_95 * (clock_doubt / 4 * cos(radians(lat))) ** 2
    if where is not fit.where:
        miles, bearing = distance_bearing(where, fit.where)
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
