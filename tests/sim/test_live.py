"""The window, the terminal and the link, each worked as a user would."""

import contextlib
import os
import re
import select
import shutil
import signal
import socket
import subprocess
import sys
import time

import pytest

from sumner.sky.instant import ms_between
from sumner_sim import live, script, text
from sumner_sim.link import LinkPort
from sumner_sim.window import Window, pygame
from support.handheld import BOARDS, Handheld

SIM = [sys.executable, "-m", "sumner_host", "sim"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")


@contextlib.contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            process.wait(60)


def eventually(condition):
    end = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < end
        time.sleep(0.05)
    return result


@pytest.fixture
def window():
    yield lambda handheld, steps=(): Window(live.Live(handheld.device, None, steps))
    pygame.quit()


def strike(window, key, character=""):
    pygame.event.post(pygame.event.Event(pygame.KEYDOWN, key=key, unicode=character, mod=0))
    window.turn()


@pytest.mark.parametrize("board", BOARDS)
def test_every_key_can_be_clicked_in_a_window_of_any_size(tmp_path, window, board):
    handheld, pressed = Handheld(tmp_path, board=board), []
    handheld.device.press = pressed.append
    view = window(handheld)
    view.surface = pygame.display.set_mode((900, 400))
    keys = [*"0123456789", *script.NAMED_KEYS, *"AZ" * handheld.device.letters]
    for point in [(1, 1), *map(view.point_of, keys)]:
        pygame.event.post(pygame.event.Event(pygame.MOUSEBUTTONDOWN, button=1, pos=point))
    assert view.turn()
    assert pressed == keys


def test_the_keyboard_takes_a_sight_and_the_window_shows_it(tmp_path, window):
    handheld = Handheld(tmp_path)
    view = window(handheld)
    view.turn()
    home = pygame.image.tobytes(view.surface, "RGB")
    strike(view, pygame.K_SPACE, " ")
    for key, character in ((pygame.K_4, "4"), (pygame.K_KP3, ""), (pygame.K_AMPERSAND, "1")):
        strike(view, key, character)
    strike(view, pygame.K_x, "x")
    assert "43°1" in handheld.text
    assert pygame.image.tobytes(view.surface, "RGB") != home
    pygame.event.post(pygame.event.Event(pygame.QUIT))
    assert not view.turn()


def test_a_key_hurries_the_demo_to_its_fix_and_spoils_nothing(tmp_path, window):
    handheld = Handheld(tmp_path)
    view = window(handheld, script.parse("include six-body.keys", "examples/demo"))
    view.turn()
    assert view.live.playing
    strike(view, pygame.K_SPACE, " ")
    assert view.turn() and not view.live.playing
    assert "40°14.1'N" in handheld.text and handheld.app.logbook.count == 6


@pytest.mark.parametrize("board", BOARDS)
def test_the_clock_keeps_pace_with_the_wall(tmp_path, monkeypatch, board):
    wall = [10**12]
    monkeypatch.setattr(live, "_now_ms", lambda: wall[0])
    handheld = Handheld(tmp_path, board=board)
    session = live.Live(handheld.device, None)
    for ms in (17, 900, 700_000, 333, 86_400_000, 2500):
        wall[0] += ms
        session.press("BACK")
    session.press("MARK")
    stamped = handheld.app.logbook.recent(0, 1)[0].time
    assert ms_between(script.START, stamped) == pytest.approx(wall[0] - 10**12, abs=5)


def test_a_terminal_shows_plots_in_dots_and_names_as_text(tmp_path):
    handheld = Handheld(tmp_path).play("six-body")
    assert "\x1b[7mFIX" in text.styled(handheld.device)[1]
    rows = text.styled(handheld.press("1").device)
    assert len({len(row) for row in rows}) == 1
    assert len(re.findall("[\u2801-\u28ff]", "".join(rows))) > 50
    handheld.app.frame.text[0] = "\x1b[2J"
    assert "\x1b" not in text.boxed(handheld.device)


@posix_only
def test_in_a_terminal(tmp_path):
    import pty
    import termios

    ours, theirs = pty.openpty()
    modes, seen = termios.tcgetattr(theirs), bytearray()

    def shows(wanted):
        while select.select([ours], [], [], 0)[0]:
            seen.extend(os.read(ours, 4096))
        return wanted.encode() in seen

    environment = os.environ | {"XDG_DATA_HOME": str(tmp_path), "HOME": str(tmp_path)}
    with running(SIM, stdin=theirs, stdout=theirs, env=environment) as process:
        eventually(lambda: shows("1>Fix"))
        os.write(ours, b"\x1b[B\x1b[Z")
        eventually(lambda: shows("2>Sights"))
        os.write(ours, b" 32575")
        eventually(lambda: shows("32°57.5'"))
        process.send_signal(signal.SIGINT)
        eventually(lambda: shows("\x1b[?1049l"))
        assert process.wait(60) == 0
    assert termios.tcgetattr(theirs) == modes
    (folder,) = tmp_path.rglob("desktop")
    assert Handheld(folder).app.logbook.count == 1
    os.close(ours)
    os.close(theirs)


@pytest.mark.skipif(
    not (shutil.which("Xvfb") and shutil.which("xdotool")), reason="needs Xvfb and xdotool"
)
def test_on_a_real_screen_with_the_link(sumner):
    piped = {"stdout": subprocess.PIPE, "text": True}
    with running(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24"], **piped) as server:
        screen = {"DISPLAY": f":{server.stdout.readline().strip()}", "SDL_VIDEODRIVER": "x11"}
        environment = os.environ | screen

        def xdotool(*words):
            return subprocess.run(["xdotool", *words], env=environment, **piped).stdout.strip()

        with running([*SIM, "--scratch", "--link"], env=environment, **piped) as process:
            url = next(line for line in process.stdout if "socket://" in line).split()[-1]
            window = eventually(
                lambda: xdotool("search", "--onlyvisible", "--pid", str(process.pid))
            )
            sumner("screenshot", "--on", url)  # answered only once the window takes events
            xdotool("windowfocus", "--sync", window, "mousemove", "--window", window, "530", "650")
            xdotool("click", "1", "sleep", "0.2", "key", "3", "2", "5", "7", "5")
            eventually(lambda: "32°57.5'" in sumner("screenshot", "--on", url).out)
            xdotool("key", "ctrl+q")
            assert process.wait(60) == 0


@posix_only
def test_the_link_serves_one_host_after_another(sumner):
    command = [*SIM, "--keys", "six-body", "--link"]
    with running(command, stdout=subprocess.PIPE, text=True, encoding="utf-8") as process:
        url = next(line for line in process.stdout if "socket://" in line).split()[-1]
        with socket.create_connection(("127.0.0.1", int(url.rpartition(":")[2]))) as rude:
            rude.sendall(b"half a li")
        assert "40°14.1'N" in sumner("screenshot", "--on", url).out
        fix = sumner("fix", "examples/six-body.csv", "--json", "--on", url).json
        assert fix["lon"] == pytest.approx(-49.967, abs=0.002)


def test_a_port_in_use_is_said(sumner):
    with contextlib.closing(LinkPort(0)) as taken:
        result = sumner("sim", "--scratch", "--link", taken.url.rpartition(":")[2])
    assert result.status == 1 and "cannot serve the link" in result.err
