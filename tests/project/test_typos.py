"""mypy, as the project sets it up, catches a misspelt function or key in the firmware."""

import os
import re
import shutil
import subprocess
import sys

from project.sources import ROOT

PLANTED = """
from sumner.nav.sight import Sight
from sumner.nav.track import Track
from sumner.sky.almanac import Almanac


def misspelt_function() -> None:
    from sumner.nav.fix import find_fixx


def misspelt_key(sights: list[Sight], track: Track, almanac: Almanac) -> None:
    from sumner.nav.fix import find_fix

    result = find_fix(sights, track, almanac)
    print(result["ellipse"], result["elipse"])
"""


def test_mypy_catches_both_planted_typos(tmp_path):
    not_source = shutil.ignore_patterns("*.bin", "__pycache__")
    shutil.copytree(ROOT / "firmware", tmp_path / "firmware", ignore=not_source)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    (tmp_path / "firmware/sumner/ui/planted.py").write_text(PLANTED)
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "firmware/sumner/ui/planted.py"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": ""},
        capture_output=True,
        text=True,
    )
    errors = re.findall(r"planted\.py:\d+: error: (.*)", done.stdout)
    assert done.returncode == 1 and len(errors) == 2, done.stdout + done.stderr
    assert 'has no attribute "find_fixx"' in errors[0]
    assert 'has no key "elipse"' in errors[1]
