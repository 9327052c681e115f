"""A sight as the solver sees it: how far its line lies from a trial fix, and in which direction."""

from math import sqrt

from sumner.errors import InputError
from sumner.nav.corrections import refraction
from sumner.nav.reduction import Circle
from sumner.nav.track import follow
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


class Line:
    """Every line is a circle: `centre` and `radius` (miles) place it well enough to start from."""

    circle: "Circle | None" = None  # for an altitude
    shift = 0.0  # miles added to its intercept, when it stands for a run of sights

    def __init__(self, sight: "Sight", almanac: "Almanac", track: "Track", at: "Instant") -> None:
        self.sight = sight
        runs = track.runs(at, sight.time)
        # Kept for every sight, the runs of a long beat would fill a board's heap.
        self.runs = runs if len(runs) < 4 else lambda: track.runs(at, sight.time)
        self.miles = sum(abs(run[1]) for run in runs)
        # The doubt in the run, 1 sigma each way: 0.4 knot of unknown set and 4% of the distance.
        hours = ms_between(at, sight.time) / 3_600_000 if runs else 0
        self.doubt = hours and hours * sqrt(0.16 + (0.04 * self.miles / hours) ** 2)
        self.place(almanac, runs)

    def place(self, almanac: "Almanac", runs: list[tuple[float, float]]) -> None:
        sight = self.sight
        self.circle = circle = Circle(sight, almanac)
        self.centre: Position = circle.dec, -circle.gha
        self.radius = (90 - circle.ho) * 60
        self.sigma = sight.sigma or (2.0 if sight.horizon == "bubble" else 1.0)
        if circle.ho < 10:  # refraction is then good to about a twentieth of itself
            self.sigma = sqrt(self.sigma**2 + (refraction(circle.ho) / 20) ** 2)

    def vessel(self, where: "Position") -> "Position":
        """Where the vessel was at this sight, if the fix is `where`."""
        runs = self.runs() if callable(self.runs) else self.runs
        return follow(where, runs) if runs else where

    def measure(self, vessel: "Position") -> tuple[float, float]:
        """The miles toward the line from there, and their bearing."""
        assert self.circle
        ho, hc, zn = self.circle.observe(vessel[0], vessel[1])
        return (ho - hc) * 60 + self.shift, zn

    def rules_out(self, where: "Position") -> bool:
        """Whether a fix on this line is impossible all the same."""
        return False


def make_lines(
    sights: "list[Sight]", almanac: "Almanac", track: "Track", at: "Instant"
) -> "list[Line | None]":
    """Every fault is named at once. A lunar has no line, nor has a faulty, excluded sight."""
    lines, faults = [], []
    for sight in sights:
        line = None
        try:
            if sight.kind == "altitude":
                line = Line(sight, almanac, track, at)
            elif sight.kind != "lunar":
                from sumner.nav.landmarks import EarthLine

                line = EarthLine(sight, almanac, track, at)
        except InputError as error:
            if sight.use is not False:
                faults.append(str(error))
        lines.append(line)
    if faults:
        raise InputError("\n".join(faults))
    return lines
