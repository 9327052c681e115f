"""The simulator on the emulated Pico, where stock MicroPython runs the installed build."""

import os
from types import SimpleNamespace

import pytest

from sumner.sky.instant import ms_between
from sumner_host.install.build import build
from sumner_host.link.client import Client
from sumner_sim import script
from sumner_sim.emulated import switch_on_emulated
from support.handheld import Handheld

UF2 = os.environ.get("PICO_UF2")
pytestmark = pytest.mark.skipif(not UF2, reason="set PICO_UF2 to MicroPython for the Pico")


def test_a_script_plays_on_the_reference_build_and_its_journal_is_kept(
    sumner, tmp_path, monkeypatch
):
    def play(text):
        (tmp_path / "my.keys").write_text(text, "utf-8")
        return sumner(
            "sim", "--firmware", UF2, "--keys", tmp_path / "my.keys", "--journal", tmp_path
        )

    first = play("until 12:01:30\nMARK 32575\nexpect 32°57.5'\nOK\nchoose other body")
    assert first.status == 0, first.err
    monkeypatch.delenv("MICROPYTHON_LIB", raising=False)  # so this time it has an SH1106
    assert "12:01:30" in play("choose Sights").out


def test_the_picocalc_build_gives_the_fix_and_serves_both_sockets(tmp_path):
    (tmp_path / "flash").mkdir()
    then = Handheld(tmp_path / "flash/logbook").play("six-body").device.now()
    device = switch_on_emulated("picocalc", UF2, build("picocalc"), tmp_path, then)
    script.choose(device, "Fix")
    script.expect(device, "40°14.1'N 49°58.0'W")

    pico = device.pico
    pico.keyboard.tap("BACK")
    pico.keyboard.tap("1")
    pico.run(200)
    asleep, down = pico.asleep_ms, pico.rtc.now()
    pico.keyboard.tap("MARK")
    pico.run(100)
    assert pico.asleep_ms == asleep  # it was still working out the fix
    pico.settle()

    def read(count):
        pico.run_until(lambda: len(pico.bridged) >= count, 1000)
        data, pico.bridged[:] = bytes(pico.bridged[:count]), pico.bridged[count:]
        return data

    for port in (SimpleNamespace(read=read, write=pico.bridge, timeout=1), pico.serial):
        hello = Client(port).call("hello", {})
        assert (hello["board"], hello["sights"]) == ("picocalc", 7)
    device.close()
    mark = Handheld(tmp_path / "flash/logbook").app.logbook.recent(0, 1)[0]
    assert abs(ms_between(down, mark.time)) < 50
