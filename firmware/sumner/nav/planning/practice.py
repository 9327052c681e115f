"""Sets a problem from a hidden position, and scores the learner's fix against it."""

from math import cos, log, pi, sqrt

from sumner.nav.fix import find_fix
from sumner.nav.planning.day import sun_day, zone_of
from sumner.nav.planning.stars import plan_stars
from sumner.nav.reduction import predict
from sumner.nav.sight import Sight
from sumner.nav.sphere import distance_bearing
from sumner.nav.track import Track, rhumb
from sumner.nav.warning import warn
from sumner.sky.instant import add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Position, Worksheet
    from sumner.nav.planning.hints import Problem, Score
    from sumner.sky.almanac import Almanac


def set_problem(
    number: int, date: "Instant", kind: str, scatter: float, almanac: "Almanac"
) -> "Problem":
    """Four "stars" at twilight, or three sights of the "sun" through the day, under way.

    `scatter` is in arcminutes, 1 sigma. `time`, the last sight's, is that of the `dr` and of the
    `truth`. One number and date give the same problem on every board.
    """
    state = [number % 30268 + 1, number * 7919 % 30306 + 1, date[0] % 30322 + 1]

    def draw(size: int) -> int:
        """Wichmann and Hill's three generators, in integers."""
        state[:] = state[0] * 171 % 30269, state[1] * 172 % 30307, state[2] * 170 % 30323
        return sum(state) % 30000 * size // 30000

    lat, lon = draw(1000) / 10 - 50, draw(3600) / 10 - 180
    course, speed = float(draw(72) * 5), float(4 + draw(5))
    ic, eye, half = (draw(61) - 30) / 10, 2 + draw(7) / 2, draw(2)
    if kind == "sun" and abs(lat - almanac.place("Sun", date)[1]) < 12:
        lat += -24 if lat > 0 else 24  # a Sun overhead is no beginner's problem
    day = sun_day(date, zone_of(lon), Track((), [(date, lat, lon)]), almanac, brief=True)
    sight = Sight(day["transit"], ic=ic, eye=eye, sigma=max(scatter, 0.2))
    if kind == "sun":
        step = ms_between(day["sunrise"], day["transit"]) // 2
        sight, bodies = sight.changed(limb="lower"), ["Sun"] * 3
    else:
        step, sight.time = 120_000, day["morning_stars" if half else "evening_stars"]["best"]
        bodies = plan_stars(sight, almanac, (lat, lon))["best"]
    # Whole minutes and then drawn seconds, so that a board's rounding does not move the times.
    times = [add_ms(sight.time, (i - 1) * step) for i in range(len(bodies))]
    times = [(time[0], time[1] // 60_000 * 60_000 + draw(60) * 1000) for time in times]
    truth = rhumb((lat, lon), draw(360), 8 + draw(18))
    track = Track([(date, course, speed)], [(times[-1], truth[0], truth[1])])
    sights, errors = [], []
    for body, time in zip(bodies, times):
        sight = sight.changed(body=body, time=time)
        # Box and Muller's normal deviate.
        error = scatter * sqrt(-2 * log((draw(9999) + 1) / 10000)) * cos(draw(3600) * pi / 1800)
        exact = predict(sight, almanac, track.carry(truth, times[-1], time))[0]
        hs = round(exact * 600 + error * 10) / 600
        sights.append(sight.changed(hs=hs))
        errors.append((hs - exact) * 60)
    return {
        "time": times[-1],
        "dr": [lat, lon],
        "course": course,
        "speed": speed,
        "sights": sights,
        "truth": list(truth),
        "errors": errors,
    }


def score(problem: "Problem", where: "Position", when: "Instant", almanac: "Almanac") -> "Score":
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
