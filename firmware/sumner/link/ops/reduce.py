"""A worksheet for each sight in `rows`. Optional: `whole_degree` and `ageton`."""

from sumner import const
from sumner.errors import NoAnswer
from sumner.link import rows
from sumner.nav.lines import make_lines
from sumner.nav.reduction import reduce_sight
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Data, Position
    from sumner.link.context import Context
    from sumner.link.hints import ReducedSight, Reductions
    from sumner.nav.hints import Reduction
    from sumner.nav.line import Line
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

_LOW_ALTITUDE = const(10)  # degrees


def run(request: "Data", context: "Context") -> "Reductions":
    sights, track, almanac = rows.read_request(request, context)
    whole, ageton = (rows.choice(request, key, (True, False)) for key in ("whole_degree", "ageton"))
    if not sights:
        raise NoAnswer("there are no sights to reduce")
    lines = make_lines(sights, almanac, track, sights[0].time)
    warnings: "list[Caution]" = []
    if not track.drs:
        _start_from_fix(sights, track, almanac, warnings)
    for line in lines:
        if line and line.circle and line.circle.ho < _LOW_ALTITUDE:
            text = "%s is under %d°, where refraction is unsure." % (line.sight.body, _LOW_ALTITUDE)
            warn(warnings, "low_altitude", text)
    places = [track.dr(sight.time) for sight in sights]
    entries = (
        _entry(sight, line, almanac, where, whole, ageton)
        for sight, line, where in zip(sights, lines, places)
    )
    return {"sights": entries, "warnings": warnings}


def _start_from_fix(
    sights: "list[Sight]", track: "Track", almanac: "Almanac", warnings: "list[Caution]"
) -> None:
    """Gives a track that has no DR the sights' own fix as one, if they make a fix."""
    from sumner.nav.fix import find_fix

    try:
        fix = find_fix(sights, track, almanac)
    except NoAnswer:
        warn(warnings, "no_dr", "Hc, Zn and the intercept need a DR.")
        return
    track.drs = [(fix["time"], fix["lat"], fix["lon"])]
    warn(warnings, "no_dr", "There is no DR, so the sights are worked from their own fix.")
    warnings += [each for each in fix["warnings"] if each["code"] != "low_altitude"]


def _entry(
    sight: "Sight",
    line: "Line | None",
    almanac: "Almanac",
    where: "Position | None",
    whole: bool,
    ageton: bool,
) -> "ReducedSight":
    entry: "ReducedSight" = {
        "body": sight.body or sight.kind,
        "limb": sight.limb,
        "time": sight.time,
        "ho": None,
        "hc": None,
        "zn": None,
        "intercept_nm": None,
        "worksheet": [],
    }
    if line and line.circle:
        if where and (whole or ageton):
            from sumner.nav.paper import reduce_on_paper

            reduction: "Reduction" = reduce_on_paper(sight, almanac, where, whole, ageton)
        else:
            reduction = reduce_sight(sight, almanac, where)
        entry.update(reduction)  # type: ignore[typeddict-item]  # its `ho` is never None
    elif line and where:
        entry["intercept_nm"], entry["zn"] = line.measure(where)
        entry["worksheet"] = line.worksheet(where)
    entry["kind"] = sight.kind
    entry["residual_arcmin"] = entry["intercept_nm"]
    entry["suggestions"] = []
    entry["used"] = line is not None and sight.use is not False
    return entry
