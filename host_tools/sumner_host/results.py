"""Turns an operation's JSON back into the result that the firmware's types describe."""

from typing import Any

from sumner.link.fields import holds_instant
from sumner.sky.instant import from_iso


def native(value: Any) -> Any:
    """The inverse of `operations.plain`: instants and worksheet lines become tuples again."""
    if isinstance(value, dict):
        return {field: _field(value, field) for field in value}
    if isinstance(value, list):
        return [native(item) for item in value]
    return value


def _field(record: dict[str, Any], field: str) -> Any:
    value = record[field]
    if field == "worksheet" and value:
        return [(line["label"], _field(line, "value"), line["unit"]) for line in value]
    if isinstance(value, str) and holds_instant(record, field):
        return from_iso(value)
    return native(value)
