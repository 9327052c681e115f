"""The next waypoint: how far it is, what to steer for it, and when she will be there."""

from sumner.errors import DeviceError, NoAnswer
from sumner.logbook.route import Route
from sumner.nav import notation
from sumner.nav.sailings.to_go import by_compass, inside, passing, to_go, way_of
from sumner.sky.instant import MINUTE_MS, add_seconds
from sumner.ui.kit import choose, run, say
from sumner.ui.naming import short
from sumner.ui.results import cautions, sheet
from sumner.ui.screens.planning.vessel import local, minute, zone_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Position, Worksheet
    from sumner.nav.reckoning.hints import Estimate
    from sumner.ui.hints import Screen
    from sumner.ui.kit import Menu
    from sumner.ui.station import Station


def start(app: "Station") -> "Screen[None]":
    page = _Page(app)
    while True:
        app.busy()
        page.work()
        if page.offer:
            yield from run(app, page.offer_next)
            continue
        items = page.items()
        at = yield from choose(app, page.title, [label for label, _ in items], page.live)
        if at is not None:
            yield from run(app, items[at][1])


class _Page:
    """The figures, which are worked again every minute and whenever the journal changes."""

    def __init__(self, app: "Station") -> None:
        self.app = app
        self.knots: "float | None" = None  # a speed that is being tried in place of the leg's
        self.declined: "Position | None" = None  # the waypoint that is not to be offered again

    def work(self) -> None:
        app = self.app
        route = self.route = Route(app.logbook)
        now, estimate, self.here = app.now(), None, None
        try:
            estimate = app.reckoned()
            self.here = (estimate["lat"], estimate["lon"]) if estimate else app.position()
        except NoAnswer:
            pass  # the DR has run into the pole, and the page asks for a new one
        self.title, self.offer = "DESTINATION", ""
        self.warnings: list[str] = []
        self.worksheet: "Worksheet" = []
        ahead = route.ahead()
        if ahead and len(route.waypoints) > 1:
            self.title = "WAYPOINT %d OF %d" % (route.passed + 1, len(route.waypoints))
        if not ahead:
            self.lines = ["The route is finished" if route.waypoints else "None is set"]
        elif now and self.here:
            self._reckon(now, self.here, estimate)
        else:
            lack = "!No position: set the DR" if now else "!CLOCK NOT SET"
            self.lines = [notation.position(*ahead[0]), lack]
        if self.warnings:
            self.title += "\t!%d" % len(self.warnings)
        self.ticks, self.revision = app.board.clock.ticks(), app.logbook.revision

    def live(self) -> "list[str] | None":
        """None when the title or the menu must change, or there is an offer to make."""
        app = self.app
        if app.since(self.ticks) >= MINUTE_MS or app.logbook.revision != self.revision:
            before = self.title, not self.worksheet
            self.work()
            if self.offer or before != (self.title, not self.worksheet):
                return None
        return self.lines

    def items(self) -> "Menu":
        items: "Menu" = [
            ("Waypoints" if self.route.waypoints else "Set a destination", self._waypoints),
            ("Day's run", _days_run),
        ]
        if self.worksheet:
            items = list(items) + [
                ("Try another speed", self._try_speed),
                ("Worksheet", lambda app: say(app, "WORKSHEET", sheet(self.worksheet))),
            ]
        if self.warnings:
            items = list(items) + [("Warnings", lambda app: say(app, "WARNINGS", self.warnings))]
        return items

    def offer_next(self, app: "Station") -> "Screen[None]":
        route = self.route
        ahead = route.ahead()
        self.declined = ahead[0]  # BACK declines too
        onward = "Go on to no. %d" % (route.passed + 2) if ahead[1:] else "Finish the route"
        lines = [self.offer] + self.lines[: self.doubts + 1]
        if (yield from choose(app, self.title, (onward, "Not yet"), lines)):
            route.steer_for(route.passed, self.here)
        else:
            route.go_on()
            self.declined = None

    def _reckon(self, now: "Instant", here: "Position", estimate: "Estimate | None") -> None:
        from sumner.logbook.legs import in_force

        route, leg = self.route, in_force(self.app.logbook.journal, now)
        ahead = route.ahead()
        result = to_go(here, ahead, way_of(leg, estimate, self.knots))
        miles, course = result["distance_nm"], result["course"]
        self.warnings, self.worksheet = cautions(result), result["worksheet"]
        lines = self.lines = []
        accuracy = ""
        if estimate:
            accuracy = " +-" + short(estimate["ellipse"]["major_nm"], 10)
            if estimate["warnings"]:
                lines.append("* Position in doubt")
                self.warnings = cautions(estimate) + self.warnings
            if inside(estimate["ellipse"], miles, course):
                lines.append("* May be there now")
                text = "* The waypoint lies inside the position's ellipse, so it may bear any way."
                self.warnings.append(text)
        self.doubts = len(lines)
        lines.append("To go\t%s%s nm" % (short(miles), accuracy))
        if course is not None:
            lines.append("Make good\t%sT" % notation.bearing(course))
        if self.knots is not None:
            lines.append("* If she made %s kn" % notation.number(self.knots))
        if result["hindrance"]:
            lines.append("* " + result["hindrance"])
        lines += _steer("Steer", result["heading"], leg, now, here)
        lines += self._arrival(now, result["hours"])
        if ahead[1:]:
            lines.append("In all\t%s nm" % short(result["total_nm"]))
            lines += self._arrival(now, result["total_hours"])
        shortest, initial = result["great_circle_nm"], result["great_circle_course"]
        if shortest and initial is not None:
            lines.append("GC\t%sT %s nm" % (notation.bearing(initial), short(shortest)))
            lines += _steer("GC steer", result["great_circle_heading"], leg, now, here)
        state = passing(route.origin, here, ahead[0])
        if not state:
            self.declined = None
        elif ahead[0] != self.declined:
            self.offer = "It is reached." if state == "reached" else "It is abeam or past."
        if not route.origin:
            try:
                route.steer_for(route.passed, here)
            except DeviceError:
                pass  # with no room to note where the leg began, only "abeam" is lost

    def _arrival(self, now: "Instant", hours: "float | None") -> list[str]:
        lines: list[str] = []
        if hours is not None:
            when = add_seconds(now, round(hours * 3600))
            for zone in sorted({0, self.app.logbook.settings["zone"]}, key=abs):
                stamp = notation.date(local(when, zone))[5:], minute(when, zone), zone_name(zone)
                lines.append(("\t" if lines else "ETA\t") + " ".join(stamp))
        return lines

    def _waypoints(self, app: "Station") -> "Screen[None]":
        from sumner.ui.screens.dead_reckoning.waypoints import start

        return start(app, self.route, self.here)

    def _try_speed(self, app: "Station") -> "Screen[None]":
        from sumner.ui.fields import ask
        from sumner.ui.kinds import SPEED

        lines = ["Through the water", "0 for the leg's own"]
        self.knots = (yield from ask(app, "TRY A SPEED", SPEED, self.knots, lines)) or None


def _steer(
    label: str, heading: "float | None", leg: "Data", now: "Instant", here: "Position"
) -> list[str]:
    """The heading, true, and by compass as well if the DR is kept that way."""
    if heading is None:
        return []
    text = notation.bearing(heading) + "T"
    if "compass" in leg:
        course, deviated = by_compass(heading, _variation(leg, now, here), leg)
        text += " " + notation.bearing(course) + ("C" if deviated else "M")
    return [label + "\t" + text]


def _variation(leg: "Data", now: "Instant", here: "Position") -> float:
    """The chart's if it was given, or else the model's for here, since the leg may be days old."""
    if "variation" not in leg:
        from sumner.nav.planning.variation import variation

        try:
            return variation(now, here)["variation"]
        except NoAnswer:
            pass
    return float(leg["variation"] if "variation" in leg else leg.get("model", 0))


def _days_run(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.dead_reckoning.days_run import start

    return start(app)
