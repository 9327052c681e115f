"""Scores a learner's fix against the hidden position of a practice problem."""

from sumner.nav.fix import find_fix
from sumner.nav.sphere import distance_bearing
from sumner.nav.track import Track
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Position, Worksheet
    from sumner.sky.almanac import Almanac


def score(problem: "Data", where: "Position", when: "Instant", almanac: "Almanac") -> "Data":
    """`where` is the learner's fix, for the time `when`.

    The scatter is not the learner's fault, so full marks go to a fix no more than half a mile
    worse than a faultless working of the same sights. Each further 3 miles halves them.
    """
    time, (lat, lon) = problem["time"], problem["dr"]
    track = Track([(time, problem["course"], problem["speed"])], [(time, lat, lon)])
    model = find_fix(problem["sights"], track, almanac)
    truth = problem["truth"][0], problem["truth"][1]
    par = distance_bearing(truth, (model["lat"], model["lon"]))[0]
    truth = track.carry(truth, problem["time"], when)
    miles, bearing = distance_bearing(truth, where)
    warnings: "list[Data]" = []
    if when != problem["time"]:
        warn(
            warnings, "other_time", "Your fix is not for the last sight: it is scored at its time."
        )
    sheet: "Worksheet" = []
    for line, error in zip(model["sights"], problem["errors"]):
        sheet += [
            (line["body"][:10], line["time"], "time"),
            (" Scatter", error, "arcmin"),
            (" Ho", line["ho"], "angle"),
            (" Hc", line["hc"], "angle"),
            (" Zn", line["zn"], "bearing"),
            (" Intercept", line["intercept_nm"], "intercept"),
        ]
    sheet += [("Best lat", model["lat"], "lat"), ("Best lon", model["lon"], "lon")]
    return {
        "lat": truth[0],
        "lon": truth[1],
        "distance_nm": miles,
        "bearing": bearing,
        "best_nm": par,
        "score": round(100 * 0.5 ** min(max(miles - par - 0.5, 0) / 3, 20)),
        "worksheet": sheet,
        "warnings": warnings,
    }
