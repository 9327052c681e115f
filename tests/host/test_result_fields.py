"""A tuple in a result means what its field is declared to hold, whatever its length."""

import ast
import json
import re

import pytest

from sumner.link.encoding import chunks
from sumner.link.fields import INSTANTS
from sumner.link.operations import plain
from sumner_host.results import native
from sumner_sim.paths import FIRMWARE

WHEN, ISO = (9938, 1500), "2027-03-18T00:00:01.500Z"
SPELLINGS = [
    ({"dr": (40, -50)}, {"dr": [40, -50]}),
    ((40, -50), [40, -50]),
    ({"vector": (0.6, 0.0, 0.8)}, {"vector": [0.6, 0.0, 0.8]}),
    ({"time": WHEN, "sunset": None}, {"time": ISO, "sunset": None}),
    ({"window": {"best": WHEN}, "best": ["Vega"]}, {"window": {"best": ISO}, "best": ["Vega"]}),
    ({"field": "time", "value": WHEN}, {"field": "time", "value": ISO}),
    ({"field": "dr", "value": (40, -50)}, {"field": "dr", "value": [40, -50]}),
    (
        {"worksheet": [("UTC", WHEN, "time"), ("Day", WHEN, "date"), ("DR", (40, -50), "text")]},
        {
            "worksheet": [
                {"label": "UTC", "value": ISO, "unit": "time"},
                {"label": "Day", "value": ISO, "unit": "date"},
                {"label": "DR", "value": [40, -50], "unit": "text"},
            ]
        },
    ),
]


@pytest.mark.parametrize("result, expected", SPELLINGS)
def test_a_tuple_is_spelt_by_the_name_of_its_field(result, expected):
    assert plain(result) == expected
    assert json.loads(b"".join(chunks(result))) == expected
    assert plain(expected) == expected


def test_the_host_gets_back_the_firmwares_own_form():
    result = {
        "time": WHEN,
        "best": ["Vega"],
        "sunset": None,
        "suggestions": [{"field": "time", "value": WHEN}, {"field": "body", "value": "Vega"}],
        "worksheet": [("UTC", WHEN, "time"), ("Peak", None, "time"), ("Note", ISO, "text")],
    }
    assert native(plain(result)) == result


def annotated_fields():
    """The name and the annotation of each field in the firmware's hints.py files."""
    for path in set(FIRMWARE.rglob("hints.py")) - {FIRMWARE / "ui" / "hints.py"}:  # no results
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.AnnAssign):
                yield ast.unparse(node.target), ast.unparse(node.annotation)
            elif isinstance(node, ast.Call) and ast.unparse(node.func) == "TypedDict":
                for key, value in zip(node.args[1].keys, node.args[1].values, strict=True):
                    yield key.value, ast.unparse(value)


def test_every_field_annotated_as_an_instant_is_declared_as_one():
    instants = {name for name, hint in annotated_fields() if re.search(r"\bInstant\b", hint)}
    assert "time" in instants and instants <= set(INSTANTS)


def test_no_field_declared_as_an_instant_holds_another_kind_of_tuple():
    tuples = {name for name, hint in annotated_fields() if re.search("Position|Vector|tuple", hint)}
    assert not tuples & set(INSTANTS)
