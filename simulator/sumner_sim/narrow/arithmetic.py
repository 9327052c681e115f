"""A board's operators, as py/objfloat.c and py/modbuiltins.c compute them.

Both widths work in C floats. CircuitPython then clears the lowest two bits of each result, so it
errs toward zero. (From 10.2 it refills them from the two above; the model is the harsher kind.)
Operands are narrowed too, so a double that is passed in counts as the board would hold it.
"""

import builtins
import math
import operator
import sys
from array import array
from collections.abc import Callable, Iterable
from typing import Any

Binary = Callable[[Any, Any], Any]

_EXACT_INT = 1 << 24
_cell = array("f", [0, 0])  # storing here is the quickest cast to a C float
_bytes = memoryview(_cell).cast("B")
_FIRST = 0 if sys.byteorder == "little" else 3
_SECOND = _FIRST + 4


def single(x: float) -> float:
    """The nearest C float, ties to even."""
    _cell[0] = x
    return _cell[0]


def boxed(x: float) -> float:
    """A C float as CircuitPython keeps it."""
    _cell[0] = x
    _bytes[_FIRST] &= 0xFC
    return _cell[0]


NARROW = {32: single, 30: boxed}


def _operator32(generic: Binary, floating: Binary) -> Binary:
    def apply(a: Any, b: Any) -> Any:
        result = generic(a, b)
        if type(result) is not float:
            return result
        _cell[0] = a
        _cell[1] = b
        _cell[0] = floating(_cell[0], _cell[1])
        return _cell[0]

    return apply


def _operator30(generic: Binary, floating: Binary) -> Binary:
    def apply(a: Any, b: Any) -> Any:
        result = generic(a, b)
        if type(result) is not float:
            return result
        _cell[0] = a
        _cell[1] = b
        # An int becomes a C float without ever being boxed.
        if type(a) is float:
            _bytes[_FIRST] &= 0xFC
        if type(b) is float:
            _bytes[_SECOND] &= 0xFC
        _cell[0] = floating(_cell[0], _cell[1])
        _bytes[_FIRST] &= 0xFC
        return _cell[0]

    return apply


def _floor_divide(x: float, y: float) -> float:
    if not (math.isfinite(x) and math.isfinite(y)) or not y:
        return x // y
    rest = math.fmod(x, y)
    quotient = single(single(x - rest) / y)
    if rest and (rest < 0) != (y < 0):
        quotient = single(quotient - 1)
    if not quotient or math.isinf(quotient):
        return math.copysign(quotient, x / y)
    whole = math.floor(quotient)
    return whole + (1.0 if quotient - whole > 0.5 else 0.0)


def _power(x: Any, y: Any) -> Any:
    try:
        return x**y
    except OverflowError:
        return -math.inf if x < 0 and y % 2 else math.inf


class _BigInt:
    """An int with more bits than a float holds: beside a float, it is compared as one."""

    def __init__(self, value: int) -> None:
        self.value = value

    def _pair(self, other: Any) -> tuple[Any, Any]:
        if isinstance(other, _BigInt):
            return self.value, other.value
        return single(self.value) if isinstance(other, float) else self.value, other

    def __eq__(self, other: Any) -> Any:
        return operator.eq(*self._pair(other))

    def __lt__(self, other: Any) -> Any:
        return operator.lt(*self._pair(other))

    def __le__(self, other: Any) -> Any:
        return operator.le(*self._pair(other))

    def __gt__(self, other: Any) -> Any:
        return operator.gt(*self._pair(other))

    def __ge__(self, other: Any) -> Any:
        return operator.ge(*self._pair(other))


def _stepped(items: Any) -> Any:
    if not isinstance(items, (list, range)):
        raise NotImplementedError("on a board only a list can be sliced with a step")
    return items


def operand(x: Any, bits: int) -> float:
    """What C is handed for a Python number."""
    return NARROW[bits](x) if isinstance(x, float) else single(x)


def printed(value: Any, bits: int) -> Any:
    """A float cut to the digits that a board prints: seven, or six on CircuitPython."""
    if not isinstance(value, float):
        return value
    return float(f"{NARROW[bits](value):.{7 if bits == 32 else 6}g}")


def builtins_for(bits: int) -> dict[str, Any]:
    """The names that rewritten code calls, and the built-in functions that work on floats."""
    narrow = NARROW[bits]
    make = _operator32 if bits == 32 else _operator30
    add = make(operator.add, operator.add)
    floor_divide = make(operator.floordiv, _floor_divide)
    remainder = make(operator.mod, operator.mod)
    power = make(_power, _power)

    def modulo(a: Any, b: Any) -> Any:
        if type(a) is str and ("%s" in a or "%r" in a):
            b = tuple(printed(x, bits) for x in b) if type(b) is tuple else printed(b, bits)
        return remainder(a, b)

    def compared(x: Any) -> Any:
        if type(x) is float:
            return narrow(x)
        return _BigInt(x) if type(x) is int and not -_EXACT_INT <= x <= _EXACT_INT else x

    def total(items: Iterable[Any], start: Any = 0, /) -> Any:
        for item in items:
            start = add(start, item)
        return start

    def nearest(x: Any, digits: int | None = None, /) -> Any:
        if not isinstance(x, float):
            return round(x, digits)
        if digits is None:
            return round(narrow(x))
        scale = single(10.0**digits)
        return narrow(round(single(narrow(x) * scale), 0) / scale)

    def text(*args: Any) -> str:
        return str(printed(args[0], bits)) if len(args) == 1 else str(*args)

    return {
        "_Add_": add,
        "_Sub_": make(operator.sub, operator.sub),
        "_Mult_": make(operator.mul, operator.mul),
        "_Div_": make(operator.truediv, operator.truediv),
        "_FloorDiv_": floor_divide,
        "_Mod_": modulo,
        "_Pow_": power,
        "_AddInPlace_": make(operator.iadd, operator.add),
        "_SubInPlace_": make(operator.isub, operator.sub),
        "_MultInPlace_": make(operator.imul, operator.mul),
        "_compared_": compared,
        "_stepped_": _stepped,
        "_float_": lambda x=0.0: narrow(float(x)),
        "_str_": text,
        "repr": lambda x: repr(printed(x, bits)),
        "divmod": lambda a, b: (floor_divide(a, b), remainder(a, b)),
        "pow": lambda a, b, *modulus: builtins.pow(a, b, *modulus) if modulus else power(a, b),
        "round": nearest,
        "sum": total,
    }
