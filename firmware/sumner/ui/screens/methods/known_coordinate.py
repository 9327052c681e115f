"""The form of the methods that take one coordinate as known, and find the other."""

from sumner.ui.forms import fill_in
from sumner.ui.kinds import LATITUDE, LONGITUDE, Field, Number
from sumner.ui.screens.methods.steps import begin, show_coordinate, solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from sumner.nav.methods.hints import Coordinate, CoordinateOptions
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def from_known(
    app: "Station",
    title: str,
    sights: "list[Sight]",
    finds: str,
    work: "Callable[[Track, CoordinateOptions], Coordinate]",
) -> "Screen[object]":
    """Asks for the coordinate that is taken as known, and shows the other, which `finds` names."""
    from sumner.nav.methods.working import DR_DOUBT

    when = sights[-1].time
    lat, lon = app.dr(when) or (None, None)
    known = Field("Lon", LONGITUDE, lon) if finds == "lat" else Field("Lat", LATITUDE, lat)
    doubt, by_dr = Field("Good to", Number(0, 999, 0, "nm"), DR_DOUBT), known.value

    def coordinate(bore: "str | None") -> "Coordinate":
        options: "CoordinateOptions" = {
            "known": None if known.value == by_dr else known.value,
            "bore": bore,
            "doubt": doubt.value,
            "clock_doubt": app.doubt(when),
        }
        return work(begin(app, sights), options)

    def show(app: "Station") -> "Screen[object]":
        result = yield from solve(app, coordinate)
        return (yield from show_coordinate(app, title, result, finds))

    return fill_in(app, title, (known, doubt), show)
