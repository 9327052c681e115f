"""The one rule that turns the DR as it is kept aboard into legs over the ground.

A file's rows say only what changes. An entry says everything: `logbook.hints.LegEntry` has its
fields. Working an entry may also leave in it a `fault` or a `doubt`, each a sentence.
"""

from math import atan2, cos, degrees, radians, sin, sqrt

from sumner import const
from sumner.errors import NoAnswer
from sumner.nav.notation import bearing, east_west, number
from sumner.nav.sphere import wrap
from sumner.nav.track import Track
from sumner.sky.instant import HOUR_MS, add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from sumner.hints import Data, Instant, Position

# What an entry can repeat from the one before it: the heading, the speed and the conditions.
GROUPS = {
    "h": ("steered", "compass", "deviation"),
    "s": ("knots", "anchored"),
    "c": ("variation", "leeway", "set", "drift"),
}
LONGEST_STRETCH = 100  # entries from one log reading to the next; it bounds a handheld's work

_FASTEST_KN = const(60)  # by the log, unless a speed that was given says otherwise
_BRISK_KN = const(20)  # the most that is believed of a log that has passed through zero
_TELLING_H = const(0.2)  # in less time, a tenth of a mile is over half a knot
_AGREE_DEGREES = const(1.5)  # a true course and a compass course, each rounded to a degree
_NEAR_DEGREES = const(0.1)  # the model is not worked again so near to its last place and date
_NEAR_DAYS = const(30)


def work(
    entries: "Iterable[Data]", find_model: "Callable[[Data], None] | None" = None
) -> "Iterator[Data]":
    """Gives each entry, in order of time, its `course` and `speed` over the ground.

    `find_model` gives an entry the model's variation. Without it, an entry that has none takes
    the variation of the one before.
    """
    variation = 0.0
    for entry in _through_the_water(entries):
        if find_model and needs_model(entry):
            find_model(entry)
        variation = entry["variation"] if "variation" in entry else entry.get("model", variation)
        if needs_model(entry):
            entry["model"] = variation
        else:
            entry.pop("model", None)
        course, speed = true_heading(entry), entry["water"]
        if entry.get("leeway"):
            course = (course + entry["leeway"]) % 360
        if entry.get("drift") and (speed or not entry.get("anchored")):
            ahead, stream, drift = radians(course), radians(entry["set"]), entry["drift"]
            north = speed * cos(ahead) + drift * cos(stream)
            east = speed * sin(ahead) + drift * sin(stream)
            course, speed = degrees(atan2(east, north)) % 360, sqrt(north * north + east * east)
        entry["course"], entry["speed"] = course, speed
        yield entry


def true_heading(entry: "Data") -> float:
    """Where her head points. Easterly variation and deviation are added to the compass."""
    heading: float = entry["steered"] if "steered" in entry else _by_compass(entry)
    return heading


def needs_model(entry: "Data") -> bool:
    return "compass" in entry and "variation" not in entry


def model_variation(entry: "Data", where: "Position | None") -> None:
    """Gives the entry the magnetic model's variation at the DR, with the model's warning if any."""
    if not where:
        raise NoAnswer("a compass course needs the variation, or a DR to find it from")
    from sumner.nav.planning.variation import variation

    found = variation(entry["time"], where)
    entry["model"] = round(found["variation"] * 100) / 100
    for warning in found["warnings"]:
        entry.setdefault("doubt", warning["message"])


def take(entry: "Data", other: "Data", letters: str) -> None:
    """Makes the entry the same as the other in these `GROUPS`."""
    for letter in letters:
        for name in GROUPS[letter]:
            entry.pop(name, None)
            if name in other:
                entry[name] = other[name]


def _by_compass(entry: "Data") -> float:
    error = entry.get("variation", entry.get("model", 0)) + entry.get("deviation", 0)
    return float(entry["compass"] + error) % 360


def _through_the_water(entries: "Iterable[Data]") -> "Iterator[Data]":
    """Fills in what each entry repeats, and its speed through the `water`.

    The entries from a log reading on are held back until the next reading has been seen.
    """
    stretch: "list[Data]" = []
    last = None
    for entry in entries:
        repeats = entry.get("repeats", "")
        if last:
            take(entry, last, repeats)
            if "s" in repeats and "h" not in repeats and not entry.get("knots"):
                entry.pop("knots", None)  # a new course ends a stop, if the log then shows a run
        entry["water"] = entry.get("knots", 0.0)
        if "log" in entry and stretch and _share(stretch, entry) and "s" in repeats:
            # She goes on as the log says she was going. A calm is no stop, and sets no speed.
            entry["water"] = stretch[-1]["water"]
            if entry["water"]:
                entry["knots"] = entry["water"]
                entry.pop("anchored", None)
            elif stretch[-1].get("knots") != 0:
                entry.pop("knots", None)
        if "log" in entry or len(stretch) == LONGEST_STRETCH:
            if "log" not in entry:
                entry["doubt"] = "the log is not read in %d legs: their speeds hold" % len(stretch)
            yield from stretch
            stretch = []
        if stretch or "log" in entry:
            stretch.append(entry)
        else:
            yield entry
        last = entry
    yield from stretch


