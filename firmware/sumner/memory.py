"""Decides which of the firmware's code stays in a board's heap. No other file knows of this.

A board keeps every imported module in its heap, and importing is most of what a navigator would
wait for. So modules stay for as long as there is room to work beside them, and sight entry and
either the fix or the position's work are imported ahead of need.

When room is short, the modules that the open screens can do without are dropped, to be imported
again when they are next asked for. A computer never drops any.
"""

import gc
import sys

from sumner import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

FEWER_SIGHTS = 15
_ROOMY = const(100 * 1024)  # a board with less than this free at the start is small
_ROOM = const(72 * 1024)  # room is short with less than this free,
_ROOM_A_SIGHT = const(700)  # and this much more for each sight that is about to be worked
_ROOM_READY = const(48 * 1024)  # the least that importing ahead may leave
_ROOM_TO_RECKON = const(60 * 1024)
_SLACK = const(4 * 1024)  # or what just fits would be dropped and imported again for ever
_A_FEATURE = const(32 * 1024)

# Garbage that is left until the heap is full scatters what lasts, and leaves no room for a module.
# But a collection takes 30 ms. So it comes after these many bytes: the sooner, the less is free.
_COLLECT_SOONEST = const(8 * 1024)
_COLLECT_STARTING = const(24 * 1024)
_COLLECT_LATEST = const(56 * 1024)

_ALMANAC = "sumner.sky.almanac", "sumner.sky.names", "sumner.sky.tables", "sumner.sky.timescales"

_free: "Callable[[], int] | None" = getattr(gc, "mem_free", None)
_collect_after: "Callable[[int], object]" = getattr(gc, "threshold", lambda size: None)
_collect_after(_COLLECT_STARTING)


def _sight_entry() -> None:
    import sumner.sky.almanac
    import sumner.ui.screens.entry  # noqa: F401


def _fix() -> None:
    import sumner.logbook.choice
    import sumner.logbook.fixes
    import sumner.nav.fix
    import sumner.ui.screens.fix.page  # noqa: F401


def _rivals() -> None:
    import sumner.nav.reckoning.rivals  # noqa: F401


def _estimate() -> None:
    import sumner.nav.reckoning.estimate  # noqa: F401


def _snapshot() -> None:
    import sumner.logbook.snapshot
    import sumner.logbook.standing  # noqa: F401


def _keeper() -> None:
    import sumner.logbook.keeper
    import sumner.nav.lines  # noqa: F401


class Memory:
    """`most_sights` is how many sights a fix has room for, up to the most that any board takes."""

    def __init__(self, most_sights: int) -> None:
        self.is_limited = bool(_free)
        self.is_small = _is_short(_ROOMY)
        self.most_sights = FEWER_SIGHTS if self.is_small else most_sights
        # The main loop's modules, which are never dropped; then those and each wanted feature's.
        self._tiers = [list(sys.modules)]
        self._before = self._tiers[:]  # the modules that each open screen found when it opened
        # What to import ahead, the most wanted first. No one step keeps a key waiting for long.
        self._plans = [_sight_entry, _fix], [_sight_entry, _rivals, _estimate, _snapshot, _keeper]
        self._wanted = self._plans[0]
        self._settled = 0  # how many modules there were when `idle` last found nothing to do

    def follow(self, depth: int) -> None:
        """Told how many screens are open, whenever one has opened or closed."""
        while len(self._before) < depth:
            self._before.append(list(sys.modules))
        if len(self._before) > depth > 0:
            before = self._before[depth]
            del self._before[depth:]
            self._settled = 0
            if len(sys.modules) > len(before) and _is_short(_ROOM):
                _drop_all_but(before + self._tiers[-1])

    def before_work(self, sights: int = 0) -> bool:
        """If room is short, drops all but the open screens' own modules. Returns if any went."""
        # Sight entry and the fix need less, once they are imported, than a feature that is not.
        is_ready = len(self._tiers) > 1 and len(sys.modules) == len(self._tiers[-1])
        room = (_ROOM_READY if is_ready else _ROOM) + _ROOM_A_SIGHT * sights
        return _is_short(room) and self._drop_to(0)

    def is_crowded(self) -> bool:
        """Whether the open screens leave too little room to take a sight."""
        self.before_work()
        return _is_short(_A_FEATURE)

    def want(self, position: bool) -> None:
        """Told whether the position or the fix is likely to be worked next. One makes way."""
        wanted = self._plans[position and not self.is_small]
        if wanted is not self._wanted:
            self._wanted, self._settled = wanted, 0
            del self._tiers[2:]
            if _is_short(_ROOM + _A_FEATURE):
                self._drop_to(1)
                _collect(_ROOM)

    def idle(self, at_home: bool) -> bool:
        """Makes room if it is short, or imports one wanted feature. Returns if it did either."""
        if _free and at_home and self._import_ahead():
            return True
        if not _free or len(sys.modules) == self._settled:
            return False
        has_others = len(sys.modules) > len(self._tiers[-1])
        if at_home and has_others and _is_short(_ROOM) and self._drop_to(len(self._tiers) - 1):
            return True
        if self.before_work():
            return True
        is_for_fix = at_home and self._wanted is self._plans[0]
        _collect(_ROOM_READY if is_for_fix else _ROOM_TO_RECKON if at_home else _ROOM)
        self._settled = len(sys.modules)
        return False

    def recover(self, position: bool = False) -> None:
        """After running out of memory, keeps only the main loop.

        If it was the `position` that ran out, that is worked with nothing beside it from now on.
        """
        del self._tiers[1:]
        if position:
            del self._plans[1][:]
        if _free:
            _drop_all_but(self._tiers[0])

    def _import_ahead(self) -> bool:
        """Imports the next wanted feature, if there is one. Returns if there was."""
        count = len(self._tiers) - 1
        if count >= len(self._wanted):
            return False
        if len(sys.modules) > len(self._tiers[-1]) and _is_short(_ROOM + _A_FEATURE):
            self._drop_to(count)
        self._wanted[count]()
        if _is_short(_ROOM_READY + _SLACK):
            del self._wanted[count:]  # it does not fit, and is not tried again
            self._drop_to(count)
        else:
            self._tiers.append(list(sys.modules))
        return True

    def _drop_to(self, tier: int) -> bool:
        """Keeps the main loop, so many of the wanted features, and the open screens."""
        del self._tiers[tier + 1 :]
        self._settled = 0
        at_home = self._before[1] if len(self._before) > 1 else sys.modules
        screens = [name for name in self._before[-1] if name.startswith("sumner.ui")]
        return _drop_all_but(self._tiers[-1] + [name for name in screens if name not in at_home])


def _is_short(room: int) -> bool:
    """Whether a board has less than this free."""
    return bool(_free and _free() < room and _collect(room) < room)


def _collect(room: int) -> int:
    """Returns how much is free. Until the next time, garbage may take what is spare of `room`."""
    gc.collect()
    free = _free() if _free else 0
    _collect_after(max(_COLLECT_SOONEST, min(free - room + _COLLECT_STARTING, _COLLECT_LATEST)))
    return free


def _drop_all_but(kept: list[str]) -> bool:
    """Code that something still refers to lives on, even beside a second copy of itself.

    So outside the main loop's modules, no class or constant can be known by its identity.
    """
    # The almanac stays, since the one in use would keep its old code alive.
    names = [name for name in sys.modules if name not in kept and name not in _ALMANAC]
    for name in names:
        module = sys.modules.pop(name)
        package, _, child = name.rpartition(".")
        if getattr(sys.modules.get(package), child, None) is module:
            delattr(sys.modules[package], child)
    return bool(names)
