import json
import random
from binascii import crc32
from pathlib import Path

import pytest

from sumner.errors import DeviceError, InputError, NoAnswer
from sumner.link import ops
from sumner.link.encoding import chunks
from sumner.link.framing import frame, unframe
from sumner.link.operations import plain
from sumner.methods import METHODS
from sumner.sky.instant import to_iso
from sumner_host import compute
from sumner_host.link.client import Client
from support import truth
from support.cable import Cable
from support.handheld import Handheld

START, HERE = "2027-03-18T19:50:00", (35.5, -20.25)
PUSH = {"journal": 1, "kind": "sights", "rows": [[0, "9938|1|Vega|30 0"], [0, "9938|2|Sun|9 0"]]}


@pytest.fixture
def handheld(folder):
    return Handheld(folder, START)


@pytest.fixture
def client(handheld):
    return Client(Cable(handheld))


@pytest.fixture(scope="module")
def rows():
    rows = []
    for i in range(60):
        body, when = ("Sirius", "Dubhe", "Hamal")[i % 3], truth.instant(START, 20 * i)
        hs = truth.hs(body, when, *HERE, eye=3)
        rows.append(
            {"time": to_iso(when), "body": body, "hs": hs, "eye": 3, "dr_lat": 35, "dr_lon": -20}
        )
    return rows


def say(handheld, *lines):
    handheld.device.wire.to_board += b"".join(lines)
    handheld.device.settle()
    return [unframe("@", line) for line in handheld.device.wire.take().split(b"\n") if line]


def test_sixty_sights_cross_in_short_printable_lines(handheld, rows):
    cable = Cable(handheld)
    fix = Client(cable).call("fix", {"rows": rows})
    assert truth.miles((fix["lat"], fix["lon"]), HERE) < 0.1
    assert Client(cable).call("reduce", {"rows": rows}) == compute.call(
        None, "reduce", {"rows": rows}
    )
    assert max(map(len, cable.sent)) <= 402 and max(map(len, cable.heard)) < 1000
    assert all(byte == 10 or 32 <= byte < 127 for byte in b"".join(cable.sent + cable.heard))


@pytest.mark.parametrize("bits", [32, 30])
def test_narrow_floats_cross_with_all_their_digits(folder, bits):
    request = {"time": START}
    page = Client(Cable(Handheld(folder, START, bits))).call("almanac", request)
    for body, place in compute.call(f"float{bits}", "almanac", request)["bodies"].items():
        assert page["bodies"][body]["gha"] == pytest.approx(place["gha"], abs=1e-6)


def test_streamed_json_means_what_plain_does():
    when = (9938, 1500)
    value = {
        "texts": ["", 'a"b', "a\\b", "a\nb", "35°", "100%", "x" * 3000],
        "empty": [[], {}, None, True, 0, -0.5, 1e-30, 1e30],
        "worksheet": [("Time", when, "time"), ("Odd", [1, when], "text")] * 50,
    }
    assert json.loads(b"".join(chunks({**value, "nan": float("nan")}))) == plain(value) | {
        "nan": None
    }


def test_too_many_rows_are_refused(client, rows):
    with pytest.raises(InputError, match="takes 100 rows"):
        client.call("fix", {"rows": rows * 2})
    with pytest.raises(InputError, match="4000 bytes"):
        client.call("fix", {"rows": [{"note": "x" * 5000}]})
    assert client.call("hello", {})["board"] == "desktop"


def test_errors_keep_their_class_and_partial(client, rows):
    with pytest.raises(NoAnswer) as one:
        client.call("fix", {"rows": rows[:1]})
    assert one.value.partial["sights"][0]["time"] == START + "Z"
    with pytest.raises(InputError, match="line 7"):
        client.call("fix", {"rows": [{**rows[0], "line": 7, "hs": 999}]})
    with pytest.raises(InputError, match="no operation"):
        client.call("capsize", {})
    with pytest.raises(DeviceError, match="changed since"):
        client.call("erase", {"sums": {"sights": 1, "legs": 0, "drs": 0}})


def test_a_noisy_line_changes_no_answer_and_stores_nothing_twice(handheld, rows):
    rng = random.Random(5)

    def spoil(data):
        place, noise = rng.randrange(len(data)), rng.randbytes(rng.choice([3, 900]))
        harmless = [data * 2, noise + data + noise, data.replace(b"\n", b"\r\n")]
        harmful = [b"", data[:place], data[:place] + noise[:1] + data[place + 1 :]]
        return rng.choice(harmful if rng.random() < 0.08 else harmless)

    client, request = Client(Cable(handheld, spoil, spoil)), {"rows": rows[:9]}
    for i in range(15):
        assert client.call("reduce", request) == compute.call(None, "reduce", request)
        assert client.call("push", {**PUSH, "rows": [[0, f"9938|{i}|Vega|30 0"]]})["added"] == 1
    assert handheld.app.logbook.count == 15


def test_a_repeated_line_gets_the_same_reply(handheld):
    lines = [
        frame("#", "a1", 0, "last", json.dumps(["push", PUSH]).encode()),
        frame("#", "a1", 1, "next"),
    ]
    replies = say(handheld, lines[0], lines[0], lines[1], lines[1], frame("#", "a1", 5, "next"))
    assert [reply[3] for reply in replies] == ["ok", "ok", "done", "done", "lost"]
    assert replies[2] == replies[3] and json.loads(replies[3][4])["added"] == 2


