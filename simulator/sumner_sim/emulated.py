"""A handheld on the emulated Pico, known only by its pins, its buses and its flash."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from PIL import Image

from sumner.errors import DeviceError, InputError
from sumner.hints import Instant
from sumner.sky.instant import add_ms
from sumner.ui.frame import Frame
from sumner_sim import oled
from sumner_sim.boards.picocalc_pico import PicoCalcPico
from sumner_sim.device import Device, Wire
from sumner_sim.pico import ds3231
from sumner_sim.pico.handheld import Handheld
from sumner_sim.reading import read_frame

_BOOT_MS = 10_000  # it is switched on this much early, so as to be ready at the time asked for
_RUN_MS = 2500  # the end of a wait is really run; before that the processor is held still


def switch_on_emulated(
    board: str,
    uf2: Path,
    files: Mapping[str, bytes],
    folder: Path,
    when: Instant | None,
    backed_up: bool = True,
    controller: str = "ssd1306",
) -> "Emulated":
    """`files` are installed afresh; whatever the firmware then writes is kept in `folder`."""
    if board == "picocalc":
        return EmulatedPicoCalc(PicoCalcPico(uf2), files, folder / "flash", when, backed_up)
    pico = Handheld(uf2, controller=controller)
    return Emulated(pico, files, folder / "flash", when, backed_up)


class Emulated(Device):
    name, lines = "pico_oled", 8

    def __init__(
        self,
        pico: Any,
        files: Mapping[str, bytes],
        folder: Path,
        when: Instant | None,
        backed_up: bool,
    ) -> None:
        self.wire, self._folder, self._installed = Wire(), folder, set(files)
        paths = [path for path in folder.rglob("*") if path.is_file()]
        self._kept = {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
        self.pico = pico
        pico.flash.store({**self._kept, **files})
        self._written = False
        self.pico.flash.on_write = lambda _: setattr(self, "_written", True)
        self._backed_up = backed_up
        self._read: tuple[bytes, Frame] | None = None
        if not backed_up:
            del self.pico.i2c[0].parts[ds3231.ADDRESS]
        elif when:
            self.pico.rtc.set(add_ms(when, -_BOOT_MS))
        self._boot()
        self.wait(_BOOT_MS - self.ms)

    @property
    def ms(self) -> int:  # type: ignore[override]
        return int(self.pico.ms)

    def press(self, key: str) -> None:
        if len(key) == 1 and key.isalpha() and not self.letters:
            raise InputError("this board has no letter keys")
        self.pico.press(key)
        self._exchange()

    def wait(self, ms: int) -> None:
        end = self.pico.ms + ms
        # The firmware's ticks wrap, so it gets a turn every hour.
        while end - self.pico.ms > _RUN_MS + 1:
            self.pico.skip(min(end - self.pico.ms - _RUN_MS, 3_600_000))
            self.pico.run(100)
        self._exchange()
        self.pico.run(max(0, end - self.pico.ms))
        self._exchange()

    def set_clock(self, when: Instant | None) -> None:
        """The driver reads the chip afresh each minute."""
        if not self._backed_up:
            raise InputError("there is no clock chip to set: key the time in")
        if when:
            self.pico.rtc.set(add_ms(when, -70_000))
        else:
            self.pico.rtc.lose_cell()
        self.wait(70_000)

    def now(self) -> Instant | None:
        return self.pico.rtc.now() if self._backed_up else None

    def restart(self) -> None:
        self.pico.cut_power()
        self.pico.power_on()
        self._boot()

    def close(self) -> None:
        self._keep()

    def lit(self) -> bool:
        return bool(self.pico.oled.on)

    def pixels(self) -> Image.Image:
        return oled.unpack(b"".join(self.pico.oled.pages()), 128)

    def image(self) -> Image.Image:
        panel = self.pico.oled
        return oled.glow(self.pixels(), panel.on * max(1, panel.contrast) / 255)

    def frame(self) -> Frame:
        pixels = self.pixels()
        if not self._read or self._read[0] != pixels.tobytes():
            self._read = pixels.tobytes(), read_frame(pixels, self.columns, self.lines)
        return self._read[1]

    def rows(self) -> list[str]:
        """A running clock may be half redrawn just now."""
        self.pico.settle()
        return super().rows()

    def _boot(self) -> None:
        for _ in range(100):
            self.pico.run(200)
            if self.lit() and any(self.rows()):
                self.pico.settle()
                return
        said = self.pico.serial.take().decode(errors="replace")
        raise DeviceError(f"the emulated Pico showed nothing in 20 s\n{said}".strip())

    def _exchange(self) -> None:
        self.pico.serial.write(self.wire.read(len(self.wire.to_board)))
        self.wire.write(self.pico.serial.take())
        self._keep()

    def _keep(self) -> None:
        """New files first and removals last, the order in which the journal survives a cut."""
        if not self._written:
            return
        self.pico.settle()
        self._written = False
        found = self.pico.flash.files(skip=self._installed)
        for name in sorted(found):
            if found[name] != self._kept.get(name):
                path, draft = self._folder / name, self._folder.with_name("flash.draft")
                path.parent.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(found[name])
                os.replace(draft, path)
                self._kept[name] = found[name]
        for name in self._kept.keys() - found.keys():
            (self._folder / name).unlink()
            del self._kept[name]


class EmulatedPicoCalc(Emulated):
    name = "picocalc"
    columns, lines, letters = 26, 16, True

    def lit(self) -> bool:
        return bool(self.pico.lcd.on and self.pico.keyboard.backlight)

    def pixels(self) -> Image.Image:
        return self.pico.lcd.pixels()

    def image(self) -> Image.Image:
        return self.pico.lcd.image(self.pico.keyboard.backlight)
