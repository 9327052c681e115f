"""Takes out of the firmware what would cost a board heap and do nothing there.

MicroPython interns every name and every string of up to ten bytes, for good, so those of a screen
stay after its code has been dropped. Here private names are shared between modules, and short
strings become objects that go with their module.
"""

import ast
import builtins
import re
from collections.abc import Iterator
from itertools import count

_LONGEST_INTERNED = 10
_PADDING = "\x01not interned\x01"
_RESIDENT = ("main.py", "sumner/ui/app.py", "sumner/link/server.py")


def shrink(sources: dict[str, str]) -> dict[str, str]:
    """The whole program at once, by path. What mpy-cross makes of each must go through `unpad`."""
    trees = {path: _Bare().visit(ast.parse(source, path)) for path, source in sources.items()}
    shared = {name for tree in trees.values() for name in _shared_names(tree)}
    shared |= {"self", *dir(builtins)}
    resident = _resident(trees)
    for path, tree in trees.items():
        _rename(tree, shared)
        _declare_constants(tree, shared)
        if path not in resident:
            _pad(tree)
    return {path: _unparse(tree) for path, tree in trees.items()}


def unpad(code: bytes) -> bytes:
    """Cuts the padding out of an .mpy's constants, each a 5, a length, the string and a zero."""
    marker = _PADDING.encode() + b"\0"
    *pieces, rest = code.split(marker)
    for index, piece in enumerate(pieces):
        size = next(
            size
            for size in range(_LONGEST_INTERNED + 1)
            if piece[: len(piece) - size].endswith(bytes([5, size + len(_PADDING)]))
        )
        start = len(piece) - size
        pieces[index] = piece[: start - 1] + bytes([size]) + piece[start:] + b"\0"
    return b"".join([*pieces, rest])


class _Bare(ast.NodeTransformer):
    """Drops docstrings, annotations and what is there only for them."""

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        return (node.orelse or ast.Pass()) if _is_flag(node.test) else node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        return ast.Pass() if _is_flag(node.targets[0]) else node

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        return ast.Assign([node.target], node.value, lineno=0) if node.value else ast.Pass()

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        return ast.Pass() if isinstance(node.value, ast.Constant) else node

    def visit_arg(self, node: ast.arg) -> ast.AST:
        return ast.arg(node.arg)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        return self.generic_visit(node)


def _is_flag(node: ast.expr) -> bool:
    return isinstance(node, ast.Name) and node.id == "TYPE_CHECKING"


def _shared_names(tree: ast.Module) -> Iterator[str]:
    """Every name by which a thing might be reached from outside the module that defines it."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            yield node.attr
        elif isinstance(node, ast.keyword) and node.arg:
            yield node.arg
        elif isinstance(node, ast.alias):
            yield from [*node.name.split("."), node.asname or ""]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield from re.findall(r"\w+", node.value)
        elif isinstance(node, ast.ClassDef):
            yield from [node.name, *_bound(node.body)]
    yield from (name for name in _bound(tree.body) if name[0] != "_" and not name.isupper())


def _bound(body: list[ast.stmt]) -> Iterator[str]:
    for statement in body:
        if isinstance(statement, ast.FunctionDef):
            yield statement.name
        elif not isinstance(statement, ast.ClassDef):
            yield from (node.id for node in _assigned(statement))


def _assigned(tree: ast.AST) -> list[ast.Name]:
    return [n for n in ast.walk(tree) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]


def _rename(tree: ast.Module, shared: set[str]) -> None:
    """One for one throughout the module, so that no scope's meaning can change."""
    fields = {ast.Name: "id", ast.arg: "arg", ast.FunctionDef: "name", ast.ExceptHandler: "name"}
    places = [(node, fields[type(node)]) for node in ast.walk(tree) if type(node) in fields]
    taken = {getattr(node, field) for node, field in places} | shared
    interned = {
        getattr(n, field) for n, field in places if isinstance(n, ast.arg | ast.FunctionDef)
    }
    private = (interned | set(_bound(tree.body))) - shared
    fresh = (f"_{number}" for number in count() if f"_{number}" not in taken)
    names = {name: next(fresh) for name in sorted(private) if name[:2] != "__"}
    for node, field in places:
        setattr(node, field, names.get(getattr(node, field), getattr(node, field)))
    for node in ast.walk(tree):
        if isinstance(node, ast.Global | ast.Nonlocal):
            node.names = [names.get(name, name) for name in node.names]


def _declare_constants(tree: ast.Module, shared: set[str]) -> None:
    """With `_name = const(1)` before any use, the compiler puts the number in the name's place."""
    bindings = [node.id for node in _assigned(tree)]
    bindings += [node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)]
    for statement in tree.body:
        match statement:
            case ast.FunctionDef() | ast.ClassDef():
                return
            case ast.Assign([ast.Name(name)], ast.Constant(int())):
                if name[0] == "_" and name not in shared and bindings.count(name) == 1:
                    statement.value = ast.Call(ast.Name("const"), [statement.value], [])


def _resident(trees: dict[str, ast.Module]) -> set[str]:
    """Modules that are never dropped, whose strings are cheaper interned."""
    found = [path for path in _RESIDENT if path in trees]
    for path in found:
        for node in trees[path].body:
            if isinstance(node, ast.Import | ast.ImportFrom):
                start = getattr(node, "module", "")
                for name in [start, *(f"{start}.{alias.name}".lstrip(".") for alias in node.names)]:
                    other = name.replace(".", "/") + ".py"
                    found += [other] * (other in trees and other not in found)
    return set(found)


def _pad(tree: ast.Module) -> None:
    """Makes short strings too long to intern. Those that may be keys are quicker left alone."""
    if any(isinstance(node, ast.JoinedStr) for node in ast.walk(tree)):
        return  # the parts of an f-string are not constants of their own
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(text := node.value, str):
            key = text.isidentifier() and text.islower()
            if 0 < len(text.encode()) <= _LONGEST_INTERNED and text.isprintable() and not key:
                node.value = text + _PADDING


def _unparse(tree: ast.Module) -> str:
    """`ast.unparse` writes `a, b = (b, a)`, for which MicroPython would allocate a tuple."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Tuple):
            node.value, *node.targets = map(_unbracketed, [node.value, *node.targets])
    return ast.unparse(tree)


def _unbracketed(node: ast.expr) -> ast.expr:
    if isinstance(node, ast.Tuple) and len(node.elts) > 1:
        return ast.Name(ast.unparse(ast.List(node.elts))[1:-1])
    return node
