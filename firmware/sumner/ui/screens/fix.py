"""The fix, or the lines of position where there is none."""

from sumner.errors import DeviceError, InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.warning import warn
from sumner.ui.kit import Back, choose, run, unchanged
from sumner.ui.loader import load
from sumner.ui.results import report
from sumner.ui.screens.home import place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    # The navigator's requests: `at`, `solve_bias` and `runs`; and `old`, a sight before its mend.
    options: "Data" = {}
    while (yield from _show(app, options)) != "home":
        pass


def _work(app: "App", options: "Data") -> "Data":
    """The result with the `ids` of its sights, which are let go; and if no fix, the `cause`."""
    sights = app.logbook.fix_sights()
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
    result["ids"] = [sight.id for sight in sights]
    try:
        # Half of an ambiguous fix would read as certain in the record.
        if "cause" not in result and "alternative" not in result:
            app.logbook.add_fix(result)
    except DeviceError as error:
        warn(result["warnings"], "unsaved", "This fix is not saved: %s" % error)
    if app.held and not app.practice:
        warn(result["warnings"], "unsaved", "A sight that is not saved is not in this fix.")
    return result


def _show(app: "App", options: "Data") -> "Screen":
    result = _work(app, options)
    entries, fixed = result["sights"], "cause" not in result
    lines = unchanged(app, _lines(app, result, options))
    for i, entry in enumerate(entries if fixed else ()):
        if entry["suggestions"] or (
            not entry["used"]
            and entry["bearing"] is not None
            and app.logbook.sight(result["ids"][i]).use is None
        ):
            found = yield from run(app, "verdict", result, options, i)
            if found:
                return None
            if found is None:
                raise Back
    table = [
        ("Plot", "chart", "lat" in result),
        ("Use as DR", "fix:adopt", fixed),
        ("Sights, residuals", "verdict:residuals", entries),
        ("Worksheet", "verdict:worksheet", "lat" in result),
        ("At another time", "fix:other_time", entries),
        ("Choose sights", "fix:other_sights", True),
        (
            "Drop common error" if options.get("solve_bias") else "Solve common error",
            "fix:bias",
            entries,
        ),
        ("Runs of one body", "runs", entries),
        ("Undo the mend", "verdict:undo", options.get("old")),
    ]
    table = [row for row in table if row[2]]
    title = "FIX " + notation.clock(result["time"]) + " UTC" if fixed else "NO FIX"
    labels = [row[0] for row in table]
    return (
        yield from report(
            app,
            title,
            lines,
            result,
            labels,
            lambda app, at: run(app, table[at][1], result, options),
            "outlier",
        )
    )


def _lines(app: "App", result: "Data", options: "Data") -> list[str]:
    entries = result["sights"]
    if "cause" in result:
        lines = [result["cause"][:1].upper() + result["cause"][1:] + "."]
        return lines + (load("ui.screens.verdict:lines_of")(app, result) if entries else [])
    lines = place(app, result["lat"], result["lon"])
    other, ellipse, dr = result.get("alternative"), result["ellipse"], result.get("dr")
    if other:
        lines += ["!or, as likely:"] + place(app, other["lat"], other["lon"])
    lines.append("95%%: %s x %s nm" % (_miles(ellipse["major_nm"]), _miles(ellipse["minor_nm"])))
    if dr:
        lines.append(
            "from DR %s nm %s" % (_miles(dr["distance_nm"]), notation.bearing(dr["bearing"]))
        )
    used = sum([entry["used"] for entry in entries])
    count = "%d sights" % used if used == len(entries) else "%d of %d" % (used, len(entries))
    lines.append(notation.date(result["time"]) + "\t" + count)
    if result.get("bias_solved"):
        lines.append("Common error\t" + notation.show(result["bias_arcmin"], "arcmin"))
    if options.get("runs"):
        lines.append("Runs by their " + options["runs"])
    return lines


def _miles(miles: float) -> str:
    return notation.number(miles, int(miles < 99.95))


def adopt(app: "App", result: "Data", options: "Data") -> "Screen":
    found = result
    if "alternative" in result:
        both = result, result["alternative"]
        labels = [notation.position(each["lat"], each["lon"]) for each in both]
        found = both[(yield from choose(app, "WHICH POSITION?", labels, digits=False))]
    taken = yield from run(app, "reckoning:adopt", result["time"], found["lat"], found["lon"])
    return taken and "home"


def other_time(app: "App", result: "Data", options: "Data") -> "Screen":
    at = yield from choose(app, "FIX AT", "A time to key|Now|The latest sight")
    if at:
        options["at"] = app.now() if at == 1 else None
    else:
        options["at"] = yield from load("ui.times:time")(app, "FIX AT", result["time"], ())
    return True


def other_sights(app: "App", result: "Data", options: "Data") -> "Screen":
    return run(app, "sights:for_fix")


def bias(app: "App", result: "Data", options: "Data") -> bool:
    options["solve_bias"] = not options.get("solve_bias")
    return True
