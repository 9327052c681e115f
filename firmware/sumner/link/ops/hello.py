"""Who is there: versions, the board, and the state of its heap, flash and journal."""

import gc
import os
import sys

from sumner import VERSION
from sumner.link.framing import PROTOCOL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    gc.collect()
    result: "Data" = {
        "version": VERSION,
        "protocol": PROTOCOL,
        "python": "%s %d.%d.%d" % ((sys.implementation.name,) + sys.implementation.version[:3]),
        "board": None,
        "heap_free": getattr(gc, "mem_free", lambda: None)(),
        "heap_used": getattr(gc, "mem_alloc", lambda: None)(),
    }
    app = context.device
    if app:
        try:
            disk = os.statvfs(app.board.folder)
            free = disk[1] * disk[4]
        except (OSError, AttributeError):
            free = None
        result.update(
            {
                "board": app.board.name,
                "battery": app.board.battery(),
                "flash_free": free,
                "journal": 1,
                "sights": app.logbook.count,
                "deleted": app.logbook.deleted,
                "problems": app.logbook.problems,
            }
        )
    return result
