"""The fields of the planning results. For annotations only: not installed on a board."""

from typing import TypedDict

from sumner.hints import Instant, Place, Worked, Worksheet
from sumner.nav.sight import Sight

# A body at one moment of its arc: milliseconds from the arc's start, the altitude from the
# surface, the LHA, the bearing and the declination. Samples sort in order of time.
Sample = tuple[int, float, float, float, float]


class StarTime(TypedDict):
    """The part of a twilight in which both the stars and the horizon show."""

    start: Instant
    end: Instant
    best: Instant


class _SunDay(Worked):
    zone: float
    transit: Instant
    transit_altitude: float
    sunrise: Instant | None  # an event is None on a day when it does not happen
    sunrise_bearing: float | None
    sunset: Instant | None
    sunset_bearing: float | None
    civil_dawn: Instant | None
    civil_dusk: Instant | None
    morning_stars: StarTime | None
    evening_stars: StarTime | None


class SunDay(_SunDay, total=False):
    """The Sun's day. A `brief` one lacks these darker twilights."""

    nautical_dawn: Instant | None
    nautical_dusk: Instant | None
    astronomical_dawn: Instant | None
    astronomical_dusk: Instant | None


class BodyEvent(TypedDict):
    event: str  # rise, transit or set
    time: Instant
    zn: float
    up: bool  # False for a transit below the horizon


class BodyDay(TypedDict):
    body: str
    events: list[BodyEvent]  # in order of time
    stays: str | None  # up or down, on a day with no rise or set
    worksheet: Worksheet


class SkyBody(TypedDict):
    """Where a body stands in the observer's sky, and how bright it is."""

    body: str
    hc: float
    zn: float
    magnitude: float


class _PlannedBody(SkyBody):
    hs: float  # the reading to preset


class PlannedBody(_PlannedBody, total=False):
    limb: str  # for the Sun and the Moon


class StarPlan(Worked, Place):
    time: Instant
    bodies: list[PlannedBody]  # in order of bearing
    best: list[str]  # in the order in which to shoot them


class Candidate(SkyBody):
    away: float  # degrees from the spot that was observed


class NamedBody(Worked):
    time: Instant
    body: str
    bodies: list[Candidate]  # the likeliest first


class _CompassError(Worked):
    body: str
    time: Instant
    hc: float
    zn: float
    error: float  # degrees; here and in the next two, east is positive
    variation: float | None  # None where neither the chart nor the model gives it
    deviation: float | None


class CompassError(_CompassError, total=False):
    """These two fields are for a bearing taken on the horizon."""

    amplitude: float  # degrees north of east or west
    rising: bool


class Variation(Worked):
    variation: float  # degrees, east positive
    annual_change_arcmin: float
    doubt: float | None  # degrees, 1 sigma; None outside the model's five years
    model: str


class Problem(TypedDict):
    """Sights for a learner to work, and the position that they were made from."""

    time: Instant  # of the last sight, the DR and the truth
    dr: list[float]  # latitude and longitude
    course: float
    speed: float
    sights: list[Sight]
    truth: list[float]  # latitude and longitude
    errors: list[float]  # the arcminutes of scatter that were added to each sight


class Score(Worked, Place):
    """The position is the true one."""

    distance_nm: float  # this and the bearing are from the truth to the learner's fix
    bearing: float
    best_nm: float  # how far from the truth a faultless working of the same sights lies
    score: int  # out of 100
