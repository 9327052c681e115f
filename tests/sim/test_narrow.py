"""The narrow-float model against NumPy's float32, and against figures from real interpreters."""

import math
import operator
import os
import struct

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sumner.errors import InputError
from sumner_sim import narrow
from sumner_sim.narrow import cache
from sumner_sim.narrow.runtime import Runtime
from sumner_sim.paths import FIRMWARE

f32 = numpy.float32
NUMBERS = st.one_of(
    st.floats(1e-6, 1e9), st.floats(-1e9, -1e-6), st.integers(-(2**40), 2**40).filter(bool)
)
OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": operator.mod,
    "//": operator.floordiv,
}


def word(x):
    return struct.unpack("<I", struct.pack("<f", x))[0]


def cut(x):
    return struct.unpack("<f", struct.pack("<I", word(x) & ~3))[0]


def module(folder, source, bits):
    (folder / "sample.py").write_text(source)
    return Runtime(bits, [folder]).load("sample")


@pytest.fixture(scope="module", params=[32, 30])
def operators(request, tmp_path_factory):
    source = "".join(
        f"def plain{i}(a, b):\n return a {sign} b\n"
        f"def augmented{i}(a, b):\n box = [a]\n box[0] {sign}= b\n return box[0]\n"
        for i, sign in enumerate(OPERATORS)
    )
    return request.param, module(tmp_path_factory.mktemp("narrow"), source, request.param)


@given(NUMBERS, NUMBERS)
def test_every_operator_is_a_c_float_operation(operators, a, b):
    bits, sample = operators
    keep = float if bits == 32 else cut
    x, y = (f32(keep(f32(n)) if isinstance(n, float) else n) for n in (a, b))
    for i, (sign, operation) in enumerate(OPERATORS.items()):
        whole = isinstance(a, int) and isinstance(b, int) and sign != "/"
        expected = operation(a, b) if whole else keep(operation(x, y))
        for name in ("plain", "augmented"):
            result = getattr(sample, f"{name}{i}")(a, b)
            assert (result, type(result)) == (expected, type(expected)), sign


HEAD = "import json, math, struct\nfrom array import array\n"
# Each expression's bits on MicroPython 1.25 for the Pico, and on CircuitPython 9.2.8.
REAL = {
    "0.1": (0x3DCCCCCD, 0x3DCCCCCC),
    "-1 / 3": (0xBEAAAAAB, 0xBEAAAAA8),
    "16777217 / 3": (0x4AAAAAAB, 0x4AAAAAA8),
    "86399999 * 0.1": (0x4B03D600, 0x4B03D5FC),
    "-0.1 % 360": (0x43B3F333, 0x43B3F330),
    "-1 / 2**30 % 360": (0x43B40000, 0x43B40000),
    "1000.5 // 0.1": (0x461C5000, 0x461C5400),
    "divmod(-725.3, 360)[1]": (0x43B1599A, 0x43B159A0),
    "1.1**7": (0x3FF96F92, 0x3FF96F84),
    "pow(10, -3)": (0x3A83126F, 0x3A83126C),
    "sum([0.1] * 100)": (0x41200002, 0x411FFF94),
    "round(2.675, 2)": (0x402B851F, 0x402AE148),
    "float('57.3')": (0x42653333, 0x42653330),
    "float(123456789)": (0x4CEB79A3, 0x4CEB79A0),
    "list(map(float, ['0.7']))[0]": (0x3F333333, 0x3F333330),
    "json.loads('[0.3]')[0]": (0x3E99999A, 0x3E999998),
    "struct.unpack('<f', b'\\xff\\xff\\xff?')[0]": (0x3FFFFFFF, 0x3FFFFFFC),
    "array('f', [1 / 3])[0]": (0x3EAAAAAB, 0x3EAAAAA8),
    "array('d', [16777217])[0]": (0x4B800000, 0x4B800000),
    "math.pi": (0x40490FDB, 0x40490FD8),
    "math.radians(359.9)": (0x40C9018E, 0x40C90188),
    "math.degrees(1.1)": (0x427C19F7, 0x427C19F4),
    "math.sqrt(2)": (0x3FB504F3, 0x3FB504F0),
    "math.sin(1)": (0x3F576AA5, 0x3F576AA4),
    "math.atan2(1, -3)": (0x4034784B, 0x40347848),
    "math.log(1000, 10)": (0x40400000, 0x40400000),
    "math.fmod(1000.1, 7)": (0x40C33300, 0x40C33200),
    "math.modf(12.34)[0]": (0x3EAE1480, 0x3EAE1480),
}


@pytest.mark.parametrize("bits", [32, 30])
def test_agrees_to_the_bit_with_real_interpreters(tmp_path, bits):
    values = module(tmp_path, HEAD + f"values = [{', '.join(REAL)}]", bits).values
    for (text, words), value in zip(REAL.items(), values, strict=True):
        # The model rounds a sine correctly; the Pico's library can be out in the last bit.
        assert abs(word(value) - words[bits == 30]) <= ("sin" in text), text
    assert values == narrow.rounded(values, bits)


