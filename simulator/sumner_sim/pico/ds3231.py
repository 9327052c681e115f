"""A DS3231 as its data sheet describes it, for any I2C bus."""

from collections.abc import Callable
from datetime import datetime, timedelta

from sumner.hints import Instant
from sumner.sky.instant import add_ms, ms_between

ADDRESS = 0x68
_EPOCH = datetime(2000, 1, 1)
_CONTROL, _STATUS, _STOPPED = 0x0E, 0x0F, 0x80
_TWELVE_HOURS, _AFTERNOON, _CENTURY = 0x40, 0x20, 0x80


class DS3231:
    """It counts by `now_ms`, gaining `ppm`. New, it reads 2000-01-01 and says that it stopped."""

    def __init__(self, now_ms: Callable[[], float], ppm: float = 0.0) -> None:
        self.ppm = ppm
        self.running = True
        self.registers = bytearray(0x13)
        self.registers[_CONTROL : _STATUS + 1] = b"\x1c\x88"
        self._now_ms = now_ms
        self._when, self._since = (0, 0), now_ms()
        self._pointer = 0

    def now(self) -> Instant:
        gone = (self._now_ms() - self._since) * (1 + self.ppm / 1e6)
        return add_ms(self._when, int(gone) * self.running)

    def set(self, when: Instant) -> None:
        """As if it had been set earlier, and had run on its cell since."""
        self._when, self._since = when, self._now_ms()
        self.registers[_STATUS] &= ~_STOPPED

    def stop(self) -> None:
        """The crystal fails, with no flag to say so."""
        self._when, self.running = self.now(), False

    def lose_cell(self) -> None:
        self._when, self._since = (0, 0), self._now_ms()
        self.registers[_STATUS] |= _STOPPED

    def write(self, data: bytes) -> None:
        self._latch()
        self._pointer = data[0] % len(self.registers)
        written = set()
        for value in data[1:]:
            if self._pointer == _STATUS:  # its flags can only be cleared
                value &= self.registers[_STATUS] | 0x08
            self.registers[self._pointer] = value
            written.add(self._advance())
        if written & set(range(7)):
            # Writing the seconds restarts the divider.
            self._when = add_ms(self._written(), 0 if 0 in written else self.now()[1] % 1000)
            self._since = self._now_ms()

    def read(self, count: int) -> bytes:
        return bytes(self.registers[self._advance()] for _ in range(count))

    def _advance(self) -> int:
        pointer, self._pointer = self._pointer, (self._pointer + 1) % len(self.registers)
        return pointer

    def _latch(self) -> None:
        """The time is copied to the registers when a transfer starts."""
        time = _EPOCH + timedelta(milliseconds=ms_between((0, 0), self.now()))
        twelve = self.registers[2] & _TWELVE_HOURS
        hour = (time.hour % 12 or 12) if twelve else time.hour
        fields = time.second, time.minute, hour, time.isoweekday(), time.day, time.month
        self.registers[:7] = bytes(int(str(field), 16) for field in (*fields, time.year % 100))
        self.registers[2] |= twelve and twelve | _AFTERNOON * (time.hour >= 12)
        self.registers[5] |= _CENTURY * (time.year // 100 % 2)

    def _written(self) -> Instant:
        registers = self.registers
        twelve = registers[2] & _TWELVE_HOURS
        masks = 0x7F, 0x7F, 0x1F if twelve else 0x3F, 0x07, 0x3F, 0x1F, 0xFF
        second, minute, hour, _, day, month, year = (
            int(f"{registers[i] & mask:x}") for i, mask in enumerate(masks)
        )
        if twelve:
            hour = hour % 12 + 12 * bool(registers[2] & _AFTERNOON)
        year += (1900 if year else 2100) if registers[5] & _CENTURY else 2000
        since = datetime(year, month, day, hour, minute, second) - _EPOCH
        return since.days, since.seconds * 1000
