"""The route: a few waypoints, and which of them is next. docs/journal.md has its format."""

from sumner import const
from sumner.errors import InputError, NoAnswer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.logbook.store import Store

MOST_WAYPOINTS = 8

_VERSION = const(1)
# Places are kept in tenths of a minute, since a board's JSON keeps only six digits.
_TENTHS_A_DEGREE = const(600)


class Route:
    """A change is on flash when its method returns. After a DeviceError, nothing has changed.

    The first `passed` of the `waypoints` are astern. The leg to the next began at `origin`.
    Each change takes `here`, the vessel's position if it is known, for when a new leg begins.
    """

    def __init__(self, logbook: "Store") -> None:
        self._logbook = logbook
        kept = logbook.recall("route")
        if kept is None:  # until there is a route, the last place given to Sailings is one
            place = logbook.recall("destination")
            kept = {"version": _VERSION, "waypoints": [place] if place else [], "passed": 0}
        if kept["version"] != _VERSION:
            raise NoAnswer("the route is from a later Sumner, and is left untouched")
        self.waypoints = [from_tenths(place) for place in kept["waypoints"]]
        self.passed: int = kept["passed"]
        self.origin = from_tenths(kept["origin"]) if kept.get("origin") else None

    def ahead(self) -> "list[Position]":
        return self.waypoints[self.passed :]

    def insert(self, at: int, place: "Position", here: "Position | None") -> None:
        if len(self.waypoints) >= MOST_WAYPOINTS:
            raise InputError("a route holds %d waypoints: remove one first" % MOST_WAYPOINTS)
        waypoints = self.waypoints[:at] + [place] + self.waypoints[at:]
        self._edit(at, waypoints, self.passed + (at < self.passed), here)

    def change(self, at: int, place: "Position", here: "Position | None") -> None:
        self._edit(at, self.waypoints[:at] + [place] + self.waypoints[at + 1 :], self.passed, here)

    def remove(self, at: int, here: "Position | None") -> None:
        waypoints = self.waypoints[:at] + self.waypoints[at + 1 :]
        self._edit(at, waypoints, self.passed - (at < self.passed), here)

    def clear(self) -> None:
        self._save([], 0, None)

    def go_on(self) -> None:
        """Passes the next waypoint, from which the following leg then begins."""
        self._save(self.waypoints, self.passed + 1, self.waypoints[self.passed])

    def steer_for(self, at: int, here: "Position | None") -> None:
        """Makes that waypoint the next, whether it was passed or lay further on."""
        self._save(self.waypoints, at, here)

    def _edit(
        self, at: int, waypoints: "list[Position]", passed: int, here: "Position | None"
    ) -> None:
        self._save(waypoints, passed, here if at == self.passed else self.origin)

    def _save(self, waypoints: "list[Position]", passed: int, origin: "Position | None") -> None:
        kept = {
            "version": _VERSION,
            "waypoints": [to_tenths(place) for place in waypoints],
            "passed": passed,
            "origin": origin and to_tenths(origin),
        }
        self._logbook.keep("route", kept)
        self.waypoints, self.passed, self.origin = waypoints, passed, origin


def to_tenths(place: "Position") -> list[int]:
    return [round(angle * _TENTHS_A_DEGREE) for angle in place]


def from_tenths(kept: list[int]) -> "Position":
    return kept[0] / _TENTHS_A_DEGREE, kept[1] / _TENTHS_A_DEGREE
