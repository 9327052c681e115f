"""Simulated fixes with scatter and blunders, from Skyfield's skies.

`python tests/support/trials.py` prints the tables of docs/fix.md.
"""

import random
import sys
from collections import Counter
from functools import cache
from math import cos, radians, sin
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parent.parent))

from sumner.errors import NoAnswer
from sumner.sky.instant import to_iso
from sumner_host.compute import call
from support import truth

ALARMS = {"outlier", "inconsistent", "bias", "ambiguous"}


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


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 2000, "" if sys.argv[2:] else "float32")
