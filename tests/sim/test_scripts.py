"""Key scripts, and the command that plays them unseen."""

import os
import shutil
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from sumner.errors import InputError, NoAnswer
from sumner_sim import journals, script
from sumner_sim.paths import EXAMPLES, FIRMWARE
from support.handheld import Handheld

FIX = "40°14.1'N 49°58.0'W"
SIGHT = "MARK 43238 OK\nchoose other body\n"


@pytest.fixture
def play(sumner, tmp_path):
    def run(text, *options):
        (tmp_path / "my.keys").write_text(text, "utf-8")
        return sumner("sim", "--keys", tmp_path / "my.keys", *options)

    return run


def test_keys_are_spelt_out():
    assert script.keys("MARK 205 DOWN*2 12*2") == ["MARK", *"205", "DOWN", "DOWN", *"1212"]


def test_every_bad_line_is_named_before_a_key_is_pressed(play):
    lines = ["shot ok", "MRAK", "wait soon", "until 7:30", "clock 2027-02-30 00:00:00", "shot ../x"]
    result = play("\n".join([*lines, "include my.keys2", "OK*1000"]))
    assert (result.status, result.out) == (2, "")
    assert [n for n in range(1, 9) if f"my.keys line {n}:" in result.err] == [2, 3, 4, 5, 6, 7, 8]


def test_a_script_that_includes_itself_is_refused(play):
    assert "in a circle" in play("include my.keys\n" * 9).err


@given(st.lists(st.sampled_from([*script._READERS, "OK", "*", "#", "1", "9" * 400, ".", "°", " "])))
def test_no_script_breaks_the_reader(words):
    for text in (" ".join(words), "".join(words)):
        try:
            assert len(script.parse(text)) <= 1
        except InputError as error:
            assert str(error).startswith("script line 1: ")


def test_windows_text_and_comments_read_the_same():
    assert script.parse("\ufeff# note\r\n\tOK  # go\r\n") == script.parse("\nOK")


def test_time_moves_only_when_told(tmp_path):
    handheld = Handheld(tmp_path, "2027-12-31T23:59:00").press("9 BACK").expect("23:59:00")
    handheld.run("until 00:00:30\nexpect 00:00:30 UTC\nexpect 2028-01-01")
    handheld.run("wait 10d\nwait 1.5m\nexpect 00:02:00 UTC\nexpect 2028-01-11")
    with pytest.raises(InputError, match="has passed"):
        handheld.until("00:01:59")
    handheld.set_clock(None).expect("CLOCK NOT SET")


def test_choose_finds_an_item_above_or_below_and_says_when_there_is_none(tmp_path):
    handheld = Handheld(tmp_path).choose("Setup").choose("Status").expect("STATUS").press("BACK")
    handheld.choose("Weather").expect("WEATHER")
    with pytest.raises(NoAnswer, match=r"no 'Rum' to choose\n  \| WEATHER"):
        handheld.choose("Rum")


def test_an_unmet_expectation_shows_the_screen(play):
    result = play("\nexpect FIX")
    assert result.status == 3
    assert "my.keys line 2" in result.err and "No DR yet" in result.err


def test_the_demo_prints_the_fix_where_there_is_no_screen(sumner):
    result = sumner("sim", "--demo")
    assert result.status == 0 and "no screen" in result.out and FIX in result.out


@pytest.mark.parametrize(("on", "bits"), [("float32", 32), ("float30", 30)])
def test_an_example_plays_by_name_in_narrow_floats(sumner, tmp_path, monkeypatch, on, bits):
    monkeypatch.chdir(tmp_path)
    assert FIX in sumner("sim", "--keys", "six-body", "--on", on, "--journal", "kept").out
    height = Handheld(tmp_path / "kept").app.logbook.settings["eye"]
    assert height == pytest.approx(2.1336, abs=1e-5)
    assert (
        Handheld(tmp_path / "other", bits=bits).load("sumner.nav.sphere").degrees(1)
        != 57.29577951308232
    )


def test_pictures_are_saved(play, tmp_path):
    options = "--shots", tmp_path / "shots", "--png", tmp_path / "last.png"
    assert play("shot home\n0", *options, "--time", "2027-03-04 05:06").out.count("05:06:00") == 1
    with Image.open(tmp_path / "shots/home.png") as home, Image.open(tmp_path / "last.png") as last:
        assert home.size == last.size == (400, 208)
        assert home.tobytes() != last.tobytes()


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        ([], 1, "no screen and no terminal"),
        (["--window"], 1, "no screen"),
        (["--terminal"], 1, "needs a terminal"),
        (["--keys", "absent"], 2, "six-body"),
        (["--demo", "--png", "sights.csv"], 2, "must end in .png"),
        (["--demo", "--time", "teatime"], 2, "teatime"),
        (["--demo", "--link", "70000"], 2, "not a port"),
        (["--demo", "--journal", __file__], 2, "is a file"),
        (["--firmware", "x.uf2", "--board", "macropad"], 2, "CircuitPython"),
    ],
)
def test_what_cannot_be_done_is_said(sumner, options, status, cause):
    result = sumner("sim", *options)
    assert result.status == status and cause in result.err


def test_a_journal_is_kept_only_when_asked_for(play, tmp_path, monkeypatch):
    monkeypatch.setattr(journals, "usual_folder", lambda name: tmp_path / "usual")
    play("MARK")
    assert not (tmp_path / "usual").exists()
    for _ in range(2):
        play("MARK", "--journal", tmp_path / "kept")
    assert Handheld(tmp_path / "kept").app.logbook.count == 2


def test_two_simulators_cannot_share_a_journal(play, tmp_path):
    with journals.claim(tmp_path / "kept"):
        result = play("MARK", "--journal", tmp_path / "kept")
    assert result.status == 1 and "another simulator" in result.err
    assert play("MARK", "--journal", tmp_path / "kept").status == 0


@pytest.mark.skipif(not shutil.which("micropython"), reason="there is no micropython here")
def test_scripts_play_on_micropython(tmp_path):
    path = f"{FIRMWARE.parent}:{FIRMWARE.parents[1] / 'simulator'}"
    command = ["micropython", "-m", "sumner_sim", EXAMPLES / "six-body.keys", tmp_path]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"MICROPYPATH": path})
    assert FIX in done.stdout.decode(), done.stderr
