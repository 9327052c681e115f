"""What each column of a sight file means: its synonyms, and the unit that its header gives."""

import re
from collections.abc import Container

from sumner.errors import InputError
from sumner_host.files import units
from sumner_host.files.text import LONGEST_VALUE, quoted, tidy
from sumner_host.files.times import UTC_NAMES, parse_zone

# Spaces and punctuation are dropped before a header is looked up. After a colon comes what the
# synonym says about its values.
_SYNONYMS = {
    "time": "datetime dateandtime timestamp when sighttime timeofsight obstime observationtime "
    "timeofday watchtime wt watch chronometer chronometertime deckwatchtime dwt clocktime "
    "utc:utc ut:utc gmt:utc ut1:utc utctime:utc gmttime:utc uttime:utc utcdatetime:utc "
    "universaltime:utc zulu:utc zonetime:local zt:local localtime:local shiptime:local "
    "shipstime:local lt:local hour:hour hours:hour hr:hour hh:hour h:hour",
    "date": "utcdate:utc gmtdate:utc utdate:utc greenwichdate:utc localdate:local sightdate "
    "day:day dd:day month:month "
    "year:year yyyy:year",
    "zone": "zd zonedescription zonedesc utcoffset:offset gmtoffset:offset offsetfromutc:offset "
    "timezone:either tz:either offset:either",
    "watch_error": "we watcherr clockerror chronometererror chronerror dwe deckwatcherror "
    "timeerror watchfast watchslow:opposite watchcorrection:opposite watchcorr:opposite "
    "clockcorrection:opposite chronometercorrection:opposite",
    "kind": "type sighttype sightkind observationtype",
    "body": "object star celestialbody heavenlybody celestialobject bodyname starname name "
    "target landmark mark starplanet starorplanet bodyobserved",
    "limb": "edge llul ulll",
    "hs": "sextant sextantaltitude sextantalt sextalt sextantreading sextantangle sextantheight "
    "heightsextant altitude alt reading sa angle measurement measuredaltitude lunardistance",
    "ho": "truealtitude truealt correctedaltitude correctedalt observedaltitude:observed "
    "observedalt:observed obsalt:observed heightobserved:observed",
    "ic": "indexcorrection indexcorr indexcorrn indexcor index indexerror:opposite ie:opposite "
    "indexerr:opposite",
    "eye": "heightofeye eyeheight he hoe heighteye eyeht htofeye hteye height eyelevel",
    "horizon": "horizontype horiz",
    "shore": "dipshort dipshortdistance shoredistance distancetoshore shoreline",
    "temp": "temperature airtemp airtemperature",
    "pressure": "press pres baro barometer airpressure barometricpressure atmosphericpressure",
    "sigma": "accuracy uncertainty",
    "value": "",
    "bearing": "truebearing brg",
    "range": "distanceoff",
    "mark_lat": "marklatitude landmarklat landmarklatitude",
    "mark_lon": "marklong marklongitude landmarklon landmarklong landmarklongitude",
    "use": "used include included infix",
    "dr_lat": "drlatitude lat latitude latdr latitudedr eplat aplat assumedlat assumedlatitude "
    "estimatedlatitude estlat deadreckoninglatitude",
    "dr_lon": "drlong drlng drlongitude lon long lng longitude londr longdr longitudedr eplon "
    "eplong aplon aplong assumedlon assumedlongitude estimatedlongitude estlon "
    "deadreckoninglongitude",
    "dr": "drposition drpos position pos ep latlon latlong drlatlon drlatlong",
    "course": "cog crs cse co truecourse courseoverground coursemadegood cmg track heading hdg",
    "speed": "sog spd knots kts speedoverground speedmadegood smg",
    "compass": "compasscourse compassheading compasshdg compasscrs compassco compasscse cc psc "
    "steeringcompass shipscompass magneticcourse:magnetic magneticheading:magnetic "
    "magcourse:magnetic magheading:magnetic maghdg:magnetic magnetic:magnetic hdm:magnetic",
    "variation": "var varn magvar magneticvariation magvariation magneticdeclination",
    "deviation": "dev devn compassdeviation compassdev",
    "leeway": "lwy leewayangle",
    "log": "logreading patentlog taffraillog distancelog triplog odometer",
    "set": "currentset setofcurrent currentdirection currentdir tideset tidalset",
    "drift": "currentdrift driftofcurrent currentspeed currentrate tiderate tidalrate tidedrift",
    "note": "notes comment comments remark remarks",
}
FIELDS = {
    synonym.partition(":")[0]: (field, synonym.partition(":")[2])
    for field, synonyms in _SYNONYMS.items()
    for synonym in [field.replace("_", ""), *synonyms.split()]
}
ANGLES = ("hs", "ho", "dr_lat", "dr_lon", "mark_lat", "mark_lon")

