"""All the figures of `sumner bench`, measured side by side on as many cores as there are."""

import os
from collections.abc import Callable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tqdm import tqdm

from sumner.errors import DeviceError
from sumner.hints import Data
from sumner.logbook.book import FIX_LIMIT, Logbook
from sumner.memory import FEWER_SIGHTS
from sumner_host.bench import desktop, explorer, heap, keypad, passage, timing
from sumner_host.install.build import build
from sumner_sim.pico.machine import Pico

LIMITS = {
    "key_fix_ms": 600,
    "key_mark_ms": 150,
    "key_bodies_ms": 400,
    "key_saved_ms": 300,
    "key_ms": 60,
    "boot_ms": 1000,
    "update_ms": 1500,
    "rework_ms": 10000,
    "key_mark_busy_ms": 150,
    "moon_ms": 6,
    "fix6_ms": 200,
    "star_list_ms": 250,
    "peak_heap_kb": 190,
    "heap_kb": 190,
}
JOURNAL_SIGHTS, FIX_SIGHTS = 2000, FIX_LIMIT
SMALL_HEAP_KB = 160  # what a MacroPad is allowed
_SHORT_DAYS, _LONG_DAYS = 4, 16
_WALKED_AGAIN = 4
_CORES = min(getattr(os, "process_cpu_count", os.cpu_count)() or 1, 6)

Walks = list[Future[list[heap.Weighing]]]


def measure(uf2: str, micropython_lib: str | None = None) -> Data:
    files, oled = _installed(uf2, micropython_lib)
    six = files | _journal(keypad.fill_journal)
    long = files | _journal(lambda folder: passage.fill_journal(folder, JOURNAL_SIGHTS, FIX_SIGHTS))
    with ProcessPoolExecutor(_CORES) as pool:
        keyed = keypad.fix, keypad.fix_at_once, keypad.sight
        timings = [pool.submit(work, uf2, six, oled) for work in keyed]
        timings.append(pool.submit(keypad.boot, uf2, long, oled))
        timings += _reckoning(pool, uf2, files, oled)
        whole, small = (_Tour(pool, uf2, files, oled, kb) for kb in (None, SMALL_HEAP_KB))
        timings += [pool.submit(work, uf2, files) for work in (timing.computing, timing.growth)]
        jobs: list[Future[Any]] = [*timings, *whole.walks, *small.walks]
        for job in tqdm(as_completed(jobs), total=len(jobs), disable=None, leave=False):
            if job.exception():
                pool.shutdown(cancel_futures=True)
                job.result()
        worn = _gathered(whole.walk_again(pool))
    figures = {name: value for job in timings for name, value in job.result().items()}
    weighings, small_weighings = _gathered(whole.walks), _gathered(small.walks)
    most = max(weighings)
    figures["peak_heap_kb"] = most.peak / 1024
    figures["worn_peak_heap_kb"] = max(worn).peak / 1024
    figures["heap_kb"] = max(each.at_rest for each in weighings) / 1024
    figures |= desktop.race()
    return {name: _rounded(figures[name]) for name in [*LIMITS, *figures]} | {
        "oled": oled,
        "screens": len(whole.plan.screens),
        "out_of_memory": _shortages(weighings + worn),
        "heaviest_screen": most.screen,
        "heaviest_keys": most.keys,
        "small_heap": {
            "heap_kb": SMALL_HEAP_KB,
            "sights": FEWER_SIGHTS,
            "peak_heap_kb": _rounded(max(small_weighings).peak / 1024),
            "out_of_memory": _shortages(small_weighings),
        },
        "limits": LIMITS,
    }


def _installed(uf2: str, micropython_lib: str | None) -> tuple[dict[str, bytes], str]:
    """With no copy of micropython-lib there is no SSD1306 driver, so the OLED is an SH1106."""
    Pico(uf2)  # which refuses a wrong file before any work is done
    library = bool(micropython_lib or os.environ.get("MICROPYTHON_LIB"))
    files = build("pico_oled", micropython_lib, libraries=library)
    return files, "ssd1306" if library else "sh1106"


def _reckoning(
    pool: Executor, uf2: str, files: dict[str, bytes], oled: str
) -> list[Future[dict[str, float]]]:
    """The position's figures, on a long passage and a short one."""

    def reckoned(folder: Path) -> None:
        passage.fill_days(folder, _LONG_DAYS, JOURNAL_SIGHTS)
        passage.reckon(Logbook(str(folder)))

    short = files | _journal(lambda folder: passage.fill_days(folder, _SHORT_DAYS, 0))
    long = files | _journal(lambda folder: passage.fill_days(folder, _LONG_DAYS, JOURNAL_SIGHTS))
    return [
        pool.submit(keypad.update, uf2, files | _journal(reckoned), oled),
        pool.submit(keypad.rework, uf2, long, oled, "rework_ms"),
        pool.submit(keypad.rework, uf2, short, oled, "rework_short_ms"),
        pool.submit(keypad.mark_in_rework, uf2, long, oled),
    ]


class _Tour:
    """Walks that between them open every screen: one for each key of the home screen."""

    def __init__(
        self, pool: Executor, uf2: str, files: dict[str, bytes], oled: str, heap_kb: int | None
    ) -> None:
        sights = FEWER_SIGHTS if heap_kb else FIX_SIGHTS
        with TemporaryDirectory() as name:
            passage.fill_journal(Path(name), 0, sights)
            self.plan = explorer.plan(Path(name), passage.NOW, sights)
            files = files | _read(Path(name))
        for error, keys in self.plan.faults.items():
            raise DeviceError(f"a screen fails with {error} after the keys {keys}")
        self.setup = heap.Setup(uf2, files, oled, passage.NOW, sights, heap_kb)
        features: dict[str, list[explorer.Leg]] = {}
        for leg in self.plan.legs:
            if leg.keys:
                features.setdefault(leg.keys[0], []).append(leg)
        self.walks = [pool.submit(heap.walk, self.setup, legs) for legs in features.values()]

    def walk_again(self, pool: Executor) -> Walks:
        """To the heaviest moments of the heaviest walks, after every feature has been used."""
        heaviest = sorted((max(job.result()) for job in self.walks), reverse=True)[:_WALKED_AGAIN]
        return [
            pool.submit(heap.walk_again, self.setup, self.plan.modules, each) for each in heaviest
        ]


def _shortages(weighings: list[heap.Weighing]) -> list[str]:
    """The keys after which the heap ran out."""
    return sorted({each.keys for each in weighings if each.out_of_memory})


def _gathered(walks: Walks) -> list[heap.Weighing]:
    return [weighing for job in walks for weighing in job.result()]


def _journal(fill: Callable[[Path], None]) -> dict[str, bytes]:
    with TemporaryDirectory() as name:
        fill(Path(name))
        return _read(Path(name))


def _read(folder: Path) -> dict[str, bytes]:
    paths = [path for path in folder.iterdir() if path.is_file()]
    return {f"{heap.JOURNAL}/{path.name}": path.read_bytes() for path in paths}


def _rounded(value: float | dict[str, float]) -> object:
    return {k: round(v) for k, v in value.items()} if isinstance(value, dict) else round(value, 2)
