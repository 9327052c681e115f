"""Recovering the time, and checking the sextant."""

from sumner.ui.kit import menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def start(app: "Station") -> "Screen[None]":
    items = (
        ("Take a lunar", _take),
        ("Work the lunar", _work),
        ("Bodies tonight", _tonight),
        ("Watch by sights", _by_sights),
        ("Index by the Sun", _index),
    )
    return menu(app, "LUNARS AND TIME", items)


def _take(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.lunars.taking import start

    return start(app)


def _work(app: "Station") -> "Screen[object]":
    from sumner.ui.screens.lunars.watch_error import from_journal

    return from_journal(app)


def _tonight(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.lunars.tonight import start

    return start(app)


def _by_sights(app: "Station") -> "Screen[object]":
    from sumner.ui.screens.lunars.watch_error import by_sights

    return by_sights(app)


def _index(app: "Station") -> "Screen[object]":
    from sumner.ui.screens.lunars.index_error import start

    return start(app)
