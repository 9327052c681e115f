"""Where circles of position cross, how squarely, and the second place where they may cross."""

from math import asin, degrees, log, radians, sin

from sumner import const
from sumner.errors import NoAnswer
from sumner.nav.fix.least_squares import Fit
from sumner.nav.line import crossings
from sumner.nav.sphere import QUADRANT_NM, distance_bearing, toward

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.nav.line import Line

_DR_ERROR_NM = const(30)  # a DR is usually this good
_DR_USELESS_NM = const(600)  # if it is this far out, it may as well be anywhere
_POLAR_LAT = const(80)
_SMALL_CIRCLE_NM = const(600)  # in radius
_MIRROR_REACH_NM = const(300)  # an image that misses a line by more is not worth fitting
# The lead in cost that rules out a second position: odds of 20 to 1, and of 90 to 1.
_LEAD_WITH_DR = const(6)
_LEAD_WITHOUT_DR = const(9)


def dr_cost(where: "Position", dr: "Position | None") -> float:
    """How unlikely the DR makes a position, on the scale of `Fit.cost`."""
    if not dr:
        return 0.0
    miles, _ = distance_bearing(dr, where)
    # The last term only breaks a tie between two distant positions.
    return 3 * log(1 + (min(miles, _DR_USELESS_NM) / _DR_ERROR_NM) ** 2) + miles / 10000


def cut(bearings: list[float]) -> float:
    """The widest angle at which two of these lines cross, up to 90°."""
    first, sine = bearings[0], 0.0
    for _ in range(2):
        sine, first = max((abs(sin(radians(zn - first))), zn) for zn in bearings)
    return degrees(asin(min(sine, 1)))


def farthest(lines: "list[Line]", start: "Line") -> "Line":
    """The line whose centre is nearest to 90° from that of `start`."""

    def from_square(line: "Line") -> float:
        miles, _ = distance_bearing(start.centre, line.centre)
        return abs(miles - QUADRANT_NM)

    return min(lines, key=from_square)


def settle(lines: "list[Line]", dr: "Position | None", biased: bool) -> Fit:
    """A fit from the DR, or from a crossing if there is no DR or its run would cross the pole."""
    starts = [dr] if dr else []
    if not dr or abs(dr[0]) > _POLAR_LAT or not all(line.circle for line in lines):
        first = farthest(lines, lines[0])
        starts += crossings(first, farthest(lines, first))
    fits = []
    for start in starts:
        try:
            fits.append(Fit(lines, start, biased))
        except NoAnswer:
            continue
    if not fits:
        raise NoAnswer("the run between the sights crosses the pole")
    return min(fits, key=lambda fit: fit.cost() + dr_cost(fit.where, dr))


def with_mirror(fit: Fit, dr: "Position | None") -> "tuple[Fit, Fit | None]":
    """The likelier of a fit and its mirror image, and the other too if it cannot be ruled out.

    Circles whose centres lie near one great circle cross again on its other side.
    """
    lines = fit.lines
    image = _mirror_image(fit)
    reach = _MIRROR_REACH_NM + 3 * max(line.miles for line in lines)
    if fit.dof > 0 and any(line.miles_off(image) > reach for line in lines):
        return fit, None
    try:
        other = Fit(lines, image, fit.biased)
    except NoAnswer:
        return fit, None
    lead = other.cost() + dr_cost(other.where, dr) - fit.cost() - dr_cost(fit.where, dr)
    if lead < 0:
        fit, other = other, fit
    miles, _ = distance_bearing(fit.where, other.where)
    apart = miles > min(line.sigma for line in lines)
    if apart and abs(lead) < (_LEAD_WITH_DR if dr else _LEAD_WITHOUT_DR):
        return fit, other
    return fit, None


def _mirror_image(fit: Fit) -> "Position":
    """The fix, reflected in the great circle through the centres of two of its lines."""
    lines = fit.lines
    # A small circle must be one of the two, or the image would miss it altogether.
    first = min(lines, key=lambda line: line.radius)
    if first.radius > _SMALL_CIRCLE_NM:
        first = farthest(lines, lines[0])
    centres = []
    for line in (first, farthest(lines, first)):
        centre = line.centre
        if line.miles and line.circle:  # advance the circle by the vessel's run
            miles, bearing = distance_bearing(line.vessel(fit.where), centre)
            centre = toward(fit.where, bearing, miles)
        centres.append(centre)
    start, end = centres
    _, axis = distance_bearing(start, end)
    miles, bearing = distance_bearing(start, fit.where)
    return toward(start, 2 * axis - bearing, miles)