ABOARD = ("compass", "variation", "deviation", "leeway", "log", "set", "drift")
# A course or a speed under one of these names has the leeway and the current in it already.
_OVER_GROUND = r"cog|sog|cmg|smg|track|overground|madegood"
_BY_COMPASS = r"(?:°|deg(?:ree)?s?)?(?:(c|comp|compass|psc)|m|mag|magnetic)"

NUMERIC = (
    *(*ANGLES, "ic", "eye", "temp", "pressure", "speed", "watch_error", "shore", "value"),
    *("log", "drift"),
)
_MEASURED = (*NUMERIC, *ABOARD, "time", "date", "course")

# A value may be spread over columns, one for each of these parts.
_PARTS = {
    word: part
    for part, words in [
        ("deg", "° deg degs degree degrees d"),
        ("min", "' min mins minute minutes m mm arcmin"),
        ("sec", '" sec secs second seconds s ss'),
        ("side", "ns ew hemisphere"),
    ]
    for word in words.split()
}
_UNITS: dict[str, Container[str]] = {
    "eye": units.HEIGHTS,
    "shore": {**units.DISTANCES, "m": 0},
    "range": {**units.DISTANCES, "m": 0},
    "value": {**units.DISTANCES, "m": 0},
    "speed": units.SPEEDS,
    "drift": units.SPEEDS,
    "log": {**units.DISTANCES, "m": 0},
    "pressure": units.PRESSURES,
    "ic": units.ARCMINUTES,
    "watch_error": units.SECONDS,
    "temp": units.CELSIUS + units.FAHRENHEIT,
}
_DEGREES = r"(?:decimal|dec|true|t|deg(?:ree)?s?|min(?:ute)?s?|sec(?:ond)?s?|[dms°'\"])*"
_LAYOUTS = {"ddmm": "dmy", "mmdd": "mdy", "yymmdd": "ymd", "dmy": "dmy", "mdy": "mdy"}


