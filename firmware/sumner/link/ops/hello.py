"""The versions, the board, and the state of its heap, flash and journal."""

import gc
import os
import sys

from sumner import VERSION
from sumner.link.framing import PROTOCOL
from sumner.link.handheld import JOURNAL_FORMAT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Hello


def run(request: "Data", context: "Context") -> "Hello":
    gc.collect()  # so that garbage is not counted as used
    result: "Hello" = {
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
            free = disk[1] * disk[4]  # the size of a block, and how many are free
        except (OSError, AttributeError):
            free = None
        result.update(
            {
                "board": app.board.name,
                "battery": app.board.battery(),
                "flash_free": free,
                "journal": JOURNAL_FORMAT,
                "sights": app.logbook.count,
                "deleted": app.logbook.deleted,
                "problems": app.logbook.problems,
            }
        )
    return result
