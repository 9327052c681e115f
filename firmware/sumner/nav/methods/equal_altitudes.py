"""Longitude by equal altitudes, for a moving vessel (Umland ch. 6).

The longitude is that at which both sights of a pair have one intercept, so an error common to
both cancels. That is the equation of equal altitudes solved exactly; the worksheet shows its
two classical terms, and what they leave over.
"""

from math import cos, radians, sin, tan

from sumner.errors import InputError, NoAnswer
from sumner.nav.methods.transit import Passage
from sumner.nav.methods.uncertainty import SIGMAS_95, combine, conclude
from sumner.nav.methods.working import DR_DOUBT, altitudes, find_root
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn
from sumner.sky.instant import HOUR_MS, MINUTE_MS, add_ms, add_seconds, ms_between, seconds_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant, Position, Worksheet
    from sumner.nav.line import Line
    from sumner.nav.methods.hints import Coordinate, Pair
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

_LONGEST_MS = 20 * HOUR_MS  # sights farther apart than this are not of one transit


def equal_altitudes(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    known: "float | None" = None,
    doubt: float = DR_DOUBT,
    clock_doubt: float = 0.0,
) -> "Coordinate":
    """The longitude at transit. `known` is the latitude at the last sight, in place of the DR's."""
    warnings: list[Caution] = []
    lines = altitudes(sights, track, almanac, warnings)
    when = max(line.sight.time for line in lines)
    dr = track.dr(when)
    if known is None:
        if not dr:
            raise InputError("equal altitudes need a rough latitude, or a DR")
        known = dr[0]
    pairs = [_SolvedPair(first, second, known) for first, second in _pair_off(lines)]
    if len(lines) > 2 * len(pairs):
        text = "Left out, with no equal altitude: %d of the sights."
        warn(warnings, "unpaired", text % (len(lines) - 2 * len(pairs)))

    # The altitudes themselves show roughly how wrong the latitude is.
    miles = sorted(pair.lat_error for pair in pairs)[len(pairs) // 2]
    doubt = max(doubt, 1.5 * miles)
    scale, start = 60 * cos(radians(known)), pairs[0].lon
    estimates = [(wrap(pair.lon - start) * scale, pair.sigma, pair.lean) for pair in pairs]
    mean, sigma, lean = combine(estimates, doubt, warnings)
    lon = wrap(start + mean / scale)

    # The first pair is worked in full on the worksheet, and the rest get a line each.
    sheet: Worksheet = []
    entries = [_transit(pairs[0], (known, start), when, track, almanac, sheet)]
    for pair in pairs[1:]:
        entries.append(_transit(pair, (known, pair.lon), when, track, almanac, []))
        sheet.append(("Pair %d" % len(entries), entries[-1]["lon"], "lon"))
    transit = _transit(pairs[0], (known, lon), when, track, almanac, [])
    if len(pairs) > 1:
        sheet += [
            ("Mean of", len(pairs), "text"),
            ("Transit", transit["time"], "time"),
            ("Longitude", transit["lon"], "lon"),
        ]
    sheet += [("At lat", transit["lat"], "lat"), ("DR doubt", doubt, "nm")]

    if min(pair.sigma for pair in pairs) > 3:
        text = "The altitudes changed too slowly to time well: start further from transit."
        warn(warnings, "weak_cut", text)
    if not track.legs:
        warn(warnings, "no_run", "No course and speed: taken as stopped between the sights.")
    result: Coordinate = {
        "body": transit["body"],
        "time": transit["time"],
        "lat": transit["lat"],
        "lon": transit["lon"],
        "correction_s": transit["correction_s"],
        "pairs": entries,
        "uncertainty_nm": 0.0,
        "dr_effect": abs(lean),
        "dr_doubt_nm": doubt,
        "worksheet": sheet,
        "warnings": warnings,
    }
    if dr:
        miles = max(miles, abs(wrap(lon - dr[1])) * scale)
    run_sigma = max(pair.run_sigma for pair in pairs)
    clock = clock_doubt * scale / 122  # A degree is 240 s of time, and 240 / 1.96 is 122.
    errors = SIGMAS_95 * sigma, SIGMAS_95 * run_sigma, lean * doubt, clock
    return conclude(result, [pair.first for pair in pairs], miles, *errors)


def _pair_off(lines: "list[Line]") -> "list[tuple[Line, Line]]":
    """Pairs of sights of one body, 10 minutes to 20 hours apart and within 10' of one altitude.

    The closest matches are paired first, and of equal ones, those that span the most time.
    """
    if len(lines) > 500:  # Every sight is compared with every other, which is slow.
        raise InputError("equal altitudes take at most 500 sights")
    lines = sorted(lines, key=lambda line: line.sight.time)
    matches = []
    for i, first in enumerate(lines):
        for j in range(i + 1, len(lines)):
            second = lines[j]
            ms = ms_between(first.sight.time, second.sight.time)
            if ms > _LONGEST_MS:
                break
            apart = abs(first.radius - second.radius)
            if first.sight.body == second.sight.body and ms >= 10 * MINUTE_MS and apart <= 10:
                matches.append((round(apart, 1), i, -j))
    pairs = []
    taken: set[int] = set()
    for _, i, minus_j in sorted(matches):
        j = -minus_j
        if i not in taken and j not in taken:
            taken.update((i, j))
            pairs.append((i, j))
    if not pairs:
        raise NoAnswer("no two sights of a body are within 10' and over 10 minutes apart")
    if ms_between(lines[min(taken)].sight.time, lines[max(taken)].sight.time) > _LONGEST_MS:
        raise InputError("the pairs are of more than one day")
    return [(lines[i], lines[j]) for i, j in sorted(pairs)]


class _SolvedPair:
    """The longitude `lon` at which two sights have the same intercept, in the latitude `lat`."""

    def __init__(self, first: "Line", second: "Line", lat: float) -> None:
        self.first, self.second = first, second

        def measure(lon: float) -> tuple[float, float, float, float]:
            """Both intercepts in miles, and both bearings in radians."""
            early, early_zn = first.measure(first.vessel((lat, lon)))
            late, late_zn = second.measure(second.vessel((lat, lon)))
            return early, late, radians(early_zn), radians(late_zn)

        def error(lon: float) -> float:
            early, late, _, _ = measure(lon)
            return (early - late) / 60

        # The vessel is near the meridian midway between the body's two places, or its opposite.
        (_, first_lon), (_, second_lon) = first.centre, second.centre
        middle = wrap(first_lon - (first_lon - second_lon) % 360 / 2)
        lon = min((middle, wrap(middle + 180)), key=lambda lon: abs(sum(measure(lon)[:2])))
        _, _, early_zn, late_zn = measure(lon)
        slope = (sin(late_zn) - sin(early_zn)) * cos(radians(lat))
        if abs(slope) < 0.0005:
            raise NoAnswer("the altitude changed too slowly for the pair to give a longitude")
        self.lon = wrap(find_root(error, lon, slope))

        intercept, _, early_zn, late_zn = measure(self.lon)
        across = abs(sin(early_zn) - sin(late_zn))  # the intercepts part by this for a mile east
        self.sigma = (first.sigma**2 + second.sigma**2) ** 0.5 / across
        self.run_sigma = abs(first.doubt - second.doubt) / across
        # The intercept that both are left with is put down to an error in the latitude.
        self.lat_error = abs(intercept) / max(abs(cos(early_zn)), 0.1)
        # The lean is found by trying a latitude 0.1° away. The bearings alone would not show it
        # all, because the latitude also changes how much longitude the run makes.
        lat += 0.1 if lat < 0 else -0.1
        self.lean = error(self.lon) * 10 / across


def _transit(
    pair: _SolvedPair,
    where: "Position",
    when: "Instant",
    track: "Track",
    almanac: "Almanac",
    sheet: "Worksheet",
) -> "Pair":
    """The transit between a pair, for a vessel at `where` at `when`. `sheet` gets the working."""
    body, first, second = pair.first.sight.body, pair.first.sight.time, pair.second.sight.time
    middle = add_ms(first, ms_between(first, second) // 2)
    passage = Passage(body, middle, track.carry(where, when, middle), track, almanac)
    half = seconds_between(first, middle)
    lat, lon, gha, dec = passage.at(0)
    lower = abs(wrap(gha + lon)) > 90
    seconds = passage.transit(lower)

    # These are the equation's two classical terms, in seconds: one for the change of declination
    # between the sights, and one for the change of latitude. `t` is half the change of LHA.
    first_lat, first_lon, first_gha, first_dec = passage.at(-half)
    last_lat, last_lon, last_gha, last_dec = passage.at(half)
    north, east, climb = last_lat - first_lat, wrap(last_lon - first_lon), last_dec - first_dec
    turn = (last_gha - first_gha + east) % 360
    t = radians(turn / 2 + (180 if lower else 0))
    tan_lat, tan_dec, scale = tan(radians(lat)), tan(radians(dec)), -half / turn
    for_dec = (tan_lat / sin(t) - tan_dec / tan(t)) * climb * scale
    for_lat = (tan_dec / sin(t) - tan_lat / tan(t)) * north * scale

    lat, lon, gha, _ = passage.at(seconds)
    time = add_seconds(middle, seconds)
    sheet += [
        ("Body", body, "text"),
        ("Ho", 90 - pair.first.radius / 60, "angle"),
        ("First", first, "time"),
        ("Second", second, "time"),
        ("d Dec", climb * 60, "arcmin"),
        ("d Lat", north * 60, "arcmin"),
        ("d Lon", east * 60, "arcmin"),
        ("Mid time", middle, "time"),
        ("For Dec", for_dec, "seconds"),
        ("For Lat", for_lat, "seconds"),
        ("Remainder", seconds - for_dec - for_lat, "seconds"),
        ("Transit", time, "time"),
        ("GHA", gha, "circle"),
        ("Longitude", lon, "lon"),
    ]
    return {"body": body, "time": time, "lat": lat, "lon": lon, "correction_s": seconds}
