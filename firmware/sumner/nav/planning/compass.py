"""Compass error by a body's azimuth or amplitude (Umland ch. 8 and 14). East is positive."""

from math import cos, radians, tan

from sumner.errors import NoAnswer
from sumner.nav.corrections import dip, refraction
from sumner.nav.planning.diurnal_arc import Arc, reckon
from sumner.nav.planning.variation import variation
from sumner.nav.sphere import altitude_azimuth, wrap
from sumner.nav.warning import warn
from sumner.sky.instant import add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Worksheet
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
    warnings: "list[Data]" = []
    if horizon:
        level = -almanac.place(body, when)[2]
        arc = Arc(body, add_ms(when, -14_400_000), 8, track, almanac)
        if horizon == "visible":
            level = -dip(sight.eye or 0)
            level -= refraction(level / 60, sight.temp, sight.pressure)
        found = [(abs(p[0] - 14_400_000), p[0], up) for p, up in arc.crossings(level / 60)]
        found = [item for item in found if item[0] < 10_800_000]
        if not found:
            raise NoAnswer("%s does not rise or set within three hours of that time" % body)
        late, ms, upward = min(found)
        if len(found) > 1:
            warn(warnings, "ambiguous", "It both rises and sets near that time: use an azimuth.")
        elif late > 1_800_000:
            text = "%s is on the horizon %d minutes from that time: check it."
            warn(warnings, "wrong_time", text % (body, late // 60_000))
        when = arc.time(ms)
    where = reckon(track, when)
    gha, dec, hp, _ = almanac.place(body, when)
    hc, zn = altitude_azimuth(where[0], where[1], gha, dec)
    result: "Data" = {"body": body, "time": when, "hc": hc, "zn": zn}
    sheet: "Worksheet" = [
        ("UTC", when, "time"),
        ("Lat", where[0], "lat"),
        ("Dec", dec, "lat"),
        ("LHA", (gha + where[1]) % 360, "circle"),
        ("Hc", hc, "angle"),
    ]
    if horizon:
        result["amplitude"], result["rising"] = 90 - abs(wrap(zn)), upward
        sheet.append(("Amplitude", result["amplitude"], "lat"))
        # The bearing moves tan(lat) / sin(Zn) degrees for each degree misjudged in altitude.
        if abs(tan(radians(where[0]))) > 2.5 * cos(radians(result["amplitude"])):
            warn(warnings, "high_latitude", "It skims the horizon: a timed azimuth is surer.")
    elif hc - hp / 60 < -2:
        raise NoAnswer("%s is %d° below the horizon: check the body and the time" % (body, -hc))
    elif hc > 50:
        warn(warnings, "high_altitude", "So high a body gives a poor bearing: take a lower one.")
    error = wrap(zn - bearing)
    if chart is None:
        try:
            model = variation(when, where)
            chart = model["variation"]
            warnings += model["warnings"]
        except NoAnswer as cause:
            warn(warnings, "no_variation", "%s." % cause)
    deviation = None if chart is None else wrap(error - chart)
    if deviation and abs(deviation) > 15:
        warn(
            warnings, "large_deviation", "Over 15° of deviation: check the body, time and bearing."
        )
    sheet += [
        ("True", zn, "bearing"),
        ("Compass", bearing, "bearing"),
        ("Error", error, "lon"),
        ("Variation", chart, "lon"),
        ("Magnetic", None if chart is None else zn - chart, "bearing"),
        ("Deviation", deviation, "lon"),
    ]
    result.update(
        error=error, variation=chart, deviation=deviation, worksheet=sheet, warnings=warnings
    )
    return result
