"""Which fields of a result JSON spells in a way of its own: the instants and the worksheet.

An instant and a position are both pairs, so it is the field's name that says which a tuple is.
"""

from sumner.sky.instant import to_iso

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

# Every field that a hints.py annotates as an Instant must be here. A test checks it.
INSTANTS = (
    "time",
    "date",
    "when",
    "start",
    "best",
    "end",
    "until",
    "highest",
    "last_sight",
    "arrival",
    "great_circle_arrival",
    "rhumb_arrival",
    "astronomical_dawn",
    "nautical_dawn",
    "civil_dawn",
    "sunrise",
    "transit",
    "sunset",
    "civil_dusk",
    "nautical_dusk",
    "astronomical_dusk",
)


def holds_instant(record: "Mapping[str, Any]", field: str) -> bool:
    """Whether that field is declared to hold an instant."""
    if field == "value":  # a mend's value is named by its `field`, a worksheet line's by its `unit`
        return record.get("field") == "time" or record.get("unit") in ("time", "date")
    return field in INSTANTS


def for_json(record: "Mapping[str, Any]", field: str) -> "Any":
    """The field's value, with an instant as ISO text and a worksheet's lines as dicts."""
    value = record[field]
    if field == "worksheet" and value:
        return map(_line, value)
    if isinstance(value, tuple) and holds_instant(record, field):
        return to_iso(value)
    return value


def _line(line: "Any") -> "Any":
    if isinstance(line, dict):  # this result has been converted before
        return line
    label, value, unit = line
    return {"label": label, "value": value, "unit": unit}
