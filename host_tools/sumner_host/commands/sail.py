"""Course and distance by great circle, rhumb line and mid-latitude, with waypoints."""

import argparse
from collections.abc import Iterator

from sumner.errors import InputError
from sumner.hints import Data
from sumner.nav import notation
from sumner.nav.planning.sailings import difference
from sumner_host import compute, report, voyage


def configure(parser: argparse.ArgumentParser) -> None:
    voyage.add_position(parser, "--from", "the departure", dest="start")
    voyage.add_position(parser, "--to", "the destination", dest="end")
    spacing = parser.add_mutually_exclusive_group()
    spacing.add_argument(
        "--every", type=voyage.MILES, metavar="NM", help="miles between waypoints (default 300)"
    )
    spacing.add_argument(
        "--meridians", type=float, metavar="DEGREES", help="a waypoint every so much longitude"
    )
    parser.add_argument("--speed", type=voyage.KNOTS, help="knots, for the time on passage")
    parser.add_argument(
        "--depart", type=voyage.TIME, metavar="TIME", help="for the time of arrival"
    )
    voyage.add_output(parser)


def run(args: argparse.Namespace) -> None:
    if args.depart and args.speed is None:
        raise InputError("a time of arrival needs --speed")
    request = {"from": args.start, "to": args.end, "speed": args.speed, "time": args.depart}
    request["dlat"], request["dlon"] = difference(args.start, args.end)
    request.update(every_nm=args.every, every_lon=args.meridians)
    voyage.emit(args, compute.run(args, "sail", request), _readable)


def _readable(route: Data) -> Iterator[str]:
    def way(name: str, miles: str, course: str) -> list[str]:
        return [name, notation.show(route[miles], "nm"), voyage.course(route[course])]

    yield f"From {report.position(route['from'])} to {report.position(route['to'])}"
    yield from report.table(
        [
            way("Great circle", "great_circle_nm", "initial_course"),
            way("Rhumb line", "rhumb_nm", "rhumb_course"),
            way("Mid-latitude", "mid_latitude_nm", "mid_latitude_course"),
            ["WGS 84 geodesic", notation.show(route["ellipsoid_nm"], "nm"), ""],
        ]
    )
    for key, name in ("great_circle", "great circle"), ("rhumb", "rhumb line"):
        if key + "_hours" in route:
            yield f"By {name} {voyage.passage(route[key + '_hours'], route[key + '_arrival'])}"
    if vertex := route["vertex"]:
        yield f"Vertex {report.position(vertex)}, {'on' if vertex['on_route'] else 'off'} the route"
    if len(route["waypoints"]) > 2:
        rows = [["", "Lat", "Lon", "Run", "Steer", "For"]]
        for number, point in enumerate(route["waypoints"]):
            leg = ["", ""]
            if point["course"] is not None:
                leg = [voyage.course(point["course"]), notation.number(point["leg_nm"])]
            place = report.position(point).split()
            rows.append([str(number), *place, notation.number(point["distance_nm"]), *leg])
        yield from ["", *report.table(rows, 0)]
