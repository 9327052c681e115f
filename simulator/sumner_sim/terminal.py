"""The handheld in a terminal."""

import contextlib
import os
import re
import select
import sys
from collections.abc import Callable, Iterator

from sumner_sim.live import HELP, Live
from sumner_sim.text import styled

_KEYSTROKE = re.compile(r"\x1b(?:\[[0-9;]*|O)[@-~]|[\x00\xe0].|.", re.DOTALL)
_NAMES = {
    **{"\r": "return", "\n": "return", "\x7f": "backspace", "\b": "backspace"},
    **{"\x1b": "escape", " ": "space", "\x1b[3~": "delete"},
    **{"\x1b" + lead + "A": "up" for lead in "[O"},
    **{"\x1b" + lead + "B": "down" for lead in "[O"},
    **{"\x1b" + lead + "C": "right" for lead in "[O"},
    **{"\x1b" + lead + "D": "left" for lead in "[O"},
    **{"\xe0H": "up", "\xe0P": "down", "\xe0M": "right", "\xe0K": "left"},  # Windows
}
_QUIT = ("\x03", "\x04", "\x11")


def have_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def run(live: Live) -> None:
    foot = [HELP, "Ctrl-C quits" + (f"; link on {live.link.url}" if live.link else "")]
    drawn: list[str] = []
    with _keyboard() as typed, _own_screen():
        while True:
            for stroke in _KEYSTROKE.findall(typed()):
                if stroke in _QUIT:
                    return
                if key := live.key_for(_NAMES.get(stroke, stroke)):
                    live.press(key)
            lines = styled(live.device) + foot
            if lines != drawn:
                drawn = lines
                print("\x1b[H" + "\x1b[K\n".join(lines), end="\x1b[J", flush=True)
            live.turn()


@contextlib.contextmanager
def _own_screen() -> Iterator[None]:
    print("\x1b[?1049h\x1b[?25l", end="")
    try:
        yield
    finally:
        print("\x1b[?25h\x1b[?1049l", end="", flush=True)


@contextlib.contextmanager
def _keyboard() -> Iterator[Callable[[], str]]:
    """A way to take what has been typed, without waiting or echo."""
    if sys.platform == "win32":
        import msvcrt

        os.system("")  # which turns on the console's escape sequences
        yield lambda: "".join(msvcrt.getwch() for _ in iter(msvcrt.kbhit, False))
    else:
        import termios
        import tty

        source = sys.stdin.fileno()

        def typed() -> str:
            if not select.select([source], [], [], 0)[0]:
                return ""
            return (os.read(source, 1024) or b"\x04").decode("ascii", "ignore").replace("\0", "")

        before = termios.tcgetattr(source)
        tty.setcbreak(source)
        try:
            yield typed
        finally:
            termios.tcsetattr(source, termios.TCSAFLUSH, before)
