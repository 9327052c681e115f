"""Simulated fixes with scatter and blunders, from Skyfield's skies.

`python tests/support/trials.py` prints the tables of docs/fix.md in 32-bit floats. Give it a
number of trials and the word `fast` to use the computer's own floats.
"""

import random
import sys
from cmath import polar, rect
from collections import Counter
from functools import cache
from math import cos, degrees, radians, sin
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parent.parent))

from sumner.errors import NoAnswer
from sumner.sky.instant import to_iso
from sumner_host.compute import call
from support import truth
from support.voyage import Voyage

ALARMS = {"outlier", "inconsistent", "bias", "ambiguous", "run_doubtful"}


@cache
def sky(seed):
    """A place, and a perfect sight of each star from 15° to 75° up, within a quarter of an hour."""
    rng = random.Random(seed)
    start = (rng.randrange(-3650, 18000), rng.randrange(86_400) * 1000)
    lat, lon = rng.uniform(-60, 60), rng.uniform(-180, 180)
    stars = []
    for body, _, zn in truth.visible(start, lat, lon, 15, 75, truth.STARS):
        when = truth.instant(start, rng.randrange(900))
        stars.append((zn, body, when, truth.hs(body, when, lat, lon, eye=3)))
    return (lat, lon), stars


def round_of_sights(rng, count, scatter, skies):
    """The truth, and rows for stars spread round the horizon as a navigator would pick them."""
    where, stars = sky(rng.randrange(skies))
    stars, first, rows = list(stars), rng.uniform(0, 360), []
    for i in range(count):
        wanted = first + i * (90 if count == 2 else 360 / count) + rng.gauss(0, 15)
        star = min(stars, key=lambda star: abs((star[0] - wanted + 180) % 360 - 180))
        stars.remove(star)
        _, body, when, hs = star
        hs += rng.gauss(0, scatter) / 60
        rows.append({"time": to_iso(when), "body": body, "hs": hs, "eye": 3})
    dr = truth.sail(*where, rng.uniform(0, 360), rng.uniform(0, 30))
    rows[0].update(dr_lat=dr[0], dr_lon=dr[1])
    return where, rows


def spoil(rng, rows, kind):
    """Makes one slip. Returns the sight's index and the (field, value) that would undo it."""
    index, sign = rng.randrange(len(rows)), rng.choice((-1, 1))
    row = rows[index]
    field = {"10'": "hs", "1°": "hs", "wrong star": "body"}.get(kind, "time")
    right = row[field]
    if field == "hs":
        row["hs"] += sign * (1 if kind == "1°" else 1 / 6)
    elif field == "body":
        row["body"] = rng.choice([star for star in truth.STARS if star != right])
    else:
        seconds = {"1 minute": 60, "1 hour": 3600, "1 day": 86400}[kind]
        row["time"] = to_iso(truth.instant(right, sign * seconds))
    return index, (field, right)


def inside(fix, where):
    north = (where[0] - fix["lat"]) * 60
    east = ((where[1] - fix["lon"] + 180) % 360 - 180) * 60 * cos(radians(fix["lat"]))
    axes = fix["ellipse"]
    turn = radians(axes["bearing"])
    along, across = north * cos(turn) + east * sin(turn), east * cos(turn) - north * sin(turn)
    return (along / axes["major_nm"]) ** 2 + (across / axes["minor_nm"]) ** 2 <= 1


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def measure(trials, count, scatter=1.0, slip=None, bias=0.0, on="float32", skies=10):
    """Shares of the trials, and the median long semi-axis."""
    rng = random.Random(f"{count} {scatter} {slip} {bias}")
    tally, majors = Counter(), []
    for _ in range(trials):
        where, rows = round_of_sights(rng, count, scatter, skies)
        for row in rows:
            row["hs"] += bias / 60
        index, undo = spoil(rng, rows, slip) if slip else (None, None)
        try:
            fix = call(on, "fix", {"rows": rows})
        except NoAnswer:
            tally["alarm"] += 1
            continue
        out = [i for i, sight in enumerate(fix["sights"]) if not sight["used"]]
        alarm, held = bool(codes(fix) & ALARMS), inside(fix, where)
        majors.append(fix["ellipse"]["major_nm"])
        tally.update(held=held, alarm=alarm, bias="bias" in codes(fix), caught=out == [index])
        tally.update(wronged=any(i != index for i in out), silent=not (alarm or held))
        if slip:
            tally["mended"] += any(
                mend["field"] == undo[0]
                and (
                    mend["value"] == undo[1]
                    or undo[0] == "hs"
                    and abs(mend["value"] - undo[1]) < 1e-3
                )
                for mend in fix["sights"][index]["suggestions"]
            )
    return Counter(
        {key: value / trials for key, value in tally.items()} | {"major": median(majors)}
    )


# Hours from noon of each Sun sight, and whether a round of stars follows at dusk.
DAYS = {
    "3 Sun": ((-3.3, 0, 3.3), False),
    "5 Sun": ((-4, -2, 0, 2, 4), False),
    "3 Sun, 3 stars": ((-3.3, 0, 3.3), True),
}


