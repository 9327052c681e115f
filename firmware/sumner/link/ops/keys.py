"""Presses `keys`, a list of their names."""

from sumner import const
from sumner.errors import InputError
from sumner.link.handheld import app_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import ScreenText

_MOST_KEYS = const(64)


def run(request: "Data", context: "Context") -> "ScreenText":
    app = app_of(context)
    keys = request.get("keys")
    if not isinstance(keys, list) or len(keys) > _MOST_KEYS:
        raise InputError("keys must be a list of at most %d names" % _MOST_KEYS)
    single = "0123456789" + "ABCDEFGHIJKLMNOPQRSTUVWXYZ" * app.board.keys.letters
    for key in keys:
        if key not in list(single) + ["UP", "DOWN", "OK", "BACK", "SIGN", "MARK"]:
            raise InputError("there is no key called %.20r" % (key,))
    for key in keys:
        app.press(key, app.board.clock.ticks())
    return {"text": app.frame.text}
