"""A long passage on unix MicroPython, in one run of the app and a heap that stands for a Pico's."""

import json
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from sumner.errors import DeviceError
from sumner.hints import Data
from sumner_host.bench import explorer, passage
from sumner_host.install import contents
from sumner_host.install.build import compile_all
from sumner_host.targets import find_micropython

HEAP_KB = 360  # a Pico's and half as much again, for pointers and floats of twice the size
_SIGHTS_A_ROUND = 14


def soak(days: int = 30) -> Data:
    """The live heap, the sights held and the screens' modules opened, at each day's end."""
    program = find_micropython()
    if not program:
        raise DeviceError("the soak needs MicroPython's unix port: there is none on the PATH")
    with TemporaryDirectory() as name:
        folder = Path(name)
        screens = _provision(folder, days)
        start = f"voyager.main(standin.Standin('journal', {passage.NOW}), {days}, {screens!r})"
        script = f"import sys; sys.path[:] = ['']; import standin, voyager; {start}"
        command = [program, "-X", f"heapsize={HEAP_KB}k", "-c", script]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise DeviceError(f"the soak stopped:\n{(done.stdout + done.stderr)[-600:]}")
    heaps, sights, opened = zip(
        *(map(int, x.split()) for x in done.stdout.splitlines()), strict=True
    )
    return {
        "heap_bytes": list(heaps),
        "sights": list(sights),
        "screen_modules_opened": list(opened),
        "screen_modules": len(screens.split()),
    }


def _provision(folder: Path, days: int) -> str:
    """Writes the firmware, the tour and each day's sights. Gives the screens' modules."""
    paths = contents.firmware()
    paths |= {name: Path(__file__).with_name(name) for name in ("standin.py", "voyager.py")}
    sources = {name: path.read_text("utf-8") for name, path in paths.items() if name[-3:] == ".py"}
    files = {name: path.read_bytes() for name, path in paths.items() if name not in sources}
    for name, content in (files | compile_all(sources, debug=True)).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    passage.fill_journal(folder / "planned", 0, _SIGHTS_A_ROUND)
    tour = explorer.plan(folder / "planned", passage.NOW)
    (folder / "legs").write_text("".join(" ".join(leg.keys) + "\n" for leg in tour.legs))
    for number in range(days):
        rows = [json.dumps(sight.columns()) for sight in passage.whole_day(number, _SIGHTS_A_ROUND)]
        (folder / f"sights{number}").write_text("\n".join(rows))
    passage.set_sail(folder / "journal")
    (folder / "saved").mkdir()
    return " ".join(f"sumner.ui.screens.{name}" for name in tour.screen_modules())
