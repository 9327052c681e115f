"""The MacroPad as the firmware's board."""

import time

import board
import usb_cdc
from ds3231 import Clock
from pad_display import Display
from pad_keys import Keys
from supervisor import ticks_ms

from sumner.ui.frame import INVERSE, Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Port:
    """The second USB serial port, which leaves the first to CircuitPython's console."""

    def __init__(self, port: "Any") -> None:
        self.port = port
        port.timeout, port.write_timeout = 0, 0.5

    def read(self) -> bytes:
        count = min(256, self.port.in_waiting)
        return bytes(self.port.read(count)) if count else b""

    def write(self, data: bytes) -> None:
        """Once the host has stopped reading, it is not waited for again until it takes some."""
        if self.port.connected:
            sent = self.port.write(data)
            self.port.write_timeout = 0.5 if sent == len(data) else 0


class Registers:
    """CircuitPython's I2C bus, in the terms of MicroPython's that the clock's driver uses."""

    def __init__(self, i2c: "Any") -> None:
        self.i2c = i2c
        i2c.try_lock()  # for good: nothing else is on the bus

    def readfrom_mem(self, address: int, register: int, count: int) -> bytearray:
        data = bytearray(count)
        self.i2c.writeto_then_readfrom(address, bytes([register]), data)
        return data

    def writeto_mem(self, address: int, register: int, data: bytes) -> None:
        self.i2c.writeto(address, bytes([register]) + data)


class MacroPad:
    name = "macropad"
    folder = "/logbook"

    def __init__(self) -> None:
        self.keys, self.display = Keys(), Display()
        try:
            i2c = Registers(board.STEMMA_I2C())
        except (RuntimeError, OSError):  # no pull-ups, or a line held low
            i2c = None
        self.clock = Clock(i2c, ticks_ms, lambda ms: time.sleep(ms / 1000))
        self.serial = Port(usb_cdc.data) if usb_cdc.data else None
        self.faults: list[str] = []

    def battery(self) -> None:
        return None

    def rest(self, ms: int, blank: bool) -> None:
        start = ticks_ms()
        while True:
            self.clock.poll()
            left = ms - (ticks_ms() - start) % 0x20000000
            if left <= 0 or self.keys.waiting() or (self.serial and self.serial.port.in_waiting):
                return
            time.sleep(min(left, 10) / 1000)

    def wait_for_update(self) -> None:
        """No sight could be saved, so none is taken."""
        frame = Frame(8)
        frame.style[0] = INVERSE
        text = "UPDATING\nThe computer has the\ndrive: run sumner\ninstall there.\n\n"
        frame.text = (text + "To navigate, eject it\nand plug in again\nwith no key held.").split(
            "\n"
        )
        self.display.light(2)
        self.display.show(frame)
        while True:
            time.sleep(1)
