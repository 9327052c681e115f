"""Modules of micropython-lib: from a local copy, or else from the index that mip uses."""

import hashlib
import json
import os
from pathlib import Path
from urllib.request import urlopen

from sumner.errors import DeviceError, InputError
from sumner_host.install.contents import LIBRARY

INDEX = "https://micropython.org/pi/v2"


def source(name: str, folder: str | None = None) -> bytes:
    """`folder`, by default $MICROPYTHON_LIB, is a copy of the library or just holds the module."""
    folder = folder or os.environ.get("MICROPYTHON_LIB")
    if not folder:
        return _download(name)
    for path in (Path(folder, LIBRARY[name]), Path(folder, f"{name}.py")):
        if path.is_file():
            return path.read_bytes()
    raise InputError(f"{folder} is not a copy of micropython-lib: it has no {LIBRARY[name]}")


def _download(name: str) -> bytes:
    try:
        package = json.loads(_get(f"package/py/{name}/latest.json"))
        digest = dict(package["hashes"])[f"{name}.py"]
        content = _get(f"file/{digest[:2]}/{digest}")
        if not hashlib.sha256(content).hexdigest().startswith(digest):
            raise ValueError("it arrived damaged")
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise DeviceError(
            f"cannot fetch {name} from {INDEX} ({error}).\n"
            "To work offline, name a copy of github.com/micropython/micropython-lib "
            "with --micropython-lib or $MICROPYTHON_LIB."
        ) from None
    return content


def _get(path: str) -> bytes:
    with urlopen(f"{INDEX}/{path}", timeout=20) as response:
        return bytes(response.read())
