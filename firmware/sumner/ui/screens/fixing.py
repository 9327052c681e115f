"""Works the fix, and boils it down to what its screens need, so that the rest can be let go."""

import json

from sumner.errors import DeviceError, InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.warning import warn
from sumner.sky.instant import add_ms, ms_between
from sumner.ui.loader import drop, load, loaded
from sumner.ui.screens.home import place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.ui.app import App


def work(app: "App", options: "Data") -> "Data":
    """The result of `find_fix`, with its `lines` of text and, if there is no fix, the `cause`.

    Each of its `sights` is packed as JSON, a fifth of the size: id, body, used, Zn, intercept,
    bearing and residual. `mends` has the suggestions for each doubtful one, by its index.
    """
    keep = loaded()
    sights = app.logbook.fix_sights()
    waiting = _unfinished(app, sights[0].time) if sights else 0
    drop(keep)  # the journal's code and the solver's need not be in memory together
    result: "Data" = {"sights": [], "warnings": []}
    try:
        if not sights:
            raise NoAnswer("there are no sights for it. Take one with MARK")
        result = app.work(
            "nav.fix:find_fix",
            sights,
            app.logbook.track(sights[0].time),
            app.almanac,
            options.get("at"),
            app.doubt(sights[-1].time),
            options.get("solve_bias"),
            options.get("runs"),
        )
    except (NoAnswer, InputError) as error:
        result = error.partial or result
        result["cause"] = str(error)
    try:
        # Without its warning, half of an ambiguous fix or a disputed one would read as certain.
        disputed = "inconsistent" in [each["code"] for each in result["warnings"]]
        if not (disputed or "cause" in result or "alternative" in result):
            app.logbook.add_fix(result)
    except DeviceError as error:
        warn(result["warnings"], "unsaved", "This fix is not saved. %s" % error)
    if app.held and not app.practice:
        warn(result["warnings"], "unsaved", "A sight that is not saved is not in this fix.")
    result["lines"] = _no_fix(result) if "cause" in result else _fix(app, result, options)
    result["lines"] += ["* %d unfinished mark%s" % (waiting, "s" * (waiting > 1))] * bool(waiting)
    entries, result["mends"] = result["sights"], {}
    for i, entry in enumerate(entries):
        if entry["suggestions"] or not (entry["used"] or sights[i].use is False):
            result["mends"][i] = [(mend["text"], mend["changes"]) for mend in entry["suggestions"]]
        keys = "body", "used", "zn", "intercept_nm", "bearing", "residual_arcmin"
        entries[i] = json.dumps([sights[i].id] + [entry[key] for key in keys])
    return result


def _unfinished(app: "App", start: "Instant") -> int:
    """The marks of this round that still have no reading or no body."""
    finished, start = load("ui.naming:finished"), add_ms(start, -900_000)
    return sum([sight.time > start and not finished(sight) for sight in app.logbook.recent(0, 16)])


def _fix(app: "App", result: "Data", options: "Data") -> list[str]:
    lines = place(app, result["lat"], result["lon"])
    other, ellipse, dr = result.get("alternative"), result["ellipse"], result.get("dr")
    if other:
        lines += ["!or this, which fits:"] + place(app, other["lat"], other["lon"])
    lines.append("95%%: %s x %s nm" % (_miles(ellipse["major_nm"]), _miles(ellipse["minor_nm"])))
    if dr:
        lines.append(
            "from DR %s nm %s" % (_miles(dr["distance_nm"]), notation.bearing(dr["bearing"]))
        )
    used, count = sum([entry["used"] for entry in result["sights"]]), len(result["sights"])
    text = "%d sights" % used if used == count else "%d of %d" % (used, count)
    lines.append(notation.date(result["time"]) + "\t" + text)
    hours = ms_between(result["time"], app.now() or result["time"]) // 3_600_000
    if hours > 0:
        lines.append("* That was %d %s ago" % ((hours, "h") if hours < 48 else (hours // 24, "d")))
    if result.get("bias_solved"):
        lines.append("Common error\t" + notation.show(result["bias_arcmin"], "arcmin"))
    if options.get("runs"):
        lines.append("Runs by their " + options["runs"])
    return lines


def _no_fix(result: "Data") -> list[str]:
    """Why, and the lines of position. With no DR, each is its whole circle."""
    cause = result["cause"]
    lines = [cause[:1].upper() + cause[1:].rstrip(".") + "."]
    for entry in [entry for entry in result["sights"] if entry["used"]][-8:]:
        if entry["bearing"] is not None:
            text = load("ui.naming:intercept")(entry["bearing"], entry["residual_arcmin"])
            lines.append(entry["body"] + "\t" + text)
        elif "gha" in entry:
            lines += [
                "!" + entry["body"] + " circle",
                "Ho\t" + notation.angle(entry["ho"]),
                "GHA\t" + notation.angle(entry["gha"], "", True),
                "Dec\t" + notation.angle(entry["dec"], "NS"),
            ]
    if "lat" in result:
        lines += ["from the DR, " + notation.clock(result["time"])]
        lines += [notation.position(result["lat"], result["lon"])]
    return lines


def _miles(miles: float) -> str:
    return notation.number(miles, int(miles < 99.95))
