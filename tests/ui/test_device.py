"""The clock, faults, idling and the link, as they show on the screen."""

import pytest

from sumner_host.link import log
from sumner_host.link.client import Client
from support import truth
from support.cable import Cable
from support.roaming import at_home, go_home


def test_an_unset_clock_asks_at_power_on_and_is_set_by_a_signal(switch_on):
    handheld = switch_on(None, backed_up=False).expect("CLOCK NOT SET")
    handheld.press("1 19930513 OK 0730 OK").wait(200).expect("07:30:00 UTC")
    handheld.press("OK").wait(5).press("OK").expect("07:30:05 UTC")
    assert at_home(handheld)


def test_a_mark_on_a_stopped_clock_is_dated_from_its_ticks(ready):
    ready.set_clock(None).wait(1).expect("CLOCK NOT SET")
    ready.press("MARK").expect("MARK: CLOCK NOT SET").press("BACK").expect("MARK waits")
    assert not ready.app.logbook.count
    ready.wait(45.5).press("9 2 19930513 OK 0735 OK OK OK BACK").wait(1)
    assert ready.app.logbook.sight(1).time == truth.instant("1993-05-13T07:34:14.500")


def test_a_mark_on_a_stopped_clock_goes_on_once_the_clock_is_set(ready):
    ready.set_clock(None).press("MARK 1 19930513 OK 0734 OK").wait(15).press("OK OK")
    ready.expect("MARK 07:33:45").press("43238 OK").expect(">Kochab")


def test_a_mark_on_a_stopped_clock_can_be_given_a_typed_time(ready):
    ready.set_clock(None).press("MARK 2 19930513 OK 073345 OK 43238 OK OK")
    assert ready.app.logbook.sight(1).body == "Kochab" and not ready.app.held


def test_checks_teach_the_error_and_rate_and_show_their_age(blank):
    blank.press("9").expect("Never checked")
    blank.press("1 OK").until("07:31:02").press("OK").expect("2.0s fast").press("OK")
    blank.wait(10 * 86400 - 30).press("SIGN 1 0731 OK").until("07:31:07").press("OK OK")
    blank.wait(2 * 86400).press("SIGN").expect("Error 8.0s fast").expect("+0.50 s/day")
    blank.expect("Checked 2 d ago").expect("07:30:59 UTC").choose("Past checks").expect("5.0s fast")


def test_a_check_that_is_far_out_is_questioned(blank):
    blank.press("9 1 0830 OK OK").expect("1h00m00s slow").press("OK")
    assert blank.app.now() == truth.instant("1993-05-13T07:30:00")


def test_the_clock_shows_the_second_that_has_begun(blank):
    blank.wait(1.9).expect("07:30:01").wait(0.1).expect("07:30:02")


@pytest.mark.parametrize("board", ["desktop"])
def test_it_dims_then_blanks_and_a_key_only_wakes_it(blank):
    display = blank.app.board.display
    assert [blank.wait(seconds).app and display.level for seconds in (59, 2, 60)] == [3, 1, 0]
    assert at_home(blank.press("4")) and display.level == 3
    assert display.frame.text[0].startswith("07:32:01")


@pytest.mark.parametrize("board", ["desktop"])
def test_mark_stamps_on_a_blank_display(blank):
    blank.wait(7 * 86400).press("MARK").expect("MARK 07:30:00")
    assert blank.app.board.display.level == 3


@pytest.mark.parametrize("board", ["desktop"])
def test_it_sleeps_only_when_blank_and_lets_an_interrupt_through(blank):
    board, rests = blank.app.board, []

    def rest(ms, asleep):
        rests.append(asleep)
        board.clock.advance(ms)
        if len(rests) == 130:
            raise KeyboardInterrupt

    board.rest = rest
    with pytest.raises(KeyboardInterrupt):
        blank.app.run()
    assert rests == [False] * 120 + [True] * 10


def test_battery_and_board_faults_are_shown(blank):
    board = blank.app.board
    board.faults, board.battery = ["No clock chip: set the time."], lambda: 9
    blank.device.app = type(blank.app)(board)
    blank.expect("No clock chip").press("OK").expect("LOW 9%")
    blank.press("0").choose("Status").expect("Battery 9%").expect("No clock chip")


def test_damage_is_reported_and_repaired(six, tmp_path):
    [page] = (tmp_path / "journal").glob("s*")
    page.write_bytes(page.read_bytes().replace(b"Venus", b"Venux"))
    six.restart().expect("damaged").press("BACK 0").choose("Journal").choose("Repair")
    assert at_home(six.expect("sound").restart())


