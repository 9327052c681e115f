"""The navigator's day: twilight, the time for stars, and the rising and setting of each body."""

from sumner.errors import NoAnswer
from sumner.nav.planning.diurnal_arc import Arc, reckon
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn
from sumner.sky.instant import add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Worksheet
    from sumner.nav.planning.hints import BodyDay, StarTime, SunDay
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def zone_of(lon: float) -> int:
    """The zone description kept at sea: hours to add to the ship's time for UTC."""
    return round(-lon / 15)


def ship_zone(date: "Instant", track: "Track") -> int:
    """The zone of that date's noon position."""
    zone = zone_of(reckon(track, date)[1])
    return zone_of(reckon(track, add_ms(date, (12 + zone) * 3_600_000))[1])


def star_time(when: "Instant", track: "Track", almanac: "Almanac") -> "StarTime":
    """The time for star sights that is under way at `when`, or else the next."""
    zone = zone_of(reckon(track, when)[1])
    # Two hours back, for a dusk that lasts past midnight.
    day = add_ms(when, (-2 - zone) * 3_600_000)[0]
    for i in range(2):
        result = sun_day((day + i, 0), zone, track, almanac, brief=True)
        for window in result["morning_stars"], result["evening_stars"]:
            if window and window["end"] > when:
                found: "Data" = window
                return found
    raise no_stars(result)


def no_stars(result: "SunDay") -> NoAnswer:
    notes = [each["message"] for each in result["warnings"]]
    return NoAnswer(" ".join(notes) or "there is no time for star sights then")


def sun_day(
    date: "Instant",
    zone: float,
    track: "Track",
    almanac: "Almanac",
    dip: float = 0,
    brief: bool = False,
) -> "SunDay":
    """The Sun's day round the noon of `date` (its 0 h) in that zone, from one lower transit to
    the next, so that a dusk after midnight still belongs to the evening it ends.

    Rise and set are with the centre 50' below the horizontal, and `dip` minutes more.
    `brief` leaves out nautical and astronomical twilight.
    """
    almanac.aries(date)  # refuses a date outside the tables
    noon = add_ms(date, 43_200_000 + round(zone * 60) * 60_000)
    where = reckon(track, noon)
    mean_noon = add_ms(noon, round(wrap(-where[1] - 15 * zone) * 240) * 1000)
    arc = Arc("Sun", add_ms(mean_noon, -50_400_000), 28, track, almanac)
    passes = [(abs(point[0] - 50_400_000), point) for point, _ in arc.crossings(0, 2)]
    if not passes:
        raise NoAnswer("the vessel keeps pace with the Sun, so this day has no noon")
    top = min(passes)[1]
    first, last = arc.points[0], arc.points[-1]
    for point, _ in arc.crossings(180, 2):
        if point < top:
            first = point
        else:
            last = min(last, point)
    points = arc.points = sorted([first, top, last] + [p for p in arc.points if first < p < last])

    horizon = -(50 + dip) / 60
    result: "Data" = {"transit": arc.time(top[0]), "transit_altitude": top[1]}
    sheet: "Worksheet" = [
        ("Zone", zone, "h"),
        ("Noon lat", where[0], "lat"),
        ("Noon lon", where[1], "lon"),
        ("Mean noon", mean_noon, "time"),
        ("Transit", result["transit"], "time"),
        ("Dec", top[4], "lat"),
        ("Altitude", top[1], "angle"),
    ]
    marks = {}
    for name, level in (("", horizon), ("civil_", -6), ("nautical_", -12), ("astronomical_", -18)):
        if brief and level < -6:
            break
        found = marks[level] = list(arc.crossings(level))
        sheet.append(("Sun at", level, "angle"))
        for upward in (True, False):
            key = name + ("dusk", "dawn")[upward] if name else ("sunset", "sunrise")[upward]
            hits = [point for point, way in found if way == upward]
            hit = hits[upward - 1] if hits else None  # the first up, or the last down
            result[key] = hit and arc.time(hit[0])
            if not name:
                result[key + "_bearing"] = hit and hit[3]
            if hit:
                sheet.append((" LHA", hit[2], "circle"))
            sheet.append(((" Down UTC", " Up UTC")[upward], result[key], "time"))

    # Stars and horizon both show with the Sun from 3° to 9° down, and best at 6°.
    edges = [point for level in (-3, -9) for point, _ in arc.crossings(level)]
    edges += [point for point, _ in marks[-6]] + [p for p in points if -9 < p[1] < -3]
    for key, start, end in (("morning_stars", first, top), ("evening_stars", top, last)):
        inside = [(abs(point[1] + 6), point[0]) for point in edges if start <= point <= end]
        result[key] = None
        if inside:
            times = [ms for _, ms in inside]
            result[key] = {
                "start": arc.time(min(times)),
                "end": arc.time(max(times)),
                "best": arc.time(min(inside)[1]),
            }
    heights = [point[1] for point in points]
    result.update(zone=zone, worksheet=sheet, warnings=_say(min(heights), max(heights), horizon))
    if marks[horizon] and not (result["sunrise"] and result["sunset"]):
        text = "begins: the Sun rises and does not set"
        if result["sunset"]:
            text = "ends: the Sun is already up, and sets"
        warn(result["warnings"], "polar_day", "Polar day %s." % text)
    return result


