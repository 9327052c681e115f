"""A traverse: legs keyed one after another, and where they lead."""

from sumner import const
from sumner.errors import InputError
from sumner.nav import notation
from sumner.nav.sailings.traverse import traverse
from sumner.ui.fields import ask
from sumner.ui.kinds import BEARING, POSITION, Number
from sumner.ui.kit import Back, attempt, choose, pick
from sumner.ui.results import answer
from sumner.ui.screens.planning.vessel import here

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_MOST_LEGS = const(24)


def start(app: "Station") -> "Screen[None]":
    where = yield from ask(app, "TRAVERSE FROM", POSITION, here(app))
    legs: list[tuple[float, float]] = []
    head = ["Add a leg", "Work it out"]
    while True:
        labels = head + [
            notation.bearing(course, 1) + "\t" + notation.show(miles, "nm")
            for course, miles in legs
        ]
        try:
            at = yield from choose(app, "TRAVERSE", labels)
        except Back:
            ways = ("Keep them", True), ("Leave", False)
            if len(legs) > 1 and (yield from pick(app, "DROP THE LEGS?", ways)):
                continue
            raise
        if labels[at] == "Work it out":
            yield from attempt(app, _result, where, legs)
        else:
            yield from attempt(app, _leg, legs, at - len(head) if at else len(legs))


def _leg(app: "Station", legs: list[tuple[float, float]], at: int) -> "Screen[None]":
    if at >= _MOST_LEGS:
        raise InputError("a traverse has at most %d legs: go on from where these end" % _MOST_LEGS)
    title = "LEG %d" % (at + 1)
    course, miles = legs[at] if at < len(legs) else (None, None)
    course = yield from ask(app, title, BEARING, course, ["True course"])
    miles = yield from ask(app, title, Number(0, 9999, 1, "nm"), miles, ["Distance; 0 removes it"])
    legs[at : at + 1] = [(course, miles)] if miles else []


def _result(app: "Station", where: "Position", legs: list[tuple[float, float]]) -> "Screen[object]":
    app.busy()
    result = traverse(where, legs)
    lines = [
        notation.position(result["lat"], result["lon"]),
        "Made good\t" + notation.show(result["course"], "bearing"),
        "\t" + notation.show(result["distance_nm"], "nm"),
        "Sailed\t" + notation.show(result["sailed_nm"], "nm"),
    ]
    return answer(app, "TRAVERSE", lines, result)
