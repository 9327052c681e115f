"""Released import paths still work on a computer, and our own code uses none of them."""

import ast
import subprocess
import sys
from importlib import import_module

import pytest

from project.sources import ROOT, files, imports, is_within, parse
from sumner.desktop.old_names import MOVED
from sumner_sim import narrow

OLD = ["sumner." + name for name in MOVED]
OUR_SOURCE = ["firmware", "boards", "simulator", "host_tools"]


def has_a_file(module):
    path = ROOT.joinpath("firmware", *module.split("."))
    return path.with_suffix(".py").is_file() or (path / "__init__.py").is_file()


@pytest.mark.parametrize(
    "statement, old, new",
    [
        ("from sumner.nav import doubts", "doubts.ellipse", "nav.fix.ellipse:ellipse"),
        ("import sumner.nav.solver", "sumner.nav.solver.Fit", "nav.fix.least_squares:Fit"),
        ("from sumner.nav.line import *", "make_lines", "nav.lines:make_lines"),
    ],
)
def test_each_form_of_import_as_a_programs_first_line(statement, old, new):
    script = f"{statement}\nimport pkgutil\nassert {old} is pkgutil.resolve_name('sumner.{new}')"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("name", MOVED)
def test_every_old_module_leads_to_real_ones(name):
    assert [home for home in MOVED[name] if not has_a_file("sumner." + home)] == []
    module = import_module("sumner." + name)
    assert set(dir(module)) >= set(vars(import_module("sumner." + MOVED[name][0])))
    assert not hasattr(module, "never_there")


@pytest.mark.parametrize("bits", [30, 32, 64])
def test_an_old_name_in_a_boards_arithmetic(bits):
    make_lines = narrow.load("sumner.nav.line", bits).make_lines
    assert make_lines is narrow.load("sumner.nav.lines", bits).make_lines
    assert (make_lines is import_module("sumner.nav.line").make_lines) == (bits == 64)


def is_old(name):
    """Whether a dotted name works only through the table."""
    module, _, last = name.rpartition(".")
    if module in OLD and has_a_file(module):  # some of its names have moved, and some have not
        return last not in vars(import_module(module)) and not has_a_file(name)
    return any(is_within(name, old) and not has_a_file(old) for old in OLD)


def test_an_old_name_is_told_from_a_new_one():
    assert is_old("sumner.nav.doubts") and is_old("sumner.nav.line.make_lines")
    assert not is_old("sumner.nav.lines.make_lines") and not is_old("sumner.nav.index_error")


@pytest.mark.parametrize("folder", OUR_SOURCE)
def test_our_own_source_uses_no_old_name(folder):
    assert [each for each in imports(folder) if is_old(each.name)] == []
    in_strings = [
        (path.name, node.value)
        for path in files(folder)
        if path.name != "old_names.py"
        for node in ast.walk(parse(path))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        if is_old("sumner." + node.value.removeprefix("sumner.").replace(":", "."))
    ]
    assert in_strings == []
