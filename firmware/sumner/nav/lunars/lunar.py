"""The watch's error and the position, from lunar distances (Umland ch. 7).

At a trial error the altitudes give a position, and from there each distance is predicted; the
misses correct the error. With no altitudes the DR is the position.
"""

from math import sqrt

from sumner.errors import InputError, NoAnswer
from sumner.nav.fix import find_fix
from sumner.nav.fix.crossings import cut
from sumner.nav.lunars.distance import expected_distance, geocentric_distance, lit_limb
from sumner.nav.lunars.watch_error import WatchAlmanac, conclude, weigh
from sumner.nav.sight import Sight
from sumner.nav.warning import warn, warn_low
from sumner.sky.instant import add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data, Instant, Position, Worksheet
    from sumner.nav.lunars.hints import WatchError
    from sumner.nav.lunars.watch_error import Miss
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

_SLOW = 20 / 3600  # arcminutes a second: parallax can take nearly this much off the rate


def find_time(sights: "list[Sight]", track: "Track", almanac: "Almanac") -> "WatchError":
    """`watch_error_s` (fast is positive), and `lat` and `lon` at UTC `time`, the last sight's."""
    sights = [sight for sight in sights if sight.use is not False]
    lunars = [sight for sight in sights if sight.kind == "lunar"]
    altitudes = [sight for sight in sights if sight.kind == "altitude"]
    if not lunars:
        raise InputError("there is no lunar distance: its kind must be lunar")
    for sight in lunars:
        _check(sight, almanac)
    at = max(sight.time for sight in lunars + altitudes)
    dr = track.dr(at)
    if not dr and len(altitudes) < 2:
        raise InputError("a lunar needs a DR, or the altitudes of both bodies")
    watch = WatchAlmanac(almanac)
    result: Data = {"warnings": []}
    # From the Earth's centre, good to hours; from the DR, to minutes; then exactly, and from the
    # altitudes if there are any.
    # Beside a star far off the Moon's path the distance turns, and the first stage would go astray.
    slow = max(abs(_miss(sight, watch, track, None, at, False, 0)[1]) for sight in lunars) < _SLOW
    for stage in range(slow, 3):
        if stage == 1 and not dr:
            continue
        where, known = dr if stage else None, stage < 2 or not altitudes
        # Near the horizon refraction outruns the Moon, and a rough time could find a false answer.
        low = 10 if stage < 2 else -90
        for _ in range(15):
            if not known:
                result = _locate(altitudes, track, watch, at, 0.0)
                where, result = (result["lat"], result["lon"]), {"warnings": []}
            misses = [_miss(sight, watch, track, where, at, known, low) for sight in lunars]
            seconds, sigma, used, agree = weigh(misses)
            watch.fast += round(1000 * max(-21600, min(seconds, 21600)))
            if abs(seconds) < (600, 60, 1.5)[stage]:
                break
            if abs(watch.fast) > 260_000_000:
                raise NoAnswer("the Moon is not at that distance within three days: check the body")
        else:
            if stage == 2:
                raise NoAnswer("no time fits that distance: check the body, the limb and the date")
    assert where
    rate = max(abs(miss[1]) for miss in misses)
    # A series does not average out the arc's error, or the roughness of the Moon's limb.
    sigma = sqrt(sigma**2 + (0.1 / rate) ** 2)
    if altitudes:
        result = _locate(altitudes, track, watch, at, sigma)
        where = result["lat"], result["lon"]
        for entry in result["sights"]:
            entry["time"] = watch.utc(entry["time"])
            entry["suggestions"] = [m for m in entry["suggestions"] if m["field"] != "time"]
    result["time"], result["lat"], result["lon"] = watch.utc(at), where[0], where[1]
    result["distances"] = [
        {
            "body": sight.body,
            "time": watch.utc(sight.time),
            "residual_arcmin": miss[0] + miss[1] * seconds,
            "used": use,
        }
        for sight, miss, use in zip(lunars, misses, used)
    ]
    kept = [sight for sight, use in zip(lunars, used) if use]
    _explain(result, kept, watch, track.carry(where, at, kept[len(kept) // 2].time), rate)
    if slow or rate < _SLOW / 2:
        text = (
            "The distance changes slowly, so another time may fit. Take a body on the Moon's path."
        )
        warn(result["warnings"], "slow_lunar", text)
    return conclude(result, watch.fast / 1000, sigma, used, agree)


def _check(sight: Sight, almanac: "Almanac") -> None:
    if sight.body in ("", "Moon"):
        raise sight.fault("a lunar names the body that the Moon's distance is from")
    if sight.hs is None or not 0 < sight.hs < 180:
        raise sight.fault("a lunar's hs is a distance between 0° and 180°")
    if sight.limb != "near" and sight.limb != "far":
        raise sight.fault("a lunar needs the Moon's limb: near or far")
    try:
        almanac.place(sight.body, sight.time)
    except InputError as error:
        raise sight.fault(error)


def _miss(
    sight: Sight,
    watch: WatchAlmanac,
    track: "Track",
    where: "Position | None",
    at: "Instant",
    known: bool,
    low: float,
) -> "Miss":
    """Where the position is not `known` it follows the sky, and the parallax stays as it is."""
    almanac, when = watch.almanac, watch.utc(sight.time)
    later = add_ms(when, 600_000)
    if where:
        where = track.carry(where, at, sight.time)
        expected = expected_distance(sight, when, almanac, where, None, low)[0]
    if where and known:
        change = expected_distance(sight, later, almanac, where, None, low)[0] - expected
    else:
        centres = geocentric_distance(sight.body, when, almanac)
        change = geocentric_distance(sight.body, later, almanac) - centres
        if not where:
            expected = centres - (-16 if sight.limb == "far" else 16) - 16 * (sight.body == "Sun")
    return (sight.hs or 0) * 60 + sight.ic - expected, change / 600, sight.sigma or 0.25


def _locate(
    altitudes: "list[Sight]", track: "Track", watch: "Any", at: "Instant", clock_doubt: float
) -> "Data":
    """The fix; or, with the bodies on one bearing, the point of their line nearest the DR."""
    dr = track.dr(at)
    try:
        fix = find_fix(altitudes, track, watch, at, clock_doubt)
        bearings = [entry["bearing"] for entry in fix["sights"] if entry["used"]]
        if not dr or cut(bearings) > 3:
            return fix
    except NoAnswer:
        if not dr:
            raise NoAnswer("with both bodies on one bearing, a lunar needs a DR")
    sights = [sight.changed(use=True) for sight in altitudes]
    for kind, value in zip(("latitude", "longitude"), dr):
        sights.append(Sight(at, kind=kind, value=value, sigma=40.0, use=True))
    fix = find_fix(sights, track, watch, at, clock_doubt)
    del fix["sights"][-2:]
    text = "The altitudes give one line only. Along it, the position rests on the DR."
    warn(fix["warnings"], "weak_cut", text)
    return fix


def _explain(
    result: "Data", lunars: "list[Sight]", watch: WatchAlmanac, where: "Position", rate: float
) -> None:
    """The worksheet of the middle distance, and the warnings."""
    almanac, warnings, sight = watch.almanac, result["warnings"], lunars[len(lunars) // 2]
    when = watch.utc(sight.time)
    sheet: Worksheet = [("Body", sight.body, "text"), ("Watch", sight.time, "time")]
    expected, lowest = expected_distance(sight, when, almanac, where, sheet)
    if lowest < -2:
        raise NoAnswer("at the time that distance gives, one of the two is below the horizon")
    miss = (sight.hs or 0) * 60 + sight.ic - expected
    tabulated = geocentric_distance(sight.body, when, almanac)
    result["worksheet"] = sheet + [
        ("Cleared", (tabulated + miss) / 60, "angle"),
        ("Almanac", tabulated / 60, "angle"),
        ("at UTC", when, "time"),
        ("Rate", rate * 3600, "'/h"),
    ]
    warn_low(warnings, lowest)
    if any(lit_limb(each.body, when, almanac) not in (None, each.limb) for each in lunars):
        warn(warnings, "dark_limb", "That limb is dark. The wrong limb makes an hour's error.")
    if abs(watch.fast) > 43_200_000:
        warn(warnings, "far_from_watch", "Over 12 h from the watch. Check the body and the date.")
