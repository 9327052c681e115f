"""Opens the screens that several others lead to. Each is imported only when it is chosen."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def fix(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.fix import start

    return start(app)


def sights(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.sights import start

    return start(app)


def type_in(app: "Station") -> "Screen[object]":
    from sumner.ui.screens.entry import typed

    return typed(app)


def almanac(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.almanac import start

    return start(app)
