import pytest

from sumner.errors import InputError
from sumner.logbook.book import FIX_LIMIT, Logbook
from sumner.nav.sight import Sight
from sumner.sky.instant import add_ms

DAWN = "0600 Vega, 0604 Altair, 0609 Deneb"
DUSK = "1840 Sirius, 1845 Rigel, 1852 Moon"


def enter(book, log):
    """Hours past 24 are tomorrow's. Returns the ids."""
    ids = []
    for entry in filter(None, log.split(", ")):
        clock, body = entry.split()
        time = add_ms((9900, 0), (int(clock[:2]) * 60 + int(clock[2:])) * 60_000)
        ids.append(book.add(Sight(time, body=body, hs=30.0)))
    return ids


def chosen(book):
    return sorted(sight.id for sight in book.fix_sights())


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [
        ("", DAWN),
        (f"{DAWN}, 0900 Sun, 1200 Sun, 1500 Sun", DUSK),
        ("1500 Sun", "1840 Sirius, 1845 Rigel"),
        ("", f"{DAWN}, 0900 Sun"),
        (DAWN, "0900 Sun, 1200 Sun"),
        (DAWN, "0800 Sun, 0900 Sun, 1000 Sun"),
        (DAWN, "0900 Sun, 1200 Sun, 1530 Sun, 1532 Moon"),
        (DAWN, "1200 Sun, 1500 Sun, 1840 Sirius"),
        (f"1500 Sun, {DUSK}", "3300 Sun"),
        (DUSK, "3000 Vega, 3004 Altair"),
        ("", "2200 Sun, 2500 Sun, 2800 Sun"),
        (DAWN, "1840 Sirius, 1745 Rigel, 1852 Moon"),
        (DAWN, "1840 Sirius, 4245 Rigel, 1852 Moon, 1855 Procyon"),
        (DAWN, "1852 Moon, 1845 Rigel, 1840 Sirius"),
    ],
)
def test_the_usual_choice(book, earlier, expected):
    enter(book, earlier)
    assert enter(book, expected) == chosen(book)


def test_marks_lunars_and_deleted_sights_stay_out_but_excluded_ones_show(book):
    ids = enter(book, DUSK)
    time = book.sight(1).time
    book.replace(book.sight(1).changed(use=False))
    book.delete(ids.pop())
    ids.append(book.add(Sight(time, kind="bearing", value=10.0, mark_lat=1.0, mark_lon=2.0)))
    book.add(Sight(time, kind="lunar", body="Sun", hs=70.0))
    book.add(Sight(add_ms(time, 10**9)))
    assert chosen(book) == ids


def test_the_window_overrules_the_usual_choice(book):
    ids = enter(book, f"{DAWN}, 1500 Sun, {DUSK}")
    book.change(window_h=6)
    assert chosen(book) == ids[3:]


def test_a_choice_persists_until_the_next_round(book, folder):
    enter(book, f"{DAWN}, 1500 Sun, {DUSK}")
    book.choose([6, 4, 5])
    book = Logbook(folder)
    assert chosen(book) == [4, 5, 6]
    book.delete(5)
    assert enter(book, "1900 Polaris") == [8] and chosen(book) == [4, 6, 8]
    assert enter(book, "3000 Vega, 3004 Altair") == chosen(book)
    book.choose([1, 2])
    assert chosen(book) == [1, 2]
    book.choose(None)
    assert chosen(book) == [9, 10]


def test_the_limit(book):
    ids = enter(book, ", ".join(f"12{minute // 2:02} Sun" for minute in range(110)))
    assert FIX_LIMIT >= 60 and chosen(book) == ids[-FIX_LIMIT:]
    with pytest.raises(InputError, match=f"at most {FIX_LIMIT}"):
        book.choose(ids[: FIX_LIMIT + 1])
