"""Where circles of position cross, how squarely, and the second place where they may cross."""

from math import asin, degrees, log, radians, sin

from sumner.errors import NoAnswer
from sumner.nav.fix.least_squares import Fit
from sumner.nav.sphere import corner, distance_bearing, toward

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.nav.fix.lines import Line


def dr_cost(where: "Position", dr: "Position | None") -> float:
    """Minus twice the log of a prior: a DR is good to some 30 miles, or else to nothing."""
    if not dr:
        return 0.0
    miles = distance_bearing(dr, where)[0]
    return 3 * log(1 + (min(miles, 600) / 30) ** 2) + miles / 10000


def cut(bearings: list[float]) -> float:
    """The widest angle at which two of these lines cross, up to 90°."""
    first, sine = bearings[0], 0.0
    for _ in range(2):
        sine, first = max((abs(sin(radians(zn - first))), zn) for zn in bearings)
    return degrees(asin(min(sine, 1)))


def farthest(lines: "list[Line]", start: "Line") -> "Line":
    """The line whose centre best spans a great circle with that of `start`."""
    return min(lines, key=lambda line: abs(distance_bearing(start.centre, line.centre)[0] - 5400))


def crossings(a: "Line", b: "Line") -> "list[Position]":
    """Both of them, leaving the run aside; for circles that do not meet, near their closest."""
    miles, bearing = distance_bearing(a.centre, b.centre)
    turn = min(max(corner(a.radius, miles, b.radius), 1), 179)
    return [toward(a.centre, bearing + sign * turn, a.radius) for sign in (1, -1)]


def settle(lines: "list[Line]", dr: "Position | None", biased: bool) -> Fit:
    """A fit from the DR, or from a crossing if there is no DR or its run would cross the pole."""
    starts = [dr] if dr else []
    if not dr or abs(dr[0]) > 80 or not all(line.circle for line in lines):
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
    """The likelier of a fit and its image, and the other too if it cannot be ruled out.

    Circles whose centres lie near one great circle cross again on its other side.
    """
    lines = fit.lines
    first = min(lines, key=lambda line: line.radius)
    if first.radius > 600:  # a small circle must lie on the axis, or the image would miss it
        first = farthest(lines, lines[0])
    centres = []
    for line in (first, farthest(lines, first)):
        centre = line.centre
        if line.miles and line.circle:  # near the zenith the run moves a circle by its own size
            miles, bearing = distance_bearing(line.vessel(fit.where), centre)
            centre = toward(fit.where, bearing, miles)
        centres.append(centre)
    axis = distance_bearing(*centres)[1]
    miles, bearing = distance_bearing(centres[0], fit.where)
    image = toward(centres[0], 2 * axis - bearing, miles)
    reach = 300 + 3 * max(line.miles for line in lines)
    if len(lines) > 2 + fit.biased and any(
        abs(distance_bearing(image, line.centre)[0] - line.radius) > reach for line in lines
    ):
        return fit, None
    try:
        other = Fit(lines, image, fit.biased)
    except NoAnswer:
        return fit, None
    lead = other.cost() + dr_cost(other.where, dr) - fit.cost() - dr_cost(fit.where, dr)
    if lead < 0:
        fit, other = other, fit
    apart = distance_bearing(fit.where, other.where)[0] > min(line.sigma for line in lines)
    return fit, other if apart and abs(lead) < (6 if dr else 9) else None
