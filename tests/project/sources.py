"""The project's source files, and what each imports."""

import ast
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]


class Import(NamedTuple):
    path: Path
    name: str  # dotted: `from a.b import c` is "a.b.c"
    for_types: bool  # under TYPE_CHECKING, so that it never runs
    in_function: bool

    def __repr__(self):
        return f"{self.path.relative_to(ROOT)} imports {self.name}"


def files(place):
    """The Python files in a folder, or the one file."""
    return sorted((ROOT / place).rglob("*.py")) if (ROOT / place).is_dir() else [ROOT / place]


def imports(place):
    """Every import there, whether at the top, in a function or for annotations only."""
    return [each for path in files(place) for each in _below(parse(path), path, False, False)]


def parse(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def is_within(name, *packages):
    return any((name + ".").startswith(package + ".") for package in packages)


def _below(node, path, for_types, in_function):
    if isinstance(node, ast.Import | ast.ImportFrom):
        assert not getattr(node, "level", 0), f"{path}: a relative import"
        start = node.module + "." if isinstance(node, ast.ImportFrom) else ""
        for alias in node.names:
            yield Import(path, start + alias.name, for_types, in_function)
    is_guard = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    in_function = in_function or isinstance(node, ast.FunctionDef)
    for child in ast.iter_child_nodes(node):
        yield from _below(child, path, for_types or (is_guard and child in node.body), in_function)
