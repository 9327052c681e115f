"""A simulated handheld for tests, which act as its user: they press keys and read the screen."""

from pathlib import Path

from sumner.sky.instant import from_iso
from sumner_sim import script
from sumner_sim.catalogue import NATIVE_BITS, switch_on
from sumner_sim.paths import EXAMPLES

BOARDS = list(NATIVE_BITS)


class Handheld:
    """Each power-on imports a private copy of the firmware; `load` reaches its modules.

    `time` None is a clock that was never set, and `backed_up` False a board with no clock chip.
    `bits` defaults to the board's own.
    Methods return the handheld, so that they chain.
    """

    def __init__(
        self, folder, time="2027-01-17T12:00:00", bits=None, board="desktop", backed_up=True
    ):
        self.device = switch_on(board, Path(folder), time and from_iso(time), bits, backed_up)
        self.shots = {}

    @property
    def app(self):
        return self.device.app

    @property
    def rows(self):
        return self.device.rows()

    @property
    def text(self):
        return "\n".join(self.rows)

    @property
    def words(self):
        """The screen on one line, for finding a sentence however it was wrapped."""
        return " ".join(self.text.split())

    def load(self, module_name):
        return self.device.load(module_name)

    def run(self, text):
        """Plays lines of key script. The text of each shot is kept in `shots`."""
        for shot in script.play(self.device, script.parse(text, f"{EXAMPLES.as_posix()}/script")):
            if shot:
                self.shots[shot] = self.text
        return self

    def play(self, name):
        """Plays a script of the examples folder, such as "six-body"."""
        return self.run(f"include {name}.keys")

    def press(self, keys):
        for key in script.keys(keys):
            self.device.press(key)
        return self

    def type(self, letters):
        return self.run(f"type {letters}")

    def choose(self, label):
        script.choose(self.device, label)
        return self

    def expect(self, text):
        script.expect(self.device, text)
        return self

    def wait(self, seconds):
        self.device.wait(round(seconds * 1000))
        return self

    def until(self, time):
        return self.run(f"until {time}")

    def set_clock(self, time):
        return self.run(f"clock {time or 'stopped'}")

    def restart(self):
        self.device.restart()
        return self

    def png(self, path):
        from sumner_sim.pictures import screen_picture

        screen_picture(self.device).save(path)
        return self


def plotted(handheld, x, y):
    """A pixel of a plot under a title, east and north of its middle, in heights of the plot."""
    display = handheld.app.board.display
    top, bottom = display.height // display.rows, display.height - 1
    return complex(x - (display.width - 1) / 2, (top + bottom) / 2 - y) / (bottom - top)
