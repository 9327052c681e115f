"""A traverse: legs keyed one after another, and where they lead."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.ui.fields import ask
from sumner.ui.kit import Back, attempt, choose
from sumner.ui.results import report
from sumner.ui.screens.planning.common import present

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    where = yield from ask(app, "TRAVERSE FROM", "position", present(app)["where"])
    legs: "list[tuple[float, float]]" = []
    while True:
        labels = ["Add a leg", "Work it out"]
        labels += [notation.bearing(leg[0], 1) + "\t" + notation.show(leg[1], "nm") for leg in legs]
        try:
            at = yield from choose(app, "TRAVERSE", labels)
        except Back:
            if len(legs) > 1 and not (yield from choose(app, "DROP THE LEGS?", "Keep them|Leave")):
                continue
            raise
        if at == 1:
            yield from attempt(app, _result, where, legs)
        else:
            yield from attempt(app, _leg, legs, at - 2 if at else len(legs))


def _leg(app: "App", legs: "list[tuple[float, float]]", at: int) -> "Screen":
    if at >= 24:
        raise InputError("a traverse has at most 24 legs: go on from where these end")
    title, old = "LEG %d" % (at + 1), legs[at] if at < len(legs) else (None, None)
    course = yield from ask(app, title, "bearing", old[0], ["True course"])
    miles = yield from ask(app, title, "0 9999 1 nm", old[1], ["Distance; 0 removes it"])
    legs[at : at + 1] = [(course, miles)] if miles else []


def _result(app: "App", where: "Position", legs: "list[tuple[float, float]]") -> "Screen":
    result = app.work("nav.sailings.traverse:traverse", where, legs)
    lines = [
        notation.position(result["lat"], result["lon"]),
        "Made good\t" + notation.show(result["course"], "bearing"),
        "\t" + notation.show(result["distance_nm"], "nm"),
        "Sailed\t" + notation.show(result["sailed_nm"], "nm"),
    ]
    return report(app, "TRAVERSE", lines, result)