def _share(stretch: "list[Data]", end: "Data") -> bool:
    """Shares the log's run among the legs, keeping the proportions of their speeds.

    Their speeds are left alone where the readings give no distance that she could have run.
    Returns whether the run tells her speed, which one of a few minutes does not.
    """
    known = unknown = expected = 0.0  # hours under way with a speed and without, and miles
    for entry, following in zip(stretch, stretch[1:] + [end]):
        hours = ms_between(entry["time"], following["time"]) / HOUR_MS
        if "knots" not in entry:
            unknown += hours
        elif entry["knots"]:
            known += hours
            expected += hours * entry["knots"]
    usual = expected / known if known else 1.0  # for the legs that have no speed of their own
    expected += usual * unknown
    miles = _miles(stretch[0], end, expected if known else 0)
    if miles is None:
        return False
    if not expected or miles > max(_FASTEST_KN * (known + unknown), 3 * expected if known else 0):
        if miles >= 1:
            text = "the log ran %s nm while she was stopped, which is not counted: enter her course"
            end["doubt"] = text % number(miles)
        return False
    keyed = any("s" not in entry.get("repeats", "") and entry["water"] for entry in stretch)
    if keyed and not expected / 2 - 1 < miles < 2 * expected + 1:
        text = "the log's %s nm is taken, though the speeds make it %s nm"
        end.setdefault("doubt", text % (number(miles), number(expected)))
    for entry in stretch:
        entry["water"] = entry.get("knots", usual) * miles / expected
    return known + unknown >= _TELLING_H or not known


def _miles(start: "Data", end: "Data", expected: float) -> "float | None":
    """The run between two readings. `expected` is that by the speeds, or 0 if they do not say."""
    if end.get("new_count"):
        return None
    before: float = start["log"]
    after: float = end["log"]
    hours = ms_between(start["time"], end["time"]) / HOUR_MS
    change = "from %s to %s" % (number(before), number(after))
    if after >= before:
        if after - before <= max(_FASTEST_KN * hours, 3 * expected) + 1:
            return after - before
        end["fault"] = "the log jumps %s in %s h" % (change, number(hours))
        return None
    dial = 100
    while dial <= before:
        dial *= 10
    rolled = dial - before + after
    least, most = (expected / 2 - 1, 2 * expected + 1) if expected else (0, _BRISK_KN * hours)
    reset = least <= after <= most and after < before / 2
    if reset and expected and abs(after - expected) < abs(rolled - expected):
        rolled = dial  # both would fit, and the reset fits better
    if least <= rolled <= most and rolled < dial / 2:
        end["doubt"] = "the log is taken to have rolled over at %d, %s" % (dial, change)
        return rolled
    if not after:
        end["doubt"] = "the log is taken as reset here, so it gives no run since %s" % number(
            before
        )
    elif reset:
        end["doubt"] = "the log is taken as reset to 0 when it read %s" % number(before)
        return after
    else:
        end["fault"] = "the log runs backwards, " + change
    return None


def from_rows(rows: "list[Data]", drs: "list[tuple[Instant, float, float]]") -> "list[Data]":
    """The worked entries of a file's rows. Each row has a `line`, and its instant as `time`."""
    entries = _entries(_by_instant(rows))
    drs = Track((), drs).drs
    first = entries[0]
    _reckon(entries, drs)
    # The first speed and the first DR also hold before their time, which takes further workings.
    if "knots" not in first and "log" not in first:
        speeds = [entry["water"] for entry in entries if "knots" in entry or "log" in entry]
        if speeds:
            first["knots"] = speeds[0]
            _reckon(entries, drs)
        else:
            first.setdefault("fault", "the first leg needs its speed too, or log readings")
    if drs and drs[0][0] > first["time"] and any("model" in entry for entry in entries):
        try:
            for _ in range(2):  # where she began and the variation each depend on the other
                start = Track(legs_of(entries)).carry(drs[0][1:], drs[0][0], first["time"])
                _reckon(entries, [(first["time"],) + start] + drs)
        except NoAnswer:
            pass  # the DR is refused where it is used
    if "knots" not in entries[-1]:
        entries[-1].setdefault("doubt", "no speed is known here, so she is taken as stopped")
    for entry in entries:
        if "steered" in entry and "compass" in entry and "h" not in entry["repeats"]:
            true = _by_compass(entry)
            if (drs or "variation" in entry) and abs(
                wrap(true - entry["steered"])
            ) > _AGREE_DEGREES:
                text = "the course is %s, but the compass makes it %s true: keep one"
                entry.setdefault("fault", text % (bearing(entry["steered"]), bearing(true)))
    return entries


