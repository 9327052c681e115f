"""The day's twilight, and the rising and setting of each body, in zone time and UTC."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.sky.instant import add_ms
from sumner.sky.names import SOLAR
from sumner.ui.fields import ask
from sumner.ui.results import report
from sumner.ui.screens.planning.common import at_once, local, minute, present, track_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    values = present(app)
    values["where"] = values["where"] or (yield from ask(app, "THE DAY", "position"))
    # A handheld that is left on UTC still wants the local day.
    zone = values["zone"] = app.logbook.settings["zone"] or round(-values["where"][1] / 15)
    values["date"] = values["when"] and (local(values["when"], zone)[0], 0)
    table = "date:Date:date|zone:Zone:hours|where::position"
    yield from at_once(app, "THE DAY", table, values, _sun)


def _sun(app: "App", values: "Data") -> "Screen":
    def action(app: "App", at: int) -> "Screen":
        if at > 1:
            return at
        yield from _bodies(app, values, SOLAR[2:] if at else SOLAR[1:2])

    while True:
        result = _work(app, values, "sun_day")
        lines = [warning["message"] for warning in result.pop("warnings")]
        for row in [
            "Astro astronomical_dawn",
            "Nautical nautical_dawn",
            "Civil civil_dawn",
            "Sunrise sunrise",
            "Transit transit",
            "Sunset sunset",
            "Civil civil_dusk",
            "Nautical nautical_dusk",
            "Astro astronomical_dusk",
            "AM morning_stars",
            "PM evening_stars",
        ]:
            label, key = row.split()
            when = result[key]
            if len(label) > 2:
                lines.append(_row(values, label, when))
            else:
                lines.append(_row(values, label + " stars", when and when["start"]))
                lines += [_row(values, "  until", when["end"])] if when else []
        course, speed = track_of(app, values).motion(result["transit"])
        way = "%s %s kn" % (notation.bearing(course), notation.number(speed))
        lines.append("For a DR\t" + (way if speed else "at rest"))

        labels = "Moon|Planets|Next day|Other day or place"
        at = yield from report(app, _title(values), lines, result, labels, action)
        if at == 3:
            return
        values["date"] = values["date"][0] + 1, 0


def _bodies(app: "App", values: "Data", bodies: "tuple[str, ...]") -> "Screen":
    lines, sheet = [], []
    for body in bodies:
        result = _work(app, values, "body_day", body)
        sheet += [(body, "", "text")] + result["worksheet"]
        lines.append(body + ("\t%s all day" % result["stays"] if result["stays"] else ""))
        kinds = [event["event"] for event in result["events"]]
        lines += [_row(values, " " + event["event"], event["time"]) for event in result["events"]]
        for kind in ("transit",) if result["stays"] else ("rise", "transit", "set"):
            lines += [_row(values, " " + kind, None)] * (kind not in kinds)
    yield from report(app, _title(values), lines, {"worksheet": sheet})


def _work(app: "App", values: "Data", name: str, *args: str) -> "Data":
    if abs(values["zone"]) > 14:
        raise InputError("a zone is at most 14 hours from UTC")
    result: "Data" = app.work(
        "nav.planning.day:" + name,
        *(args + (values["date"], values["zone"], track_of(app, values), app.almanac)),
    )
    return result


def _title(values: "Data") -> str:
    return notation.date(values["date"])[5:] + "\tzone    UTC"


def _row(values: "Data", label: str, when: "Instant | None") -> str:
    """A zone time on the day after is marked +, and one on the day before -."""
    if not when:
        return label + "\tnone"
    days = local(add_ms(when, 30_000), values["zone"])[0] - values["date"][0]
    mark = "+" if days > 0 else "-" if days else " "
    return "%s\t%s%s %s" % (label, minute(when, values["zone"]), mark, minute(when))
