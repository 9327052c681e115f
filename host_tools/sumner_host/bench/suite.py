"""All the figures of `sumner bench`, measured side by side on as many cores as there are."""

import os
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tqdm import tqdm

from sumner.errors import DeviceError
from sumner.hints import Data
from sumner_host.bench import desktop, explorer, heap, passage, timing
from sumner_host.install.build import build
from sumner_sim.pico.machine import Pico

LIMITS = {
    "moon_ms": 6,
    "fix6_ms": 200,
    "star_list_ms": 250,
    "key_ms": 60,
    "boot_ms": 1000,
    "heap_kb": 80,
}
JOURNAL_SIGHTS, FIX_SIGHTS = 2000, 40
_CORES = min(getattr(os, "process_cpu_count", os.cpu_count)() or 1, 6)


def measure(uf2: str, micropython_lib: str | None = None) -> Data:
    files, oled = _installed(uf2, micropython_lib)
    with TemporaryDirectory() as name, ProcessPoolExecutor(_CORES) as pool:
        passage.fill_journal(Path(name), JOURNAL_SIGHTS, FIX_SIGHTS)
        timings = [pool.submit(timing.responding, uf2, files | _journal(Path(name)), oled)]
        screens, walks = _start_walks(pool, uf2, files, oled)
        timings += [pool.submit(work, uf2, files) for work in (timing.computing, timing.growth)]
        jobs: list[Future[Any]] = [*timings, *walks]
        for job in tqdm(as_completed(jobs), total=len(jobs), disable=None, leave=False):
            if job.exception():
                pool.shutdown(cancel_futures=True)
                job.result()
    most = max(weighing for job in walks for weighing in job.result())
    figures = {name: value for job in timings for name, value in job.result().items()}
    figures |= {"heap_kb": most.size / 1024} | desktop.race()
    figures = {name: _rounded(figures[name]) for name in [*LIMITS, *figures]}
    heaviest = {"heaviest_screen": most.screen, "heaviest_keys": most.keys}
    return figures | {"oled": oled, "screens": screens} | heaviest | {"limits": LIMITS}


def weigh(uf2: str) -> list[heap.Weighing]:
    """The heap alone, at every key of the tour."""
    with ProcessPoolExecutor(_CORES) as pool:
        _, walks = _start_walks(pool, uf2, *_installed(uf2, None))
        return [weighing for job in walks for weighing in job.result()]


def _installed(uf2: str, micropython_lib: str | None) -> tuple[dict[str, bytes], str]:
    """With no copy of micropython-lib there is no SSD1306 driver, so the OLED is an SH1106."""
    Pico(uf2)  # which refuses a wrong file before any work is done
    library = bool(micropython_lib or os.environ.get("MICROPYTHON_LIB"))
    return build(
        "pico_oled", micropython_lib, libraries=library
    ), "ssd1306" if library else "sh1106"


def _start_walks(
    pool: ProcessPoolExecutor, uf2: str, files: dict[str, bytes], oled: str
) -> tuple[int, list[Future[list[heap.Weighing]]]]:
    """How many screens there are, and the walks that between them open them all."""
    with TemporaryDirectory() as name:
        passage.fill_journal(Path(name), 0, FIX_SIGHTS)
        tour = explorer.plan(Path(name), passage.NOW)
        walk = uf2, files | _journal(Path(name)), oled, passage.NOW, tour.modules
    for error, keys in tour.faults.items():
        raise DeviceError(f"a screen fails with {error} after the keys {keys}")
    shares = [tour.legs[index::_CORES] for index in range(_CORES)]
    return len(tour.screens), [pool.submit(heap.walk, *walk, legs) for legs in shares]


def _journal(folder: Path) -> dict[str, bytes]:
    paths = [path for path in folder.iterdir() if path.is_file()]
    return {f"{heap.JOURNAL}/{path.name}": path.read_bytes() for path in paths}


def _rounded(value: float | dict[str, float]) -> object:
    return {k: round(v) for k, v in value.items()} if isinstance(value, dict) else round(value, 2)
