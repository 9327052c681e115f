"""Writes a file whole or not at all."""

import os
import shutil
from contextlib import suppress

from sumner.errors import DeviceError, InputError


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Whatever was at `path` stays as it was unless all of `content` reaches the disk."""
    if os.path.isdir(path):
        raise InputError(f"{path} is a folder")
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as stream:  # a pipe or a port cannot be replaced
            stream.write(content)
        return
    target = os.path.realpath(path)
    if not os.path.isdir(os.path.dirname(target)):
        raise InputError(f"cannot write {path}: there is no such folder")
    draft = os.path.join(os.path.dirname(target), f".sumner-{os.urandom(6).hex()}.part")
    try:
        with open(draft, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise DeviceError(f"cannot write {path}: {error.strerror}") from None
    finally:
        with suppress(OSError):
            os.unlink(draft)


def refuse_overwrite(output: str, source: str | None) -> None:
    """A slip of the shell must not put a result in place of the sights that it came from."""
    if source and all(map(os.path.exists, (output, source))) and os.path.samefile(output, source):
        raise InputError(f"{output} is the file being read: choose another name for the result")
