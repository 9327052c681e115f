"""Fixes, tracks and routes as GPX 1.1."""

from datetime import datetime, timezone
from typing import TYPE_CHECKING

from gpxpy import gpx

from sumner.hints import Data, Position
from sumner.nav import notation
from sumner.sky.instant import to_date
from sumner_host import report
from sumner_host.files.output import MAKER
from sumner_host.files.text import printable
from sumner_host.results import native

if TYPE_CHECKING:
    from sumner.hints import Instant, Place
    from sumner.link.hints import Route
    from sumner.nav.fix.hints import Fix
    from sumner.nav.reckoning.hints import PastTrack


def fixes_gpx(fixes: list[Data], name: str | None = None) -> str:
    """A waypoint for each fix, and a track through them if there are several."""
    document = _document(name)
    segment = gpx.GPXTrackSegment()
    results: list[Fix] = native(list(fixes))
    for fix in sorted(results, key=lambda fix: fix["time"]):
        when = fix["time"]
        time = _datetime(when)
        label = f"Fix {notation.date(when)} {notation.clock(when)[:5]}"
        about = ["Celestial fix, not from GPS."]
        about += [report.ellipse(fix["ellipse"]) + "."] if fix.get("ellipse") else []
        about += [warning["message"] for warning in fix.get("warnings", [])]
        # Where two positions fit, both are named so that neither is taken for the fix.
        places: dict[str, Place] = {"": fix}
        if "alternative" in fix:
            places = {" either": fix, " or": fix["alternative"]}
        for suffix, place in places.items():
            point = gpx.GPXWaypoint(*_position(place), time=time, name=label + suffix)
            point.description = printable(" ".join(about))
            point.source, point.symbol = "sextant", "circle"
            document.waypoints.append(point)
        if len(places) == 1:
            segment.points.append(gpx.GPXTrackPoint(*_position(fix), time=time))
    if len(segment.points) > 1:
        track = gpx.GPXTrack(name=printable(name or "Celestial fixes"))
        track.segments.append(segment)
        document.tracks.append(track)
    return document.to_xml("1.1") + "\n"


def track_gpx(result: "PastTrack", name: str | None = None) -> str:
    """The past track. Each point tells its ellipse, and what was made good on the way to it."""
    document = _document(name)
    track = gpx.GPXTrack(name=printable(name or f"Track to {report.utc(result['time'])}"))
    basis = "Reckoned from the run and sights" if result["last_sight"] else "By DR alone"
    about = [f"{basis}, not from GPS.", *(each["message"] for each in result["warnings"])]
    track.description = printable(" ".join(about))
    segment = gpx.GPXTrackSegment()
    for place in result["points"]:
        point = gpx.GPXTrackPoint(*_position(place), time=_datetime(place["time"]))
        point.description = report.ellipse(place["ellipse"]) + "."
        if place["course"] is not None and place["speed"] is not None:
            course, speed = notation.bearing(place["course"]), notation.number(place["speed"])
            point.description += f" Made good {course} at {speed} kn."
        segment.points.append(point)
    track.segments.append(segment)
    document.tracks.append(track)
    return document.to_xml("1.1") + "\n"


def route_gpx(sailing: Data, name: str | None = None) -> str:
    """The waypoints of a great circle, each with the rhumb line to the next."""
    document = _document(name)
    found: Route = native(sailing)
    ends = f"{report.position(found['from'])} to {report.position(found['to'])}"
    route = gpx.GPXRoute(name=printable(name or ends))
    route.description = f"Great circle, {notation.number(found['great_circle_nm'])} nm."
    for number, place in enumerate(found["waypoints"]):
        point = gpx.GPXRoutePoint(*_position(place), name=f"WP{number:03d}")
        if place["course"] is not None and place["leg_nm"] is not None:
            course, miles = notation.bearing(place["course"], 1), notation.number(place["leg_nm"])
            point.description = f"Steer {course} true for {miles} nm."
        route.points.append(point)
    document.routes.append(route)
    return document.to_xml("1.1") + "\n"


def _document(name: str | None) -> gpx.GPX:
    document = gpx.GPX()
    document.creator = MAKER
    document.name = printable(name) if name else None
    return document


def _datetime(when: "Instant") -> datetime:
    year, month, day, hour, minute, second, ms = to_date(when)
    return datetime(year, month, day, hour, minute, second, ms * 1000, timezone.utc)


def _position(place: "Place") -> Position:
    """GPX allows -180 but not +180."""
    lon = round(place["lon"], 6)
    return round(place["lat"], 6), -180.0 if lon >= 180 else lon
