"""The MacroPad: Adafruit's own displayio and display-text, and models of the other modules."""

import functools
import io
from collections import deque
from contextlib import redirect_stderr, redirect_stdout
from types import SimpleNamespace
from typing import Any

from PIL import Image

from sumner.errors import DeviceError, InputError
from sumner_sim import oled
from sumner_sim.boards.modelled import TICKS, ModelledBoard, part_at
from sumner_sim.device import Wire
from sumner_sim.narrow.runtime import Runtime
from sumner_sim.paths import BOARDS

# GPIO numbers, from CircuitPython's boards/adafruit_macropad_rp2040/pins.c.
PINS = {f"KEY{number}": number for number in range(1, 13)} | {
    "BUTTON": 0,
    "ROTA": 17,
    "ROTB": 18,
    "NEOPIXEL": 19,
}
# The legend at each of those numbers.
KEYS = ["OK", "1", "2", "3", "4", "5", "6", "7", "8", "9", "BACK", "0", "MARK"]


@functools.cache
def _composer() -> Any:
    """One of Blinka's displays, on no bus. It allows only one, so every MacroPad shares it."""
    try:
        # Blinka warns that this computer has no pins, which are not wanted.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            import adafruit_display_text  # noqa: F401
            import displayio
            from busdisplay import BusDisplay
    except ImportError as error:
        raise DeviceError(
            f'the MacroPad needs Adafruit\'s libraries ({error}): pip install "sumner[macropad]"'
        ) from None
    getattr(displayio, "_stop_background", lambda: None)()  # its thread wakes every millisecond
    return BusDisplay(None, b"", width=128, height=64, auto_refresh=False)


class Oled:
    """`board.DISPLAY`. Composing is slow here, so a refresh waits until someone looks."""

    def __init__(self) -> None:
        self.root_group: Any = None
        self.auto_refresh, self.on, self.brightness = True, True, 1.0
        self.bus = SimpleNamespace(send=self._command)
        self._pixels: Image.Image | None = Image.new("1", (128, 64))
        self._composer = _composer()

    def refresh(self) -> None:
        self._pixels = None

    def pixels(self) -> Image.Image:
        if self._pixels is None:
            self._composer.root_group = self.root_group
            rows = b"".join(bytes(self._composer.fill_row(y, bytearray(256))) for y in range(64))
            self._pixels = Image.frombytes("L", (128, 64), rows[::2]).convert("1")
        return self._pixels

    def _command(self, command: int, data: bytes) -> None:
        self.on = {0xAE: False, 0xAF: True}[command]


class _Events(deque[SimpleNamespace]):
    def get(self) -> SimpleNamespace | None:
        return self.popleft() if self else None


class _Pin:
    def __init__(self, number: int, held: set[str]) -> None:
        self.number, self._held = number, held
        self.mode = "floating"

    def __enter__(self) -> "_Pin":
        return self

    def __exit__(self, *_: object) -> None:
        self.mode = "floating"

    def switch_to_input(self, pull: str) -> None:
        self.mode = pull

    def switch_to_output(self) -> None:
        self.mode = "output"

    @property
    def value(self) -> bool:
        return self.mode == "up" and KEYS[self.number] not in self._held


class _Port:
    connected = True
    timeout = write_timeout = None

    def __init__(self, wire: Wire) -> None:
        self._wire, self.read = wire, wire.read

    @property
    def in_waiting(self) -> int:
        return len(self._wire.to_board)

    def write(self, data: bytes) -> int:
        self._wire.write(data)
        return len(data)


class MacroPad(ModelledBoard):
    name, main, board_class = "macropad", "code.py", "MacroPad"
    held_at_power_on: set[str] = set()

    def provide(self, runtime: Runtime) -> None:
        self.oled, self.lamps = Oled(), bytes(36)
        self.drive = SimpleNamespace(readonly=True, on_usb=True)
        self.knob = SimpleNamespace(position=0)
        self._events, self._scanned = _Events(), [0]
        serial = SimpleNamespace(data=None)
        serial.enable = lambda console, data: setattr(serial, "data", data and _Port(self.wire))
        unused = SimpleNamespace(disable=lambda: None)
        runtime.provided.update(
            board=SimpleNamespace(**PINS, DISPLAY=self.oled, STEMMA_I2C=self._i2c),
            digitalio=SimpleNamespace(
                DigitalInOut=lambda number: _Pin(number, self.held_at_power_on),
                Pull=SimpleNamespace(UP="up"),
            ),
            keypad=SimpleNamespace(Keys=self._keys),
            neopixel_write=SimpleNamespace(neopixel_write=self._light),
            rotaryio=SimpleNamespace(IncrementalEncoder=lambda a, b: {(17, 18): self.knob}[a, b]),
            storage=SimpleNamespace(
                disable_usb_drive=lambda: setattr(self.drive, "on_usb", False),
                remount=lambda _, readonly: setattr(self.drive, "readonly", readonly),
                getmount=lambda _: self.drive,
            ),
            supervisor=SimpleNamespace(ticks_ms=self.ticks, runtime=SimpleNamespace()),
            time=SimpleNamespace(sleep=lambda seconds: self.sleep(1000 * seconds)),
            usb_cdc=serial,
            usb_hid=unused,
            usb_midi=unused,
        )
        runtime.run(BOARDS / self.name / "boot.py")

    def switch(self, key: str, down: bool, ago_ms: int = 0) -> None:
        """What the background scan notes when a key moves."""
        number, ticks = self._scanned.index(KEYS.index(key)), (self.ticks() - ago_ms) % TICKS
        self._events.append(SimpleNamespace(key_number=number, pressed=down, timestamp=ticks))

    def press(self, key: str) -> None:
        if key in ("UP", "DOWN"):
            self.knob.position += 1 if key == "UP" else -1  # clockwise counts down
        elif key in (*KEYS, "SIGN"):
            self.switch(key.replace("SIGN", "0"), True, 600 * (key == "SIGN"))
            self.switch(key.replace("SIGN", "0"), False)
        else:
            raise InputError("this board has no letter keys")
        self.settle()

    def image(self) -> Image.Image:
        return oled.glow(self.oled.pixels(), self.oled.brightness * self.oled.on)

    def _keys(self, pins: list[int], value_when_pressed: bool, pull: bool, max_events: int) -> Any:
        if value_when_pressed or not pull:
            raise ValueError("the MacroPad's keys close to ground, and need pulling up")
        self._scanned = pins
        return SimpleNamespace(events=self._events)

    def _light(self, pin: _Pin, data: bytes) -> None:
        if (pin.number, pin.mode) == (PINS["NEOPIXEL"], "output"):
            self.lamps = bytes(data)

    def _i2c(self) -> SimpleNamespace:
        if not self.clock_bus:
            raise RuntimeError("No pull up found on SDA or SCL; check your wiring")

        def write(address: int, data: bytes) -> None:
            part_at(self.clock_bus, address).write(bytes(data))

        def exchange(address: int, data: bytes, answer: bytearray) -> None:
            write(address, data)
            answer[:] = self.clock_bus[address].read(len(answer))

        return SimpleNamespace(try_lock=lambda: True, writeto=write, writeto_then_readfrom=exchange)
