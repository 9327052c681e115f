"""Recovering the time, and checking the sextant."""

from sumner.ui.kit import menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    table = (
        "Take a lunar=lunars.taking|Work the lunar=lunars.working"
        "|Bodies tonight=lunars.taking:tonight"
        "|Watch by sights=lunars.working:by_sights|Index by the Sun=lunars.index"
    )
    return menu(app, "LUNARS AND TIME", table)
