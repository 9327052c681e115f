"""Fixes, between a result and the journal's columns."""

from sumner.logbook import timeline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.logbook.journal import Journal


def add(journal: "Journal", result: "Data") -> None:
    """A second position that fits is kept too, so that the first is never taken as certain."""
    columns = dict(result.get("ellipse") or {})
    for name in ("time", "lat", "lon"):
        columns[name] = result.get(name)
    for name in ("lat", "lon"):
        columns["mark_" + name] = (result.get("alternative") or {}).get(name)
    columns["count"] = len([each for each in result.get("sights", ()) if each.get("used", True)])
    for name in ("major_nm", "minor_nm", "bearing"):
        if name in columns:
            columns[name] = round(min(columns[name], 99999), 2)
    timeline.add(journal, "f", columns)


def recent(journal: "Journal", skip: int, count: int) -> "list[Data]":
    return [as_result(fix) for fix in timeline.latest(journal, "f", skip, count)]


def as_result(fix: "Data") -> "Data":
    fix["count"] = int(fix.get("count", 0))
    if "major_nm" in fix:
        fix["ellipse"] = {name: fix.pop(name, 0.0) for name in ("major_nm", "minor_nm", "bearing")}
    if "mark_lat" in fix:
        fix["alternative"] = {"lat": fix.pop("mark_lat"), "lon": fix.pop("mark_lon", 0.0)}
    return fix