def test_a_restart_before_the_reply_stores_nothing_twice(handheld):
    restarts = []

    def restart_once(data):
        if b" done " in data and not restarts:
            restarts.append(handheld.restart())
            return b""
        return data

    result = Client(Cable(handheld, up=restart_once)).call("push", PUSH)
    assert restarts and result == {"added": 0, "same": 2, "differed": 0}
    assert handheld.app.logbook.count == 2


def test_a_pulled_cable_harms_nothing_and_the_screens_stay_live(handheld, client, rows):
    say(handheld, frame("#", "b2", 0, "part", b'["fix",{"ro'), b"#S1 b2 1 par")
    assert "Hs" in handheld.press("MARK").text and handheld.app.link.session
    assert not handheld.wait(16).app.link.session
    assert client.call("hello", {})["sights"] == 1
    with pytest.raises(DeviceError, match="no handheld answers"):
        Client(Cable(handheld, down=lambda data: b"")).call("hello", {})


def test_other_versions_and_the_python_prompt_are_named(handheld):
    def later(data):
        line = data.strip()[:-9].replace(b"S1", b"S2", 1)
        return b"%s %08x\n" % (line, crc32(line))

    for way in ("down", "up"):
        with pytest.raises(DeviceError, match="same version"):
            Client(Cable(handheld, **{way: later})).call("hello", {})
    with pytest.raises(DeviceError, match="Python prompt"):
        Client(Cable(handheld, up=lambda data: b"\r\n>>> ")).call("hello", {})


@pytest.mark.parametrize(
    "text",
    [b"", b"{", b"[1]", b"7", b'["fix",3]', b"[[],{}]", b'["fix",{"rows":1}]%0A2', b"%ZZ", b"%FF",
     b'["../os",{}]', b'["__init__",{}]',
     b'["push",{"journal":1,"kind":"legs","rows":[[0,"1|2"]]}]',
     b'["push",{"journal":1,"kind":"sights","rows":[[0,"1|2|a\\nb"]]}]',
     b'["push",{"journal":1,"kind":"sights","rows":[[0,"1|2|Sun|1 nan"]]}]',
     b'["settings",{"changes":{"eye":-1}}]', b'["keys",{"keys":["EJECT"]}]', b'["erase",{}]',
     b'["clock",{"time":"2027-01-01T00:00:00","ticks":1}]'],
)  # fmt: skip
def test_a_malformed_request_is_status_2(handheld, text):
    replies = say(handheld, frame("#", "c3", 0, "last", text), frame("#", "c3", 1, "next"))
    error = next(reply for reply in replies if reply[3] != "ok")
    assert error[3] == "error" and json.loads(error[4])["status"] == 2
    assert handheld.app.logbook.count == 0 and not handheld.app.error


def test_fuzzed_requests_get_an_answer_or_a_refusal(handheld, client, rows):
    rng = random.Random(6)
    names = [
        path.stem for path in Path(ops.__path__[0]).glob("[a-z]*.py") if path.stem != "selftest"
    ]
    names = sorted(names + [method.name for method in METHODS if method.name])
    keys = ["rows", "time", "at", "dr", "from", "to", "kind", "journal", "changes", "keys", "sums"]
    atoms = [
        None,
        True,
        1,
        -1e30,
        0.5,
        "",
        "sights",
        "°%\n🌙",
        START,
        [35, -20],
        rows[:2],
        [[0, "1|2"]],
    ]

    def value(depth):
        if depth and rng.random() < 0.3:
            return rng.choice([[value(depth - 1)] * 2, {rng.choice(keys): value(depth - 1)}])
        return rng.choice(atoms)

    refused = 0
    for _ in range(600):
        try:
            client.call(rng.choice(names), {key: value(2) for key in rng.sample(keys, 4)})
        except (InputError, NoAnswer):
            refused += 1
    assert 100 < refused < 600 and not handheld.app.error


def test_fuzzed_lines_leave_the_link_working(handheld, client):
    rng, sound = random.Random(7), b'["pull",{"kind":"sights"}]'
    for _ in range(1500):
        text = bytearray(sound)
        for _ in range(rng.randrange(3)):
            text[rng.randrange(len(text))] = rng.randrange(32, 127)
        verb = rng.choice(["part", "last", "last", "next", "next", "what"])
        line = frame("#", rng.choice("ab"), rng.randrange(-1, 3), verb, bytes(text))
        noise = rng.choice([b"", rng.randbytes(40), b"#S1 " * 400])
        assert all(say(handheld, noise, line)) and not handheld.app.error
    assert client.call("hello", {})["sights"] == 0


def test_settings_and_keys(handheld, client):
    assert client.call("settings", {"changes": {"eye": 7.5}})["settings"]["eye"] == 7.5
    screen = client.call("keys", {"keys": ["MARK", "3", "2"]})["text"]
    assert screen == handheld.app.frame.text and handheld.app.logbook.sight(1).eye == 7.5
