"""A screen written against the first release, with its strings, still runs."""

import ast
import re
from pathlib import Path

import pytest

import sumner
from support.roaming import at_home

FIRMWARE = Path(sumner.__file__).parent
TOOLKIT = {"ask": 2, "spell": 0, "form": 2, "menu": 2, "choose": 2, "run": 1, "attempt": 1}


@pytest.fixture
def opened(six):
    """Opens `screen(app, *args)` over the home screen. Its result is added to the list returned."""
    kit, results = six.load("sumner.ui.kit"), []

    def outer(screen, args):
        results.append((yield from kit.run(six.app, screen, *args)))

    def open_screen(screen, *args):
        six.app.stack.append([outer(screen, args)])
        six.wait(1)
        return results

    return open_screen


def test_a_form_and_a_report(six, opened):
    form, report = six.load("sumner.ui.forms").form, six.load("sumner.ui.results").report
    chosen = []

    def answer(app, values):
        page = app.work("sky.page:read_page", app.almanac, values["when"], [values["body"]])
        lines = [f"{page['bodies'][values['body']]['dec']:.1f} at {values['speed']}"]
        return report(app, "DEC", lines, {}, "One|Two", lambda app, at: chosen.append(at) or "end")

    values = {"when": six.app.now(), "where": six.app.dr(), "side": "south", "fine": False}
    table = (
        "body:Body:body|speed:Speed:-9 60 1 kn|when:Time:time|where:DR:position"
        "|side:Side:north,south|fine:Fine:flag"
    )
    results = opened(form, "BEARING", table, values, answer)
    six.choose("Sun").press("55 OK").expect("Speed +5.5 kn").choose("Side").choose("north")
    six.choose("Work it out").expect("18.4 at 5.5").press("2")
    assert (chosen, results, values["side"]) == ([1], ["end"], "north") and at_home(six)


def test_a_menu_of_paths(six, opened):
    opened(six.load("sumner.ui.kit").menu, "MINE", "Position=fix|Time=clock:signal|Legs=reckoning")
    six.press("1").expect("FIX 07:44:08").press("BACK 2").expect("CHECK THE CLOCK")
    six.press("BACK 3").expect("DEAD RECKONING")


def test_the_screens_that_the_manual_named(six, opened):
    now = six.app.now()
    results = opened("reckoning:adopt", now, 41.0, -51.0)
    six.expect("41°00.0'N").press("OK")
    assert results == [True] and six.app.dr(now) == pytest.approx((41, -51))
    assert opened("dating", now)[-1] == now
    opened("entry:finish", six.app.logbook.new_sight(now))
    six.press("34100 OK OK")
    assert results[-1].body == "Moon"
    opened("entry:typed", True)
    six.press("OK 34100 OK OK")
    assert results[-1].id == 8 and at_home(six)


@pytest.mark.parametrize(
    "kind, value, text",
    [
        ("altitude", 5.5, "5°30.0'"),
        ("angle", 200.0, "200°00.0'"),
        ("lat", -5.5, "5°30.0'S"),
        ("lon", -5.5, "5°30.0'W"),
        ("bearing", 90.5, "090.5°"),
        ("hours", -5.5, "-5h30"),
        ("date", (0, 0), "2000-01-01"),
        ("0 9 2", 1.5, "1.50"),
        ("flag", True, "yes"),
    ],
)
def test_each_kind_is_spelt_by_its_name(kind, value, text):
    from sumner.ui.fields import spell

    assert spell(kind, value) == text


def test_our_own_code_uses_no_string_form():
    for path in FIRMWARE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                at = TOOLKIT.get(node.func.id, len(node.args))
                given = node.args[at] if at < len(node.args) else None
                assert not isinstance(getattr(given, "value", None), str), (path, node.lineno)
            elif isinstance(node, ast.Call) and ast.unparse(node.func) == "app.work":
                pytest.fail(f"{path}:{node.lineno} calls app.work")
            elif isinstance(node, ast.Constant) and path.name != "string_forms.py":
                assert not re.fullmatch(r"[a-z_]+(\.[a-z_]+)*:[a-z_]+", str(node.value)), path
