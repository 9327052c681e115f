"""What goes on a board: the listings, the compiling and the library."""

import functools
import hashlib
import http.server
import json
import subprocess
import threading

import pytest

from sumner.errors import DeviceError, InputError
from sumner_host.install import build, contents, library, packages
from sumner_sim.paths import BOARDS, FIRMWARE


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


def test_a_board_runs_the_source_that_was_tested(tmp_path):
    """Each module on the flash is what mpy-cross makes of its file, and nothing else."""
    packed = b"".join(build.build("pico_oled", libraries=False).values())
    for name, path in (contents.firmware() | contents.board("pico_oled")).items():
        if path.suffix == ".py" and name != "main.py":
            options = ["-march=armv6m", "-O3", "-s", path.stem, "-o", tmp_path / "out.mpy", path]
            subprocess.run([build._compiler(build.MPY_VERSION), *options], check=True)
            assert (tmp_path / "out.mpy").read_bytes() in packed, name


def test_the_compiler_matches_the_board():
    native = {"fast.py": "@micropython.native\ndef f():\n    pass\n"}
    for version in ((6, 2), (6, 3)):
        header = build.compile_all(native, version)["fast.mpy"]
        assert (header[1], header[2] & 3) == version
    with pytest.raises(DeviceError, match="version 9.0"):
        build.compile_all(native, (9, 0))


def test_a_damaged_cache_is_built_again(tmp_path, monkeypatch):
    monkeypatch.setattr(build, "user_cache_path", lambda name: tmp_path)
    first = build.compile_all({"one.py": "ONE = 1\n"})
    (cached,) = tmp_path.iterdir()
    cached.write_bytes(cached.read_bytes()[:100])
    assert build.compile_all({"one.py": "ONE = 1\n"}) == first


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
