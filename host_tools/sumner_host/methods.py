"""What the commands of the classical methods share: their options, and how a result reads."""

import argparse
from collections.abc import Callable, Iterable, Iterator

from sumner.hints import Data
from sumner.nav import notation
from sumner_host import compute, options, report


def add_options(parser: argparse.ArgumentParser, sides: str = "", known: str = "") -> None:
    """`sides` are the ways the body may have borne; `known` is "lat" or "lon", taken as given."""
    add = parser.add_argument
    if sides:
        add("--bore", choices=sides.split(), help="which way the body bore, if the DR cannot tell")
    if known:
        name = "latitude" if known == "lat" else "longitude"
        kind = options.LATITUDE if known == "lat" else options.LONGITUDE
        add(f"--{known}", type=kind, help=f"the {name} at the latest sight, in place of the DR's")
        add_doubt(parser, f"that {name}")
    options.add_accuracy(parser)
    compute.add_options(parser)


def add_doubt(parser: argparse.ArgumentParser, what: str) -> None:
    about = f"how far out {what} may be, at 95%% (default 20)"
    parser.add_argument("--dr-doubt", type=options.NUMBER, metavar="NM", help=about)


def add_event(parser: argparse.ArgumentParser, time: str) -> None:
    """The options that stand in for a file of one row."""
    parser.add_argument(
        "--body", type=options.BODY, default="Sun", help="a body's name (default Sun)"
    )
    parser.add_argument("--time", type=options.TIME, required=True, help=time)
    options.add_position(parser, "--dr", "the DR at that time")


def event_row(args: argparse.Namespace) -> Data:
    lat, lon = args.dr
    return {
        "time": args.time,
        "line": 0,
        "body": args.body,
        "limb": args.limb,
        "eye": args.eye,
        "dr_lat": lat,
        "dr_lon": lon,
    }


def run(
    args: argparse.Namespace,
    operation: str,
    readable: Callable[[Data], Iterable[str]],
    **request: object,
) -> None:
    given = {
        key: getattr(args, key, None) for key in ("bore", "sigma", "clock_doubt", "lat", "lon")
    }
    given["doubt"] = getattr(args, "dr_doubt", None)
    report.emit(args, compute.run(args, operation, given | request), readable)


def within(result: Data) -> str:
    return f"  95%: within {notation.number(result['uncertainty_nm'])} nm"


def working(result: Data) -> list[str]:
    return ["", *report.worksheet(result["worksheet"])]


def latitude(result: Data) -> Iterator[str]:
    return two_positions(result) if "solutions" in result else _coordinate(result, "lat")


def longitude(result: Data) -> Iterator[str]:
    return _coordinate(result, "lon")


def two_positions(result: Data) -> Iterator[str]:
    yield f"Position by two altitudes at {report.utc(result['time'])}"
    for i, place in enumerate(result["solutions"]):
        lead = ("or " if "alternative" in result else "not ") * i
        bearing = notation.bearing(place["zn"])
        yield f"  {lead}{report.position(place)}, with {result['body']} bearing {bearing}"
    yield "  " + report.ellipse(result["ellipse"])
    yield from working(result)


def watch_error(result: Data) -> Iterator[str]:
    seconds, doubt = result["watch_error_s"], notation.duration(result["uncertainty_s"])
    way = "slow" if seconds < 0 else "fast"
    yield f"The watch is {notation.duration(abs(seconds))} {way} (95% within {doubt})"
    if "ellipse" in result:
        yield f"Position at {report.utc(result['time'])}"
        yield from report.fix(result)
    else:
        yield f"taking the position as {report.position(result)}"
    yield from working(result)


def _coordinate(result: Data, key: str) -> Iterator[str]:
    name, other = ("Latitude", "lon") if key == "lat" else ("Longitude", "lat")
    yield f"{name} by {result['body']} at {report.utc(result['time'])}"
    for lead, place in (("", result), ("or ", result.get("alternative"))):
        if place:
            line = f"  {lead}{notation.show(place[key], key)}"
            if "zn" in place:
                line += f", with {result['body']} bearing {notation.bearing(place['zn'], 1)}"
            yield line
    if "dr_effect" in result:
        taken, doubt = notation.show(result[other], other), result["dr_doubt_nm"]
        yield f"{within(result)}, if {taken} is right to {doubt:.0f} nm"
        yield f"  each 10 nm of error there moves it {notation.number(10 * result['dr_effect'])} nm"
    else:
        yield within(result)
    yield from working(result)
