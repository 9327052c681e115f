"""The coming transit, and the time left to it."""

from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.ui.app import App


def predict(app: "App", values: "Data", grace: int) -> "Data":
    """The transit that the form asks for: the next, or one up to `grace` seconds past."""
    body, when = values["body"], values["time"]
    sight = app.logbook.new_sight(when, body=body)
    sight.limb = values["limb"] if body in ("Sun", "Moon") else None
    result: Data = app.work(
        "nav.methods.transit:next_transit",
        [sight],
        app.logbook.track(when),
        app.almanac,
        lower=values.get("lower", False),
        grace=grace,
        where=values["where"],
    )
    return result


def seconds_to(app: "App", when: "Instant") -> int:
    return (ms_between(app.now() or when, when) + 500) // 1000


def span(seconds: int) -> str:
    """4:05 or 1:04:05."""
    minutes, seconds = divmod(abs(seconds), 60)
    return ("%d:%02d" % divmod(minutes, 60) if minutes > 59 else str(minutes)) + ":%02d" % seconds
