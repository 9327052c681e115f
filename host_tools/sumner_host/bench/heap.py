"""Walks a tour on the emulated Pico, weighing the live heap at every key."""

import ast
from dataclasses import dataclass

from sumner.errors import DeviceError
from sumner.hints import Instant
from sumner_host.bench.explorer import Leg
from sumner_host.install import contents
from sumner_host.install.packs import PRELUDE
from sumner_sim.pico.handheld import Handheld

JOURNAL = "logbook"

# The board and the app are the real ones. So that the walk goes as planned the clock stands still,
# and frames are kept but not drawn. These few lines are weighed too.
_START = """
import gc, os, guard
from handheld import Handheld
from sumner.link.server import Server
from sumner.ui.app import App
from sumner.ui.loader import drop
board = Handheld()
board.clock.read = board.clock.set = lambda *args: {when}
app = App(board, Server)
board.display.show = lambda frame: setattr(board.display, "frame", frame)
keep = app.keep
def press(key):
    app.press(key, board.clock.ticks())
    gc.collect()
    print((gc.mem_alloc(), app.frame.text, app.error and repr(app.error)))
"""
_RESTART = """
app = None
drop(keep)
for name in {spoiled!r}.split():
    try:
        os.remove("/{journal}/" + name)
    except OSError:
        pass
    try:
        with open("/saved/" + name, "rb") as file, open("/{journal}/" + name, "wb") as data:
            data.write(file.read())
    except OSError:
        pass
file = data = name = None
app = App(board, Server)
keep = app.keep
"""


@dataclass(order=True)
class Weighing:
    size: int  # bytes
    screen: list[str]
    keys: str


def walk(
    uf2: str, files: dict[str, bytes], oled: str, when: Instant, modules: list[str], legs: list[Leg]
) -> list[Weighing]:
    """`files` is the installed build with its journal."""
    spoiled = {name for leg in legs for name in leg.spoiled}
    saved = {f"saved/{n}": files[f"{JOURNAL}/{n}"] for n in spoiled if f"{JOURNAL}/{n}" in files}
    pico = Handheld(uf2, {p: data for p, data in files.items() if p != "main.py"} | saved, oled)
    _run(pico, PRELUDE + _START.format(when=when))
    # Names are interned for good, so each walk starts as if every screen had been visited.
    installed = {path.replace("/", ".").removesuffix(".py") for path in contents.firmware()}
    for name in sorted(installed.intersection(modules)):
        pico.execute(f"__import__({name!r}) and drop(keep)")
    weighings = []
    for leg in legs:
        for start in range(0, len(leg.keys), 20):
            keys = " ".join(leg.keys[start : start + 20])
            output = pico.execute(f"for key in {keys!r}.split(): press(key)")
            for count, line in enumerate(output.splitlines(), start + 1):
                size, screen, error = ast.literal_eval(line)
                weighings.append(Weighing(size, screen, " ".join(leg.keys[:count])))
                if error:
                    raise DeviceError(f"on the Pico, {error} after {weighings[-1].keys}")
        _run(pico, _RESTART.format(spoiled=" ".join(leg.spoiled), journal=JOURNAL))
    return weighings


def _run(pico: Handheld, source: str) -> None:
    """A statement at a time, since the prompt keeps a buffer as long as its longest input."""
    for statement in ast.parse(source).body:
        pico.execute(ast.unparse(statement))
