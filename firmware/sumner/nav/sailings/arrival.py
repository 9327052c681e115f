"""The time of arrival."""

from sumner import const
from sumner.errors import NoAnswer
from sumner.sky.instant import add_seconds

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Worksheet
    from sumner.nav.sailings.hints import Arrival

_LONGEST_H = const(87660)  # ten years


def arrival(miles: float, speed: float, when: "Instant | None") -> "Arrival":
    """The hours that it takes, and the time of arrival for a departure `when`."""
    if speed < 0.01 or miles > speed * _LONGEST_H:
        raise NoAnswer("at that speed the vessel does not arrive")
    hours = miles / speed
    time = add_seconds(when, round(hours * 3600)) if when else None
    sheet: "Worksheet" = [("Distance", miles, "nm"), ("Speed", speed, "kn"), ("Time", hours, "h")]
    if time:
        sheet += [("Arrive", time, "date"), ("UTC", time, "time")]
    return {"hours": hours, "time": time, "worksheet": sheet, "warnings": []}
