"""The slips that would account for a wrong sight: its name, its limb, its reading or its time."""

from math import sqrt

from sumner.errors import InputError, NoAnswer
from sumner.nav.fix.blunders import misfit
from sumner.nav.fix.least_squares import inner
from sumner.nav.fix.lines import Line
from sumner.nav.identify import fitting_bodies
from sumner.sky.instant import add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from sumner.hints import Instant
    from sumner.nav.fix.hints import Mend
    from sumner.nav.fix.least_squares import Fit
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

    Slip = tuple[float, str, Any, str]  # how rare it is, as chi-squared; field; value; text


def suggest(
    line: Line, rest: "Fit", almanac: "Almanac", track: "Track", at: "Instant"
) -> "list[Mend]":
    """Changes that make `line` agree with the fit of the `rest`, the likeliest first.

    `changes` holds all that a mend alters: a new body may need a limb, or none.
    """
    if not line.circle:
        return []
    sight = line.sight
    miss, row = rest.row(line)
    miles = abs(miss) * line.sigma
    slack = 3.5 * line.sigma * sqrt(rest.variance() * (1 + inner(row, rest.spread(row))))
    slips = list(_readings(sight, miles, slack)) + list(_times(sight, miles - slack, rest))
    for fit in fitting_bodies(sight, almanac, line.vessel(rest.where), slack + 1):
        if fit["body"] != sight.body:
            slips.append((1, "body", fit, "fits as " + fit["body"]))
    found: list[tuple[float, int, Mend]] = []
    for rarity, field, value, text in slips:
        changes = {field: value}
        if field == "body":
            changes = {"body": value["body"], "limb": value["limb"]}
        try:
            cost = misfit(rest, Line(sight.changed(**changes), almanac, track, at))
        except (InputError, NoAnswer):  # an impossible altitude, or a day beyond the tables
            continue
        cost /= rest.variance()
        if cost < 12:
            field = "hs" if field == "ho" else field
            value = changes.get(field, value)
            mend = {"field": field, "value": value, "text": text, "changes": changes}
            found.append((cost + rarity, len(found), mend))
    found.sort()
    return [each[2] for each in found[:4]]


def _readings(sight: "Sight", miles: float, slack: float) -> "Iterator[Slip]":
    if sight.ho is None and sight.body in ("Sun", "Moon"):
        for limb in ("lower", "upper", "centre"):
            if limb != sight.limb:
                text = "as centre" if limb == "centre" else "as %s limb" % limb
                yield 3 * (limb == "centre"), "limb", limb, text
    field = "hs" if sight.ho is None else "ho"
    gearing = 2 if sight.horizon == "artificial" and field == "hs" else 1
    for minutes, rarity in ((10, 1), (60, 0), (600, 1), (20, 4), (120, 4), (300, 3)):
        if abs(minutes / gearing - miles) < slack + minutes / 30:
            size = "%d'" % minutes if minutes < 60 else "%d°" % (minutes // 60)
            for sign in (1, -1):
                value = getattr(sight, field) + sign * minutes / 60
                yield rarity, field, value, size + (" more" if sign > 0 else " less")


def _times(sight: "Sight", miles: float, rest: "Fit") -> "Iterator[Slip]":
    def gap(when: "Instant") -> int:
        return min(abs(ms_between(when, line.sight.time)) for line in rest.lines)

    steps = {1: 2, 5: 5, 10: 4, 60: 2, 720: 4, 1440: 2}
    # The whole hours or days that would bring it among the others: a zone, or a date, mistaken.
    away = abs(ms_between(sight.time, rest.lines[len(rest.lines) // 2].sight.time))
    for minutes in (60, 1440):
        step = (away // 60000 + minutes // 2) // minutes * minutes
        if step and (minutes > 60 or step < 1440):
            steps[step] = 2
    before = gap(sight.time)
    for minutes, rarity in steps.items():
        if minutes * 16 < miles:  # no altitude changes faster than that
            continue
        size = "%d min" % minutes if minutes < 60 else "%d h" % (minutes // 60)
        if minutes >= 1440:
            size = "%d day%s" % (minutes // 1440, "s" * (minutes > 1440))
        for sign in (1, -1):
            when = add_ms(sight.time, sign * minutes * 60000)
            change = gap(when) - before
            if change > 21_600_000:  # it would be carried far from every other sight
                continue
            odds = 8 if change > 1_800_000 else -3 if change < -1_800_000 else 0
            yield rarity + odds, "time", when, size + (" later" if sign > 0 else " earlier")
