"""Practice, in a scratch logbook that is in use only while this screen is open."""

import os

from sumner.errors import DeviceError, InputError
from sumner.logbook.book import Logbook
from sumner.nav import notation
from sumner.ui.fields import ask
from sumner.ui.forms import form
from sumner.ui.kit import attempt, choose, run
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    folder = app.board.folder + "/practice"
    kept = Logbook(folder).recall("problem")
    labels = kept and kept[0] == 1 and "Go on with no. %d|New problem" % kept[1]
    if labels and not (yield from choose(app, "PRACTICE", labels)):
        return (yield from _practise(app, folder, kept, False))

    def action(app: "App", values: "Data") -> "Screen":
        # All that is kept: a version, and what sets the same problem again.
        tenths = round(values["scatter"] * 10)
        kept = [1, int(values["number"]), values["when"][0], values["kind"], tenths]
        yield from attempt(app, _practise, folder, kept, True)
        values["number"] = values["number"] % 9999 + 1

    values = {"kind": "stars", "scatter": 1.0, "number": app.ticks % 9999 + 1, "when": app.now()}
    table = "kind:Bodies:stars,sun|scatter:Scatter:0 9.9 1 '|number:Number:1 9999 0|when:Date:date"
    yield from form(app, "PRACTICE", table, values, action, "Set the problem")


def _practise(app: "App", folder: str, kept: list, new: bool) -> "Screen":
    _, number, day, kind, tenths = kept
    plan, app.plan = app.plan, ()
    try:
        if new:
            _wipe(folder)
        logbook = Logbook(folder)
        app.practise(logbook, (day, 0))
        path = "nav.planning.practice:set_problem"
        problem = app.work(path, number, (day, 0), kind, tenths / 10, app.almanac)
        when, sights = problem["time"], problem["sights"]
        app.practise(logbook, when)
        if new:
            logbook.change(ic=sights[0].ic, eye=sights[0].eye, sigma=sights[0].sigma)
            logbook.set_dr(when, *problem["dr"])
            logbook.add_leg(sights[0].time, problem["course"], problem["speed"])
            logbook.keep("problem", kept)
        lines = [
            "%s\t%s" % (notation.date(when), notation.clock(when)),
            notation.position(*problem["dr"]),
            "DR then, %s %d kn" % (notation.bearing(problem["course"]), problem["speed"]),
            "IC %s\teye %s m"
            % (notation.show(sights[0].ic, "arcmin"), notation.number(sights[0].eye)),
        ]
        at = 0
        while True:
            keyed = {sight.time: sight for sight in logbook.recent(0, 20)}
            labels = [
                "%s%s%s\n%s\t%s"
                % (
                    sight.body,
                    " LL" * bool(sight.limb),
                    "\tkeyed" * (sight.time in keyed and bool(keyed[sight.time].body)),
                    notation.clock(sight.time),
                    notation.angle(sight.hs),
                )
                for sight in sights
            ]
            labels += ["Fix", "Score that fix", "Score a paper fix", "Sights", "Type in", "Almanac"]
            at = yield from choose(app, "PROBLEM %d, UTC" % number, labels, lines, at)
            step = at - len(sights)
            if step in (1, 2):
                yield from attempt(app, _score, problem, step == 2)
            elif step >= 0:
                yield from run(app, ["fix", "-", "-", "sights", "entry:typed", "almanac"][step])
            elif sights[at].time in keyed:
                yield from run(app, "sight", keyed[sights[at].time].id)
            else:
                # The reading stands in the title, to be copied.
                sight, title = logbook.new_sight(sights[at].time), notation.angle(sights[at].hs)
                at += bool((yield from run(app, "entry:finish", sight, title)))
    finally:
        app.plan = plan
        app.practise(None)


def _wipe(folder: str) -> None:
    try:
        names = os.listdir(folder)
    except OSError:
        return
    try:
        # The page that names the problem goes first, so that half of one is never taken up again.
        for name in sorted(names, key=lambda name: name[0] not in "kK"):
            os.remove(folder + "/" + name)
    except OSError:
        raise DeviceError("the last problem cannot be cleared from storage")


def _score(app: "App", problem: "Data", paper: bool) -> "Screen":
    when = problem["time"]
    if paper:
        lines = ["At %s UTC" % notation.clock(when)]
        where = yield from ask(app, "YOUR FIX", "position", None, lines)
    else:
        fixes = app.logbook.fixes(1)
        if not fixes:
            raise InputError("there is no fix yet: key the sights, then choose Fix")
        when, where = fixes[0]["time"], (fixes[0]["lat"], fixes[0]["lon"])
    result = app.work("nav.planning.scoring:score", problem, where, when, app.almanac)
    miles = notation.number(result["distance_nm"])
    lines = [
        "You were at",
        notation.position(result["lat"], result["lon"]),
        "Fix\t%s nm %s" % (miles, notation.bearing(result["bearing"])),
        "Best possible\t" + notation.show(result["best_nm"], "nm"),
    ]
    yield from report(app, "SCORE %d of 100" % result["score"], lines, result)