@pytest.mark.skipif("PICO_UF2" not in os.environ, reason="set PICO_UF2 to MicroPython for the Pico")
def test_those_figures_are_the_picos():
    from sumner_sim.pico.machine import Pico

    source = f"for x in [{', '.join(REAL)}]: print(struct.unpack('<I', struct.pack('<f', x))[0])"
    printed = Pico(os.environ["PICO_UF2"]).execute(HEAD + source)
    assert [int(line) for line in printed.split()] == [words[0] for words in REAL.values()]


def test_a_julian_date_moves_in_steps_of_hours(tmp_path):
    source = "def later(hours):\n day = 2461000.5\n day += hours / 24\n return day - 2461000.5"
    assert [module(tmp_path, source, 32).later(hours) for hours in (2, 4)] == [0, 0.25]
    assert [module(tmp_path, source, 30).later(hours) for hours in (2, 18)] == [0, 0]


def test_a_big_int_is_compared_with_a_float_as_a_float(tmp_path):
    source = "def f(a, b):\n return a == b, a > b, b < a <= b, a != b, b >= a"
    compare = module(tmp_path, source, 32).f
    assert compare(2**24 + 1, 16777216.0) == (True, False, False, False, True)
    assert compare(2**24 + 1, 2**24) == (False, True, False, True, False)
    assert compare(0.1, float(f32(0.1)))[0]


def test_what_is_not_a_float_is_untouched(tmp_path):
    source = (
        "calls = []\n"
        "class Box:\n size = 2\n size *= 3\n"
        "def box():\n calls.append(1)\n return Box\n"
        "box().size += 10**20\n"
        "items = alias = [1]\nitems += [2]\nitems[:1] += [3]\n"
        "text = '%d%s' % (7, 'a') + 'b' * 2\n"
        "kinds = isinstance(1.5, float), isinstance('', str), str(b'x', 'ascii'), round(15, -1)\n"
    )
    sample = module(tmp_path, source, 30)
    assert (sample.calls, sample.Box.size, sample.alias) == ([1], 10**20 + 6, [1, 3, 2])
    assert (sample.text, sample.kinds) == ("7abb", (True, True, "x", 20))


@pytest.mark.parametrize(("bits", "text"), [(32, "149.1235"), (30, "149.123")])
def test_floats_print_with_a_boards_digits(tmp_path, bits, text):
    source = HEAD + "x = 149.123456\ntexts = {str(x), repr(x), '%s' % x, json.dumps([x])[1:-1]}"
    assert module(tmp_path, source, bits).texts == {text}


@pytest.mark.parametrize("name", ["hypot", "log10", "tanh", "isclose", "fsum", "inf", "tau"])
def test_math_lacks_what_a_board_lacks(tmp_path, name):
    with pytest.raises(ImportError):
        module(tmp_path, f"from math import {name}", 32)


def test_overflow_is_at_a_floats_limit(tmp_path):
    assert module(tmp_path, "big = 1e30 * 1e30, 10.0**400, 1e-30 * 1e-30", 32).big == (
        math.inf,
        math.inf,
        0,
    )


def test_each_width_is_a_private_copy_with_ordinary_errors():
    angles = [narrow.load("sumner.nav.sphere", bits).vector(10.1, 20.2) for bits in (64, 32, 30)]
    assert len(set(angles)) == 3
    assert [narrow.rounded(v, 32) == v for v in angles] == [False, True, True]
    assert narrow.rounded(angles[2], 30) == angles[2]
    with pytest.raises(InputError, match="no operation called absent"):
        narrow.call("absent", {}, 30)


@pytest.mark.parametrize("bits", [32, 30])
def test_on_gives_only_narrow_numbers(sumner, bits):
    fix = sumner(
        "fix", FIRMWARE.parents[1] / "examples/six-body.csv", "--json", f"--on=float{bits}"
    )
    assert fix.json == narrow.rounded(fix.json, bits)
    assert fix.json["lat"] == pytest.approx(40 + 14 / 60, abs=0.01)


def test_the_cache_follows_the_source_and_survives_damage(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.dont_write_bytecode", False)
    monkeypatch.setattr("sys.pycache_prefix", None)
    assert module(tmp_path, "x = 1.5", 32).x == 1.5
    assert module(tmp_path, "x = 2.5", 32).x == 2.5
    (stored,) = tmp_path.glob("__pycache__/*float32*")
    for damaged in (stored.read_bytes(), stored.read_bytes()[:-9], b""):
        stored.write_bytes(damaged)
        cache._compiled.cache_clear()
        assert module(tmp_path, "x = 2.5", 32).x == 2.5
