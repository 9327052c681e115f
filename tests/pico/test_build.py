"""What goes on a board: the listings, the shrinking and the library."""

import functools
import hashlib
import http.server
import json
import subprocess
import threading

import pytest

from sumner.errors import DeviceError, InputError
from sumner_host.install import build, contents, library, packages
from sumner_host.targets import find_micropython
from sumner_sim.paths import BOARDS, FIRMWARE

needs_micropython = pytest.mark.skipif(not find_micropython(), reason="no unix MicroPython")


def test_the_listings_are_up_to_date():
    for path, text in packages.listings().items():
        assert path.read_text() == text, f"run {packages.COMMAND}"


@pytest.mark.parametrize("board", contents.MICROPYTHON_BOARDS)
def test_mip_is_given_every_file_but_those_for_annotations(board):
    package = json.loads((BOARDS / board / "package.json").read_text())
    listed = {(BOARDS / board / url).resolve() for _, url in package["urls"]}
    assert all(path.is_file() for path in listed)
    left = {path for path in FIRMWARE.rglob("*") if path.suffix in (".py", ".bin")} - listed
    left -= {*(FIRMWARE / "desktop").rglob("*"), *FIRMWARE.rglob("hints.py")}
    assert left == {FIRMWARE / "ui" / "board.py"}
    assert ["../main.py", "main.py"] in package["urls"]
    assert package["deps"] == [["ssd1306", "latest"]] * (board == "pico_oled")


def test_no_two_data_files_share_a_name():
    names = [path.name for path in contents.firmware().values() if path.suffix != ".py"]
    assert len(names) == len(set(names)) >= 2


TRICKY = {
    "tools.py": '''
"""A docstring."""
TYPE_CHECKING = False
if TYPE_CHECKING:
    import typing
_STEP = 3
LIMIT = 7
_count = 0
def bump(amount: "int" = _STEP, *more) -> int:
    global _count
    def add(extra):
        nonlocal amount
        amount += extra
    for each in more:
        add(each)
    _count += amount
    return _count
def by_name(first, keyword=1):
    return first - keyword
def looked_up():
    return "é°", "a\\tb", "", "\\x05\\x0f", ("N", ("S", 1)), {"Key": "ten bytes!"}["Key"]
class Thing:
    size: int = 2
    def twice(self, given):
        return given * self.size
''',
    "start.py": """
import gc, tools
from tools import LIMIT, Thing, bump, by_name as other
def swap(left, right):
    before = gc.mem_alloc()
    left, right = right, left
    return gc.mem_alloc() - before, left, right
try:
    1 / 0
except ZeroDivisionError as given:
    print(type(given).__name__)
print(bump(), bump(1, 2, 3), LIMIT, other(5, keyword=2), Thing().twice(4), swap(1, 2))
print(getattr(tools, "looked_up")(), "N" in tools.looked_up()[4], "%s|" % "Hs")
""",
}


@needs_micropython
def test_shrinking_changes_nothing_that_a_program_does(tmp_path):
    outputs = []
    for debug in (True, False):
        compiled = build.compile_all(TRICKY, debug=debug)
        for name, code in compiled.items():
            (tmp_path / name).write_bytes(code)
        command = [find_micropython(), "-c", "import start"]
        outputs.append(
            subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
        )
    assert outputs[0] == outputs[1] and b"3 9 7 3 8 (0, 2, 1)" in outputs[0]
    for gone in (b"TYPE_CHECKING", b"amount", b"_STEP", b"bump", b"interned"):
        assert gone not in compiled["tools.mpy"]


def test_the_compiler_matches_the_board():
    native = {"fast.py": "@micropython.native\ndef f():\n    pass\n"}
    for version in ((6, 2), (6, 3)):
        header = build.compile_all(native, version)["fast.mpy"]
        assert (header[1], header[2] & 3) == version
    with pytest.raises(DeviceError, match="version 9.0"):
        build.compile_all(native, (9, 0))


def test_a_damaged_cache_is_built_again(tmp_path, monkeypatch):
    monkeypatch.setattr(build, "user_cache_path", lambda name: tmp_path)
    first = build.compile_all(TRICKY)
    (cached,) = tmp_path.iterdir()
    cached.write_bytes(cached.read_bytes()[:100])
    assert build.compile_all(TRICKY) == first


def test_a_syntax_error_names_its_file():
    with pytest.raises(InputError, match=r"wiring.py, line 2"):
        build.compile_all({"wiring.py": "SDA = 4\nSCL = = 5\n"})


def test_the_library_is_taken_from_a_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MICROPYTHON_LIB", str(tmp_path))
    with pytest.raises(InputError, match="not a copy of micropython-lib"):
        library.source("ssd1306")
    (tmp_path / "ssd1306.py").write_bytes(b"ours")
    assert library.source("ssd1306") == b"ours"


def test_the_library_is_fetched_from_an_index_and_checked(tmp_path, monkeypatch):
    digest = hashlib.sha256(b"driver").hexdigest()[:8]
    file, listing = tmp_path / "file" / digest[:2] / digest, tmp_path / "package/py/ssd1306"
    file.parent.mkdir(parents=True)
    listing.mkdir(parents=True)
    (listing / "latest.json").write_text(json.dumps({"hashes": [["ssd1306.py", digest]]}))
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.delenv("MICROPYTHON_LIB", raising=False)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(library, "INDEX", f"http://127.0.0.1:{server.server_port}")
        try:
            file.write_bytes(b"driver")
            assert library.source("ssd1306") == b"driver"
            file.write_bytes(b"drivel")
            with pytest.raises(DeviceError, match="(?s)damaged.*--micropython-lib"):
                library.source("ssd1306")
        finally:
            server.shutdown()
