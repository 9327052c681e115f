"""The legs of a sight file: which columns bear on them, and whether they can be worked."""

import re
from collections.abc import Sequence

from sumner.hints import Data
from sumner.link.rows import kept_aboard, read_leg
from sumner.nav.dead_reckoning import from_rows
from sumner.sky.instant import from_iso
from sumner_host.files.findings import Findings
from sumner_host.files.headers import ABOARD, Column
from sumner_host.files.text import BLANKS, tidy

# A log reading starts with its figure, where a remark such as "2 reefs in" goes on in words.
_READING = r"['=\"]*[-+]?[0-9][0-9.,' ]*[a-z\"]*\W*(new|reset)?\W*"


def unused_columns(columns: list[Column], rows: Sequence[list[str]]) -> dict[Column, str]:
    """The columns that have a name of the DR's but must not change it, each with the reason.

    A "log" may hold remarks, a "set" may number the sights, and a "compass" may be a bearing.
    """
    named = {column.field: column for column in columns}
    if not named.keys() & ABOARD:
        return {}

    def filled(field: str) -> dict[int, str]:
        at = columns.index(named[field]) if field in named else None
        cells = {} if at is None else dict(enumerate(tidy("".join(r[at : at + 1])) for r in rows))
        return {row: cell for row, cell in cells.items() if cell not in BLANKS}

    reasons: dict[str, str] = {}
    remarks = filled("log").values()
    if remarks and not any(re.fullmatch(_READING, cell[:40]) for cell in remarks):
        reasons["log"] = "it holds no log readings"
    for field, others in [
        ("course", ("compass", "leeway", "set", "drift")),
        ("speed", ("log", "set", "drift")),
    ]:
        if field in named and named[field].over_ground:
            reasons |= dict.fromkeys(others, f"the {field} is over the ground already")
    if "body" in named:
        if not named.keys() & {"speed", "log"} - reasons.keys():
            reasons.setdefault("compass", "there is no speed or log to go with it")
        elif filled("course") and filled("compass").keys() <= filled("body").keys():
            reasons.setdefault("compass", "it is given only with sights, and the course is true")
        if not named.keys() & {"course", "compass"} - reasons.keys():
            reasons = dict.fromkeys(ABOARD, "there is no course to go with it") | reasons
        if not named.keys() >= {"set", "drift"}:
            reasons = dict.fromkeys(("set", "drift"), "a current needs set and drift") | reasons
    if "compass" not in named or "compass" in reasons:
        reasons |= dict.fromkeys(("variation", "deviation"), "there is no compass course")
    elif named["compass"].sense == "magnetic":
        reasons["deviation"] = "a magnetic course has the deviation in it already"
    return {column: reasons[column.field] for column in columns if column.field in reasons}


def worked_entries(rows: list[Data]) -> list[Data]:
    """The legs of these rows, worked by the firmware's rule."""
    legs = [
        {**leg, "time": from_iso(row["time"]), "line": row.get("line", 0)}
        for row in rows
        if (leg := read_leg(row))
    ]
    drs = [(from_iso(row["time"]), row["dr_lat"], row["dr_lon"]) for row in rows if "dr_lat" in row]
    return from_rows(legs, drs) if legs else []


def check_legs(rows: list[Data], findings: Findings) -> None:
    """Reports what is wrong with the legs, and what had to be assumed of them."""
    if not any(map(kept_aboard, rows)):
        _pair_legs(rows, findings)
    elif not findings.faults:  # with a row missing, the others might be blamed wrongly
        for entry in worked_entries(rows):
            if "fault" in entry:
                advice = "; if it starts a new count, write new after the reading"
                is_log = entry["fault"].startswith("the log")
                findings.refuse(entry["line"], entry["fault"] + advice * is_log)
            elif "doubt" in entry:
                findings.warn(entry["line"], "assumed", entry["doubt"])


def _pair_legs(rows: list[Data], findings: Findings) -> None:
    """A change of course alone keeps the speed, and a change of speed alone the course."""
    leg: Data = {}
    moves = [row for row in rows if "course" in row or "speed" in row]
    for row in sorted(moves, key=lambda row: from_iso(row["time"])):
        if row.get("speed") == 0 and not leg:
            row.setdefault("course", 0.0)
        leg = {**leg, **{key: row[key] for key in ("course", "speed") if key in row}}
        if len(leg) == 2:
            row.update(leg)
        elif not findings.faults:
            missing = "speed" if "course" in leg else "course"
            findings.refuse(row["line"], f"the first leg needs its {missing} too")
