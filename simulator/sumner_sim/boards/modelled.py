"""Runs a board's own main file on CPython, with models in place of its hardware's modules."""

import errno
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from sumner.errors import DeviceError
from sumner.hints import Instant
from sumner.sky.instant import add_ms
from sumner_sim.device import Device, Wire
from sumner_sim.narrow.runtime import Overlay, Runtime
from sumner_sim.paths import BOARDS
from sumner_sim.pico import ds3231
from sumner_sim.pico.i2c import Part

TICKS = 1 << 29
_BOOT_MS = 6000  # it is switched on this much early, so as to be ready at the time asked for


class _Running(BaseException):
    """The main file has reached the firmware's loop, which the simulator turns from there on."""


class _Stopped(BaseException):
    """The main file has failed, and would wait for ever with its message."""


def part_at(parts: dict[int, Part], address: int) -> Part:
    if address not in parts:
        raise OSError(errno.ENODEV, "no answer on the I2C bus")
    return parts[address]


class ModelledBoard(Device):
    """A subclass names its main file and board class, and provides the hardware's modules."""

    main: str
    board_class: str

    def __init__(self, folder: Path, when: Instant | None, bits: int, backed_up: bool) -> None:
        self.folder, self.bits = folder, bits
        self.ms, self.wire = 0, Wire()
        self.on_sleep: Callable[[], None] | None = None
        self.rtc = ds3231.DS3231(lambda: self.ms)
        self.clock_bus: dict[int, Part] = {ds3231.ADDRESS: self.rtc} if backed_up else {}
        if when:
            self.rtc.set(add_ms(when, -_BOOT_MS))
        self.restart()
        self.wait(max(0, _BOOT_MS - self.ms))

    def provide(self, runtime: Runtime) -> None:
        """Puts hardware that has just been powered into `runtime.provided`."""
        raise NotImplementedError

    def ticks(self) -> int:
        return (self.ms - 30_000) % TICKS  # so that every run of any length meets the wrap

    def sleep(self, ms: float) -> None:
        self.ms += round(ms)
        if self.on_sleep:
            self.on_sleep()

    def advance(self, ms: int) -> None:
        self.ms += ms

    def restart(self) -> None:
        self.close()
        runtime = Runtime(self.bits, [BOARDS / self.name, BOARDS / "drivers"])
        runtime.provided["os"] = Overlay(os, listdir=lambda at: [] if at == "/" else os.listdir(at))
        vars(runtime.provided["sys"]).update(print_exception=_stop, path=[])
        self.provide(runtime)
        self.load = runtime.load
        getattr(runtime.load(self.name), self.board_class).folder = str(self.folder)
        application = runtime.load("sumner.ui.app").App
        loop, application.run = application.run, _hand_over
        try:
            runtime.run(BOARDS / self.name / self.main)
        except _Running as running:
            self.app = running.args[0]
        except _Stopped as stopped:
            raise DeviceError(f"{self.main} stopped: {stopped.args[0]!r}") from stopped.args[0]
        application.run = loop
        self.settle()

    def run(self, ms: int) -> None:
        """Turns the firmware's own loop, resting as the board does: slower than `wait`."""
        end = self.ms + ms

        def watch() -> None:
            if self.ms >= end:
                raise _Running

        self.on_sleep = watch
        try:
            self.app.run()
        except _Running:
            self.on_sleep = None

    def wait(self, ms: int) -> None:
        """Near the end the clock's driver looks for the turn of a second, as it would at rest."""
        end = self.ms + ms
        if ms >= 3000:
            super().wait(ms - 3000)
            self.advance((998 - self.rtc.now()[1]) % 1000)  # midway between two of its looks
            self.app.board.clock.due = 0
            self.app.board.clock.read(self.ticks())
        super().wait(max(0, end - self.ms))

    def now(self) -> Instant | None:
        when: Instant | None = self.app.board.clock.read(self.ticks())
        return self.rtc.now() if when and self.clock_bus else when

    def set_chip(self, when: Instant | None) -> None:
        if not self.clock_bus:
            self.app.board.clock.set(when, self.ticks())
        elif when:
            self.rtc.set(when)
        else:
            self.rtc.lose_cell()


def _hand_over(app: Any) -> None:
    raise _Running(app)


def _stop(error: Exception) -> None:
    raise _Stopped(error)
