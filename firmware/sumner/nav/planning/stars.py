"""The star finder: what is up, and which of it to shoot."""

from math import cos, radians

from sumner.nav.reduction import predict
from sumner.nav.sphere import altitude_azimuth, distance_bearing, wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Position
    from sumner.nav.planning.hints import StarPlan
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac


def plan_stars(sight: "Sight", almanac: "Almanac", where: "Position", count: int = 4) -> "StarPlan":
    """`sight` gives the time, the sextant and the weather.

    `bodies` are those over 5° high, by bearing, each with the reading `hs` to preset; `best`
    names the `count` stars and planets to shoot, those in the east first: that side is the first
    to darken in the evening and to pale in the morning.
    """
    bodies = []
    for body, gha, dec, _, _, magnitude in almanac.places(sight.time):
        hc, zn = altitude_azimuth(where[0], where[1], gha, dec)
        if body == "Sun":
            sun = hc, zn
        if hc > 5:
            bodies.append({"body": body, "hc": hc, "zn": zn, "magnitude": magnitude})
    bodies.sort(key=lambda item: item["zn"])
    for item in bodies:
        body, limb = item["body"], None
        if body in ("Sun", "Moon"):
            # The Moon is lit from above when the way to the Sun sets off upward.
            upward = cos(radians(distance_bearing((item["hc"], item["zn"]), sun)[1])) > 0
            limb = item["limb"] = "upper" if upward and body == "Moon" else "lower"
            if sight.horizon == "bubble":
                limb = item["limb"] = "centre"
        item["hs"] = predict(sight.changed(body=body, limb=limb), almanac, where)[0]
    # An artificial horizon doubles the angle, and a sextant's arc ends near 120°.
    highest = 60 if sight.horizon == "artificial" else 80
    best = choose([b for b in bodies if "limb" not in b and 10 < b["hc"] < highest], count)
    best.sort(key=lambda item: abs(wrap(item["zn"] - 90)))
    bearings = sorted(item["zn"] for item in best)
    gap = max([360 - (bearings[i - 1] - zn) % 360 for i, zn in enumerate(bearings)] or [360])
    warnings: "list[Data]" = []
    if sun[0] > -2:
        warn(warnings, "daylight", "The sky is too light for stars at this time.")
    elif sun[0] < -12 and sight.horizon in ("sea", "back"):
        warn(warnings, "dark", "It is too dark for the sea horizon at this time.")
    if len(best) < count or gap > 180:
        warn(warnings, "weak_cut", "Too few bodies stand at a good height all round.")
    return {
        "time": sight.time,
        "lat": where[0],
        "lon": where[1],
        "bodies": bodies,
        "best": [item["body"] for item in best],
        "worksheet": [
            ("UTC", sight.time, "time"),
            ("Lat", where[0], "lat"),
            ("Lon", where[1], "lon"),
            ("GHA Aries", almanac.aries(sight.time), "circle"),
            ("LHA Aries", (almanac.aries(sight.time) + where[1]) % 360, "circle"),
            ("Sun Hc", sun[0], "angle"),
            ("Widest gap", gap, "deg"),
        ],
        "warnings": warnings,
    }


def choose(bodies: "list[Data]", count: int) -> "list[Data]":
    """Turns a wheel of `count` even spokes, gives each spoke its best body, keeps the best turn.

    Costs are squares of degrees: one magnitude is worth 15° off the spoke, and so is each 4° of
    altitude below 20° (refraction and haze) or above 65° (hard to bring down).
    """
    costs = [
        (
            round(item["zn"]),
            round(
                225 * max(item["magnitude"], -1)
                + 14 * max(20 - item["hc"], item["hc"] - 65, 0) ** 2
            ),
        )
        for item in bodies
    ]
    turns = []
    for turn in range(0, 360 // count, 6):
        total, left, taken = 0, list(range(len(bodies))), []
        for spoke in range(min(count, len(bodies))):
            aim = turn + spoke * 360 // count - 180
            cost, i = min((((costs[i][0] - aim) % 360 - 180) ** 2 + costs[i][1], i) for i in left)
            total += cost
            left.remove(i)
            taken.append(i)
        turns.append((total, taken))
    return [bodies[i] for i in min(turns)[1]]
