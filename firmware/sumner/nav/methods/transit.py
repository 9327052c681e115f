"""When a body crosses a moving vessel's meridian, and when it is highest (Wilson, appendix I)."""

from math import cos, degrees, radians, sin, tan

from sumner.errors import InputError, NoAnswer
from sumner.nav.methods.working import DR_DOUBT, Trial, find_root, write
from sumner.nav.reduction import predict
from sumner.nav.sphere import altitude_azimuth, wrap
from sumner.nav.warning import warn, warn_low
from sumner.sky.instant import add_seconds, seconds_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Position, Worksheet
    from sumner.nav.methods.hints import Transit
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


class Passage:
    """A body as seen from a vessel that is at `where` at `when`. Times are seconds from then."""

    def __init__(
        self, body: str, when: "Instant", where: "Position", track: "Track", almanac: "Almanac"
    ) -> None:
        self.body, self.when, self.almanac = body, when, almanac
        self.track = Trial(track, when, where)
        self.where = where

    def at(self, seconds: float) -> tuple[float, float, float, float]:
        """Latitude, longitude, GHA and declination."""
        when = add_seconds(self.when, seconds)
        lat, lon = self.track.carry(self.where, self.when, when)
        gha, dec = self.almanac.place(self.body, when)[:2]
        return lat, lon, gha, dec

    def rates(self, seconds: float) -> tuple[float, float, float]:
        """Of latitude, LHA and declination, in degrees an hour, over the half hour around."""
        a, b = self.at(seconds - 900), self.at(seconds + 900)
        lat, lon, gha, dec = [2 * wrap(b[i] - a[i]) for i in range(4)]
        if gha + lon < 3:
            raise NoAnswer("so near the pole the vessel keeps pace with the body")
        return lat, gha + lon, dec

    def transit(self, lower: bool, ahead: bool = False) -> float:
        """The nearest, or the next."""

        def error(seconds: float) -> float:
            _, lon, gha, _ = self.at(seconds)
            return wrap(gha + lon - 180 * lower)

        rough = (-error(0) % 360 if ahead else -error(0)) * 3600 / self.rates(0)[1]
        return find_root(error, rough, self.rates(rough)[1] / 3600)

    def peak(self, seconds: float, lower: bool) -> "tuple[float, float] | None":
        """From a transit to the altitude's turning point: degrees of LHA, and seconds."""
        lat, _, _, dec = self.at(seconds)
        north, turn, climb = self.rates(seconds)
        sign = -1 if lower else 1

        def error(t: float) -> float:
            a, b = tan(radians(lat + north * t / turn)), tan(radians(dec + climb * t / turn))
            toward = sign * cos(radians(t))
            drift = (a - b * toward) * climb + (b - a * toward) * north
            return degrees(sin(radians(t)) - sign * drift / turn)

        # Beyond this the run outweighs the Earth's turning, and there is no clear peak.
        if abs(error(0)) > 25:
            return None
        t = find_root(error, 0, 1)
        return t, t / turn * 3600

    def describe(self, seconds: float, lower: bool, sheet: "Worksheet") -> "Data":
        """The time and place of a transit, with Wilson's correction written on the worksheet."""
        lat, lon, gha, dec = self.at(seconds)
        north, _, climb = self.rates(seconds)
        when, peak = add_seconds(self.when, seconds), self.peak(seconds, lower)
        highest, correction = (add_seconds(when, peak[1]), -peak[1]) if peak else (None, None)
        write(sheet, "Date:date|Speed N:kn|Dec change:'/h", when, north * 60, climb * 60)
        table = "%sest:time|Wilson:seconds|Transit:time|GHA:circle|Longitude:lon|Dec:lat"
        write(sheet, table % ("Low" if lower else "High"), highest, correction, when, gha, lon, dec)
        hc, zn = altitude_azimuth(lat, lon, gha, dec)
        return {
            "body": self.body,
            "time": when,
            "lat": lat,
            "lon": lon,
            "hc": hc,
            "zn": zn,
            "lower": lower,
            "highest": highest,
            "correction_s": correction,
            "worksheet": sheet,
        }


def next_transit(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    lower: bool = False,
    doubt: float = DR_DOUBT,
    grace: int = 0,
    where: "Position | None" = None,
) -> "Transit":
    """The first after the time of one unread sight, or up to `grace` seconds before it.

    The sight names the body; its limb and conditions give the reading to expect. `where` stands
    in for the DR at its time.
    """
    where = (where or track.dr(sights[0].time)) if len(sights) == 1 else None
    if not where:
        raise InputError("the time of transit needs one body and a DR")
    sight = sights[0]
    start = add_seconds(sight.time, -grace)
    passage = Passage(sight.body, start, track.carry(where, sight.time, start), track, almanac)
    sheet: Worksheet = []
    gha = passage.at(grace)[2]
    table = "Body:text|UTC:time|GHA:circle|DR lon:lon|LHA:circle"
    write(sheet, table, sight.body, sight.time, gha, where[1], (gha + where[1]) % 360)
    result = passage.describe(passage.transit(lower, True), lower, sheet)
    when, lat, hc = result["time"], result["lat"], result["hc"]
    result["wait_s"] = seconds_between(sight.time, when)
    result["uncertainty_s"] = spread = 4 * doubt / max(cos(radians(lat)), 0.002)
    result["hs"] = predict(sight.changed(time=when), almanac, (lat, result["lon"]))[0]
    table = "Latitude:lat|Hc:angle|Zn:bearing|Hs:angle|95% within:s"
    write(sheet, table, lat, hc, result["zn"], result["hs"], spread)
    warnings = result["warnings"] = []
    if hc < 0:
        warn(warnings, "below_horizon", "It is below the horizon at transit.")
    elif hc > 87:
        warn(warnings, "near_zenith", "Nearly overhead: note whether it passes north or south.")
    else:
        warn_low(warnings, hc)
    return result
