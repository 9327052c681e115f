"""A passage from one place to another: the sailings side by side, the vertex and the waypoints."""

from math import atan2, cos, degrees, radians, sin

from sumner.nav.sailings import courses
from sumner.nav.sailings.ellipsoid import geodesic
from sumner.nav.sphere import offset
from sumner.nav.track import stretch
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.hints import Data, Position
    from sumner.nav.sailings.hints import Sailings, Waypoint


def sail(start: "Position", end: "Position", change: "Position | None" = None) -> "Sailings":
    """`change` is d.lat and d.lon, if they are known more finely than the two positions."""
    lat = start[0]
    dlat, dlon = change or courses.difference(start, end)
    miles, course = courses.great_circle(lat, dlat, dlon)
    back = courses.great_circle(end[0], -dlat, -dlon)[1]
    warnings: "list[Data]" = []
    if course is None:
        warn(warnings, "same_place", "The two positions are the same, so there is no course.")
    elif abs(lat) == 90 or abs(end[0]) == 90:
        course, back = (0.0, 180.0) if dlat > 0 else (180.0, 0.0)
        warn(warnings, "pole", "The way to or from a pole is along the other place's meridian.")
    elif miles > 10740:
        if miles > 10799.98:
            course = back = 180.0 * (lat < 0)
        warn(
            warnings,
            "antipodal",
            "The positions are opposite, or nearly: any great circle is about as short.",
        )
    rhumb, steady = courses.rhumb_line(lat, dlat, dlon)
    plane, middle = courses.mid_latitude(lat, dlat, dlon)
    final = None if back is None else courses.as_course(back + 180)
    ellipsoid = geodesic(lat, dlat, dlon)
    vertex = None if course is None else _vertex(start, course, miles)
    sheet = [
        ("D.lat", dlat, "lat"),
        ("D.lon", dlon, "lon"),
        ("GC arc", miles / 60, "angle"),
        ("GC dist", miles, "nm"),
        ("Initial", course, "bearing"),
        ("Final", final, "bearing"),
        ("Vertex lat", vertex and vertex["lat"], "lat"),
        ("Vertex lon", vertex and vertex["lon"], "lon"),
        ("WGS 84", ellipsoid, "nm"),
        ("Mer. parts", dlat * 60 * stretch(lat, dlat) if dlon else None, ""),
        ("Rhumb", steady, "bearing"),
        ("Rhumb dist", rhumb, "nm"),
        ("Mid-lat", lat + dlat / 2, "lat"),
        ("Departure", dlon * 60 * cos(radians(lat + dlat / 2)), "nm"),
        ("Course", middle, "bearing"),
        ("Distance", plane, "nm"),
    ]
    return {
        "from": {"lat": lat, "lon": start[1]},
        "to": {"lat": end[0], "lon": end[1]},
        "great_circle_nm": miles,
        "initial_course": course,
        "final_course": final,
        "vertex": vertex,
        "ellipsoid_nm": ellipsoid,
        "rhumb_nm": rhumb,
        "rhumb_course": steady,
        "mid_latitude_nm": plane,
        "mid_latitude_course": middle,
        "worksheet": sheet,
        "warnings": warnings,
    }


def _vertex(start: "Position", course: float, miles: float) -> "Data | None":
    """Of the two, that nearer the middle of the route. The equator has none."""
    lat = radians(start[0])
    along = degrees(atan2(cos(lat) * cos(radians(course)), sin(lat))) * 60
    along -= 10800 * round((along - miles / 2) / 10800)
    lat, lon = offset(start, *courses.components(course, along))
    if abs(lat) < 0.0002:
        return None
    if abs(lat) > 89.9995:
        lat, lon = 90.0 if lat > 0 else -90.0, start[1]
    return {"lat": lat, "lon": lon, "distance_nm": along, "on_route": -0.05 < along < miles + 0.05}


def waypoints(result: "Sailings", miles: float = 300, step: float = 0) -> "Iterator[Waypoint]":
    """Points of what `sail` gave, each with the rhumb line to the next: the ends, the vertex,
    and one every so many `miles`, or on each meridian that is a multiple of `step` degrees.
    """
    last: "Data" = {}
    for along, lat, lon in _points(result, miles, step):
        if last:
            leg = courses.difference((last["lat"], last["lon"]), (lat, lon))
            last["leg_nm"], last["course"] = courses.rhumb_line(last["lat"], *leg)
            yield last
        last = {"lat": lat, "lon": lon, "distance_nm": along, "course": None, "leg_nm": None}
    if last:
        yield last


def _points(
    result: "Sailings", miles: float, step: float
) -> "Iterator[tuple[float, float, float]]":
    lat, lon = start = result["from"]["lat"], result["from"]["lon"]
    end = result["to"]["lat"], result["to"]["lon"]
    total, course, vertex = result["great_circle_nm"], result["initial_course"], result["vertex"]
    dlon = courses.difference(start, end)[1]
    if step and course and course != 180 and abs(dlon) < 180:
        north, east = courses.components(course, 1)
        stops = []
        turn = step - (lon if dlon > 0 else -lon) % step
        while turn < abs(dlon):
            ahead, aside = courses.components(turn, 1)
            ahead = abs(east) * ahead + north * aside * sin(radians(lat))
            stops.append(degrees(atan2(aside * cos(radians(lat)), ahead)) * 60)
            turn += step
    else:
        stops = [miles * i for i in range(1, int(total / miles) + 1)]
    top = vertex["distance_nm"] if vertex else -1
    yield 0.0, lat, lon
    # A point within a cable of another would make a leg with no sound course.
    for along in sorted([stop for stop in stops if abs(stop - top) > 0.1] + [top]):
        if 0.1 < along < total - 0.1:
            if along == top:
                yield along, vertex["lat"], vertex["lon"]
            else:
                origin = (lat, end[1] if abs(lat) == 90 else lon)
                place = offset(origin, *courses.components(course, along))
                yield along, place[0], place[1]
    yield total, end[0], end[1]
