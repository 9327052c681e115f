"""The traverse: where several legs lead, and what they make good."""

from sumner.errors import NoAnswer
from sumner.nav.sailings.courses import components, difference, rhumb_line
from sumner.nav.track import rhumb

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position, Worksheet
    from sumner.nav.sailings.hints import Traverse


def traverse(start: "Position", legs: "list[tuple[float, float]]") -> "Traverse":
    """Where legs of (course, miles) lead, each sailed as a rhumb line, and what they make good."""
    where, north, east, total = start, 0.0, 0.0, 0.0
    sheet: "Worksheet" = []
    for i, (course, miles) in enumerate(legs):
        if abs(where[0]) == 90 and course % 180:
            raise NoAnswer("the only course from a pole is along a meridian")
        dlat, departure = components(course, miles)
        north, east, total = north + dlat, east + departure, total + miles
        where = rhumb(where, course, miles)
        sheet += [
            ("Leg %d" % (i + 1), course, "bearing"),
            ("Distance", miles, "nm"),
            ("North", dlat, "nm"),
            ("East", departure, "nm"),
        ]
    dlat, dlon = difference(start, where)
    miles, made = rhumb_line(start[0], dlat, dlon)
    if miles < 0.01:
        made = None
    sheet += [
        ("All north", north, "nm"),
        ("All east", east, "nm"),
        ("D.lat", dlat, "lat"),
        ("D.lon", dlon, "lon"),
        ("Lat", where[0], "lat"),
        ("Lon", where[1], "lon"),
        ("Made good", made, "bearing"),
        ("Distance", miles, "nm"),
    ]
    return {
        "lat": where[0],
        "lon": where[1],
        "course": made,
        "distance_nm": miles,
        "sailed_nm": total,
        "worksheet": sheet,
        "warnings": [],
    }
