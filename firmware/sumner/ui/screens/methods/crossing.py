"""One coordinate from the other: Polaris, ex-meridian, time sight, rising or setting."""

from sumner.ui.loader import load
from sumner.ui.screens.methods.common import edit, given, is_altitude, pick

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def polaris(app: "App") -> "Screen":
    title = "LATITUDE BY POLARIS"
    sights = yield from pick(
        app, title, 60, lambda sight: sight.body == "Polaris" and is_altitude(sight)
    )
    yield from given(app, "POLARIS", "latitude_longitude:find_latitude", sights, "lat")


def latitude(app: "App") -> "Screen":
    sights = yield from pick(app, "EX-MERIDIAN", 15)
    yield from given(app, "EX-MERIDIAN", "latitude_longitude:find_latitude", sights, "lat")


def longitude(app: "App") -> "Screen":
    sights = yield from pick(app, "TIME SIGHT", 15)
    yield from given(app, "TIME SIGHT", "latitude_longitude:find_longitude", sights, "lon")


def start(app: "App") -> "Screen":
    """A rising or a setting is a sight that reads 0, with no sextant and so no index error."""
    title = "RISING OR SETTING"

    def answer(app: "App", values: "Data") -> "Screen":
        body, limb, kind = values["body"], values["limb"], values["kind"]
        disc = body in ("Sun", "Moon")
        text = "MARK as %s meets the sea horizon." % ("the %s limb" % limb if disc else body)
        sight = yield from load("ui.picking:take")(
            app,
            title,
            [text],
            body=body,
            limb=limb if disc else None,
            hs=0.0,
            ic=0.0,
            horizon="sea",
            sigma=10.0,
        )
        return (yield from given(app, title, "latitude_longitude:find_" + kind, [sight], kind[:3]))

    table = "kind:Find:longitude,latitude|body:Body:body|limb:Limb:upper,lower"
    values = {"kind": "longitude", "body": "Sun", "limb": "upper"}
    return edit(app, title, table, values, answer, "Time it")
