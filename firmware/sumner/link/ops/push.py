"""Stores `rows` of a `kind`, unless they are there already. Each is [n, text].

A sight is known by its time, kind, body and limb; n counts the earlier ones in the file that
share them. With `replace`, an entry that differs or was deleted becomes the one sent.
"""

from sumner.errors import InputError
from sumner.link.handheld import app_of, letter
from sumner.logbook.merging import merge

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    logbook = app_of(context).logbook
    if request.get("journal") != 1:
        raise InputError("this handheld takes entries in journal format 1")
    rows = [(n, text.encode()) for n, text in request.get("rows", ())]
    return merge(logbook, letter(request.get("kind", "")), rows, request.get("replace") is True)
