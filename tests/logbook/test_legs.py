"""Legs as they are keyed: kept true in the journal, and carried to and from a file."""

import random

import pytest

from sumner.logbook import legs, timeline
from sumner.logbook.journal import LEGS
from sumner.nav.dead_reckoning import work
from sumner.sky.instant import HOUR_MS, add_ms, from_iso
from sumner_host.files.sight_file import read_sight_file
from support import truth
from support.cable import on_socket
from support.handheld import Handheld

START = from_iso("2027-03-01T00:00:00")
HEADER = "time,dr_lat,dr_lon,course,speed,compass,variation,deviation,leeway,log,set,drift\n"
LINES = """\
2027-03-01 00:00:00,40,-50,,,201,-12.25,3,5,12345.6,200,0.8
2027-03-01 02:00:00,,,,,,,,,12355.7,,
2027-03-01 03:00:00,,,,anchored,,,,,,,
2027-03-01 04:00:00,,,,4.5,3,model,0,0,,,
2027-03-01 05:00:00,,,,,,,,,,,0
2027-03-01 06:00:00,,,90.5,,,,,,12370.05,,
2027-03-01 07:00:00,,,,,,,,,17 new,,
2027-03-01 08:00:00,,,,,,,,,24,,
""".splitlines(keepends=True)


def at(hours):
    return add_ms(START, round(hours * HOUR_MS))


def leg(hours, course, knots):
    return {"time": at(hours), "steered": course, "knots": knots}


def reading(hours, log):
    return {**leg(hours, 0, 0), "repeats": "hsc", "log": log}


def stored(book):
    return list(timeline.since(book.journal, LEGS))


def test_any_order_of_changes_leaves_what_working_it_afresh_gives(book):
    chance, binned = random.Random(1), []
    legs.save(book.journal, leg(0, 90, 5))
    for _ in range(300):
        hours, what = chance.randrange(1, 120) / 2, chance.randrange(6)
        held = legs.in_force(book.journal, at(hours))
        if what < 2:
            legs.save(book.journal, leg(hours, chance.randrange(360), chance.randrange(8)))
        elif what == 2:
            legs.save(book.journal, reading(hours, 4 * hours + chance.randrange(3) / 2))
        elif what == 3 and held["time"] != START:
            legs.remove(book, held["time"])
            binned.append(held["time"])
        elif what == 4 and binned:
            legs.restore(book, binned.pop())
        elif held["time"] != START:
            legs.save(book.journal, {**held, "time": at(hours + 0.25)}, held["time"])
        for text, afresh in zip(stored(book), work(map(legs.unpacked, stored(book))), strict=True):
            entry = legs.unpacked(text)
            assert entry["course"] == afresh["course"]
            assert entry["speed"] == pytest.approx(afresh["speed"], abs=0.01)


@pytest.mark.parametrize("by_log", [False, True])
def test_the_work_of_a_change_does_not_grow_with_the_passage(book, monkeypatch, by_log):
    entries = [leg(hours, hours % 360, 5) for hours in range(3000)]
    for hours, entry in enumerate(entries if by_log else ()):
        entry["log"] = 5.0 * hours
    timeline.enter(book.journal, LEGS, [legs.packed(entry) for entry in work(entries)])
    pages, writes, read, enter = set(), [], book.journal.read, timeline.enter
    monkeypatch.setattr(book.journal, "read", lambda *args: pages.add(args) or read(*args))
    monkeypatch.setattr(timeline, "enter", lambda *args: writes.append(args[2]) or enter(*args))
    legs.save(book.journal, leg(1500.5, 10, 3))
    assert len(book.journal.pages(LEGS)) > 30 and len(pages) <= 5
    assert [len(texts) for texts in writes] == [2 if by_log else 1]


@pytest.mark.parametrize("bits", [32, 30])
def test_push_and_pull_carry_what_was_kept(sumner, folder, tmp_path, bits):
    given, back = tmp_path / "in.csv", tmp_path / "out.csv"
    handheld = Handheld(folder, "2027-03-01T09:00:00", bits=bits)
    with on_socket(handheld) as url:
        # The file grows, and a later reading changes the legs that were pushed before it.
        for count, added in [(5, "5 legs, 1 DR."), (8, "3 legs."), (8, "nothing.")]:
            given.write_text(HEADER + "".join(LINES[:count]))
            pushed = sumner("log", "push", given, "--on", url).out
            assert "Added " + added in pushed and "Left" not in pushed
            assert sumner("log", "pull", back, "--on", url).status == 0
        assert "Added nothing.\nThe handheld already had 8 legs" in (
            sumner("log", "push", back, "--on", url).out
        )
    state = {}
    for one, other in zip(read_sight_file(given).rows, read_sight_file(back).rows, strict=True):
        state = {**state, **one}
        assert all(other[key] == one[key] for key in one.keys() - {"line"})
        assert all(other[key] == state[key] for key in other.keys() - {"line"})
    # By hand: 10.1 nm, then 14.35 shared as 5.05 to 9, an hour at that speed, and 7 twice.
    scale = 14.35 / (5.05 + 9)
    where = 40, -50
    for run in [(196.75, 10.1 + 5.05 * scale), (200, 3.2), (3 - 13.8, 9 * scale)]:
        where = truth.sail(*where, *run)
    where = truth.sail(*where, 90.5, 4.5 * scale + 14)
    assert truth.miles([float(angle) for angle in handheld.app.dr()], where) < 0.1


def test_a_leg_changed_on_the_handheld_stays_unless_replaced(sumner, folder, tmp_path):
    given = tmp_path / "in.csv"
    given.write_text(HEADER + "".join(LINES))
    handheld = Handheld(folder, "2027-03-01T09:00:00")
    with on_socket(handheld) as url:
        sumner("log", "push", given, "--on", url)
        before = handheld.app.dr()
        handheld.press("BACK 4 3").choose("06:00:00").press("1 2 180 OK 1")
        assert "Left 1 leg changed" in sumner("log", "push", given, "--on", url).out
        assert truth.miles(handheld.app.dr(), before) > 20
        assert "Replaced 1 leg" in sumner("log", "push", given, "--replace", "--on", url).out
        assert handheld.app.dr() == pytest.approx(before)
