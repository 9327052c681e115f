import random
from contextlib import nullcontext

import pytest

from sumner.errors import DeviceError, InputError
from sumner.logbook import timeline, upkeep
from sumner.logbook.book import Logbook
from sumner.nav.sight import Sight
from sumner.nav.track import Track
from sumner.sky.instant import add_ms
from sumner_sim import narrow
from support import truth


def at(minutes):
    return add_ms((9900, 0), round(minutes * 60_000))


def test_random_changes_agree_with_a_plain_list(folder):
    rng, book = random.Random(1), Logbook(folder)
    live, binned = {}, {}
    for step in range(900):
        action = rng.choices("aedur", [10, 4, 3, 1, 1])[0]
        if action == "a" or not live:
            live[book.add(Sight(at(step), body="Vega", hs=step / 16))] = step / 16
        elif action == "e":
            id = rng.choice(list(live))
            live[id] = rng.randrange(720) / 8
            book.replace(book.sight(id).changed(hs=live[id]))
        elif action == "d":
            id = rng.choice(list(live))
            binned[id] = live.pop(id)
            book.delete(id)
        elif action == "u" and binned:
            id = rng.choice(list(binned))
            live[id] = binned.pop(id)
            book.restore(id)
        else:
            book = Logbook(folder)
        skip, deleted = rng.randrange(len(live) + 2), step % 5 == 0
        expected = sorted((binned if deleted else live).items(), reverse=True)[skip : skip + 7]
        assert [(each.id, each.hs) for each in book.recent(skip, 7, deleted)] == expected
        assert (book.count, book.deleted) == (len(live), len(binned))
    assert book.last > 400 and not book.problems


def test_a_mark_takes_todays_settings_and_survives_a_restart(book, folder):
    book.change(ic=-1.5, eye=4, horizon="bubble", sigma=2.0)
    id = book.add(book.new_sight(at(1)))
    again = Logbook(folder)
    assert again.settings == book.settings
    assert again.sight(id).columns() == {
        "time": at(1),
        "id": id,
        "ic": -1.5,
        "eye": 4,
        "horizon": "bubble",
        "sigma": 2.0,
    }
    # A sextant's accuracy in minutes is not a compass's in degrees.
    assert book.new_sight(at(1), kind="bearing").sigma is None


@pytest.mark.parametrize(
    "change",
    [{"eye": -1}, {"ic": float("nan")}, {"horizon": "sky"}, {"light": 2.5}, {"colour": 1},
     {"temp": "hot"}, {"-600": 1}, {"eye": None}, {"feet": "yes"}],
)  # fmt: skip
def test_an_impossible_setting_changes_nothing(book, change):
    before = dict(book.settings)
    with pytest.raises(InputError):
        book.change(pressure=990, **change)
    assert book.settings == before


def test_what_cannot_be_stored_is_refused(book):
    for attempt in (
        lambda: book.add(Sight(at(0), hs=float("inf"))),
        lambda: book.set_dr(at(0), 91, 0),
        lambda: book.add_leg(at(0), 90, -1),
        lambda: book.delete(1),
        lambda: book.replace(Sight(at(0))),
    ):
        with pytest.raises(InputError):
            attempt()
    assert (book.count, book.track().drs, book.track().legs) == (0, [], [])


@pytest.mark.parametrize("bits", [32, 30])
def test_keyed_figures_are_stored_exactly_by_narrow_floats(bits):
    board, host = (
        narrow.load("sumner.logbook.record", bits),
        narrow.load("sumner.logbook.record", 64),
    )
    rng = random.Random(bits)
    for tenths in [-300, -1, 0, 599, 107_999, *(rng.randrange(-6000, 108_000) for _ in range(300))]:
        columns = {"time": at(0), "hs": tenths / 600, "pressure": 1013.2, "ic": -0.1}
        back = host.unpack("s", board.pack("s", narrow.rounded(columns, bits)))
        assert back.pop("time") == columns.pop("time")
        assert back == pytest.approx(columns, abs=1e-12)


def test_the_track_is_right_for_any_time_however_it_was_entered(book):
    rng = random.Random(2)
    legs = [(at(90 * i), rng.randrange(360), rng.randrange(1, 9)) for i in range(1, 400)]
    drs = [(at(minutes), 30 + minutes / 9000, -40.0) for minutes in (500, 900, 21_000, 21_600)]
    late = [legs.pop(i) for i in range(300, 0, -30)]
    for leg in legs + late:
        book.add_leg(*leg)
    for dr in reversed(drs):
        book.set_dr(*dr)
    timeline.remove(book.journal, "l", legs.pop(100)[0])
    whole, logged = Track(legs + late, drs), book.track()
    for minutes in [-5000, 0, 500, 21_000, 50_000, *(rng.uniform(0, 37_000) for _ in range(40))]:
        when, later = at(minutes), at(minutes + rng.uniform(-900, 900))
        for track in (logged, book.track(when), book.present(when)):
            assert truth.miles(track.dr(when), whole.dr(when)) < 1e-4
            assert track.motion(when) == whole.motion(when)
        assert logged.runs(when, later) == whole.runs(when, later)
        assert truth.miles(book.present(later).dr(later), whole.dr(later)) < 1e-4
        assert len(book.track(when).legs) < 60


def test_the_present_dr_follows_a_change_of_course(book):
    book.set_dr(at(0), 10, 20)
    assert book.present(at(120)).dr(at(120)) == (10, 20)
    book.add_leg(at(0), 0, 6)
    book.add_leg(at(180), 180, 6)
    assert book.present(at(120)).dr(at(120)) == pytest.approx((10.2, 20))
    assert book.present(at(240)).dr(at(240)) == pytest.approx((10.2, 20))


def test_fixes_are_listed_latest_first_and_keep_their_doubt(book):
    ellipse = {"major_nm": 2.5, "minor_nm": 1.25, "bearing": 10.0}
    for hour in range(150):
        book.add_fix({"time": at(60 * hour), "lat": hour / 4, "lon": -1.5, "ellipse": ellipse})
    twin = {"time": at(60 * 149), "lat": 1.0, "lon": 2.0, "alternative": {"lat": -3.0, "lon": 0.0}}
    book.add_fix({**twin, "sights": [{"used": True}, {"used": False}]})
    assert book.fixes(1) == [{**twin, "count": 1}]
    assert [fix["lat"] for fix in book.fixes(100, 30)] == [hour / 4 for hour in range(119, 19, -1)]
    assert book.fixes(2)[1]["ellipse"] == ellipse


def test_erased_ids_are_not_used_again(book, folder):
    for minutes in range(100):
        book.add(Sight(at(minutes)))
    book.delete(99)
    with pytest.raises(DeviceError, match="no old sights"):
        upkeep.make_room(book)
    upkeep.erase_sights(book, 100)
    book = Logbook(folder)
    assert (book.count, book.deleted, book.add(Sight(at(0)))) == (0, 0, 101)
    assert [sight.id for sight in Logbook(folder).recent(0, 9)] == [101]


def test_the_typed_settings_are_those_that_are_declared():
    from sumner.logbook.hints import Settings
    from sumner.settings import SETTINGS

    assert list(Settings.__annotations__) == [setting.name for setting in SETTINGS]


@pytest.mark.parametrize("value, good", [(3600, True), (-3600, True), (3601, False)])
def test_leap_seconds_have_one_limit(book, sumner, value, good):
    done = sumner("almanac", "--time", "2027-01-17T12:00", "--leap-seconds", value)
    assert (done.status == 0) == good
    with nullcontext() if good else pytest.raises(InputError, match="-3600 to 3600"):
        book.change(leap_seconds=value)
