"""Weighted least squares on the sphere, by Gauss-Newton steps from a starting position.

The unknowns are the fix (miles north and east); under way, the error of the run (north and east);
and on request an error common to all altitudes. The last three are counted in their own sigmas,
so that each is expected to be about one.

`chi2` is chi-squared: the sum of the squares of the residuals, each in its line's sigmas. `dof`,
the degrees of freedom, is the number of lines to spare. Good lines have a `chi2` near their `dof`.
"""

from math import cos, log, radians, sin, sqrt, tan

from sumner import const
from sumner.errors import NoAnswer
from sumner.nav.sphere import offset, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.nav.line import Line

BIAS_SIGMA = 60.0  # arcminutes: so wide that the sights alone decide a common error

_LONGEST_STEP_NM = const(1500)
# A run's error is solved for if it passes this share of some line's sigma.
_LEAST_DOUBT = const(0.2)
_SUSPECT_CHI2 = const(10)  # for all the lines together, or for an error common to them
_SUSPECT_LINE_CHI2 = const(14)  # for one line: 3.7 sigma
LEAST_FREEDOM = 0.001  # a line that shows less of its own error than this cannot be judged


def inner(a: list[float], b: list[float]) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


def _invert(matrix: list[list[float]]) -> None:
    """Inverts a symmetric matrix in place, given its lower triangle, by Gauss-Jordan sweeps."""
    size = len(matrix)
    floor = 1e-6 * (matrix[0][0] + matrix[1][1])  # keeps the answer finite for parallel lines
    for i in range(size):
        for j in range(i):
            matrix[j][i] = matrix[i][j]
    for k in range(size):
        pivot = matrix[k]
        scale = 1 / max(pivot[k], floor if k < 2 else 1)
        pivot[k] = 1.0
        for j in range(size):
            pivot[j] *= scale
        for row in matrix:
            if row is not pivot:
                factor, row[k] = row[k], 0.0
                for j in range(size):
                    row[j] -= factor * pivot[j]


