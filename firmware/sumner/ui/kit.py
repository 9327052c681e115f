"""Lists, menus and messages, and the way one screen opens another. See docs/screens.md."""

from sumner.errors import DeviceError, SumnerError
from sumner.ui.frame import Frame
from sumner.ui.layout import scroll, sentence

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from typing_extensions import Unpack

    from sumner.ui.hints import Arguments, Lines, Screen, T
    from sumner.ui.station import Station

    # Each label, and the screen or plain function that it opens.
    Menu = Sequence[tuple[str, Callable[[Station], object]]]


class Back(Exception):
    """BACK was pressed. It unwinds to the nearest menu, form, result page or `attempt`."""


def choose(
    app: "Station",
    title: str,
    labels: "Sequence[str]" = (),
    lines: "Lines" = (),
    cursor: int = 0,
    digits: bool = True,
) -> "Screen[Any]":
    """Scrolls `lines` and then `labels`, and returns the index of the label chosen.

    OK turns the page until the cursor is in view. `lines` may be a function, called every
    second; when that returns None, so does this.
    """
    if isinstance(labels, str):
        from sumner.ui import string_forms

        labels = string_forms.labels(labels)
    cursor = max(0, min(cursor, len(labels) - 1))
    top, follow, key, shown = 0, cursor > 0, None, None
    while True:
        text = lines() if callable(lines) else lines
        if text is None:
            return None
        if key or text != shown:
            shown = text
            frame, top, room, below = scroll(app, title, text, labels, cursor, digits, top, follow)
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
        elif key and digits and key.isdigit() and numbered(key) < len(labels):
            return numbered(key)
        elif key and len(key) == 1 and key.isalpha():
            # A letter moves on to the next label that begins with it.
            for i in range(cursor + len(labels), cursor, -1):
                if labels[i % len(labels)][:1].upper() == key:
                    cursor, follow = i % len(labels), True


def numbered(digit: str) -> int:
    """The index of the label that a digit chooses: 1 is the first, and 0 the tenth."""
    return (int(digit) - 1) % 10


def pick(
    app: "Station",
    title: str,
    options: "Sequence[tuple[str, T]]",
    lines: "str | Sequence[str]" = (),
) -> "Screen[T]":
    """Lists the labels of (label, value) pairs, and returns the value of the one chosen."""
    at: int = yield from choose(app, title, [label for label, _ in options], lines)
    return options[at][1]


def unchanged(app: "Station", lines: "Sequence[str]" = ()) -> "Lines":
    """Lines that end their `choose` with None when a MARK or the link changes the journal."""
    revision = app.logbook.revision
    return lambda: lines if revision == app.logbook.revision else None


def say(app: "Station", title: str, lines: "Lines") -> "Screen[None]":
    """A message, or pages of text, left by OK or BACK."""
    try:
        yield from choose(app, title, (), lines)
    except Back:
        pass


def menu(app: "Station", title: str, table: "Menu", lines: "Lines" = ()) -> "Screen[None]":
    """Opens what is chosen, again and again until BACK."""
    if isinstance(table, str):
        from sumner.ui import string_forms

        table = string_forms.menu(table)
    labels, cursor = [label for label, _ in table], 0
    while True:
        cursor = yield from choose(app, title, labels, lines, cursor)
        if cursor is None:
            return
        yield from run(app, table[cursor][1])


def attempt(
    app: "Station",
    screen: "Callable[[Station, Unpack[Arguments]], Screen[T] | None]",
    *args: "Unpack[Arguments]",
) -> "Screen[T | None]":
    """What `screen(app, *args)` returns; None after BACK, or after its error has been shown."""
    guide = app.guide
    try:
        # Yielded for `advance` to run: `yield from` all the way would overflow a Pico's stack.
        result: "T" = yield _call(app, screen, args)
        return result
    except Back:
        return None
    except SumnerError as error:
        title = "FAULT" if error.status == DeviceError.status else "CANNOT DO THAT"
        text = sentence(str(error))
    finally:
        app.guide = guide
    yield from say(app, title, [text])
    return None


# The same, for an action that may be a plain function with any result.
run: "Callable[..., Screen[object]]" = attempt


def _call(app: "Station", screen: "Callable[..., Any]", args: "tuple[Any, ...]") -> "Screen[Any]":
    """Makes a screen of a call, whether the function is a screen or a plain one."""
    if isinstance(screen, str):
        from sumner.ui import string_forms

        screen = string_forms.screen(screen)
    result = screen(app, *args)
    return (yield result) if hasattr(result, "send") else result


def advance(
    screens: "list[Screen[object]]", value: "Any", moved: "Callable[[], None] | None" = None
) -> "Frame | None":
    """Sends a key to the last of a chain of screens. Returns its frame, or None when all end.

    A screen that yields another opens it, and is later sent its result or thrown its error.
    `moved` is called whenever a screen has opened or closed.
    """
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
        if moved:
            moved()
    if error:
        raise error
    return None
