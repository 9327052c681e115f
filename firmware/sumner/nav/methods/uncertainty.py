"""How far an answer can be trusted: the mean of several sights, its error and its warnings."""

from math import sqrt

from sumner.nav.warning import warn, warn_low

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Worksheet
    from sumner.nav.line import Line
    from sumner.nav.methods.hints import Coordinate, Estimate

SIGMAS_95 = 1.96  # a normal error is within this many sigmas 95 times in 100
CLOCK_NM = 0.49  # miles at 95% for a second (1 sigma) of clock error: the Earth turns 0.25' in it
FAR_NM = 60  # an answer that is farther than this from the DR gets a warning


def combine(found: "list[Estimate]", doubt: float, warnings: "list[Caution]") -> "Estimate":
    """The weighted mean of several estimates. Its sigma grows if they scatter more than is likely.

    `doubt` is the error, in miles at 95%, of the coordinate that was taken as known.
    """
    weights = [1 / (sigma**2 + (lean * doubt / 2) ** 2) for _, sigma, lean in found]
    total = sum(weights)
    mean = variance = mean_lean = 0.0
    for weight, (miles, sigma, lean) in zip(weights, found):
        weight /= total
        mean += weight * miles
        variance += (weight * sigma) ** 2
        mean_lean += weight * lean
    scatter = least_sigma = 0.0
    for weight, (miles, sigma, lean) in zip(weights, found):
        # This is the variance that the estimate's difference from the mean should have.
        expected = sigma**2 * (1 - 2 * weight / total) + variance
        expected += ((lean - mean_lean) * doubt / 2) ** 2
        square = (miles - mean) ** 2 / max(expected, sigma**2 / 100)
        scatter += square / len(found)
        if square > 12:  # It is 3.5 sigmas out, but may be the right one: the error must cover it.
            least_sigma = max(least_sigma, abs(miles - mean) / 2 + sigma)
    if least_sigma:
        text = "The sights disagree, and none shows as wrong. Take another."
        warn(warnings, "inconsistent", text)
    return mean, max(sqrt(variance * max(scatter, 1)), least_sigma), mean_lean


def sum_up(
    sheet: "Worksheet",
    warnings: "list[Caution]",
    lines: "list[Line]",
    miles: float,
    errors: tuple[float, ...],
) -> float:
    """An answer's whole error. It ends the worksheet, and the usual warnings are added.

    `miles` is the answer's distance from the DR. `errors` are independent, in miles at 95%.
    """
    # Nothing on the Earth is more than 180° away.
    spread = min(sqrt(sum(error * error for error in errors)), 10800.0)
    sheet.append(("95% within", spread, "nm"))
    if miles > FAR_NM:
        warn_far(warnings, miles)
    warn_low(warnings, 90 - max(line.radius for line in lines) / 60)
    return spread


def conclude(
    result: "Coordinate", lines: "list[Line]", miles: float, *errors: float
) -> "Coordinate":
    """Fills in the result's `uncertainty_nm` by `sum_up`."""
    result["uncertainty_nm"] = sum_up(result["worksheet"], result["warnings"], lines, miles, errors)
    return result


def warn_far(warnings: "list[Caution]", miles: float) -> None:
    warn(warnings, "far_from_dr", "This is %d nm from the DR. Check the DR and time." % miles)
