"""When a body crosses a moving vessel's meridian, and when it is highest (Wilson, appendix I)."""

from math import cos, degrees, radians, sin, tan

from sumner.errors import InputError, NoAnswer
from sumner.nav.methods.working import DR_DOUBT, Trial, find_root
from sumner.nav.reduction import predict
from sumner.nav.sphere import altitude_azimuth, wrap
from sumner.nav.warning import warn, warn_low
from sumner.sky.instant import add_seconds, seconds_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant, Position, Worksheet
    from sumner.nav.methods.hints import MeridianPassage, Transit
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
        """The vessel's latitude and longitude, and the body's GHA and declination."""
        when = add_seconds(self.when, seconds)
        lat, lon = self.track.carry(self.where, self.when, when)
        gha, dec, _, _ = self.almanac.place(self.body, when)
        return lat, lon, gha, dec

    def rates(self, seconds: float) -> tuple[float, float, float]:
        """Degrees an hour of latitude, LHA and declination, over the half hour round that time."""
        before, after = self.at(seconds - 900), self.at(seconds + 900)
        lat, lon, gha, dec = [2 * wrap(end - start) for start, end in zip(before, after)]
        if gha + lon < 3:
            raise NoAnswer("so near the pole the vessel keeps pace with the body")
        return lat, gha + lon, dec

    def transit(self, lower: bool, ahead: bool = False) -> float:
        """The time of the nearest upper or `lower` transit, or with `ahead` that of the next."""

        def past_meridian(seconds: float) -> float:
            _, lon, gha, _ = self.at(seconds)
            return wrap(gha + lon - (180 if lower else 0))

        to_go = -past_meridian(0)
        if ahead:
            to_go %= 360
        _, turn, _ = self.rates(0)
        rough = to_go * 3600 / turn
        _, turn, _ = self.rates(rough)
        return find_root(past_meridian, rough, turn / 3600)

    def peak(self, seconds: float, lower: bool) -> "tuple[float, float] | None":
        """How long after the transit at `seconds` the altitude turns: in degrees of LHA, and in
        seconds. It is None if the altitude has no clear turning point.
        """
        lat, _, _, dec = self.at(seconds)
        north, turn, climb = self.rates(seconds)
        sign = -1 if lower else 1

        # At the meridian angle `t` where this is zero, the Earth's turning lowers the body just as
        # fast as the run and the change of declination raise it.
        def error(t: float) -> float:
            tan_lat = tan(radians(lat + north * t / turn))
            tan_dec = tan(radians(dec + climb * t / turn))
            cos_lha = sign * cos(radians(t))
            drift = (tan_lat - tan_dec * cos_lha) * climb + (tan_dec - tan_lat * cos_lha) * north
            return degrees(sin(radians(t)) - sign * drift / turn)

        # Beyond this the run outweighs the Earth's turning.
        if abs(error(0)) > 25:
            return None
        t = find_root(error, 0, 1)
        return t, t / turn * 3600

    def describe(self, seconds: float, lower: bool, sheet: "Worksheet") -> "MeridianPassage":
        """The time and place of a transit, with Wilson's correction written on the worksheet."""
        lat, lon, gha, dec = self.at(seconds)
        north, _, climb = self.rates(seconds)
        when, peak = add_seconds(self.when, seconds), self.peak(seconds, lower)
        highest = correction = None
        if peak:
            _, later = peak
            highest, correction = add_seconds(when, later), -later
        sheet += [
            ("Date", when, "date"),
            ("Speed N", north * 60, "kn"),
            ("Dec change", climb * 60, "'/h"),
            ("Lowest" if lower else "Highest", highest, "time"),
            ("Wilson", correction, "seconds"),
            ("Transit", when, "time"),
            ("GHA", gha, "circle"),
            ("Longitude", lon, "lon"),
            ("Dec", dec, "lat"),
        ]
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
    """The first transit after a given time, or up to `grace` seconds before it.

    `sights` holds one sight, which needs no reading. It gives that time and the body, and its limb
    and conditions give the reading to expect. `where` stands in for the DR at its time.
    """
    where = (where or track.dr(sights[0].time)) if len(sights) == 1 else None
    if not where:
        raise InputError("the time of transit needs one body and a DR")
    sight, (_, dr_lon) = sights[0], where
    start = add_seconds(sight.time, -grace)
    passage = Passage(sight.body, start, track.carry(where, sight.time, start), track, almanac)
    _, _, gha, _ = passage.at(grace)
    sheet: Worksheet = [
        ("Body", sight.body, "text"),
        ("UTC", sight.time, "time"),
        ("GHA", gha, "circle"),
        ("DR lon", dr_lon, "lon"),
        ("LHA", (gha + dr_lon) % 360, "circle"),
    ]
    found = passage.describe(passage.transit(lower, ahead=True), lower, sheet)
    when, lat, lon, hc = found["time"], found["lat"], found["lon"], found["hc"]
    # A minute of longitude is four seconds of time.
    spread = 4 * doubt / max(cos(radians(lat)), 0.002)
    hs, _ = predict(sight.changed(time=when), almanac, (lat, lon))
    sheet += [
        ("Latitude", lat, "lat"),
        ("Hc", hc, "angle"),
        ("Zn", found["zn"], "bearing"),
        ("Hs", hs, "angle"),
        ("95% within", spread, "s"),
    ]
    warnings: list[Caution] = []
    if hc < 0:
        warn(warnings, "below_horizon", "It is below the horizon at transit.")
    elif hc > 87:
        warn(warnings, "near_zenith", "Nearly overhead: note whether it passes north or south.")
    else:
        warn_low(warnings, hc)
    return {
        "body": sight.body,
        "time": when,
        "lat": lat,
        "lon": lon,
        "hc": hc,
        "zn": found["zn"],
        "lower": lower,
        "highest": found["highest"],
        "correction_s": found["correction_s"],
        "wait_s": seconds_between(sight.time, when),
        "uncertainty_s": spread,
        "hs": hs,
        "worksheet": sheet,
        "warnings": warnings,
    }
