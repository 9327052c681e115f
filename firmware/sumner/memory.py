"""Decides which of the firmware's code stays in a board's heap. No other file knows of this.

A board keeps every imported module in its heap, and importing is most of what a navigator would
wait for. So modules stay for as long as there is room to work beside them, and sight entry and the
fix are imported ahead of need. When room is short, the modules that the open screens can do without
are dropped, to be imported again when they are next asked for. A computer never drops any.
"""

import gc
import sys

from sumner import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

FEWER_SIGHTS = 15
_ROOMY = const(100 * 1024)  # a board with less than this free at the start takes FEWER_SIGHTS
_ROOM = const(72 * 1024)  # room is short with less than this free,
_ROOM_A_SIGHT = const(700)  # and this much more for each sight that is about to be worked

# Garbage that is left until the heap is full scatters what lasts, and leaves no room for a module.
# But a collection takes 30 ms. So it comes after these many bytes: the sooner, the less is free.
_COLLECT_SOONEST = const(8 * 1024)
_COLLECT_STARTING = const(24 * 1024)
_COLLECT_LATEST = const(56 * 1024)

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


class Memory:
    """`most_sights` is how many sights a fix has room for, up to the most that any board takes."""

    def __init__(self, most_sights: int) -> None:
        self.most_sights = FEWER_SIGHTS if _is_short(_ROOMY) else most_sights
        self._core = list(sys.modules)  # the main loop's, which are never dropped
        self._before = [self._core]  # the modules that each open screen found when it opened
        self._wanted = [_sight_entry, _fix]  # the most wanted first
        self._ahead = 0  # how many of those have been imported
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
                _drop_all_but(before)

    def before_work(self, sights: int = 0) -> bool:
        """If room is short, drops all but the open screens' own modules. Returns if any went."""
        if not _is_short(_ROOM + _ROOM_A_SIGHT * sights):
            return False
        self._ahead = 0
        at_home = self._before[1] if len(self._before) > 1 else sys.modules
        screens = [name for name in self._before[-1] if name.startswith("sumner.ui")]
        return _drop_all_but(self._core + [name for name in screens if name not in at_home])

    def idle(self, at_home: bool) -> bool:
        """Makes room if it is short, or imports one wanted feature. Returns if it did either."""
        if not _free or len(sys.modules) == self._settled:
            return False
        _collect(_ROOM)
        if self.before_work():
            return True
        if at_home and self._ahead < len(self._wanted) and not _is_short(_ROOM):
            self._wanted[self._ahead]()
            if _is_short(_ROOM):
                del self._wanted[self._ahead :]  # it does not fit, and is not tried again
            self._ahead += 1
            return True
        self._settled = len(sys.modules)
        return False

    def recover(self) -> None:
        """After running out of memory, keeps only the main loop."""
        self._ahead = 0
        if _free:
            _drop_all_but(self._core)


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
    names = [name for name in sys.modules if name not in kept]
    for name in names:
        module = sys.modules.pop(name)
        package, _, child = name.rpartition(".")
        if getattr(sys.modules.get(package), child, None) is module:
            delattr(sys.modules[package], child)
    return bool(names)
