"""The handheld's main loop: keys, MARK, the link, the display and idling.

A screen is a generator that yields a Frame and is sent the next key, or None once a second and
whenever something may have changed behind it.
"""

from sumner.errors import SumnerError
from sumner.logbook.book import Logbook
from sumner.logbook.watch import Watch
from sumner.nav.sight import Sight
from sumner.sky.instant import add_ms
from sumner.ui.frame import Frame
from sumner.ui.kit import advance, run, say
from sumner.ui.layout import page
from sumner.ui.loader import drop, load, loaded
from sumner.ui.screens.home import home

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from sumner.hints import Data, Instant, Position
    from sumner.sky.almanac import Almanac
    from sumner.ui.board import Board
    from sumner.ui.kit import Screen


class Tables:
    """Stands in for the almanac on a board, so that no screen can hold the real one in memory."""

    def __init__(self, app: "App") -> None:
        self.app = app
        self.almanac: "Almanac | None" = None

    def open(self) -> "Almanac":
        almanac: Almanac = self.almanac or load("sky.almanac:Almanac")()
        self.almanac, settings = almanac, self.app.logbook.settings
        almanac.dut1, almanac.leap_seconds = settings["dut1"], settings["leap_seconds"]
        return almanac

    def forget(self) -> None:
        if self.almanac:
            self.almanac.forget()
        self.almanac = None

    def __getattr__(self, name: str) -> "Any":
        return getattr(self.open(), name)


