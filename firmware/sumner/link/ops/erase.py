"""Erases the entries that the host has pulled, to free the flash.

`sums` proves that the host has them all: it gives the CRC-32 of each kind's rows.
"""

from binascii import crc32

from sumner.errors import DeviceError, InputError
from sumner.link.handheld import app_of, entries, letter
from sumner.logbook.legs import stretch_start
from sumner.logbook.record import time_of
from sumner.logbook.timeline import since
from sumner.logbook.upkeep import erase_before, erase_sights

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Erased

_END_OF_TIME = 2900000, 0  # an instant in the year 9939, later than any entry


def run(request: "Data", context: "Context") -> "Erased":
    app = app_of(context)
    logbook, sums = app.logbook, request.get("sums")
    if not isinstance(sums, dict) or not all(kind in sums for kind in ("sights", "legs", "drs")):
        raise InputError("erasing needs the sums of the sights, legs and drs that were pulled")
    for kind in sums:
        total = 0
        for text in entries(logbook, kind):
            total = crc32(text, total)
        if total != sums[kind]:
            raise DeviceError("the journal has changed since it was pulled, so nothing was erased")
    count = logbook.count
    erase_sights(logbook, logbook.last)
    # The DR in force stays, with the legs that carry it, and so does the latest fix.
    when = now = app.watch.utc(app.board.clock.ticks()) or _END_OF_TIME
    for name in ("drs", "legs", "fixes") if "fixes" in sums else ("drs", "legs"):
        kind = letter(name)
        when = now if name == "fixes" else when
        for text in since(logbook.journal, kind, when):
            when = min(when, time_of(text))
            break
        # So does the log's reading from which the present distance is measured.
        erase_before(
            logbook, kind, stretch_start(logbook.journal, when) if name == "legs" else when
        )
    if "notes" in sums:
        erase_before(logbook, letter("notes"), _END_OF_TIME)
    return {"erased": count}
