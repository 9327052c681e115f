"""Twilight, the time for stars, and the rise, transit and set of Sun, Moon and planets."""

import argparse
from collections.abc import Iterator

from sumner.hints import Data
from sumner.nav import notation
from sumner.sky.instant import from_iso, to_iso
from sumner_host import compute, options, report, voyage

EVENTS = (
    "astronomical_dawn nautical_dawn civil_dawn sunrise transit "
    "sunset civil_dusk nautical_dusk astronomical_dusk"
)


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
        date = to_iso((voyage.local(date, zone or 0)[0], 0))
    request = {"date": date, "zone": zone, "eye": args.eye, **voyage.track(args, date)}
    voyage.emit(args, compute.run(args, "day", request), _readable)


def _readable(day: Data) -> Iterator[str]:
    date, zone = from_iso(day["date"]), day["zone"]

    def clock(time: str, zone: float) -> str:
        when = voyage.local(time, zone)
        return notation.clock(when) + (f" {when[0] - date[0]:+}d" if when[0] != date[0] else "")

    def row(name: str, time: str | None, note: str = "") -> list[str]:
        return [name, clock(time, zone), clock(time, 0), note] if time else [name, "none", "", ""]

    rows = [["", "Zone", "UTC", ""]]
    for key in EVENTS.split():
        bearing = day.get(key + "_bearing")
        note = "" if bearing is None else "bearing " + notation.bearing(bearing)
        if key == "transit":
            note = "altitude " + notation.angle(day["transit_altitude"])
        rows.append(row(key.replace("_", " ").capitalize(), day[key], note))
    rows.append([""] * 4)
    for half in "morning", "evening":
        window = day[half + "_stars"]
        rows.append(row(f"{half.title()} stars from", window and window["start"]))
        if window:
            rows += [row("  best", window["best"]), row("  until", window["end"])]
    for body in day["bodies"]:
        rows.append([""] * 4)
        for event in body["events"]:
            note = (
                "bearing " + notation.bearing(event["zn"]) if event["up"] else "below the horizon"
            )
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
