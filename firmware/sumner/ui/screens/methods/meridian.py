"""The latitude by meridian altitude."""

from sumner.ui.kit import pick
from sumner.ui.picking import pick_sight
from sumner.ui.screens.methods.steps import (
    begin,
    is_altitude,
    show_coordinate,
    which_answer,
    which_way,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.methods.hints import Coordinate
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_TITLE = "MERIDIAN ALTITUDE"


def start(app: "Station") -> "Screen[object]":
    sights = [(yield from pick_sight(app, _TITLE, is_altitude))]
    bore: "str | None" = None
    lower: "bool | None" = None
    highest: "bool | None" = None

    def work() -> "Coordinate":
        track = begin(app, sights)
        from sumner.nav.methods.meridian import meridian_latitude

        return meridian_latitude(sights, track, app.almanac, bore, lower, highest)

    result = work()
    if any(warning["code"] == "highest_altitude" for warning in result["warnings"]):
        text = "The peak is not at transit. Which did you read?"
        highest = yield from pick(
            app, _TITLE, (("The peak", True), ("At transit time", False)), text
        )
        result = work()
    other = result.get("alternative")
    if other:
        if other["lower"] != result["lower"]:
            labels = ["Above the pole", "Below the pole"]
            at = yield from which_answer(app, "Which transit was it?", labels)
            lower = None if at is None else at == 1
        else:
            bore = yield from which_way(app, result["body"], result["zn"], other["zn"])
        result = work()
    return (yield from show_coordinate(app, _TITLE, result, "lat"))
