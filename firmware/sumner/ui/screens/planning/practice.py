"""Practice, in a scratch logbook that is in use only while this screen is open."""

from sumner.nav import notation
from sumner.ui.kit import choose, run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    plan, app.plan = app.plan, ()
    cause = None
    # Not `finally`: practice that is cut short must stay noted, for the next start to tell of.
    try:
        problem = yield from run(app, "planning.problem")
        if problem:
            yield from _show(app, problem)
    except Exception as error:
        cause = error
    app.plan = plan
    app.practise(None)
    if cause:
        raise cause


def _show(app: "App", problem: "Data") -> "Screen":
    when, sights = problem["time"], problem["sights"]
    text = "%s\t%s\n%s\nDR then, %s %d kn\nIC %s\teye %s m" % (
        notation.date(when),
        notation.clock(when),
        notation.position(*problem["dr"]),
        notation.bearing(problem["course"]),
        problem["speed"],
        notation.show(sights[0].ic, "arcmin"),
        notation.number(sights[0].eye),
    )
    at = 0
    while True:
        ids, labels = _listing(app, sights)
        at = yield from choose(app, "PROBLEM %d, UTC" % problem["number"], labels, text, at)
        step = at - len(sights)
        if step in (1, 2):
            yield from run(app, "planning.score", problem, step == 2)
        elif step >= 0:
            yield from run(app, "fix - - sights entry:typed almanac".split()[step])  # noqa: SIM905
        elif ids[at]:
            yield from run(app, "sight", ids[at])
        else:
            # The reading stands in the title, to be copied.
            sight, title = app.logbook.new_sight(sights[at].time), notation.angle(sights[at].hs)
            at += bool((yield from run(app, "entry:finish", sight, title)))


def _listing(app: "App", sights: "list[Any]") -> tuple[list[int], list[str]]:
    """Each sight's number in the scratch logbook, or 0; and the labels."""
    keyed = {sight.time: sight for sight in app.logbook.recent(0, 20)}
    ids, labels = [], []
    for sight in sights:
        found = keyed.get(sight.time)
        ids.append(found.id if found else 0)
        name = sight.body + " LL" * bool(sight.limb) + "\tkeyed" * bool(found and found.body)
        labels.append("%s\n%s\t%s" % (name, notation.clock(sight.time), notation.angle(sight.hs)))
    return ids, labels + "Fix|Score that fix|Score a paper fix|Sights|Type in|Almanac".split("|")  # noqa: SIM905
