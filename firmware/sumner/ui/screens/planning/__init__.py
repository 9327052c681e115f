"""The planning menu."""

from sumner.ui.kit import menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    table = (
        "Sun, Moon, twilight=day|Stars to shoot=stars|Name a body=compass:naming|"
        "Compass check=compass|Variation=compass:variation|Sailings=sail|Traverse=traverse|"
        "Current=current|Time of arrival=arrival|Practice=practice"
    )
    return menu(app, "PLANNING", table.replace("=", "=planning."))
