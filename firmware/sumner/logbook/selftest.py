"""Checks the tables, the storage, the clock and a known fix."""

import os

from sumner.errors import DeviceError, SumnerError
from sumner.logbook.upkeep import verify
from sumner.nav import notation
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.logbook.book import Logbook
    from sumner.logbook.watch import Watch
    from sumner.sky.almanac import Almanac


def checks(
    logbook: "Logbook", almanac: "Almanac", watch: "Watch"
) -> "Iterator[tuple[str, bool, str]]":
    """Name, whether it passed, and what was found."""
    ticks = watch.clock.ticks()
    start = ticks, watch.clock.read(ticks)
    for name, check in (
        ("Tables", lambda: _tables(almanac)),
        ("Storage", lambda: _storage(logbook)),
        ("Journal", lambda: _journal(logbook)),
        ("Known fix", lambda: _fix(almanac)),
        ("Clock", lambda: _clock(watch, *start)),
    ):
        try:
            outcome = name, True, check()
        except (SumnerError, OSError) as error:
            outcome = name, False, str(error)
        yield outcome


def _tables(almanac: "Almanac") -> str:
    from sumner.sky import verify

    for _ in verify.verify(almanac):
        pass
    return "sound, %s to %s" % tuple(notation.date((day, 0)) for day, _ in almanac.span())


def _storage(logbook: "Logbook") -> str:
    token = (logbook.recall("selftest") or 0) + 1
    logbook.keep("selftest", token)
    if logbook.recall("selftest") != token:
        raise DeviceError("what was written did not read back")
    if not hasattr(os, "statvfs"):
        return "writes and reads"
    disk = os.statvfs(logbook.journal.folder)
    free = disk[1] * disk[4] // 1024
    if free < 24:
        raise DeviceError("only %d KB free: make room in the journal" % free)
    return "writes and reads, %s free" % ("%d KB" % free if free < 100000 else "over 100 MB")


def _journal(logbook: "Logbook") -> str:
    verify(logbook)
    if logbook.problems:
        raise DeviceError(" ".join(logbook.problems))
    return "sound, %d sight%s" % (logbook.count, "s" * (logbook.count != 1))


def _clock(watch: "Watch", start: int, before: "tuple[int, int] | None") -> str:
    """It must have kept pace with the processor while the other checks ran."""
    ticks = watch.clock.ticks()
    now, after = watch.utc(ticks), watch.clock.read(ticks)
    if not (now and before and after):
        raise DeviceError("it has stopped or was never set: set the clock")
    if abs(ms_between(before, after) - (ticks - start) % 0x20000000) > 500:
        raise DeviceError("it does not keep time: check its wiring and its battery")
    age = watch.status(ticks)["age_s"]
    checked = "never checked" if age is None else "checked %.1f days ago" % (age / 86400)
    return "%s UTC, %s" % (notation.clock(now), checked)


def _fix(almanac: "Almanac") -> str:
    """Readings simulated with Skyfield and JPL DE440 for a vessel that ends at 35°30'N 20°15'W."""
    from sumner.nav.fix import find_fix
    from sumner.nav.sight import Sight
    from sumner.nav.sphere import distance_bearing
    from sumner.nav.track import Track

    first, last = almanac.span()
    if not first[0] < 9938 < last[0]:
        return "not tried: these tables do not cover 2027"
    sights: list[Sight] = []
    readings = ("Moon", 3059.34), ("Sirius", 2245.43), ("Jupiter", 2758.65), ("Hamal", 1999.45)
    for body, arcmin in readings:
        time, limb = (9938, 71400000 + 300000 * len(sights)), None if sights else "lower"
        sights.append(Sight(time, body=body, limb=limb, hs=arcmin / 60, ic=-1.5, eye=3.0))
    track = Track([(time, 250.0, 6.0)], [(time, 35.0, -20.0)])
    fix = find_fix(sights, track, type(almanac)(almanac.folder))
    miles = distance_bearing((35.5, -20.25), (fix["lat"], fix["lon"]))[0]
    if not miles < 0.1:
        raise DeviceError("it is %s nm out: install Sumner again" % notation.number(miles, 2))
    return "%s nm from the truth" % notation.number(miles, 2)
