"""Twilight, the time for stars, and the rise, transit and set of Sun, Moon and planets."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from sumner.nav import notation
from sumner.sky.instant import from_iso, to_iso
from sumner_host import compute, options, report, voyage

if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.link.hints import Day


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--date", type=options.DATE, help="the local date (default today)")
    voyage.add_track(parser)
    voyage.add_zone(parser)
    parser.add_argument(
        "--eye", type=options.HEIGHT, help="height of eye, to allow for dip (default: sea level)"
    )
    voyage.add_output(parser)


def run(args: argparse.Namespace) -> None:
    date = args.date or options.now()
    zone = voyage.zone(args, date)
    if not args.date:
        date = to_iso((voyage.local(from_iso(date), zone or 0)[0], 0))
    request = {"date": date, "zone": zone, "eye": args.eye, **voyage.track(args, date)}
    voyage.emit(args, compute.result(args, "day", request), _readable)


def _readable(day: "Day") -> Iterator[str]:
    date, zone = day["date"], day["zone"]

    def clock(time: "Instant", zone: float) -> str:
        when = voyage.local(time, zone)
        return notation.clock(when) + (f" {when[0] - date[0]:+}d" if when[0] != date[0] else "")

    def row(name: str, time: "Instant | None", note: str = "") -> list[str]:
        return [name, clock(time, zone), clock(time, 0), note] if time else [name, "none", "", ""]

    def bearing(degrees: float | None) -> str:
        return "" if degrees is None else "bearing " + notation.bearing(degrees)

    rows = [
        ["", "Zone", "UTC", ""],
        row("Astronomical dawn", day["astronomical_dawn"]),
        row("Nautical dawn", day["nautical_dawn"]),
        row("Civil dawn", day["civil_dawn"]),
        row("Sunrise", day["sunrise"], bearing(day["sunrise_bearing"])),
        row("Transit", day["transit"], "altitude " + notation.angle(day["transit_altitude"])),
        row("Sunset", day["sunset"], bearing(day["sunset_bearing"])),
        row("Civil dusk", day["civil_dusk"]),
        row("Nautical dusk", day["nautical_dusk"]),
        row("Astronomical dusk", day["astronomical_dusk"]),
        [""] * 4,
    ]
    for half, window in ("Morning", day["morning_stars"]), ("Evening", day["evening_stars"]):
        rows.append(row(f"{half} stars from", window["start"] if window else None))
        if window:
            rows += [row("  best", window["best"]), row("  until", window["end"])]
    for body in day["bodies"]:
        rows.append([""] * 4)
        for event in body["events"]:
            note = bearing(event["zn"]) if event["up"] else "below the horizon"
            rows.append(row(f"{body['body']} {event['event']}", event["time"], note))
        kinds = {event["event"] for event in body["events"]}
        if body["stays"]:
            rows.append([body["body"], f"{body['stays']} all day", "", ""])
            kinds |= {"rise", "set"}
        rows += [
            row(f"{body['body']} {kind}", None)
            for kind in ("rise", "transit", "set")
            if kind not in kinds
        ]
    yield from [f"{notation.date(date)}, zone {zone:+g}", "", *report.table(rows, 4)]