@pytest.fixture
def disk(ready, monkeypatch):
    """`disk(True)` fills the handheld's storage."""
    writing = ready.load("sumner.logbook.writing")
    store = writing._store

    def no_room(*args):
        raise writing.failure(OSError(28))

    return lambda full: monkeypatch.setattr(writing, "_store", no_room if full else store)


def test_a_full_disk_is_said_and_the_sight_is_held_until_there_is_room(ready, disk):
    disk(True)
    ready.press("MARK 43238 OK OK").expect("Storage is full").press("BACK").expect("43°23.8'")
    go_home(ready).expect("NOT SAVED")
    disk(False)
    ready.press("2").expect("07:33:45 Kochab")
    assert ready.restart().app.logbook.count == 1


def test_a_fix_is_still_shown_on_a_full_disk(ready, disk):
    ready.press("MARK 43238 OK OK").until("07:39:02").press("MARK 58380 OK OK")
    ready.until("07:41:24").press("MARK 15153 OK OK")
    disk(True)
    ready.press("1").expect("not saved")
    while "FIX" not in ready.rows[0]:
        ready.press("OK")
    ready.expect("40°1")


@pytest.mark.parametrize(
    ("error", "text"), [(MemoryError(), "Out of memory"), (KeyError("x" * 900), "KeyError")]
)
def test_an_exception_opens_a_fault_screen_with_a_way_on(six, error, text):
    def broken(*args):
        raise error

    six.app.logbook.fix_sights = broken
    six.press("1").expect("FAULT").expect(text).press("MARK").expect("MARK 07:45:00")
    assert at_home(six.press("BACK").expect("FAULT").press("OK")) and six.app.error is error
    six.app.error = None


def test_a_crash_at_power_on_waits_for_a_key_each_time(blank, monkeypatch):
    module = blank.load("sumner.ui.app")
    with monkeypatch.context() as patch:
        patch.setattr(module, "Logbook", lambda folder: 1 / 0)
        blank.device.app = module.App(blank.app.board)
        blank.wait(5).expect("ZeroDivisionError").press("OK").expect("ZeroDivisionError")
        blank.press("MARK BACK")
    assert at_home(blank.press("OK").wait(1)) and blank.app.logbook.count == 1
    blank.app.error = None


def test_a_part_that_keeps_failing_is_reported_once(blank):
    blank.app.link.poll = lambda: 1 / 0
    blank.wait(1).expect("ZeroDivisionError").press("OK").wait(1).expect("07:30:02")
    blank.app.error = None


def test_an_interrupt_in_a_screen_passes_through(six):
    def interrupted():
        raise KeyboardInterrupt

    six.app.logbook.fix_sights = interrupted
    with pytest.raises(KeyboardInterrupt):
        six.press("1")


def test_the_self_test(blank):
    blank.press("0").choose("Self-test").expect("SELF-TEST").expect("Tables ok")


def test_screens_notice_what_the_link_changes(six):
    client = Client(Cable(six))
    row = {"time": "1993-05-13T07:44:50", "body": "Enif", "hs": 30.0, "eye": 2.0}
    six.press("2")
    log.push(client, "sights", log.to_entries([row])["sights"], False, int)
    six.expect("07:44:50 Enif")
    go_home(six).press("0 1")
    client.call("settings", {"changes": {"ic": 2.5}})
    six.expect("+2.5'")


def test_a_mark_that_the_link_erases_mid_entry_is_saved_all_the_same(ready):
    ready.press("MARK 432").load("sumner.logbook.upkeep").erase_sights(ready.app.logbook, 1)
    ready.press("38 OK OK").expect("Saved Kochab")
    assert ready.restart().app.logbook.count == 1


def test_the_link_meets_the_real_journal_in_practice(six, tmp_path):
    scratch = six.load("sumner.logbook.book").Logbook(str(tmp_path / "practice"))
    six.app.practise(scratch, (0, 0))
    assert Client(Cable(six)).call("hello", {})["sights"] == 6
    six.expect("PRACTICE")


def test_a_mark_is_kept_even_if_a_screen_has_filled_the_heap(six):
    add, failures = six.app.journal.add, [MemoryError()]

    def short_of_room(sight):
        if failures:
            raise failures.pop()
        return add(sight)

    six.press("2").app.journal.add = short_of_room
    six.press("MARK").expect("MARK 07:45:00")
    assert six.restart().app.logbook.count == 7
