"""The star plan: which to shoot, their presets kept up to the minute, and the sky."""

from sumner.sky.instant import ms_between
from sumner.ui.kit import choose, say
from sumner.ui.loader import drop, load, loaded
from sumner.ui.screens.planning.common import at_once, present

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    values = present(app)
    values.update(count=4, twilight=True)
    table = "count:How many:3 6 0|twilight:Next twilight:flag|when:Time:time|where::position"
    return at_once(app, "STARS", table, values, _show)


def _show(app: "App", values: "Data") -> "Screen":
    path = "ui.screens.planning.star_lines:"
    title, first, last = app.work(path + "plan", app, values)
    shown, text = None, ""

    def lines() -> str:
        nonlocal shown, text
        when = app.now()
        if not when or ms_between(first, when) < -900_000 or ms_between(last, when) > 1_800_000:
            when = values["time"]
        else:
            when = when[0], when[1] - when[1] % 60_000
        if shown != (when, app.logbook.revision):
            # Not app.work, which would wake the display and flash it every minute.
            shown, keep = (when, app.logbook.revision), loaded()
            text = load(path + "presets")(app, values, when)
            drop(keep)
        return text

    while True:
        at = yield from choose(
            app, title, "Sky plot|All that is up|More, or other time|Worksheet", lines
        )
        if at == 0:
            frame = app.work(path + "sky", app, values)
            while (yield frame) not in ("OK", "BACK"):
                pass
            del frame
        elif at == 2:
            return
        else:
            yield from say(app, *app.work(path + ("every" if at == 1 else "working"), app, values))
