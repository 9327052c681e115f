"""Stores `rows` of a `kind`, unless they are there already. Each is [n, text].

A sight is known by its time, kind, body and limb; n counts the earlier ones in the file that
share them. With `replace`, an entry that differs or was deleted becomes the one sent.
"""

from sumner.errors import InputError
from sumner.link.handheld import JOURNAL_FORMAT, app_of, letter
from sumner.logbook.merging import merge

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Pushed


def run(request: "Data", context: "Context") -> "Pushed":
    logbook = app_of(context).logbook
    if request.get("journal") != JOURNAL_FORMAT:
        raise InputError("this handheld takes entries in journal format %d" % JOURNAL_FORMAT)
    rows = [(n, text.encode()) for n, text in request.get("rows", ())]
    counts = merge(logbook, letter(request.get("kind", "")), rows, request.get("replace") is True)
    return {"added": counts["added"], "differed": counts["differed"], "same": counts["same"]}
