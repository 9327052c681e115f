import json
import os
from types import SimpleNamespace

import pytest
from hypothesis import settings

from sumner_host.cli import main
from support.handheld import BOARDS

os.environ.setdefault("SDL_VIDEODRIVER", "dummy")
os.environ["SUMNER_DEBUG"] = "1"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(params=BOARDS)
def board(request):
    """Each board in turn. The desktop has the screen and keys of the Pico with its OLED."""
    return request.param


@pytest.fixture
def sumner(capsys):
    """Runs the command in this process: `.status`, `.out`, `.err` and, with --json, `.json`."""

    def run(*args):
        try:
            status = main([str(arg) for arg in args])
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        data = json.loads(out) if "--json" in args and out else None
        return SimpleNamespace(status=status, out=out, err=err, json=data)

    return run