@cache
def day_at_sea(seed, kind, missed):
    """The logged legs, the true last position, and perfect sights, in an unknown current.

    If `missed` is a "turn" or a "stop", that happens between the sights and is not logged.
    """
    rng = random.Random(seed)
    hours, stars = DAYS[kind]
    lat, lon = rng.choice((-1, 1)) * rng.uniform(28, 42), rng.uniform(-180, 180)
    start = truth.instant((rng.randrange(18000), 0), round((7 - lon / 15) * 3600))
    times = [round((5 + hour + rng.uniform(-0.4, 0.4)) * 3600) for hour in hours]
    course, speed = rng.uniform(0, 360), rng.uniform(4, 8)
    current = complex(rng.gauss(0, 0.3), rng.gauss(0, 0.3))
    dr_off = rng.uniform(0, 360), rng.uniform(0, 15)
    legs = [(0, course, speed)]
    logged = Voyage(start, lat, lon, legs).track(dr_off)
    when = round(rng.uniform(times[0], 11 * 3600 if stars else times[-1] - 3600))
    turn = rng.choice((-1, 1)) * rng.uniform(40, 110)
    if missed:
        legs.append((when, course + turn, speed * (missed == "turn")))
    ways = [(at, polar(rect(knots, radians(way)) + current)) for at, way, knots in legs]
    sailed = Voyage(start, lat, lon, [(at, degrees(way), knots) for at, (knots, way) in ways])
    rows = [sailed.sight("Sun", at) for at in times]
    if stars:
        dusk = Voyage(truth.instant(start, 12 * 3600), *sailed.at(12 * 3600))
        times = [12 * 3600 + 150 * i for i in range(3)]
        rows += map(sailed.sight, dusk.stars(3, rng.uniform(0, 360)), times)
    if min(row["hs"] for row in rows) < 8:  # a winter's day is too short
        return day_at_sea(seed + 100_000, kind, missed)
    return logged, sailed.at(times[-1]), rows


def measure_day(trials, kind, fault=None, on="float32", days=20):
    """Shares of running fixes, with a missed "turn" or "stop", or a Sun's "limb" or "1°" wrong."""
    rng = random.Random(f"{kind} {fault}")
    tally, misses = Counter(), []
    for trial in range(trials):
        missed = fault if fault in ("turn", "stop") else None
        logged, where, rows = day_at_sea(trial % days, kind, missed)
        rows = [row | {"hs": row["hs"] + rng.gauss(0, 1) / 60} for row in rows]
        index = rng.randrange(len(DAYS[kind][0])) if fault and not missed else None
        if fault == "limb":
            rows[index]["limb"] = "upper"
        elif fault == "1°":
            rows[index]["hs"] += rng.choice((-1, 1))
        fix = call(on, "fix", {"rows": logged + rows})
        good = [sight for i, sight in enumerate(fix["sights"]) if i != index]
        alarm, held = bool(codes(fix) & ALARMS), inside(fix, where)
        misses.append(truth.miles(where, (fix["lat"], fix["lon"])))
        tally.update(alarm=alarm, held=held, run="run_doubtful" in codes(fix))
        tally.update(silent=not (alarm or held), wronged=any(not each["used"] for each in good))
        tally.update(offered=any(each["suggestions"] for each in good))
        if index is not None:
            texts = [mend["text"] for mend in fix["sights"][index]["suggestions"]]
            tally["mended"] += any(fault in text for text in texts)
    return Counter({key: value / trials for key, value in tally.items()} | {"miss": median(misses)})


def main(trials, on):
    def row(label, result, keys):
        cells = [
            f"{result[key]:.1f} nm" if key == "major" else f"{result[key]:.1%}" for key in keys
        ]
        print("|", " | ".join([label, *cells]), "|", flush=True)

    print("| sights | scatter | ellipse holds | long semi-axis | any alarm | a sight left out |")
    for count, scatter in (2, 1), (3, 1), (4, 1), (6, 1), (10, 1), (6, 3):
        result = measure(trials, count, scatter, on=on, skies=60)
        row(f"{count} | {scatter}'", result, ("held", "major", "alarm", "wronged"))
    print("| sights | slip | any alarm | left out | a good one out | right mend | ellipse holds |")
    slips = [(6, slip) for slip in ("10'", "1°", "wrong star", "1 minute", "1 hour", "1 day")]
    for count, slip in [
        *slips,
        (5, "10'"),
        (4, "10'"),
        (4, "wrong star"),
        (3, "10'"),
        (3, "wrong star"),
    ]:
        result = measure(trials // 2, count, slip=slip, on=on, skies=60)
        row(f"{count} | {slip}", result, ("alarm", "caught", "wronged", "mended", "held"))
    print(
        "| sights | common error | any alarm | named as such | a sight left out | ellipse holds |"
    )
    for count, bias in (6, 3), (6, 5), (4, 5), (3, 5):
        result = measure(trials // 2, count, bias=bias, on=on, skies=60)
        row(f"{count} | {bias}'", result, ("alarm", "bias", "wronged", "held"))
    print(
        "| sights | fault | any alarm | run doubted | a good one out | offer to alter a good one",
        end="",
    )
    print(" | right mend | ellipse holds |")
    for kind in DAYS:
        for fault in None, "turn", "stop", "limb", "1°":
            result = measure_day(trials // 4, kind, fault, on, days=100)
            keys = "alarm", "run", "wronged", "offered", "mended", "held"
            row(f"{kind} | {fault or 'none'}", result, keys)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 2000, "" if sys.argv[2:] else "float32")
