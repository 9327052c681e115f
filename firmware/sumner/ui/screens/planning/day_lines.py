"""The day's pages as text, so that nothing else need stay in memory while they are read."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.nav.planning.day import body_day, sun_day
from sumner.sky.names import SOLAR
from sumner.ui.results import sheet
from sumner.ui.screens.planning.figures import local, minute, track_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.ui.app import App


def sun(app: "App", values: "Data") -> str:
    if abs(values["zone"]) > 14:
        raise InputError("a zone is at most 14 hours from UTC")
    track = track_of(app, values)
    result = sun_day(values["date"], values["zone"], track, app.almanac)
    lines = [warning["message"] for warning in result["warnings"]]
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
    course, speed = track.motion(result["transit"])
    way = "%s %s kn" % (notation.bearing(course), notation.number(speed))
    return "\n".join(lines + ["For a DR\t" + (way if speed else "at rest")])


def others(app: "App", values: "Data", planets: bool) -> str:
    lines, track = [], track_of(app, values)
    for body in SOLAR[2:] if planets else SOLAR[1:2]:
        result = body_day(body, values["date"], values["zone"], track, app.almanac)
        lines.append(body + ("\t%s all day" % result["stays"] if result["stays"] else ""))
        kinds = [event["event"] for event in result["events"]]
        lines += [_row(values, " " + event["event"], event["time"]) for event in result["events"]]
        for kind in ("transit",) if result["stays"] else ("rise", "transit", "set"):
            lines += [_row(values, " " + kind, None)] * (kind not in kinds)
    return "\n".join(lines)


def working(app: "App", values: "Data", index: int) -> str:
    args = values["date"], values["zone"], track_of(app, values), app.almanac
    result = body_day(SOLAR[index], *args) if index else sun_day(*args)
    return "\n".join([SOLAR[index]] + sheet(result["worksheet"]))


def _row(values: "Data", label: str, when: "Instant | None") -> str:
    """A zone time on the day after is marked +, and one on the day before -."""
    if not when:
        return label + "\tnone"
    days = local(when, values["zone"])[0] - values["date"][0]
    mark = "+" if days > 0 else "-" if days else " "
    return "%s\t%s%s %s" % (label, minute(when, values["zone"]), mark, minute(when))
