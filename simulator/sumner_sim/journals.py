"""Where a simulator keeps its journal. Two that shared one would overwrite each other."""

import contextlib
import tempfile
from collections.abc import Iterator
from pathlib import Path

import filelock
import platformdirs

from sumner.errors import DeviceError, InputError


def usual_folder(name: str) -> Path:
    return platformdirs.user_data_path("sumner", appauthor=False) / "simulator" / name


@contextlib.contextmanager
def claim(folder: Path | None) -> Iterator[Path]:
    """That folder, for this simulator alone; or with None, one that is thrown away afterwards."""
    if folder is None:
        with tempfile.TemporaryDirectory(prefix="sumner-", ignore_cleanup_errors=True) as scratch:
            yield Path(scratch)
        return
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; a journal is a folder")
    folder.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(folder / "simulator.lock")
    try:
        lock.acquire(timeout=0)
    except filelock.Timeout:
        raise DeviceError(
            f"another simulator is using the journal in {folder}: "
            "close it, or give this one --scratch or its own --journal"
        ) from None
    try:
        yield folder
    finally:
        lock.release()
