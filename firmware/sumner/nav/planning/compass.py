"""Compass error by a body's azimuth or amplitude (Umland ch. 8 and 14). East is positive."""

from math import cos, radians, tan

from sumner.errors import NoAnswer
from sumner.nav.corrections import dip, refraction
from sumner.nav.planning.diurnal_arc import Arc, reckon
from sumner.nav.planning.variation import variation
from sumner.nav.sphere import altitude_azimuth, wrap
from sumner.nav.warning import warn
from sumner.sky.instant import HOUR_MS, MINUTE_MS, add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant, Position, Worksheet
    from sumner.nav.planning.hints import CompassError
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def compass_error(
    sight: "Sight",
    bearing: float,
    track: "Track",
    almanac: "Almanac",
    horizon: "str | None" = None,
    chart: "float | None" = None,
) -> "CompassError":
    """`sight` gives the body and the time, and `bearing` is what the compass read.

    For an amplitude the centre is on the "visible" or the "celestial" `horizon`, and the time need
    only be within three hours. `chart` is a variation to use in place of the model's.
    """
    body, when = sight.body, sight.time
    warnings: "list[Caution]" = []
    if horizon:
        when, rising = _on_horizon(sight, horizon, track, almanac, warnings)
    lat, lon = reckon(track, when)
    gha, dec, hp, _ = almanac.place(body, when)
    hc, zn = altitude_azimuth(lat, lon, gha, dec)
    sheet: "Worksheet" = [
        ("UTC", when, "time"),
        ("Lat", lat, "lat"),
        ("Dec", dec, "lat"),
        ("LHA", (gha + lon) % 360, "circle"),
        ("Hc", hc, "angle"),
    ]
    if horizon:
        amplitude = 90 - abs(wrap(zn))
        sheet.append(("Amplitude", amplitude, "lat"))
        # The bearing moves tan(lat) / sin(Zn) degrees for each degree misjudged in altitude.
        if abs(tan(radians(lat))) > 2.5 * cos(radians(amplitude)):
            warn(warnings, "high_latitude", "It skims the horizon: a timed azimuth is surer.")
    elif hc - hp / 60 < -2:
        raise NoAnswer("%s is %d° below the horizon: check the body and the time" % (body, -hc))
    elif hc > 50:
        warn(warnings, "high_altitude", "So high a body gives a poor bearing: take a lower one.")
    error = wrap(zn - bearing)
    if chart is None:
        chart = _model_variation(when, (lat, lon), warnings)
    deviation = None if chart is None else wrap(error - chart)
    if deviation and abs(deviation) > 15:
        text = "Over 15° of deviation: check the body, time and bearing."
        warn(warnings, "large_deviation", text)
    sheet += [
        ("True", zn, "bearing"),
        ("Compass", bearing, "bearing"),
        ("Error", error, "lon"),
        ("Variation", chart, "lon"),
        ("Magnetic", None if chart is None else zn - chart, "bearing"),
        ("Deviation", deviation, "lon"),
    ]
    result: "CompassError" = {
        "body": body,
        "time": when,
        "hc": hc,
        "zn": zn,
        "error": error,
        "variation": chart,
        "deviation": deviation,
        "worksheet": sheet,
        "warnings": warnings,
    }
    if horizon:
        result["amplitude"], result["rising"] = amplitude, rising
    return result


def _on_horizon(
    sight: "Sight", horizon: str, track: "Track", almanac: "Almanac", warnings: "list[Caution]"
) -> "tuple[Instant, bool]":
    """The time nearest the sight's when its body is on that horizon, and whether it is rising."""
    body = sight.body
    # An arc is seen from the surface, where a body on the celestial horizon is low by its parallax.
    _, _, hp, _ = almanac.place(body, sight.time)
    arcmin = -hp
    if horizon == "visible":
        arcmin = -dip(sight.eye or 0)
        arcmin -= refraction(arcmin / 60, sight.temp, sight.pressure)
    middle_ms = 4 * HOUR_MS
    arc = Arc(body, add_ms(sight.time, -middle_ms), 8, track, almanac)
    found = []
    for (ms, _, _, _, _), rising in arc.crossings(arcmin / 60):
        away_ms = abs(ms - middle_ms)
        if away_ms < 3 * HOUR_MS:
            found.append((away_ms, ms, rising))
    if not found:
        raise NoAnswer("%s does not rise or set within three hours of that time" % body)
    away_ms, ms, rising = min(found)
    if len(found) > 1:
        warn(warnings, "ambiguous", "It both rises and sets near that time: use an azimuth.")
    elif away_ms > 30 * MINUTE_MS:
        text = "%s is on the horizon %d minutes from that time: check it."
        warn(warnings, "wrong_time", text % (body, away_ms // MINUTE_MS))
    return arc.time(ms), rising


def _model_variation(
    when: "Instant", where: "Position", warnings: "list[Caution]"
) -> "float | None":
    """It is None for a date that the model cannot reach. The compass's error is still of use."""
    try:
        model = variation(when, where)
    except NoAnswer as cause:
        warn(warnings, "no_variation", "%s." % cause)
        return None
    warnings += model["warnings"]
    return model["variation"]
