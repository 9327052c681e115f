"""An emulated Pico at its prompt, on which a script can time a call and weigh the heap."""

from pathlib import Path

from sumner_host.install.packs import PRELUDE
from sumner_sim.pico.machine import Pico

# The script raises pin 22 while it wants cycles counted, and gives a sprint time to notice.
_PRELUDE = """
import gc, machine, time
_exact = machine.Pin(22, machine.Pin.OUT, value=0)
def timed(function, *args, **named):
    gc.collect()
    _exact.on()
    time.sleep_ms(1)
    start = time.ticks_us()
    function(*args, **named)
    us = time.ticks_diff(time.ticks_us(), start)
    _exact.off()
    return us / 1000
def heap():
    gc.collect()
    return gc.mem_alloc()
"""


class Probe(Pico):
    """Scripts have `timed(function, *args)`, in milliseconds, and `heap()`, in live bytes."""

    def __init__(self, uf2: Path | str, files: dict[str, bytes]) -> None:
        super().__init__(uf2, {path: data for path, data in files.items() if path != "main.py"})
        pin = self.mcu.gpio[22]
        pin.add_listener(lambda *_: setattr(self, "exact", pin.output_value))
        self.execute(_PRELUDE + PRELUDE + "from sumner.memory import Memory; Memory(0).idle(False)")
