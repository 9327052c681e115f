"""Reads the clock, or checks it: it was `time` at the `ticks` of a reading just given."""

from sumner.errors import InputError
from sumner.link.handheld import app_of
from sumner.sky.instant import from_iso

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    app = app_of(context)
    ticks = app.board.clock.ticks()
    given = getattr(context, "ticks", [])
    result: "Data" = {}
    if "time" in request:
        # Ticks from before a restart, or used already, would set a wrong time.
        if request.get("ticks") not in given:
            raise InputError("those ticks are stale: read the clock again")
        result["found_s"] = app.watch.check(
            from_iso(request["time"]),
            request["ticks"],
            request.get("set") is True,
            request.get("doubt_s", 0.1),
        )
        given = []
    context.ticks = given[-15:] + [ticks] * ("time" not in request)  # type: ignore[attr-defined]
    now = app.watch.utc(ticks)
    result.update(app.watch.status(ticks))
    result.update({"ticks": ticks, "time": now, "backed_up": app.board.clock.backed_up})
    result["doubt_s"] = now and app.watch.doubt(now)
    if request.get("history"):
        from sumner.logbook.rating import history

        result["checks"] = history(app.logbook)
    return result
