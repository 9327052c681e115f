"""Imports point one way, late and annotation-only ones included."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BASE = {"errors", "hints", "settings", "VERSION"}
MAY_IMPORT = {
    "sky": set(),
    "nav": {"sky"},
    "logbook": {"sky", "nav"},
    "ui": {"sky", "nav", "logbook"},
    "link": {"sky", "nav", "logbook"},
}


def imports(folder):
    """(file, dotted name, whether it runs) for each import below a folder."""
    for path in sorted((ROOT / folder).rglob("*.py")):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        guards = [node for node in ast.walk(tree) if isinstance(node, ast.If)]
        guards = [node for node in guards if ast.unparse(node.test) == "TYPE_CHECKING"]
        unrun = {inner for guard in guards for inner in ast.walk(guard)}
        for node in ast.walk(tree):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert not getattr(node, "level", 0), f"{path}: a relative import"
                start = node.module + "." if isinstance(node, ast.ImportFrom) else ""
                for alias in node.names:
                    yield path, start + alias.name, node not in unrun


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_firmware_layers(layer):
    allowed = MAY_IMPORT[layer] | BASE | {layer}
    found = [each for each in imports(f"firmware/sumner/{layer}") if each[1].startswith("sumner.")]
    # A board's protocols are declared in one place, for annotations only.
    wrong = [
        (path.name, name)
        for path, name, runs in found
        if name.split(".")[1] not in allowed and (runs or not name.startswith("sumner.ui.board"))
    ]
    assert found and not wrong


@pytest.mark.parametrize(
    "folder, forbidden",
    [
        ("firmware", {"sumner_sim", "sumner_host", "drivers", "machine", "displayio", "board"}),
        ("boards", {"sumner_sim", "sumner_host"}),
        ("simulator", {"sumner_host"}),
    ],
)
def test_packages(folder, forbidden):
    assert not [each for each in imports(folder) if each[1].split(".")[0] in forbidden]


def test_the_firmware_names_no_board():
    for path in (ROOT / "firmware").rglob("*.py"):
        text = path.read_text(encoding="utf-8").lower()
        assert not [name for name in ("picocalc", "macropad", "pico_oled") if name in text], path


def test_screens_hold_no_trigonometry():
    names = {name for _, name, _ in imports("firmware/sumner/ui/screens")}
    assert not names & {"math", "math.sin", "math.cos", "math.tan", "math.atan2", "math.asin"}