class Fit:
    """The best position near `start`: `where`, with its `chi2`, `dof` and `covariance`."""

    def __init__(self, lines: "list[Line]", start: "Position", biased: bool = False) -> None:
        self.lines, self.where, self.biased = lines, start, biased
        self.drifting = any(abs(line.doubt) > _LEAST_DOUBT * line.sigma for line in lines)
        self.errors = [0.0, 0.0] if self.drifting else []
        self.dof = len(lines) - 2
        if biased:
            self.errors.append(0.0)
            self.dof -= 1
        # A step this short is the last: even the smallest circle bends under 0.002 mile along it.
        near = min(0.3, 0.06 * sqrt(min(line.radius for line in lines) + 0.01))
        if not all(line.circle for line in lines):
            near = min(near, 0.02)
        self.chi2, self.covariance, pull = self.normal()
        for _ in range(40):  # far more steps than a fit should need
            step = [inner(row, pull) for row in self.covariance]
            gain, miles = inner(step, pull), sqrt(step[0] ** 2 + step[1] ** 2)
            where, errors = self.where, self.errors
            if miles < near:
                self._move(where, errors, step, 1)
                self.chi2 = max(0.0, self.chi2 - gain)
                return
            # Take as much of the step as makes the fit better.
            share = min(1, _LONGEST_STEP_NM / miles)
            while True:
                self._move(where, errors, step, share)
                try:
                    chi2, covariance, pull = self.normal()
                    if chi2 < self.chi2:
                        break
                except NoAnswer:  # the run from there would cross the pole
                    pass
                share /= 3
                if share * miles < near or share * gain < 1e-5 * (1 + self.chi2):
                    self.where, self.errors = where, errors
                    return
            self.chi2, self.covariance = chi2, covariance

    def _move(
        self, where: "Position", errors: list[float], step: list[float], share: float
    ) -> None:
        self.where = offset(where, step[0] * share, step[1] * share)
        self.errors = [error + step[i + 2] * share for i, error in enumerate(errors)]

    def row(self, line: "Line") -> tuple[float, list[float]]:
        """A line's residual, and what each unknown takes off it, both in that line's sigmas."""
        where = self.where
        vessel = line.vessel(where)
        miles, zn = line.measure(vessel)
        zn, weight = radians(zn), 1 / line.sigma
        north, east = cos(zn) * weight, sin(zn) * weight
        row = [north, east]
        if line.miles > 1:  # the meridians converge along the run
            (lat, lon), (fix_lat, fix_lon) = vessel, where
            across = east * cos(radians(lat))
            turn = radians(wrap(lon - fix_lon)) * tan(radians((lat + fix_lat) / 2))
            row = [north + across * turn, across / max(cos(radians(fix_lat)), 1e-6)]
        if self.drifting:
            row += [north * line.doubt, east * line.doubt]
        if self.biased:
            row.append(BIAS_SIGMA * weight if line.circle else 0.0)
        return miles * weight - inner(self.errors, row[2:]), row

    def normal(self) -> tuple[float, list[list[float]], list[float]]:
        """Chi-squared here, and the inverse matrix and right side of the normal equations."""
        size = 2 + len(self.errors)
        matrix = [[0.0] * size for _ in range(size)]
        for i in range(2, size):  # each error is expected to be about one
            matrix[i][i] = 1.0
        pull = [0.0, 0.0] + [-error for error in self.errors]
        chi2 = inner(pull, pull)
        for line in self.lines:
            miss, row = self.row(line)
            chi2 += miss * miss
            for i in range(size):
                value, sums = row[i], matrix[i]
                pull[i] += value * miss
                for j in range(i + 1):
                    sums[j] += value * row[j]
        _invert(matrix)
        return chi2, matrix, pull

    def spread(self, row: list[float]) -> list[float]:
        """The covariance times a row."""
        return [inner(row, sums) for sums in self.covariance]

    def bias(self) -> float:
        """Arcminutes by which every altitude is too high."""
        return self.errors[-1] * BIAS_SIGMA

    def variance(self) -> float:
        """The scatter found over the scatter stated, squared; never less than one."""
        return max(1.0, self.chi2 / max(self.dof, 1))

    def agrees(self) -> bool:
        """Whether the stated scatter explains the residuals, with one false alarm in 700."""
        dof = max(self.dof, 1)
        part = 2 / (9 * dof)  # Wilson and Hilferty's quantile of chi-squared
        return self.chi2 < dof * max((1 - part + 3 * sqrt(part)) ** 3, 2.5)

    def suspect(self) -> bool:
        """Whether it is worth looking for a wrong sight or a common error."""
        if self.dof < 1 or self.chi2 < _SUSPECT_CHI2:
            return False
        if not self.agrees():
            return True
        # The lines agree as a whole. Look at each alone, and sum the pull of all altitudes one way.
        pull, weight, links = 0.0, 0.0, [0.0] * len(self.covariance)
        for line in self.lines:
            miss, row = self.row(line)
            if miss * miss > _SUSPECT_LINE_CHI2 * max(
                1 - inner(row, self.spread(row)), LEAST_FREEDOM
            ):
                return True
            if line.circle:
                pull += miss / line.sigma
                weight += line.sigma**-2
                for i, value in enumerate(row):
                    links[i] += value / line.sigma
        return pull * pull > _SUSPECT_CHI2 * max(
            weight - inner(links, self.spread(links)), LEAST_FREEDOM
        )

    def cost(self, chi2: "float | None" = None) -> float:
        """How unlikely this fit is, or would be with `chi2`: minus twice the log of its likelihood.

        It allows that the sights may scatter more than was stated.
        """
        chi2 = self.chi2 if chi2 is None else chi2
        cost = (6 + self.dof) * log(1 + chi2 / 6)  # Student's t, with six degrees of freedom
        if any(line.rules_out(self.where) for line in self.lines):
            cost += 100  # enough to lose to any possible fix
        return cost
