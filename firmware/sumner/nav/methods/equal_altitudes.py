"""Longitude by equal altitudes, for a moving vessel (Umland ch. 6).

The longitude is that at which both sights of a pair have one intercept, so an error common to
both cancels. That is the equation of equal altitudes solved exactly; the worksheet shows its
two classical terms, and what they leave over.
"""

from math import cos, radians, sin, tan

from sumner.errors import InputError, NoAnswer
from sumner.nav.methods.transit import Passage
from sumner.nav.methods.working import (
    DR_DOUBT,
    altitudes,
    combine,
    conclude,
    find_root,
    write,
)
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn
from sumner.sky.instant import add_ms, add_seconds, ms_between, seconds_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Position, Worksheet
    from sumner.nav.fix.lines import Line
    from sumner.nav.methods.hints import Coordinate
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def equal_altitudes(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    known: "float | None" = None,
    doubt: float = DR_DOUBT,
    clock_doubt: float = 0.0,
) -> "Coordinate":
    """The longitude at transit. `known` is the latitude at the last sight, in place of the DR's."""
    warnings: list[Data] = []
    lines = altitudes(sights, track, almanac, warnings)
    when = max(line.sight.time for line in lines)
    dr = track.dr(when)
    if known is None:
        if not dr:
            raise InputError("equal altitudes need a rough latitude, or a DR")
        known = dr[0]
    pairs = _pair(lines)
    if len(lines) > 2 * len(pairs):
        text = "Left out, with no equal altitude: %d of the sights."
        warn(warnings, "unpaired", text % (len(lines) - 2 * len(pairs)))
    solved = [_solve(a, b, known) for a, b in pairs]
    scale, start = 60 * cos(radians(known)), solved[0][0]
    found = [(wrap(each[0] - start) * scale, each[1], each[2]) for each in solved]
    # The altitudes themselves show roughly how wrong the latitude is.
    miles = sorted(each[3] for each in solved)[len(solved) // 2]
    doubt = max(doubt, 1.5 * miles)
    mean, sigma, lean = combine(found, doubt, warnings)
    where = known, wrap(start + mean / scale)
    sheet: Worksheet = []
    entries: list[Data] = []
    for (a, b), each in zip(pairs, solved):
        # The first pair is worked in full, and the rest get a line each.
        entry = _work(a, b, (known, each[0]), when, track, almanac, [] if entries else sheet)
        if entries:
            write(sheet, "Pair %d:lon" % (len(entries) + 1), entry["lon"])
        entries.append(entry)
    result = _work(pairs[0][0], pairs[0][1], where, when, track, almanac, [])
    if len(pairs) > 1:
        write(
            sheet,
            "Mean of:text|Transit:time|Longitude:lon",
            len(pairs),
            result["time"],
            result["lon"],
        )
    write(sheet, "At lat:lat|DR doubt:nm", result["lat"], doubt)
    result.update({"pairs": entries, "dr_effect": abs(lean), "dr_doubt_nm": doubt})
    result["worksheet"], result["warnings"] = sheet, warnings
    if min(each[1] for each in solved) > 3:
        text = "The altitudes changed too slowly to time well: start further from transit."
        warn(warnings, "weak_cut", text)
    if dr:
        miles = max(miles, abs(wrap(where[1] - dr[1])) * scale)
    # An error in the run counts as a change of latitude that was not allowed for.
    drift = max(each[4] for each in solved)
    errors = 1.96 * sigma, 1.96 * drift, lean * doubt, clock_doubt * scale / 122
    if not track.legs:
        warn(warnings, "no_run", "No course and speed: taken as stopped between the sights.")
    return conclude(result, [pair[0] for pair in pairs], miles, *errors)


def _pair(lines: "list[Line]") -> "list[tuple[Line, Line]]":
    """Sights of one body, 10 minutes to 20 hours apart and within 10', the closest match first."""
    if len(lines) > 500:
        raise InputError("equal altitudes take at most 500 sights")
    lines = sorted(lines, key=lambda line: line.sight.time)
    matches = []
    for i, a in enumerate(lines):
        for j in range(i + 1, len(lines)):
            b = lines[j]
            ms = ms_between(a.sight.time, b.sight.time)
            if ms > 72_000_000:
                break
            apart = abs(a.radius - b.radius)
            if a.sight.body == b.sight.body and ms >= 600_000 and apart <= 10:
                matches.append((round(apart, 1), i, -j))
    pairs = []
    taken: set[int] = set()
    for _, i, j in sorted(matches):
        if i not in taken and -j not in taken:
            taken.update((i, -j))
            pairs.append((i, -j))
    if not pairs:
        raise NoAnswer("no two sights of a body are within 10' and over 10 minutes apart")
    if ms_between(lines[min(taken)].sight.time, lines[max(taken)].sight.time) > 72_000_000:
        raise InputError("the pairs are of more than one day")
    return [(lines[i], lines[j]) for i, j in sorted(pairs)]


def _solve(a: "Line", b: "Line", lat: float) -> tuple[float, float, float, float, float]:
    """The longitude, its sigma and lean, the latitude's likely error and the run's effect."""

    def gap(lon: float) -> tuple[float, float, float, float]:
        first, early = a.measure(a.vessel((lat, lon)))
        second, late = b.measure(b.vessel((lat, lon)))
        return first, second, radians(early), radians(late)

    middle = wrap(a.centre[1] - (a.centre[1] - b.centre[1]) % 360 / 2)
    lon = min((middle, wrap(middle + 180)), key=lambda lon: abs(sum(gap(lon)[:2])))
    early, late = gap(lon)[2:]
    slope = (sin(late) - sin(early)) * cos(radians(lat))
    if abs(slope) < 0.0005:
        raise NoAnswer("the altitude changed too slowly for the pair to give a longitude")

    def error(lon: float) -> float:
        first, second = gap(lon)[:2]
        return (first - second) / 60

    lon = wrap(find_root(error, lon, slope))
    first, second, early, late = gap(lon)
    across = abs(sin(early) - sin(late))
    sigma = (a.sigma**2 + b.sigma**2) ** 0.5 / across
    # The run scales the longitude with the latitude too, which the bearings alone do not show.
    lat += 0.1 if lat < 0 else -0.1
    lean = error(lon) * 10 / across
    north = max(abs(cos(early)), 0.1)
    return lon, sigma, lean, abs(first) / north, abs(a.doubt - b.doubt) / across


def _work(
    a: "Line",
    b: "Line",
    where: "Position",
    when: tuple[int, int],
    track: "Track",
    almanac: "Almanac",
    sheet: "Worksheet",
) -> "Data":
    """The transit that a pair brackets, for a vessel at `where` at `when`, with its working."""
    body, first, second = a.sight.body, a.sight.time, b.sight.time
    middle = add_ms(first, ms_between(first, second) // 2)
    passage = Passage(body, middle, track.carry(where, when, middle), track, almanac)
    half = seconds_between(first, middle)
    lat, lon, gha, dec = passage.at(0)
    lower = abs(wrap(gha + lon)) > 90
    seconds = passage.transit(lower)
    start, end = passage.at(-half), passage.at(half)
    north, east, _, climb = [wrap(end[i] - start[i]) for i in range(4)]
    turn = (end[2] - start[2] + east) % 360
    t = radians(turn / 2 + 180 * lower)
    lat, dec, scale = tan(radians(lat)), tan(radians(dec)), -half / turn
    for_dec = (lat / sin(t) - dec / tan(t)) * climb * scale
    for_lat = (dec / sin(t) - lat / tan(t)) * north * scale
    lat, lon, gha, _ = passage.at(seconds)
    time = add_seconds(middle, seconds)
    write(
        sheet, "Body:text|Ho:angle|First:time|Second:time", body, 90 - a.radius / 60, first, second
    )
    write(sheet, "d Dec:arcmin|d Lat:arcmin|d Lon:arcmin", climb * 60, north * 60, east * 60)
    table = "Mid time:time|For Dec:seconds|For Lat:seconds|Remainder:seconds"
    write(sheet, table, middle, for_dec, for_lat, seconds - for_dec - for_lat)
    write(sheet, "Transit:time|GHA:circle|Longitude:lon", time, gha, lon)
    return {"body": body, "time": time, "lat": lat, "lon": lon, "correction_s": seconds}
