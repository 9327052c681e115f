"""The position from `rows`.

Optional: `at`, `all`, `sigma`, `clock_doubt`, `solve_bias` and `runs`.
"""

from sumner import const
from sumner.errors import NoAnswer
from sumner.link import rows
from sumner.nav.fix import find_fix
from sumner.nav.notation import clock, date
from sumner.nav.rounds import GAP_MINUTES, in_rounds, minutes_apart, usual_choice
from sumner.nav.warning import warn
from sumner.sky.instant import DAY_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, SightLines
    from sumner.link.context import Context
    from sumner.nav.fix.hints import Fix, FixSight
    from sumner.nav.sight import Sight

_DAY_MINUTES = const(1440)


def run(request: "Data", context: "Context") -> "Fix":
    sights, track, almanac = rows.read_request(request, context)
    at = rows.instant(request, "at", None)
    chosen = sights if rows.choice(request, "all", (True, False)) else _choose(sights, at)
    try:
        result = find_fix(
            chosen,
            track,
            almanac,
            at,
            rows.number(request, "clock_doubt", 0, DAY_MS // 1000, 0.0),
            rows.choice(request, "solve_bias", (True, False)),
            rows.choice(request, "runs", ("median", "fit")),
        )
    except NoAnswer as error:
        if error.partial:
            _add_the_rest(error.partial, sights, chosen)
        raise
    _add_the_rest(result, sights, chosen)
    if any(sight.kind == "lunar" for sight in sights):
        text = "The lunar distances are not used, so this fix takes the watch as right."
        warn(result["warnings"], "unused", text)
    return result


def _choose(sights: "list[Sight]", at: "Instant | None") -> "list[Sight]":
    """All the sights of a day or less. Of a longer log, those the handheld would take at `at`."""
    lines = [sight for sight in sights if sight.kind != "lunar"]
    if not _over_a_day(lines):
        return sights
    from sumner.logbook.store import FIX_LIMIT

    entered = _as_entered(lines)
    if at:
        if at < entered[0][0]:
            at = in_rounds([sight for time, _, sight in entered if time == sight.time])[0][-1].time
        entered = [each for each in entered if each[0] <= at]
    for id, (_, _, sight) in enumerate(entered):
        sight.id = id
    taken = usual_choice((sight for _, _, sight in reversed(entered)), 0, FIX_LIMIT)
    if len(taken) == len(lines):
        return sights
    return [sight for sight in lines if sight in taken]


def _over_a_day(sights: "list[Sight]") -> bool:
    """Whether they span more than a day, and are not just one round with one date mistyped."""
    rounds = in_rounds(sights)
    if not rounds or minutes_apart(rounds[0][0], rounds[-1][-1]) <= _DAY_MINUTES:
        return False
    stray, rest = min(rounds, key=len), max(rounds, key=len)
    if len(rounds) != 2 or len(stray) > 1 or len(rest) < 2:
        return True
    # On the right date, it would be in the round.
    return all(
        (minutes_apart(stray[0], sight) + GAP_MINUTES) % _DAY_MINUTES > 2 * GAP_MINUTES
        for sight in rest
    )


def _as_entered(sights: "list[Sight]") -> "list[tuple[Instant, int, Sight]]":
    """When each was taken, its place in the file, and the sight, in order of time.

    A sight that is written between two others, but is far from both, has a mistyped time. It is
    put with them, as it would be in the journal.
    """
    entered = [(sight.time, i, sight) for i, sight in enumerate(sights)]
    for i in range(1, len(sights) - 1):
        before, sight, after = sights[i - 1 : i + 2]
        away = min(minutes_apart(sight, before), minutes_apart(sight, after))
        if away > max(minutes_apart(before, after), GAP_MINUTES):
            entered[i] = before.time, i, sight
    return sorted(entered)


def _add_the_rest(result: "SightLines", sights: "list[Sight]", chosen: "list[Sight]") -> None:
    """Gives each sight that was not chosen an entry, in its place, and says what was chosen."""
    if chosen is sights:
        return
    for i, sight in enumerate(sights):
        if sight not in chosen:
            entry: FixSight = {
                "body": sight.body or sight.kind,
                "time": sight.time,
                "ho": None,
                "hc": None,
                "zn": None,
                "intercept_nm": None,
                "residual_arcmin": None,
                "bearing": None,
                "used": False,
                "reason": "not_chosen",
                "suggestions": [],
            }
            result["sights"].insert(i, entry)
    first = min(sight.time for sight in chosen)
    text = "The log covers more than a day, so this takes the handheld's choice: %d of its %d"
    text += " sights, from %s %s on. Ask for all (--all) to use every one."
    warn(
        result["warnings"],
        "sights_chosen",
        text % (len(chosen), len(sights), date(first), clock(first)),
    )