class Column:
    """`field` is empty where the header is not understood; `fault` says why it cannot be read."""

    field = sense = unit = part = order = fault = ""
    exact = has_minutes = over_ground = False
    zone: float | None = None

    def __init__(self, title: str) -> None:
        self.title = title.strip()
        value = tidy(title).lstrip("#") if len(title) <= LONGEST_VALUE else ""
        self.key = re.sub(r"[-_ ./]", "", value)
        words = list(re.finditer(r"[^\W_]+", value))[:6]
        for count in range(len(words), 0, -1):
            name = "".join(word[0] for word in words[:count])
            rest = value[words[count - 1].end() :]
            if name in FIELDS and not re.search(r"[(\[]", value[: words[count - 1].end()]):
                self.field, self.sense = FIELDS[name]
                self.exact = name == self.field.replace("_", "")
                if self.sense in ("hour", "day", "month", "year"):
                    self.part = self.sense
                if self.field in ("course", "speed"):
                    self.over_ground = bool(re.search(_OVER_GROUND, self.key))
                if not self._take_unit(rest):
                    self._not_understood(rest)
                return

    def _take_unit(self, text: str) -> bool:
        """Reads the rest of the header, such as a unit, if it makes sense for this column."""
        text = re.sub(r"^in (?=.)", "", tidy(re.sub(r"[()\[\]_,]", " ", text)).strip(" .:/?-"))
        unit = re.sub(r"[- .:]", "", text)
        if not unit:
            return True
        if len(unit) > 30:
            return False
        if self.field in ("time", "date"):
            return self._take_time_unit(text)
        if FIELDS.get(unit) == (self.field, ""):  # a second name, as in "Sextant (Hs)"
            self.sense = "" if self.sense == "observed" else self.sense
            return self.sense == ""
        if self.field in ANGLES or self.field == "dr":
            return self._take_angle_unit(unit.replace("/", ""))
        if self.field == "temp":
            unit = re.sub(r"°|deg(rees)?", "", unit)
        if unit in _UNITS.get(self.field, ()):
            self.unit = unit
            return True
        if self.field in ("course", "compass") and (north := re.fullmatch(_BY_COMPASS, unit)):
            if self.over_ground:
                return False
            self.sense = "" if north[1] or self.exact and self.field == "compass" else "magnetic"
            self.field, self.exact = "compass", False
            return True
        if self.field in ("compass", "variation", "deviation", "leeway"):
            side = re.fullmatch(r"(?:°|deg(?:ree)?s?)?(?:(w|west)|\+?e\+?|east|e/w|\+/)?", unit)
            self.unit = "w" if side and side[1] else ""
            return bool(side)
        if self.field in ("course", "bearing", "set"):
            return bool(re.fullmatch(r"(?:°|deg(?:ree)?s?|true|t)+", unit))
        if self.field == "watch_error":
            return bool(re.fullmatch(r"m+s+|h+m+s+", unit))
        return unit in {"zone": ("h", "hr", "hrs", "hours"), "sigma": ("'", "arcmin")}.get(
            self.field, ()
        )

    def _take_angle_unit(self, unit: str) -> bool:
        letters = {"lat": "ns", "lon": "ew"}.get(self.field[-3:], "")
        if unit in ("n", "s", "e", "w", "north", "south", "east", "west") and unit[0] in letters:
            self.unit = unit[0] if unit[0] in "sw" else ""
        elif unit in _PARTS:
            self.part = _PARTS[unit]
        elif letters and unit in (f"°{letters[0]}", f"deg{letters[0]}", f"+{letters[0]}"):
            pass
        elif letters and unit in (f"°{letters[1]}", f"deg{letters[1]}"):
            self.unit = letters[1]
        else:
            self.has_minutes = bool(re.search("[m']", unit.replace("decimal", "")))
            return bool(re.fullmatch(_DEGREES, unit))
        return True

    def _take_time_unit(self, text: str) -> bool:
        letters = re.sub("[^a-z]", "", text.split()[0])
        self.order = next((o for start, o in _LAYOUTS.items() if letters.startswith(start)), "")
        layout = r"\b(?:[dmyhs]+|iso ?(?:8601)?|24 ?h|time|watch)\b"
        text = re.sub(layout, "", text).strip("-/:. ")
        if text in UTC_NAMES:
            self.sense = "utc"
        elif text in ("local", "zone", "zt", "lt", "ship"):
            self.sense = "local"
        elif text:
            try:
                self.zone = parse_zone(text, 0)
            except InputError:
                return False
        return True

    def _not_understood(self, rest: str) -> None:
        bracketed = rest.lstrip()[:1] in ("(", "[")
        if bracketed and self.field in ("body", "limb", "kind", "horizon", "use", "note"):
            return
        if self.field in ABOARD:  # these words have other meanings too
            self.field = self.sense = ""
        elif bracketed or (
            self.field == "course" and re.match(r"[\W_]*(m\b|mag|c\b|compass)", rest)
        ):
            wanted = "true courses" if self.field == "course" else "the unit in each cell"
            self.fault = f"the unit of column {quoted(self.title)} is not known: give {wanted}"
        else:
            self.field = self.sense = self.part = ""


def read_header(cells: list[str]) -> list[Column] | None:
    """The columns, if these cells are the header of a sight file."""
    if len(cells) < 2 or any(cell.strip()[:1].isdigit() for cell in cells[:3]):
        return None
    columns = [Column(cell) for cell in cells]
    if columns[0].key == "index":  # as the first column, it is a row number
        columns[0].field = ""
    for before, column in zip(columns, columns[1:], strict=False):
        # A bare "min" or "N/S" carries on the column to its left.
        spread = before.field in ANGLES or (before.field == "time" and before.part)
        if not column.field and column.key in _PARTS and spread:
            column.field, column.part = before.field, _PARTS[column.key]
    fields = {column.field for column in columns}
    wanted = {"body", "hs", "ho", "value", "mark_lat", "dr", "dr_lat", "course", "compass"}
    if len(fields & wanted) + bool(fields & {"time", "date"}) < 2:
        return None
    return columns


def with_units(columns: list[Column], cells: list[str]) -> list[Column] | None:
    """The columns with the units that stand under them, if that is what these cells are."""
    cells = [cell.strip("()[] ") for cell in cells] + [""] * len(columns)
    titles = [
        f"{column.title} ({cell})" if column.title and cell else column.title or cell
        for column, cell in zip(columns, cells, strict=False)
    ]
    merged = read_header(titles) or []
    read = [
        not new.fault
        for new, cell in zip(merged, cells, strict=False)
        if cell and new.field in _MEASURED
    ]
    return merged if 2 * sum(read) > len(read) else None


def nearest_name(title: str) -> str | None:
    from difflib import get_close_matches  # slow to import, and seldom needed

    found = get_close_matches(re.sub(r"[\W_]", "", title.lower()[:40]), FIELDS, 1, 0.8)
    return FIELDS[found[0]][0] if found else None