def legs_of(entries: "list[Data]") -> "list[tuple[Instant, float, float]]":
    return [(entry["time"], entry["course"], entry["speed"]) for entry in entries]


def _by_instant(rows: "list[Data]") -> "list[Data]":
    """One row for each instant, in order. Where two rows give the same thing, the later counts."""
    merged: "list[Data]" = []
    for _, i in sorted([(row["time"], i) for i, row in enumerate(rows)]):
        row = dict(rows[i])
        if merged and row["time"] <= merged[-1]["time"]:
            last = merged[-1]
            row["time"] = last["time"]
            if "log" in row and last.get("log", row["log"]) != row["log"]:
                row["time"] = add_ms(row["time"], 1)  # the log was read, and then reset
            else:
                for name in ("course", "compass") if "course" in row or "compass" in row else ():
                    last.pop(name, None)
                if "speed" in row:
                    last.pop("anchored", None)
                if ("set" in last) != ("drift" in last):
                    row["line"] = last["line"]  # half a current is the likeliest fault to name
                last.update(row)
                continue
        merged.append(row)
    return merged


def _entries(rows: "list[Data]") -> "list[Data]":
    """Each row with all that is in force at its time. Zeros are left out."""
    headed = [row for row in rows if "course" in row or "compass" in row]
    if headed and headed[0] is not rows[0]:  # the first course also holds before its time
        for name in ("course", "compass", "deviation", "variation", "leeway"):
            if name in headed[0]:
                rows[0].setdefault(name, headed[0][name])
    entries: "list[Data]" = []
    last: "Data" = {"steered": 0.0}
    for row in rows:
        entry: "Data" = {
            key: row[key] for key in row if key in ("time", "line", "log", "new_count")
        }
        take(entry, last, "hc")
        steers = "course" in row or "compass" in row
        if steers:
            take(entry, {"steered": row["course"]} if "course" in row else {}, "h")
        if "compass" in row:
            entry["compass"] = row["compass"]
            # Deviation belongs to one heading.
            if last.get("deviation") and row["compass"] == last["compass"]:
                entry["deviation"] = last["deviation"]
            elif last.get("deviation") and "deviation" not in row:
                text = "this heading has no deviation, so it is taken as 0 and not as %s"
                entry["doubt"] = text % east_west(last["deviation"])
        if "deviation" in row and "compass" in entry:
            entry["deviation"], steers = row["deviation"], True
        elif row.get("deviation") and not steers:
            entry["fault"] = "a deviation needs a compass course"
        changes = [name for name in GROUPS["c"] if name in row]
        entry.update([(name, row[name]) for name in changes])
        if "set" in row and "drift" not in row:
            entry["fault"] = "the current has a set but no drift"
        elif entry.get("drift") and "set" not in entry:
            entry["fault"], entry["drift"] = "the current has a drift but no set", 0
        for name in ("deviation", "leeway", "drift"):
            if not entry.get(name):
                entry.pop(name, None)
        if "drift" not in entry:
            entry.pop("set", None)
        if entry.get("variation") == "model":
            del entry["variation"]
        if row.get("anchored"):
            entry["knots"], entry["anchored"] = 0.0, 1
            if row.get("speed"):
                entry["fault"] = "she cannot be anchored and have a speed"
        elif "speed" in row:
            entry["knots"] = row["speed"]
        if not headed and (entry.get("knots") or "log" in row and "knots" not in entry):
            entry["fault"] = "there is a speed or a log reading, but no course"
        repeats = "" if steers or not entries else "h" if changes else "hc"
        entry["repeats"] = repeats + ("" if "knots" in entry else "s")
        entries.append(entry)
        last = entry
    return entries


def _reckon(entries: "list[Data]", drs: "list[tuple[Instant, float, float]]") -> None:
    """Works the entries, running the DR along with them for the model's variation."""
    legs: "list[tuple[Instant, float, float]]" = []  # since the DR was last brought forward
    dr = drs[0] if drs else None
    later = drs[:0:-1]
    found: "tuple[int, float, float, float] | None" = None  # a day, a place and its variation

    def find_model(entry: "Data") -> None:
        nonlocal dr, found
        time = entry["time"]
        while later and later[-1][0] <= time:
            dr = later.pop()
        try:
            if dr and legs and dr[0] < time:
                dr = (time,) + Track(legs).carry(dr[1:], dr[0], time)
                del legs[:]
            if dr and found:
                moved = abs(dr[1] - found[1]) + abs(dr[2] - found[2])
                if moved < _NEAR_DEGREES and time[0] - found[0] < _NEAR_DAYS:
                    entry["model"] = found[3]
                    return
            model_variation(entry, dr and dr[1:])
            found = dr and (time[0], dr[1], dr[2], entry["model"])
        except NoAnswer as error:
            if "steered" not in entry and "h" not in entry["repeats"]:
                entry.setdefault("fault", str(error))

    for entry in work(entries, find_model):
        legs += legs_of([entry])
