"""A log of more than a day gives the fix that the handheld would, against simulated truth."""

import csv

import pytest

import sumner as library
from sumner.link.rows import read_sight
from sumner.logbook.book import Logbook
from sumner_host.compute import call
from support import truth
from support.trials import codes
from support.voyage import Voyage

DAY = 86400
SAILED = Voyage("2027-05-13T07:10:00", 40, -50, [(0, 93, 6.2)])
LOGGED = Voyage("2027-05-13T07:10:00", 40, -50, [(0, 90, 6)]).track((0, 0))


@pytest.fixture
def sights():
    """Four stars at dawn and then two of the Sun, on each of three days."""
    rows, stars = [], SAILED.stars(4)
    for start in 0, DAY, 2 * DAY:
        rows += [SAILED.sight(star, start + 120 * i) for i, star in enumerate(stars)]
        rows += [SAILED.sight("Sun", start + hours * 3600) for hours in (4, 8)]
    return rows


@pytest.fixture
def path(sights, tmp_path):
    with open(tmp_path / "log.csv", "w", newline="") as file:
        rows = LOGGED + sights[:-2]
        writer = csv.DictWriter(file, list({key: 0 for row in rows for key in row}))
        writer.writeheader()
        writer.writerows(rows)
    return tmp_path / "log.csv"


def fix_of(sights, **request):
    return call("float32", "fix", {"rows": LOGGED + sights, **request})


def chosen(fix):
    return [i for i, sight in enumerate(fix["sights"]) if "reason" not in sight]


def test_the_latest_round_alone_makes_the_fix(sights):
    fix = fix_of(sights[:-2])
    assert SAILED.off(fix) < 0.1 and codes(fix) == {"sights_chosen"}
    assert [sight["time"] for sight in fix["sights"]] == [row["time"] for row in sights[:-2]]
    assert [sight["used"] for sight in fix["sights"]] == [False] * 12 + [True] * 4
    assert {sight["reason"] for sight in fix["sights"][:12]} == {"not_chosen"}
    assert chosen(fix_of(sights[-3::-1])) == [0, 1, 2, 3]  # a file with the latest first
    every = fix_of(sights[:-2], all=True)
    assert len(chosen(every)) == 16 and "sights_chosen" not in codes(every)


def test_at_any_time_the_choice_is_the_journals(sights, tmp_path):
    book = Logbook(str(tmp_path))
    for i, row in enumerate(sights):
        book.add(read_sight(row))
        if i % 6:  # the first star of a round is no fix
            assert chosen(fix_of(sights, at=row["time"])) == [s.id - 1 for s in book.fix_sights()]
    assert chosen(fix_of(sights, at=SAILED.time(-3600))) == [0, 1, 2, 3]


def test_a_day_or_less_is_taken_whole(sights):
    fix = fix_of(sights[:6])
    assert len(chosen(fix)) == 6 and not codes(fix)


@pytest.mark.parametrize("days", [-31, -1, 1, 2])
@pytest.mark.parametrize("index", [0, 2, 5])
def test_one_mistyped_date_does_not_make_a_long_log(index, days):
    voyage = Voyage("2027-01-17T16:00:00", -6, 63)
    rows = voyage.round(6, first=60)
    right = rows[index]["time"]
    rows[index]["time"] = voyage.time(150 * index + days * DAY)
    fix = call("float32", "fix", {"rows": voyage.track() + rows})
    assert "outlier" in codes(fix) and len(chosen(fix)) == 6 and voyage.off(fix) < 0.1
    assert fix["sights"][index]["suggestions"][0]["value"] == right


def test_a_mistyped_date_amid_the_last_round_of_a_long_log_stays_in_it(sights):
    sights[13]["time"] = SAILED.time(3 * DAY + 120)
    assert chosen(fix_of(sights[:-2], at=SAILED.time(2 * DAY + 360))) == [12, 13, 14, 15]


def test_with_no_fix_every_sight_still_has_its_entry(sights):
    with pytest.raises(library.NoAnswer) as refusal:
        fix_of(sights[:13])
    lines = refusal.value.partial
    assert chosen(lines) == [12] and codes(lines) == {"sights_chosen"}


def test_the_commands_and_the_library(sumner, path, tmp_path):
    out = sumner("fix", path).out
    assert "from 4 of 4 sights" in out and "4 of its 16" in out and "left out" not in out
    assert "\n13 " in out and "\n12 " not in out
    assert "of 16 sights" in sumner("fix", path, "--all").out
    assert "--all" in sumner("fix", path, "--keep", 2).err
    assert "4 of its 16" in sumner("export", "fix", path).err
    assert "4 of its 16" not in sumner("export", "nmea", path, "--all").err
    assert sumner("plot", "sheet", path, "-o", tmp_path / "sheet.svg").status == 0
    drawn = (tmp_path / "sheet.svg").read_text()
    assert "4 of its 16" in drawn and "Sun" not in drawn and "left out" not in drawn
    fix = library.fix(library.read_sights(path))
    assert truth.miles((fix["lat"], fix["lon"]), SAILED.at(2 * DAY + 360)) < 0.1
    assert len(chosen(library.fix(library.read_sights(path), all_sights=True))) == 16
