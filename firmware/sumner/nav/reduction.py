"""A sight as a circle of position: Ho, and Hc and Zn from anywhere (Umland ch. 2, 4 and 9)."""

from math import asin, cos, degrees, pi, radians, sin, sqrt

from sumner import const
from sumner.errors import InputError
from sumner.nav.corrections import apparent_altitude, check, dip, refraction
from sumner.nav.sphere import altitude_azimuth

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position, Worksheet
    from sumner.nav.hints import Reduction
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac

_MOON_HP = const(1)  # arcminutes: no other body's parallax is as much as this
_INVERSE_FLATTENING = const(298.257)  # of the Earth (WGS 84)


def geocentric(altitude: float, hp: float, sd: float, sheet: "Worksheet | None" = None) -> float:
    """Ho, from an altitude already corrected for refraction. An upper limb's `sd` is negative."""
    if not hp:
        return altitude
    ratio, arc = sin(radians(hp / 60)), radians(altitude + sd / 60)
    # The observer is nearer to the body than the Earth's centre is, by this factor.
    nearer = sqrt(1 - (ratio * cos(arc)) ** 2) - ratio * sin(arc)
    altitude += sd / nearer / 60
    parallax = degrees(asin(ratio * cos(radians(altitude))))
    if sheet is not None:
        if sd:
            sheet.append(("SD", sd, "arcmin"))
            if hp > _MOON_HP:
                sheet.append(("Augment", sd / nearer - sd, "arcmin"))
        sheet.append(("Parallax", parallax * 60, "arcmin"))
    return altitude + parallax


def limb_sign(limb: "str | None") -> int:
    """The sign with which the semidiameter is added."""
    if limb == "lower":
        return 1
    return -1 if limb == "upper" else 0


def phase_shift(body: str, when: "Instant", sd: float, almanac: "Almanac") -> float:
    """Arcminutes by which the centroid of a planet's lit part lies sunward of its centre."""
    _, lit = almanac.phase(body, when)
    return 8 / (3 * pi) * sd * (1 - lit)


class Circle:
    """A sight reduced as far as it can be without a position."""

    # For Venus and Mars: the `phase_shift`, and the bearing of the Sun's GP from the planet's.
    sun: "tuple[float, float] | None" = None

    def __init__(self, sight: "Sight", almanac: "Almanac") -> None:
        check(sight)
        self.sight = sight
        try:
            self.gha, self.dec, self.hp, self.sd = almanac.place(sight.body, sight.time)
        except InputError as error:
            raise sight.fault(error)
        self.ho = self.correct(None)
        if sight.body in ("Venus", "Mars") and sight.ho is None and not limb_sign(sight.limb):
            shift = phase_shift(sight.body, sight.time, self.sd, almanac)
            gha, dec, _, _ = almanac.place("Sun", sight.time)
            _, sunward = altitude_azimuth(self.dec, -self.gha, gha, dec)
            self.sun = shift, sunward

    def correct(self, sheet: "Worksheet | None") -> float:
        """Ho, without the small corrections for flattening and phase, which need a position."""
        sight = self.sight
        if sight.ho is not None:
            return sight.ho
        ha = apparent_altitude(sight, sheet)
        minutes = refraction(ha, sight.temp, sight.pressure)
        if sheet is not None:
            sheet.append(("Refraction", -minutes, "arcmin"))
        ho = geocentric(ha - minutes / 60, self.hp, self.sd * limb_sign(sight.limb), sheet)
        return min(ho, 180 - ho)  # the centre may be just beyond the zenith

    def observe(
        self, lat: float, lon: float, sheet: "Worksheet | None" = None
    ) -> tuple[float, float, float]:
        """Ho, Hc and Zn there. The flattening and a planet's phase make Ho depend on the place."""
        hc, zn = altitude_azimuth(lat, lon, self.gha, self.dec)
        ho = self.ho if sheet is None else self.correct(sheet)
        if self.sun:
            # Seen from the planet's GP, the observer's bearing is the direction of "up".
            _, up = altitude_azimuth(self.dec, -self.gha, -lon, lat)
            shift, sunward = self.sun
            label, minutes = "Phase", -shift * cos(radians(up - sunward))
        elif self.hp > _MOON_HP and self.sight.ho is None:
            lat, arc = radians(lat), radians(ho - self.hp / 60 * cos(radians(ho)))
            tilt = sin(2 * lat) * cos(radians(zn)) * sin(arc) - sin(lat) ** 2 * cos(arc)
            label, minutes = "Flattening", self.hp / _INVERSE_FLATTENING * tilt
        else:
            return ho, hc, zn
        if sheet is not None:
            sheet.append((label, minutes, "arcmin"))
        return ho + minutes / 60, hc, zn

    def reduce(self, where: "Position | None") -> "Reduction":
        """The rest of the reduction: see `reduce_sight`."""
        sight = self.sight
        sheet: Worksheet = [("Date", sight.time, "date"), ("UTC", sight.time, "time")]
        hc = zn = miles = None
        if where:
            lat, lon = where
            ho, hc, zn = self.observe(lat, lon, sheet)
            miles = (ho - hc) * 60
        else:
            ho = self.correct(sheet)
        sheet += [("Ho", ho, "angle"), ("GHA", self.gha, "circle"), ("Dec", self.dec, "lat")]
        if where:
            sheet += [
                ("Latitude", lat, "lat"),
                ("Longitude", lon, "lon"),
                ("LHA", (self.gha + lon) % 360, "circle"),
                ("Hc", hc, "angle"),
                ("Zn", zn, "bearing"),
                ("Intercept", miles, "intercept"),
            ]
        return {
            "time": sight.time,
            "body": sight.body,
            "limb": sight.limb,
            "gha": self.gha,
            "dec": self.dec,
            "ho": ho,
            "hc": hc,
            "zn": zn,
            "intercept_nm": miles,
            "worksheet": sheet,
        }


def reduce_sight(sight: "Sight", almanac: "Almanac", where: "Position | None") -> "Reduction":
    """The line of position from `where`, with its worksheet; with no position, as far as Ho."""
    return Circle(sight, almanac).reduce(where)


def predict(sight: "Sight", almanac: "Almanac", where: "Position") -> tuple[float, float]:
    """The reading to expect there, and Zn. Below the horizon it is only a guide."""
    lat, lon = where
    gha, dec, _, _ = almanac.place(sight.body, sight.time)
    hc, zn = altitude_azimuth(lat, lon, gha, dec)
    # The corrections are undone by trial: a bubble's reading is adjusted until it reduces to Hc.
    trial = sight.changed(hs=min(max(hc, -2), 89), ho=None, ic=0.0, horizon="bubble")
    ha = hc
    for _ in range(5):
        ho, _, _ = Circle(trial, almanac).observe(lat, lon)
        miss = hc - ho
        ha = (trial.hs or 0.0) + miss
        if abs(miss) < 0.0001 or not -2 < ha < 89.7:
            break
        trial.hs = ha
    lowered = dip(sight.eye or 0.0, sight.shore) / 60
    readings = {
        "sea": ha + lowered,
        "back": 180 - ha + lowered,
        "artificial": 2 * ha,
        "theodolite": 90 - ha,
    }
    return readings.get(sight.horizon, ha) - sight.ic / 60, zn
