import random
import shutil
from pathlib import Path

import pytest

from sumner.errors import DeviceError
from sumner.logbook import rating, sights, upkeep
from sumner.logbook.book import Logbook
from sumner.logbook.record import pack
from sumner.nav.sight import Sight
from sumner.sky.instant import from_iso

FORMAT_1 = Path(__file__).with_name("format-1")


def fill(book, count):
    made = [Sight((9900, i), body="Vega", hs=i / 4) for i in range(1, count + 1)]
    sights.append(book, [pack("s", sight.columns()) for sight in made])


def readings(book):
    return {sight.id: sight.hs for sight in book.recent(0, 999)}


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_journal_of_format_1_opens_whole(folder):
    shutil.copytree(FORMAT_1, folder)
    book, when = Logbook(folder), from_iso("2027-03-18T19:50:00")
    upkeep.verify(book)
    assert not book.problems and files(folder) == files(FORMAT_1)
    assert (book.settings["ic"], book.settings["eye"], book.settings["feet"]) == (-1.5, 3.048, True)
    mark, light, moon = book.recent(0, 9)
    assert (mark.id, mark.body, mark.hs) == (4, "", None)
    assert (light.kind, light.body, light.value) == ("bearing", "Cabo São Vicente | 100%", 72.5)
    assert (light.mark_lat, light.mark_lon) == pytest.approx((37.023, -8.9965))
    assert (moon.time, moon.body, moon.limb, moon.use) == (when, "Moon", "lower", True)
    assert (moon.hs, moon.ic, moon.eye) == (pytest.approx(50 + 59.3 / 60), -1.5, 3.048)
    assert [(each.body, each.hs) for each in book.recent(0, 9, True)] == [("Sirius", -0.5)]
    assert (book.track().legs, book.track().drs) == ([(when, 250, 6.5)], [(when, 35.5, -20.25)])
    ellipse = {"major_nm": 2.6, "minor_nm": 2.0, "bearing": 10}
    assert book.fixes(9) == [
        {"time": when, "lat": 35.25, "lon": -20.5, "ellipse": ellipse, "count": 2}
    ]
    assert [sight.id for sight in book.fix_sights()] == [1]
    assert [check["found_s"] for check in rating.history(book)] == [4.0]
    assert book.recall("watch")[0][2] == 4000


def test_a_later_journal_is_left_untouched(book, folder):
    fill(book, 3)
    (folder / "s0000001.2a").write_bytes(b"as yet unknown")
    before, book = files(folder), Logbook(folder)
    assert "later Sumner" in book.problems[0] and book.count == 0
    for change in (
        lambda: book.add(Sight((0, 0))),
        lambda: book.change(ic=1),
        lambda: book.set_dr((0, 0), 0, 0),
        lambda: upkeep.erase_sights(book, 9),
    ):
        with pytest.raises(DeviceError, match="later Sumner"):
            change()
    upkeep.tidy(book)
    assert files(folder) == before and book.problems


def test_any_damaged_byte_is_reported_and_costs_one_record(book, folder):
    fill(book, 4)
    whole, (page,) = readings(book), folder.iterdir()
    sound = page.read_bytes()
    for place in range(len(sound)):
        for byte in {sound[place] ^ 1, 10, 32, 255} - {sound[place]}:
            page.write_bytes(sound[:place] + bytes([byte]) + sound[place + 1 :])
            book = Logbook(folder)
            assert book.problems
            found = readings(book)
            assert found.items() <= whole.items() and len(found) == book.count >= 3
            for flags in folder.glob("b*"):
                flags.unlink()


@pytest.mark.parametrize("junk", [b"", b"\0" * 512, b"\xff" * 5000])
def test_a_torn_tail_is_dropped_and_the_journal_goes_on(book, folder, junk):
    fill(book, 3)
    (page,) = folder.iterdir()
    sound = page.read_bytes()
    for end in range(sound.rindex(b"\n\n") + 1, len(sound)):
        shutil.rmtree(folder)
        folder.mkdir()
        page.write_bytes(sound[:end] + junk)
        Logbook(folder).add(Sight((9900, 9), hs=9.0))
        book = Logbook(folder)
        assert readings(book) == {1: 0.25, 2: 0.5, 3: 9.0} and not book.problems


def test_damage_in_an_old_page_is_found_and_set_aside(book, folder):
    fill(book, 250)
    page = min(folder.glob("s*"))
    page.write_bytes(page.read_bytes().replace(b"|Vega|2 30", b"|Vega|2 38"))
    book = Logbook(folder)
    upkeep.verify(book)
    assert "check the sights" in book.problems[0] and "Sight 10 is lost" in book.problems[1]
    upkeep.tidy(book)
    book = Logbook(folder)
    upkeep.verify(book)
    assert not book.problems and book.count == 249
    assert [sight.id for sight in book.recent(238, 4)] == [12, 11, 9, 8]
    assert b"Vega|2 38" in (folder / "damaged.txt").read_bytes()


def test_a_missing_page_is_reported_and_can_be_put_back(book, folder, tmp_path):
    fill(book, 250)
    (page,) = folder.glob("s0000001*")
    away = page.rename(tmp_path / "away")
    assert len(readings(book)) == book.count == 154
    assert book.problems == ["96 sights from 96 to 191 are lost to damage."]
    away.rename(page)
    upkeep.tidy(book)
    assert len(readings(book)) == book.count == 250


def test_an_unreadable_journal_boots_but_is_not_written_over(book, folder):
    fill(book, 3)
    (folder / "k0000000.1a").mkdir()
    book = Logbook(folder)
    with pytest.raises(DeviceError, match="could not be read"):
        book.add(Sight((0, 0)))


def test_fuzzed_journals_open_and_invent_nothing(folder):
    rng, sound = random.Random(3), files(FORMAT_1)
    known = [{**sight.columns()} for sight in Logbook(FORMAT_1).recent(0, 9, True)]
    known += [sight.columns() for sight in Logbook(FORMAT_1).recent(0, 9)]
    for _ in range(250):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        for name, data in sound.items():
            start, end = sorted(rng.choices(range(len(data) + 1), k=2))
            junk = rng.randbytes(rng.randrange(60))
            spoilt = [data, data[:start] + junk + data[end:], data[:end], data[start:] * 2, junk]
            (folder / name).write_bytes(rng.choice(spoilt))
        book = Logbook(folder)
        listed = book.recent(0, 9)
        # The Moon was a bare mark first, and losing its later line is reported as damage.
        assert all(each.columns() in known or (each.id, each.hs) == (1, None) for each in listed)
        assert book.count == len(listed)
        assert book.present((9938, 0)).motion((9938, 0)) in [(0, 0), (250, 6.5)]
        assert len(book.fix_sights()) <= 3 and len(book.fixes(9)) <= 1
        id = book.add(Sight((9999, 0), hs=1.0))
        upkeep.tidy(book)
        book = Logbook(folder)
        assert book.recent(0, 1)[0].id == id and not book.problems
