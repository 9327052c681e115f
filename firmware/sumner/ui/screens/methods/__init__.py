"""The menu of the classical methods. Each is loaded when it is chosen and dropped after."""

from sumner.ui.kit import menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    return menu(
        app,
        "METHODS",
        "Time of transit=methods.transit|Meridian altitude=methods.transit:meridian"
        "|Noon series=methods:noon|Equal altitudes=methods.equal"
        "|Polaris=methods.crossing:polaris|Ex-meridian=methods.crossing:latitude"
        "|Two altitudes=methods.double|Time sight=methods.crossing:longitude"
        "|Sumner line=methods.double:line|Rising or setting=methods.crossing",
    )


def noon(app: "App") -> "Screen":
    table = "Take the three runs=methods.common:guided|From the journal=methods.common:series"
    return menu(app, "NOON SERIES", table, "A fix from an hour's sights of one body round transit.")
