"""Lists, menus and messages, and the way one screen opens another. See docs/screens.md."""

from sumner.errors import SumnerError
from sumner.ui.frame import Frame
from sumner.ui.layout import scroll
from sumner.ui.loader import drop, load, loaded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Sequence
    from typing import Any

    from sumner.ui.app import App

    Screen = Generator[Any, Any, Any]
    Lines = str | Sequence[str] | Callable[[], str | Sequence[str] | None]


class Back(Exception):
    """BACK was pressed. It unwinds to the nearest menu, form, result page or `attempt`."""


def choose(
    app: "App",
    title: str,
    labels: "str | Sequence[str]" = (),
    lines: "Lines" = (),
    cursor: int = 0,
    digits: bool = True,
) -> "Screen":
    """Scrolls `lines` and then `labels`, and returns the index of the label chosen.

    OK turns the page until the cursor is in view. `lines` may be a function, called every
    second; when that returns None, so does this.
    """
    if isinstance(labels, str):
        labels = labels.split("|")
    cursor = max(0, min(cursor, len(labels) - 1))
    top, follow, key = 0, cursor > 0, None
    shown: "Any" = None
    while True:
        now = lines() if callable(lines) else lines
        if now is None:
            return None
        if key or now != shown:
            shown = now
            frame, top, room, below = scroll(app, title, now, labels, cursor, digits, top, follow)
        app.labels, app.cursor = labels, cursor
        key = yield frame
        follow = False
        if key == "BACK":
            raise Back
        if key in ("OK", "DOWN") and below > 0:
            top += min(room - 1, below)
        elif key == "OK":
            return cursor
        elif key == "UP" and top and not cursor:
            top -= room - 1
        elif key in ("UP", "DOWN") and labels:
            cursor, follow = (cursor + (1 if key == "DOWN" else -1)) % len(labels), True
        elif key and digits and key.isdigit() and (int(key) - 1) % 10 < len(labels):
            return (int(key) - 1) % 10
        elif key and len(key) == 1 and key.isalpha():
            for i in range(cursor + len(labels), cursor, -1):
                if labels[i % len(labels)][:1].upper() == key:
                    cursor, follow = i % len(labels), True


def unchanged(app: "App", lines: "Sequence[str]" = ()) -> "Lines":
    """Lines that end their `choose` with None when a MARK or the link changes the journal."""
    revision = app.logbook.revision
    return lambda: lines if revision == app.logbook.revision else None


def say(app: "App", title: str, lines: "Lines") -> "Screen":
    """A message, or pages of text, left by OK or BACK."""
    try:
        yield from choose(app, title, (), lines)
    except Back:
        pass


def attempt(app: "App", screen: "str | Callable[..., Any]", *args: "Any") -> "Screen":
    """What `screen(app, *args)` returns; None after BACK, or after its error has been shown.

    A string is "module" or "module:function" of `ui.screens`. What was imported is dropped.
    """
    keep, guide = loaded(), app.guide
    try:
        result = (load("ui.screens." + screen) if isinstance(screen, str) else screen)(app, *args)
        # Handed up to `advance`: `yield from` all the way down would overflow a Pico's stack.
        return (yield result) if hasattr(result, "send") else result
    except Back:
        return None
    except SumnerError as error:
        title, text = "FAULT" if error.status == 1 else "CANNOT DO THAT", str(error)
        error.partial = result = None  # or they would stay in memory under the message
    finally:
        if isinstance(screen, str):
            app.guide = guide
        drop(keep)
    yield from say(app, title, [text[:1].upper() + text[1:]])


run = attempt  # as it reads with a path


def advance(screens: "list[Screen]", value: "Any") -> "Frame | None":
    """Sends a key to the last of a chain of screens. Returns its frame, or None when all end."""
    error = None
    while screens:
        try:
            value = screens[-1].throw(error) if error else screens[-1].send(value)
            if isinstance(value, Frame):
                return value
            screens.append(value)
            value = error = None
        except StopIteration as stop:
            screens.pop()
            value, error = stop.value, None
        except Exception as raised:
            screens.pop()
            error = raised
    if error:
        raise error
    return None


def menu(app: "App", title: str, table: str, lines: "Lines" = ()) -> "Screen":
    """Runs what is chosen from "Label=path|Label=path", again and again until BACK."""
    labels, cursor = "|".join([entry.split("=")[0] for entry in table.split("|")]), 0
    while True:
        cursor = yield from choose(app, title, labels, lines, cursor)
        yield from run(app, table.split("|")[cursor].split("=")[1])
