"""Course and distance by great circle, rhumb line and mid-latitude, with waypoints."""

import argparse
from collections.abc import Iterator

from sumner.errors import InputError
from sumner.hints import Data
from sumner.nav import notation
from sumner_host import options, report, voyage
from sumner_host.commands._route import add_route, find_route


def configure(parser: argparse.ArgumentParser) -> None:
    add_route(parser)
    parser.add_argument("--speed", type=options.KNOTS, help="knots, for the time on passage")
    voyage.add_departure(parser)
    voyage.add_output(parser)


def run(args: argparse.Namespace) -> None:
    if args.depart and args.speed is None:
        raise InputError("a time of arrival needs --speed")
    voyage.emit(args, find_route(args, speed=args.speed, time=args.depart), _readable)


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
