"""`import sumner` offers the library, and costs the command and the boards nothing."""

import pkgutil
import subprocess
import sys

import pytest

import sumner
from sumner_host import targets
from sumner_host.install import contents
from sumner_sim.narrow.runtime import Runtime
from sumner_sim.paths import EXAMPLES, FIRMWARE


def modules_after(statements):
    script = f"import sys; {statements}; print(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    return set(done.stderr.decode().split())


def test_every_name_is_there_and_is_no_modules_name():
    imported = {}
    exec("from sumner import *", imported)
    assert set(sumner.__all__) <= imported.keys() & set(dir(sumner))
    assert not set(sumner.__all__) & {each.name for each in pkgutil.iter_modules(sumner.__path__)}
    with pytest.raises(AttributeError, match="module 'sumner' has no attribute 'fixx'"):
        sumner.fixx  # noqa: B018


def test_the_command_does_not_import_the_library():
    command = ["fix", str(EXAMPLES / "six-body.csv")]
    modules = modules_after(f"from sumner_host.cli import main; assert main({command}) == 0")
    desktop = {name for name in modules if name.startswith("sumner.desktop.")}
    assert desktop == {"sumner.desktop.exports", "sumner.desktop.old_names"}


def test_only_reading_a_file_imports_the_host_tools():
    assert "sumner_host" not in modules_after("from sumner import *; sail((0, 0), (1, 1))")


def test_no_part_of_it_is_installed_on_a_board():
    files = contents.firmware()
    assert "sumner/__init__.py" in files
    assert not [name for name in files if "desktop" in name or name.endswith("py.typed")]


@pytest.mark.skipif(not targets.find_micropython(), reason="no unix MicroPython")
def test_micropython_imports_the_package_alone():
    script = "import sumner, sys; print(*[name for name in sys.modules if 'sumner' in name])"
    command = [targets.find_micropython(), "-c", script]
    assert subprocess.check_output(command, cwd=FIRMWARE.parent, text=True).split() == ["sumner"]


def test_each_simulated_handheld_runs_the_package_afresh():
    for bits in 30, 32, 64:
        runtime = Runtime(bits)
        package = runtime.load("sumner")
        assert package is not sumner and package.InputError is sumner.InputError
        assert runtime.load("sumner.settings") is package.settings
        assert "sumner.desktop.library" not in runtime.modules
