"""A built wheel is whole: it works away from the checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_wheel_runs_its_example_anywhere(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    zipfile.ZipFile(wheel).extractall(site)
    assert (site / "sumner_data/boards/pico_oled/main.py").is_file()

    def python(*args):
        environment = os.environ | {"PYTHONPATH": str(site), "PYTHONIOENCODING": "utf-8"}
        command = [sys.executable, *args]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, encoding="utf-8")

    assert python("-c", "import sumner; print(sumner.__file__)").startswith(str(site))
    assert "40°14.1'N 49°58.0'W" in python("-m", "sumner_host", "sim", "--keys", "six-body")
    assert "Variation" in python("-m", "sumner_host", "variation", "--dr", "40", "-50")
