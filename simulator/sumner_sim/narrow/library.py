"""The standard modules that handle floats, narrowed, with only what every board offers."""

import array
import json
import math
import struct
from collections.abc import Callable, Iterator
from types import SimpleNamespace
from typing import Any

from sumner_sim.narrow.arithmetic import NARROW, operand, printed, single

# CircuitPython's shared-bindings/math/__init__.c, which is a subset of MicroPython's.
_UNARY = "acos asin atan ceil cos exp fabs floor isfinite isinf isnan sin sqrt tan trunc"
_BINARY = "atan2 copysign fmod pow"


def walk(value: Any, change: Callable[[float], float]) -> Any:
    """A copy of plain data with every float changed."""
    if isinstance(value, float):
        return change(value)
    if isinstance(value, dict):
        return {key: walk(item, change) for key, item in value.items()}
    if type(value) in (list, tuple):
        return type(value)(walk(item, change) for item in value)
    return value


def modules_for(bits: int) -> dict[str, Any]:
    return {
        "math": _math(bits),
        "struct": _struct(bits),
        "json": _json(bits),
        "array": _array(bits),
    }


def _math(bits: int) -> SimpleNamespace:
    narrow = NARROW[bits]

    def unary(function: Callable[[float], Any]) -> Callable[[float], Any]:
        def apply(x: float) -> Any:
            result = function(narrow(x) if type(x) is float else single(x))
            return narrow(result) if type(result) is float else result

        return apply

    def binary(function: Callable[[float, float], float]) -> Callable[[float, float], float]:
        return lambda x, y: narrow(function(operand(x, bits), operand(y, bits)))

    def log(x: float, base: float | None = None) -> float:
        natural = single(math.log(operand(x, bits)))
        return narrow(natural if base is None else natural / single(math.log(operand(base, bits))))

    degree, radian = single(single(math.pi) / 180), single(180 / single(math.pi))
    return SimpleNamespace(
        **{name: unary(getattr(math, name)) for name in _UNARY.split()},
        **{name: binary(getattr(math, name)) for name in _BINARY.split()},
        e=narrow(math.e),
        pi=narrow(math.pi),
        log=log,
        radians=unary(lambda x: x * degree),
        degrees=unary(lambda x: x * radian),
        ldexp=lambda x, exponent: narrow(math.ldexp(operand(x, bits), exponent)),
        frexp=lambda x: walk(math.frexp(operand(x, bits)), narrow),
        modf=lambda x: walk(math.modf(operand(x, bits)), narrow),
    )


def _struct(bits: int) -> SimpleNamespace:
    narrow = NARROW[bits]

    def reading(function: Callable[..., tuple[Any, ...]]) -> Callable[..., tuple[Any, ...]]:
        def unpack(*args: Any) -> Any:
            values = function(*args)
            return walk(values, narrow) if float in map(type, values) else values

        return unpack

    return SimpleNamespace(
        calcsize=struct.calcsize,
        pack=lambda *args: struct.pack(*walk(args, narrow)),
        pack_into=lambda *args: struct.pack_into(*walk(args, narrow)),
        unpack=reading(struct.unpack),
        unpack_from=reading(struct.unpack_from),
    )


def _json(bits: int) -> SimpleNamespace:
    def dumps(value: Any, *, separators: tuple[str, str] | None = None) -> str:
        value = walk(value, lambda x: printed(x, bits))
        return json.dumps(value, separators=separators, ensure_ascii=False)

    def loads(text: str | bytes) -> Any:
        return json.loads(text, parse_float=lambda digits: NARROW[bits](float(digits)))

    return SimpleNamespace(
        dumps=dumps,
        loads=loads,
        dump=lambda value, file, **options: file.write(dumps(value, **options)),
        load=lambda file: loads(file.read()),
    )


def _array(bits: int) -> SimpleNamespace:
    narrow = NARROW[bits]

    class Floats(array.array):
        def __getitem__(self, index: Any) -> Any:
            item = super().__getitem__(index)
            return narrow(item) if type(item) is float else Floats(self.typecode, item)

        def __iter__(self) -> Iterator[float]:
            return map(narrow, super().__iter__())

    def make(code: str, *items: Any) -> Any:
        wider = code == "d" or (code == "f" and bits == 30)
        return (Floats if wider else array.array)(code, *items)

    return SimpleNamespace(array=make)
