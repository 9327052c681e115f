"""Works the fix as the navigator has asked for it, and keeps it in the journal."""

from sumner import const
from sumner.errors import DeviceError, InputError, NoAnswer
from sumner.nav.reckoning.advice import advise, can_advise, learned_scatter
from sumner.nav.warning import warn
from sumner.sky.instant import MINUTE_MS, add_ms
from sumner.ui.naming import finished

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position
    from sumner.nav.fix.hints import Fix, NoFix
    from sumner.nav.reckoning.hints import Estimate
    from sumner.nav.sight import Sight
    from sumner.ui.station import Station

_ROUND_MS = 15 * MINUTE_MS  # an unfinished mark so long before the first sight is of its round
_RECENT = const(16)
_DISPUTES = "inconsistent", "run_doubtful"


class Request:
    """What the navigator has asked of the fix. It lasts until the screen is left."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.at: "Instant | None" = None
        self.solve_bias = False
        self.runs: "str | None" = None  # "median" or "fit"
        self.undo: "list[Sight]" = []  # the sight last mended, as it was before
        self.done = False


class Working:
    """`fix` is None where there is none. Then `cause` says why, and `lines` has what there is."""

    def __init__(self, app: "Station", request: Request) -> None:
        self.request = request
        self.sights = sights = app.logbook.fix_sights()
        self.fix: "Fix | None" = None
        self.lines: "Fix | NoFix" = {"time": (0, 0), "sights": [], "warnings": []}
        self.cause = "there are no sights for it. Take one with MARK"
        self.unfinished = 0
        if sights:
            since = add_ms(sights[0].time, -_ROUND_MS)
            marks = [sight for sight in app.logbook.recent(0, _RECENT) if not finished(sight)]
            self.unfinished = len([sight for sight in marks if sight.time > since])
            track, doubt = app.logbook.track(sights[0].time), app.doubt(sights[-1].time)
            estimate = app.reckoned() if can_advise(sights, app.logbook.count) else None
            scatter = learned_scatter(estimate, sights) if estimate else None
            options = request.at, doubt, request.solve_bias, request.runs, scatter
            app.busy(len(sights))
            from sumner.nav.fix import find_fix

            try:
                self.lines = self.fix = find_fix(sights, track, app.almanac, *options)
            except (NoAnswer, InputError) as error:
                partial: "NoFix | None" = error.partial
                self.lines, self.cause = partial or self.lines, str(error)
            del find_fix  # or its code would outlive being dropped
            if app.reckoner.is_off or not all(entry["used"] for entry in self.lines["sights"]):
                app.busy()  # the working may have taken the room that the page needs
            if self.fix:
                _save(app, self.fix)
            if estimate:
                self._advise(app, estimate)
        if app.held and not app.practice:
            text = "A sight that is not saved is not in this fix."
            warn(self.lines["warnings"], "unsaved", text)

    def _advise(self, app: "Station", estimate: "Estimate") -> None:
        """What the reckoning doubts now says nothing of a fix from earlier sights."""
        standing, last = app.reckoner.standing, estimate["last_sight"]
        if not standing or (last and last > self.sights[-1].time):
            return
        refused = []
        for sight, entry in zip(self.sights, self.lines["sights"]):
            if sight.id in standing.left_out:
                mends = entry["suggestions"]
                if entry["used"] and not mends:
                    from sumner.logbook.refusal import refusal

                    mends = refusal(app.logbook, standing, sight, app.almanac)["suggestions"]
                refused.append((entry, mends))
        advise(self.lines, estimate, refused)

    def origin(self) -> str:
        """What the residuals are measured from."""
        return "fix" if self.fix else "DR"

    def centre(self) -> "Position | None":
        """The fix, or else the DR."""
        return (self.lines["lat"], self.lines["lon"]) if "lat" in self.lines else None


def _save(app: "Station", fix: "Fix") -> None:
    """Read back without its warning, an ambiguous or disputed fix would pass for certain."""
    if "alternative" in fix or any(each["code"] in _DISPUTES for each in fix["warnings"]):
        return
    try:
        app.logbook.add_fix(fix)
    except DeviceError as error:
        warn(fix["warnings"], "unsaved", "This fix is not saved. %s" % error)
