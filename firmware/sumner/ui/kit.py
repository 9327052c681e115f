"""Lists, menus and messages, and the way one screen opens another. See docs/screens.md."""

from sumner.errors import SumnerError
from sumner.ui.frame import INVERSE, PLAIN
from sumner.ui.layout import compose, flow, wrap
from sumner.ui.loader import drop, load, loaded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Sequence
    from typing import Any

    from sumner.ui.app import App
    from sumner.ui.frame import Frame

    Screen = Generator[Frame, str | None, Any]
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
    head = flow(app, ["!" + title])
    room = app.rows - len(head)
    items, starts = [], [0]
    for i, label in enumerate(labels):
        lead = ("1234567890"[i : i + 1] or " ") * digits
        for text in wrap(label, app.columns - 1 - digits):
            items.append((lead + " " + text, PLAIN))
            lead = " " * digits
        starts.append(len(items))
    cursor = max(0, min(cursor, len(labels) - 1))
    top, follow, key = 0, cursor > 0, None
    shown: "Any" = None
    while True:
        now = lines() if callable(lines) else lines
        if now is None:
            return None
        if key or now != shown:
            shown = now
            rows = flow(app, now) + items
            first = last = len(rows) - len(items) + starts[cursor]
            if labels:
                last += starts[cursor + 1] - starts[cursor]
                text = rows[first][0]
                rows[first] = text[:digits] + ">" + text[digits + 1 :], PLAIN
                rows[first:last] = [(row[0], INVERSE) for row in rows[first:last]]
            if follow:
                top = min(max(top, last - room), first)
            top = max(0, min(top, len(rows) - room))
            frame = compose(app, head + rows[top : top + room])
            if len(rows) > room:
                display = app.board.display
                cell, x = display.height // display.rows, display.width - 1
                y0, y1 = [
                    cell * len(head) + cell * room * i // len(rows) for i in (top, top + room)
                ]
                frame.lines = [x, y0, x, max(y0, y1 - 1)]
        app.labels, app.cursor = labels, cursor
        key = yield frame
        follow = False
        if key == "BACK":
            raise Back
        if key in ("OK", "DOWN") and last > top + room:
            top += min(room - 1, last - top - room) if labels else room - 1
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


def attempt(app: "App", screen: "Callable[..., Any]", *args: "Any") -> "Screen":
    """What `screen(app, *args)` returns; None after BACK, or after its error has been shown."""
    try:
        result = screen(app, *args)
        return (yield from result) if hasattr(result, "send") else result
    except Back:
        return None
    except SumnerError as error:
        title, text = "FAULT" if error.status == 1 else "CANNOT DO THAT", str(error)
    yield from say(app, title, [text[:1].upper() + text[1:]])


def run(app: "App", path: str, *args: "Any") -> "Screen":
    """Attempts "module" or "module:function" of `ui.screens`, then drops what that imported."""
    keep, guide = loaded(), app.guide
    try:
        return (yield from attempt(app, load("ui.screens." + path), *args))
    finally:
        app.guide = guide
        drop(keep)


def menu(app: "App", title: str, table: str, lines: "Lines" = ()) -> "Screen":
    """Runs what is chosen from "Label=path|Label=path", again and again until BACK."""
    entries = [entry.split("=") for entry in table.split("|")]
    cursor = 0
    while True:
        cursor = yield from choose(app, title, [entry[0] for entry in entries], lines, cursor)
        yield from run(app, entries[cursor][1])
