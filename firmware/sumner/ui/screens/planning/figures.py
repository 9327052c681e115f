"""What the planning pages are made from: the track, zone time and rows of figures."""

from sumner.nav import notation
from sumner.sky.instant import add_ms
from sumner.ui.loader import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.nav.track import Track
    from sumner.ui.app import App


def track_of(app: "App", values: "Data") -> "Track":
    """The vessel's own track; but if another place has been keyed, that place."""
    if values["where"] == values["dr"]:
        return app.logbook.track(app.now())
    track: "Track" = load("nav.track:Track")((), [((0, 0),) + values["where"]])
    return track


def local(when: "Instant", zone: float) -> "Instant":
    """Zone time, to the nearest minute."""
    day, ms = add_ms(when, 30_000 - round(zone * 60) * 60_000)
    return day, ms - ms % 60_000


def minute(when: "Instant", zone: float = 0) -> str:
    return notation.clock(local(when, zone))[:5]


def zone_name(zone: float) -> str:
    return "ZD" + notation.number(zone, int(zone % 1 > 0), "+") if zone else "UTC"


def body_row(app: "App", name: str, text: str, magnitude: float) -> str:
    """A long name gives way to the figures."""
    text += " " + notation.number(magnitude, int(magnitude > -9))
    return name[: app.columns - len(text) - 1] + "\t" + text
