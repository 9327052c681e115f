"""Every module, name and method that the firmware uses is one that CircuitPython has."""

import ast
import builtins
import os
import re
from pathlib import Path

import pytest

from sumner_host.install import contents
from sumner_sim.paths import BOARDS

# What both CircuitPython 9.0 and 10.2 offer on the MacroPad, and the source file that lists it.
PORTABLE = {
    "array": ("py/modarray.c", "array"),
    "binascii": ("extmod/modbinascii.c", "a2b_base64 b2a_base64 crc32 hexlify unhexlify"),
    "gc": ("py/modgc.c", "collect disable enable isenabled mem_alloc mem_free"),
    "io": ("py/modio.c", "BytesIO StringIO"),
    "json": ("extmod/modjson.c", "dump dumps load loads"),
    "math": (
        "",
        "acos asin atan atan2 ceil copysign cos degrees e exp fabs floor fmod frexp isfinite isinf"
        " isnan ldexp log modf pi pow radians sin sqrt tan trunc",
    ),
    "os": ("", "listdir mkdir remove rename rmdir stat statvfs sync urandom"),
    "random": ("", "choice getrandbits randint random randrange seed uniform"),
    "struct": ("", "calcsize pack pack_into unpack unpack_from"),
    "sys": ("py/modsys.c", "byteorder implementation maxsize modules path platform stdin stdout"),
}
HARDWARE = {
    "bitmaptools": ("", "blit draw_line fill_region"),
    "board": (
        "ports/raspberrypi/boards/adafruit_macropad_rp2040/pins.c",
        "BUTTON DISPLAY KEY1 NEOPIXEL ROTA ROTB STEMMA_I2C",
    ),
    "digitalio": ("", "DigitalInOut Pull"),
    "displayio": ("", "Bitmap Group Palette TileGrid"),
    "fontio": ("", "Glyph"),
    "keypad": ("", "Keys"),
    "neopixel_write": ("", "neopixel_write"),
    "rotaryio": ("", "IncrementalEncoder"),
    "storage": ("", "disable_usb_drive getmount remount"),
    "supervisor": ("", "runtime ticks_ms"),
    "time": ("", "sleep"),
    "usb_cdc": ("", "data enable"),
    "usb_hid": ("", "disable"),
    "usb_midi": ("", "disable"),
}
# What `dir` shows of the built-in names, and of the methods of the built-in types, in 9.2.
BUILTINS = """ArithmeticError AssertionError AttributeError BaseException EOFError Exception
    GeneratorExit ImportError IndexError KeyError KeyboardInterrupt LookupError MemoryError
    NameError NotImplementedError OSError OverflowError RuntimeError StopIteration SyntaxError
    SystemExit TypeError UnicodeError ValueError ZeroDivisionError __import__ __name__ abs all any
    bin bool bytearray bytes callable chr classmethod compile complex delattr dict dir divmod
    enumerate eval exec filter float frozenset getattr globals hasattr hash hex id int isinstance
    issubclass iter len list locals map max memoryview min next object oct open ord pow print
    property range repr reversed round set setattr slice sorted staticmethod str sum super tuple
    type zip"""
METHODS = """add append bit_length center clear copy count decode difference difference_update
    discard encode endswith extend find format from_bytes fromhex fromkeys get hex index insert
    intersection intersection_update isalpha isdigit isdisjoint islower isspace issubset issuperset
    isupper items join keys lower lstrip partition pop popitem remove replace reverse rfind rindex
    rpartition rsplit rstrip setdefault sort split splitlines startswith strip symmetric_difference
    symmetric_difference_update to_bytes union update upper values"""
LACKED_BUILTINS = set(dir(builtins)) - set(BUILTINS.split())
LACKED_METHODS = {
    name
    for kind in (str, bytes, list, dict, set, int, float)
    for name in dir(kind)
    if name[0] != "_"
} - set(METHODS.split())


def for_annotations(step):
    return isinstance(step, ast.If) and ast.unparse(step.test) == "TYPE_CHECKING"


def lacking(source, modules, own=("sumner",)):
    """A name that the file first asks for with `hasattr` is let through."""
    tree = ast.parse(source)
    tree.body = [step for step in tree.body if not for_annotations(step)]
    nodes = list(ast.walk(tree))
    bound = {
        node.id
        for node in nodes
        if isinstance(getattr(node, "ctx", 0), ast.Store) and hasattr(node, "id")
    }
    bound |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    bound |= {node.name for node in nodes if isinstance(node, (ast.FunctionDef, ast.alias))}
    imported, used, found = set(), set(), set()
    for node in nodes:
        if isinstance(node, ast.Import):
            imported |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            used |= {(node.module, alias.name) for alias in node.names}
    for node in nodes:
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in imported:
            if f'hasattr({node.value.id}, "{node.attr}")' not in source:
                used.add((node.value.id, node.attr))
        elif isinstance(node, ast.Name) and node.id in LACKED_BUILTINS - bound:
            found.add(node.id)
        elif isinstance(node, ast.Call) and getattr(node.func, "attr", None) in LACKED_METHODS:
            found.add(node.func.attr)
        elif isinstance(node, ast.Call) and getattr(node.func, "id", 0) == "next" and node.args[1:]:
            found.add("next with a default")
        elif isinstance(node, ast.AsyncFunctionDef):  # whose bytecode differs from MicroPython's
            found.add("async")
    for module, name in used | {(module, "") for module in imported}:
        known = module in modules and name in ["", *modules[module][1].split()]
        if not known and module.partition(".")[0] not in own:
            found.add(f"{module}.{name}".rstrip("."))
    return found


def problems(paths, *args):
    sources = {str(path): path.read_text("utf-8") for path in paths if path.suffix == ".py"}
    found = {name: lacking(source, *args) for name, source in sources.items()}
    return {name: names for name, names in found.items() if names}


def test_the_firmware_uses_only_what_circuitpython_has():
    assert problems(contents.firmware().values(), PORTABLE) == {}


def test_so_does_the_macropads_own_code():
    paths = [
        *(BOARDS / "macropad").glob("*.py"),
        *(BOARDS / "drivers" / n for n in ("ds3231.py", "guard.py")),
    ]
    own = ["sumner", "adafruit_display_text", *(path.stem for path in paths)]
    assert problems(paths, PORTABLE | HARDWARE, own) == {}


def test_the_check_catches_each_kind():
    source = "import os, machine\nfrom math import hypot, sin\nos.fsync(next(x, 0).zfill(vars()))"
    assert lacking(source, PORTABLE) == {
        *("machine", "math.hypot", "os.fsync", "next with a default", "zfill", "vars")
    }


@pytest.mark.skipif(
    "CIRCUITPYTHON" not in os.environ, reason="set CIRCUITPYTHON to its source tree"
)
def test_these_lists_agree_with_its_source():
    for module, (file, names) in (PORTABLE | HARDWARE).items():
        path = Path(os.environ["CIRCUITPYTHON"], file or f"shared-bindings/{module}/__init__.c")
        listed = re.findall(r"MP_QSTR_(\w+)", path.read_text("utf-8"))
        assert set(names.split()) <= set(listed), module