class App:
    logbook: Logbook  # the real journal, or in practice the scratch one
    watch: Watch
    journal: "Any" = None  # always the real one
    scratch: "tuple[Logbook, Instant] | None" = None
    practice: "Instant | None" = None  # the set time, while the screen in front is practice
    guide: "tuple[Data, list[Sight]] | None" = None
    plan: "Sequence[str]" = ()
    until: "Instant | None" = None  # when the plan's twilight is over
    labels: "Sequence[str]" = ()  # of the list on the screen, with its cursor
    cursor = 0
    note = ""  # what was last done, for the home screen
    zoned = False  # whether times are keyed in zone time
    error: "Exception | None" = None  # the last that crashed a screen
    level = -1
    serving = False
    sheds = False  # whether the screen wants a turn under a MARK, to let a stale result go

    def __init__(self, board: "Board", link: "Any" = None) -> None:
        self.board = board
        self.columns = board.display.columns
        self.frame = Frame(board.display.rows)
        self.tables = Tables(self)
        self.link = link and link(self)
        # Marks not yet in the journal, each with its ticks: the clock is unset or the disk full.
        self.held: "list[tuple[int, Sight]]" = []
        self.ticks = self.active = self.due = board.clock.ticks()
        self.keep = set(loaded())
        # A chain of screens from home, and one above it for each MARK being entered.
        self.stack = [[self._main()]]
        self._send(None)

    @property
    def almanac(self) -> "Almanac":
        stand_in: "Any" = self.keep and not self.serving and self.tables
        return stand_in or self.tables.open()

    def run(self) -> None:
        while True:
            if not self.step():
                self.board.rest(max(1, min(1000, -self.since(self.due))), not self.level)

    def step(self) -> bool:
        """One round of keys, link and drawing. Returns whether it did anything."""
        try:
            press = self.board.keys.poll()
            if press:
                self.press(*press)
                return True
            if not -1000 <= self.since(self.due) < 0 and self._send(None):
                return True
            if self._serve():
                self._send(None)
                return True
        except Exception as error:
            # A part that keeps failing is reported once, so that the rest can still be used.
            if repr(error) != repr(self.error):
                self._crash(error)
                self.due = self.board.clock.ticks()
                return True
        return False

    def press(self, key: str, ticks: int) -> None:
        """On a blank display MARK still stamps, and any other key only wakes it."""
        self.ticks = ticks
        self.wake()
        if key == "MARK":
            self._mark()
        self._send(key if self.level and key != "MARK" else None)
        if self.serving:
            self._focus(True)

    def now(self) -> "Instant | None":
        """UTC, or the set time in practice; None if the clock is unset or has stopped."""
        return self.practice or self.watch.utc(self.board.clock.ticks())

    def dr(self, when: "Instant | None" = None) -> "Position | None":
        when = when or self.now()
        return self.logbook.present(when).dr(when) if when else None

    def doubt(self, when: "Instant") -> float:
        """The clock's doubt in seconds, as `find_fix` takes it."""
        return 0.0 if self.practice else self.watch.doubt(when)

    def since(self, ticks: int) -> int:
        """Milliseconds gone by, across the wrap; negative up to a minute ahead."""
        return (self.board.clock.ticks() - ticks + 60_000) % 0x20000000 - 60_000

    def wake(self) -> None:
        """Lights the display and restarts the idle time, as a key does."""
        self.active = self.board.clock.ticks()

    def work(self, path: str, *args: "Any", **options: "Any") -> "Any":
        """Calls "nav.fix:find_fix" or the like, and drops its modules once it has returned."""
        self.show(page(self, "WORKING"))
        keep = loaded()
        try:
            return load(path)(*args, **options)
        finally:
            if keep:
                self.tables.forget()
            drop(keep)
            self.wake()

    def practise(self, logbook: "Logbook | None", when: "Instant | None" = None) -> None:
        """Turns the screens to a scratch logbook, with time standing at `when`; None ends it."""
        self.scratch = (logbook, when) if logbook and when else None
        # Noted on flash, so that after a power cut the learner is told that practice is over.
        if bool(self.journal.recall("practice")) != bool(self.scratch):
            try:
                self.journal.keep("practice", bool(self.scratch))
            except SumnerError:
                pass
        self._focus(len(self.stack) > 1)

    def show(self, frame: Frame) -> bool:
        old, self.frame = self.frame, frame
        if (old.text, old.style, old.lines) == (frame.text, frame.style, frame.lines):
            return False
        try:
            if self.level:
                self.board.display.show(frame)
        except OSError as error:  # with no display there is nowhere to say so
            self.error = error
        return True

    def _main(self) -> "Screen":
        if not self.journal:
            self.journal = Logbook(self.board.folder)
            self.watch = Watch(self.board.clock, self.journal)
            self._focus(False)
        yield from home(self)

    def _focus(self, real: bool) -> None:
        """A MARK and the link always meet the real journal, even in the middle of practice."""
        self.logbook, self.practice = (not real and self.scratch) or (self.journal, None)
        self.rows = self.board.display.rows - bool(self.practice)

    def _serve(self) -> bool:
        link = self.link
        if not (link and self.board.serial and self.journal):
            return False
        if self.scratch:
            self._focus(True)
        self.serving = True
        try:
            return bool(link.poll())
        finally:
            self.serving = False
            if self.scratch:
                self._focus(len(self.stack) > 1)

    def _mark(self) -> None:
        sight = (self.journal.new_sight if self.journal else Sight)(None)  # type: ignore[arg-type]
        self.held.append((self.ticks, sight))
        # Older unfinished marks wait in the list of sights, so that the stack stays small.
        # They are not closed: closing a generator can corrupt CircuitPython 9's heap.
        del self.stack[1:-1]
        self.stack.append([run(self, "entry:marked", sight)])
        self.date()
        if self.sheds and len(self.stack) == 2 and not self.scratch:
            advance(self.stack[0], None)

    def date(self, retry: bool = True) -> "Instant | None":
        """Journals the held marks that now have a time, or may now find room. Returns UTC."""
        ticks = self.board.clock.ticks()
        now = self.journal and self.watch.utc(ticks)
        if now and self.until and now > self.until:
            self.plan, self.until = (), None
        for mark in self.held[:]:
            sight = mark[1]
            if retry if sight.time else now:
                sight.time = sight.time or add_ms(now, -((ticks - mark[0]) % 0x20000000))
                try:
                    (self.journal.replace if sight.id else self.journal.add)(sight)
                    self.held.remove(mark)
                except SumnerError:
                    pass  # It stays held; the entry screen tries again and says why it failed.
        return now or None

    def _send(self, key: "str | None") -> bool:
        """Gives the screen in front its turn, and lights the display. Returns if it changed."""
        changed = False
        if not key:
            self.due = self.board.clock.ticks() + 1000
        while True:
            self._focus(len(self.stack) > 1)
            self.labels = ()
            try:
                frame = advance(self.stack[-1], key)
                if frame:
                    break
                self.stack.pop()
            except Exception as error:
                self.stack.pop()
                self._crash(error)
            key = None
            if not self.stack:
                drop(self.keep)
                self.stack.append([self._main()])
        level = 4
        if self.journal:
            level, blank_s = self.journal.settings["light"], self.journal.settings["blank_s"]
            blank_s = blank_s and max(blank_s, 10)  # or there would be no time to key it back
            idle = self.since(self.active) if blank_s else -1
            level = 0 if idle >= 1000 * blank_s else 1 if idle >= 500 * blank_s else level
            if not level:
                self.active = self.board.clock.ticks() - 1000 * blank_s
        if level != self.level:
            if not self.level:
                self.frame = Frame(0)
            self.level, changed = level, True
            self.board.display.light(level)
        changed = self.show(frame) or changed
        if not key:
            waiting = len(self.held)
            now = self.date(False)
            if waiting != len(self.held):
                return self._send(None) or changed
            if now:  # the next turn falls on the second, so that a running clock is true
                self.due = self.board.clock.ticks() + 1000 - now[1] % 1000
        # Between turns only screens stay loaded, unless the link is at work with the rest.
        if self.keep and not (self.link and self.link.session):
            self.tables.forget()
            at_home = len(self.stack) + len(self.stack[0]) < 3
            drop(self.keep, "sumner.link" if at_home else "sumner.ui.")
        return changed

    def _crash(self, error: Exception) -> None:
        self.error, self.guide = error, None
        drop(self.keep)
        text = "Out of memory" if isinstance(error, MemoryError) else repr(error)[:120]
        self.stack.append([say(self, "FAULT\tOK: go on", ["Saved sights are safe", text])])
