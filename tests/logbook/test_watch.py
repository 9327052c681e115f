import random

import pytest

from sumner.errors import DeviceError
from sumner.sky.instant import add_ms, seconds_between
from sumner_sim import narrow

DAY = 86_400_000


class Boat:
    """A clock that gains steadily, a watch on it, and the true time."""

    def __init__(self, folder, bits, fast_s=0.0, gain_s_day=0.0, backed_up=True):
        self.folder, self.bits, self.backed_up = folder, bits, backed_up
        self.true, self.fast_s, self.gain = (9900, 1234), fast_s, gain_s_day
        self.restart()

    def restart(self):
        self.book = narrow.load("sumner.logbook.book", self.bits).Logbook(self.folder)
        self.watch = narrow.load("sumner.logbook.watch", self.bits).Watch(self, self.book)

    def read(self, ticks):
        return None if self.fast_s is None else add_ms(self.true, round(self.fast_s * 1000))

    def set(self, when, ticks):
        self.fast_s = seconds_between(self.true, when)

    def wait(self, days):
        self.true = add_ms(self.true, round(days * DAY))
        self.fast_s += days * self.gain

    def check(self, slip_s=0.0, **options):
        return self.watch.check(add_ms(self.true, round(slip_s * 1000)), 0, **options)

    @property
    def wrong_s(self):
        return seconds_between(self.true, self.watch.utc(0))

    @property
    def status(self):
        return self.watch.status(0)


@pytest.fixture(params=[64, 32, 30])
def boat(request, folder):
    return lambda *args, **options: Boat(folder, request.param, *args, **options)


@pytest.mark.parametrize("gain", [0.17, -2.0, 20.0])
@pytest.mark.parametrize("set_clock", [False, True])
def test_error_and_rate_are_learned_whether_or_not_the_clock_is_set(boat, gain, set_clock):
    boat = boat(-400 * 86400.123, gain)
    assert boat.status == {"error_s": None, "rate_s_day": None, "age_s": None}
    for _ in range(4):
        boat.check(set_clock=set_clock)
        assert boat.wrong_s == 0 and (boat.fast_s == 0) == set_clock
        boat.wait(7)
        boat.restart()
    assert boat.status["rate_s_day"] == pytest.approx(gain, abs=0.02)
    assert boat.status["age_s"] == pytest.approx(7 * 86400, abs=200)
    assert abs(boat.wrong_s) < 0.1


def test_checks_close_together_give_no_wild_rate(boat):
    boat = boat(5.0)
    for slip in (0, 0.4, -0.5, 3.0, 0.1):
        boat.check(slip)
        assert boat.wrong_s == pytest.approx(slip, abs=0.002)
        boat.wait(1 / 1440)
    assert boat.status["rate_s_day"] is None
    boat.wait(10)
    assert abs(boat.wrong_s) < 0.3


@pytest.mark.parametrize("set_clock", [False, True])
def test_a_check_with_the_wrong_minute_is_undone_by_checking_again(boat, set_clock):
    boat = boat(0.0, 0.5)
    boat.check()
    boat.wait(10)
    boat.check(60, set_clock=set_clock)
    boat.wait(2 / 1440)
    assert boat.check() == pytest.approx(60, abs=0.1)
    boat.wait(10)
    assert abs(boat.wrong_s) < 0.2


def test_a_lunar_is_weighed_and_never_sets_the_rate(boat):
    boat = boat(0.0, 1.0)
    boat.check()
    boat.wait(10)
    boat.check()
    boat.wait(1)
    boat.check(25, doubt=20)
    assert abs(boat.wrong_s) < 0.2
    boat.fast_s += 3 * 3600
    boat.wait(1)
    boat.check(15, doubt=20)
    assert boat.wrong_s == 15 and boat.watch.doubt(boat.true) == pytest.approx(20, abs=0.01)
    assert boat.status["rate_s_day"] == pytest.approx(1, abs=0.02)


def test_a_stopped_or_reset_clock_has_no_time_until_it_is_checked(boat):
    boat = boat(None, 1.0)
    assert boat.watch.utc(0) is None and boat.check() is None and boat.wrong_s == 0
    boat.wait(10)
    boat.check()
    for fast_s in (None, -6 * 365 * 86400.0, -3600.0):
        boat.fast_s = fast_s
        assert boat.watch.utc(0) is None and boat.status["error_s"] is None
        boat.check()
        boat.wait(5)
        assert abs(boat.wrong_s) < 0.1
        boat.check()


def test_a_clock_without_backup_loses_its_corrections(boat):
    boat = boat(30.0, backed_up=False)
    boat.check()
    assert boat.wrong_s == 0
    boat.restart()
    assert boat.wrong_s == 30 and boat.status["age_s"] is None


def test_a_check_that_cannot_be_saved_leaves_the_time_as_it_was(boat, folder):
    boat = boat(30.0)
    boat.check()
    boat.book.journal.locked = True
    boat.book.problems.append("no room")
    for set_clock in (False, True):
        with pytest.raises(DeviceError):
            boat.check(9, set_clock=set_clock)
        assert boat.wrong_s == 0


def test_doubt_grows_with_age_and_remembers_what_it_was(boat):
    boat = boat()
    boat.check()
    boat.wait(9)
    then, doubt = add_ms(boat.true, -DAY), boat.watch.doubt(add_ms(boat.true, -DAY))
    assert 5 < doubt < boat.watch.doubt(boat.true)
    boat.check()
    assert boat.watch.doubt(boat.true) == pytest.approx(0.3, abs=0.01)
    assert boat.watch.doubt(then) == pytest.approx(doubt, abs=0.01)
    assert boat.watch.doubt((-2400, 0)) == 2
    assert len(list(narrow.load("sumner.logbook.rating", boat.bits).history(boat.book))) == 2


def test_doubt_is_honest(tmp_path):
    rng, misses = random.Random(4), []
    for trial in range(60):
        boat = Boat(tmp_path / str(trial), 64, rng.uniform(-99, 99), rng.gauss(0, 1))
        for _ in range(5):
            boat.check(rng.gauss(0, 0.3))
            for _ in range(rng.randrange(1, 15)):
                boat.gain += rng.gauss(0, 0.03)
                boat.wait(1)
            misses.append(abs(boat.wrong_s) / boat.watch.doubt(boat.true))
    assert 0.9 < sum(miss < 2 for miss in misses) / len(misses) < 0.995
