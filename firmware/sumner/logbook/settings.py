"""Changes the settings, within what each may be."""

from sumner.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.logbook.book import Logbook


def change(logbook: "Logbook", settings: "Data") -> None:
    _check(settings)
    kept = dict(logbook.settings)
    kept.update(settings)
    if kept != logbook.settings:
        logbook.keep("settings", kept)
        logbook.settings.update(settings)


def _check(settings: "Data") -> None:
    ranges = (
        " ic -600 600 eye 0 20000 shore 0 1000 temp -90 70 pressure 0 1200 sigma 0.001 600"
        " zone -14 14 dut1 -3600 3600 leap_seconds -1000 1000 light 1 4 blank_s 0 86400"
        " window_h 0 240 "
    )
    for name, value in settings.items():
        at = ranges.find(" %s " % name)
        if name == "horizon":
            allowed = "sea, artificial, bubble, theodolite, back"
            good = value in allowed.split(", ")
        elif name in ("feet", "fahrenheit", "inches"):
            allowed = "true or false"
            good = value in (True, False)
        elif at >= 0 and " " not in name and name > "a":
            low, high = ranges[at:].split()[1:3]
            allowed = "from %s to %s" % (low, high)
            good = isinstance(value, (int, float)) and float(low) <= value <= float(high)
            if name in ("light", "blank_s", "leap_seconds"):
                good = good and value == int(value)
                settings[name] = int(value) if good else value
            good = good or (name == "sigma" and value is None)
        else:
            raise InputError("there is no setting called %.30s" % name)
        if not good:
            raise InputError("%s must be %s" % (name, allowed))