def _say(low: float, high: float, horizon: float) -> "list[Data]":
    warnings: "list[Data]" = []
    kinds = ["civil", "nautical", "astronomical"]
    if low > horizon:
        warn(warnings, "polar_day", "Polar day: the Sun does not set.")
    elif high < horizon:
        light = kinds[int(-high / 6)] + " twilight at noon" if high > -18 else "no twilight"
        warn(warnings, "polar_night", "Polar night: the Sun does not rise. There is %s." % light)
    elif low > -18:
        text = "The night gets no darker than %s twilight."
        warn(warnings, "twilight_all_night", text % kinds[int(-low / 6)])
    if low > -3 or high < -9:
        cause = "light for stars" if low > -3 else "dark for the horizon"
        warn(warnings, "no_star_time", "It stays too %s: no time for star sights." % cause)
    if min(abs(low - horizon), abs(high - horizon)) < 0.3:
        text = "The Sun only grazes the horizon: the air decides when it shows, and whether."
        warn(warnings, "grazing", text)
    return warnings


def body_day(
    body: str, date: "Instant", zone: float, track: "Track", almanac: "Almanac", dip: float = 0
) -> "BodyDay":
    """The Moon or a planet from 0 h to 24 h zone time: `events`, each a rise, transit or set.

    There may be none of a kind, or two. With no rise or set, `stays` is "up" or "down".
    """
    almanac.aries(date)
    arc = Arc(body, add_ms(date, round(zone * 60) * 60_000), 24, track, almanac, body == "Moon")
    horizon = -(34 + dip) / 60
    found = [(point, "rise" if up else "set") for point, up in arc.crossings(horizon)]
    stays = None if found else "up" if arc.points[0][1] > horizon else "down"
    found += [(point, "transit") for point, _ in arc.crossings(0, 2)]
    events = []
    sheet: "Worksheet" = [("Limb at" if arc.limb else "Centre at", horizon, "angle")]
    for (ms, hc, lha, zn, dec), name in sorted(found):
        time = arc.time(ms)
        events.append(
            {"event": name, "time": time, "zn": zn, "up": name != "transit" or hc > horizon}
        )
        sheet += [
            (name + " UTC", time, "time") if name != "transit" else ("mer. UTC", time, "time"),
            (" Dec", dec, "lat"),
            (" LHA", lha, "circle"),
            (" Zn", zn, "bearing"),
        ]
    return {"body": body, "events": events, "stays": stays, "worksheet": sheet}
