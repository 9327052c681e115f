"""The MacroPad's keys, lights and drive, and its installer."""

import pytest

from sumner_host.install import macropad
from sumner_sim.reading import read_frame
from support.handheld import Handheld

REPORT = (
    "Adafruit CircuitPython 9.2.8 on 2025-05-28; Adafruit Macropad RP2040 with rp2040\r\n"
    "Board ID:adafruit_macropad_rp2040\r\n"
)


@pytest.fixture
def handheld(tmp_path):
    return Handheld(tmp_path, board="macropad")


def keyed(handheld, *moves):
    """Each move is a key, whether it goes down, and the ms until the next; none is looked at."""
    for key, down, ms in moves:
        handheld.device.switch(key, down)
        handheld.device.advance(ms)
    return [key for key, _ in iter(handheld.app.board.keys.poll, None)]


def test_zero_held_is_sign(handheld):
    assert keyed(handheld, ("0", True, 200), ("0", False, 5000)) == ["0"]
    assert keyed(handheld, ("0", True, 700), ("0", False, 0)) == ["SIGN"]
    assert keyed(handheld, ("0", True, 300)) == []
    assert keyed(handheld, ("1", False, 300)) == ["SIGN"]  # without waiting for its release
    assert keyed(handheld, ("0", False, 0)) == []


def test_a_key_rolled_over_from_zero_keeps_its_order(handheld):
    moves = ("0", True, 80), ("5", True, 600), ("0", False, 9), ("5", False, 0)
    assert keyed(handheld, *moves) == ["0", "5"]


def test_mark_is_one_press_stamped_as_it_goes_down(handheld):
    down = handheld.device.now()
    handheld.device.switch("MARK", True)
    handheld.device.advance(2500)
    assert handheld.wait(0).app.logbook.recent(0, 1)[0].time == down


def test_the_knob_loses_no_click(handheld):
    handheld.device.knob.position -= 3
    assert keyed(handheld, ("OK", True, 0)) == ["DOWN", "DOWN", "DOWN", "OK"]


@pytest.mark.parametrize("level", [1, 4])
def test_the_keys_glow_dim_red_and_mark_most(handheld, level):
    handheld.app.logbook.change(light=level)
    lamps = handheld.wait(1).device.lamps
    assert not any(lamps[0::3] + lamps[2::3])
    assert 0 < max(lamps[1:-3:3]) < lamps[-2] <= 32


def test_the_drive_is_the_journals_unless_one_is_held_at_power_on(handheld):
    device = handheld.device
    assert not device.drive.readonly and not device.drive.on_usb

    def unplug():
        raise KeyboardInterrupt

    device.held_at_power_on, device.on_sleep = {"1"}, unplug
    with pytest.raises(KeyboardInterrupt):
        device.restart()
    assert device.drive.readonly and device.drive.on_usb
    assert read_frame(device.oled.pixels(), 21, 8).text[1] == "The computer has the"


@pytest.fixture
def drive(tmp_path, monkeypatch):
    """Compiling is tested once, below; the rest is about copying."""
    files = {"sumner_lib/sumner/a.mpy": b"C", "boot.py": b"", "code.py": b""}
    signed = {name: macropad._SIGNATURE.encode() + data for name, data in files.items()}
    monkeypatch.setattr(macropad, "build", lambda: signed)
    (tmp_path / "boot_out.txt").write_text(REPORT)
    return tmp_path


def test_installing_keeps_the_journal_and_the_owners_files(sumner, drive):
    theirs = {"logbook/s0000000.1a": "sights", "lib/theirs.py": "x", "code.py.old": "older"}
    others = {"code.py": "macros", "sumner_lib/gone.mpy": "", "settings.toml": '[t]\nKEY = "k"\n'}
    for name, text in (theirs | others).items():
        (drive / name).parent.mkdir(exist_ok=True)
        (drive / name).write_text(text)
    command = "install", "--board", "macropad", "--on", drive
    assert "4 copied, 1 removed" in sumner(*command).out
    assert "0 copied, 0 removed" in sumner(*command).out
    theirs["code.py.old.old"] = "macros"
    theirs["settings.toml"] = 'CIRCUITPY_PYSTACK_SIZE = 6144\n[t]\nKEY = "k"\n'
    assert {name: (drive / name).read_text() for name in theirs} == theirs
    assert not (drive / "installing").exists()


def test_an_install_cut_short_is_marked(sumner, drive):
    (drive / "sumner_lib").write_text("in the way")
    assert sumner("install", "--board", "macropad", "--on", drive).status == 1
    assert (drive / "installing").exists()


@pytest.mark.parametrize(
    ("report", "cause"),
    [
        ("", "not a CIRCUITPY drive"),
        (REPORT.replace("macropad", "feather"), "another CircuitPython board"),
        (REPORT.replace("9.2.8", "8.2.10"), "get 9 or later"),
    ],
)
def test_the_wrong_drive_is_left_alone(sumner, drive, report, cause):
    (drive / "boot_out.txt").write_text(report)
    assert cause in sumner("install", "--board", "macropad", "--on", drive).err
    assert [path.name for path in drive.iterdir()] == ["boot_out.txt"]


def test_the_drive_is_found(sumner, drive, monkeypatch):
    monkeypatch.setattr(macropad, "_drives", lambda: [drive / "absent"])
    assert "hold its 1 key" in sumner("install", "--board", "macropad").err
    monkeypatch.setattr(macropad, "_drives", lambda: [drive / "absent", drive])
    assert sumner("install", "--board", "macropad").status == 0


def test_the_build_is_circuitpythons_bytecode_with_its_libraries_and_tables():
    files = {name.removeprefix("sumner_lib/"): data for name, data in macropad.build().items()}
    assert [name for name in files if name.endswith(".py")] == ["boot.py", "code.py"]
    # Its letter, the version, no native code, and 31-bit small ints.
    assert {data[:4] for name, data in files.items() if name[-4:] == ".mpy"} == {b"C\x06\x00\x1f"}
    wanted = "macropad ds3231 guard adafruit_ticks adafruit_display_text/bitmap_label sumner/ui/app"
    assert {f"{name}.mpy" for name in wanted.split()} | {"sumner/sky/almanac.bin"} <= files.keys()
    assert b"MIT" in files["adafruit_display_text/NOTICE"]
