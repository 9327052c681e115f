"""Takes out of the firmware what would cost a board heap and do nothing there.

MicroPython interns every name and every string of up to ten bytes, for good, so those of a screen
stay after its code has been dropped. Here private names are shared between modules, and short
strings become objects that go with their module.
"""

import ast
import builtins
import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from itertools import count

_LONGEST_INTERNED = 10
_PADDING = "\x01not interned\x01"
_RESIDENT = ("main.py", "sumner/ui/app.py", "sumner/link/server.py")
_PUBLIC = ("sumner/sky/", "sumner/nav/fix", "sumner/link/operations", "console")  # for scripts
_TOOLKIT = r"sumner/ui/\w+\.py"  # loaded on nearly every screen
_FIELDS = {ast.Name: "id", ast.arg: "arg", ast.FunctionDef: "name", ast.ExceptHandler: "name"}


def shrink(sources: dict[str, str], libraries: Iterable[str] = ()) -> dict[str, str]:
    """The whole program at once, by path. What mpy-cross makes of each must go through `unpad`."""
    trees = {path: _Bare().visit(ast.parse(source, path)) for path, source in sources.items()}
    resident = _resident(trees)
    shared = {"self", *dir(builtins)}
    for path, tree in trees.items():
        shared.update(_shared_names(tree, trees))
        if path in resident or path.startswith(_PUBLIC):
            shared.update(name for name in _bound(tree.body) if name[0].islower())
    for path in libraries:
        _prune(trees[path], {name for tree in trees.values() for name in _used_names(tree)})
    names = _short_names(list(trees.values()), shared)
    uses = Counter(text for tree in trees.values() for text in set(_strings(tree)))
    common = {text for text, modules in uses.items() if modules > 2}
    imported = {n.name for tree in trees.values() for n in ast.walk(tree) if type(n) is ast.alias}
    for path, tree in trees.items():
        inlined = {names[name] for name in names.keys() & set(_bound(tree.body)) - imported}
        _rename(tree, names)
        _declare_constants(tree, inlined)
        if path not in resident and not re.fullmatch(_TOOLKIT, path):
            _pad(tree, common)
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


def _used_names(tree: ast.Module) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute | ast.Name | ast.alias):
            yield getattr(node, "attr", "") or getattr(node, "id", "") or getattr(node, "name", "")


def _prune(tree: ast.Module | ast.ClassDef, used: set[str]) -> None:
    """Removes the classes and methods of a library that nothing names."""
    for node in tree.body[:]:
        if isinstance(node, ast.ClassDef | ast.FunctionDef):
            if node.name not in used and node.name[:2] != "__":
                tree.body[tree.body.index(node)] = ast.Pass()
            elif isinstance(node, ast.ClassDef):
                _prune(node, used)


def _shared_names(tree: ast.Module, paths: Container[str]) -> Iterator[str]:
    """Those that renaming could break: they are reached by other means than our own imports."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            yield node.attr
        elif isinstance(node, ast.keyword) and node.arg:
            yield node.arg
        elif isinstance(node, ast.Import | ast.ImportFrom):
            folder = str(getattr(node, "module", "")).replace(".", "/")
            for alias in node.names if f"{folder}.py" not in paths else ():
                yield from [*alias.name.split("."), alias.asname or ""]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            # Prose has capitals. Lists of names have none, or set each name by a : | or =.
            prose = node.value != node.value.lower() and not node.value.isidentifier()
            yield from re.findall(r"\w+(?=[:|=])|(?<=[:|=])\w+" if prose else r"\w+", node.value)
        elif isinstance(node, ast.ClassDef):
            yield from [node.name, *_bound(node.body)]


def _bound(body: list[ast.stmt]) -> Iterator[str]:
    for statement in body:
        if isinstance(statement, ast.FunctionDef):
            yield statement.name
        elif not isinstance(statement, ast.ClassDef):
            yield from (node.id for node in _assigned(statement))


def _assigned(tree: ast.AST) -> list[ast.Name]:
    return [n for n in ast.walk(tree) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]


def _places(tree: ast.Module) -> Iterator[tuple[ast.AST, str]]:
    """Each node and field that holds the name of a variable."""
    for node in ast.walk(tree):
        if isinstance(node, ast.alias):
            yield from [(node, "name"), (node, "asname")]
        elif type(node) in _FIELDS:
            yield node, _FIELDS[type(node)]


def _short_names(trees: list[ast.Module], shared: set[str]) -> dict[str, str]:
    """One new name may serve for many, so long as no two of them meet in a module."""
    held = [{getattr(node, field) for node, field in _places(tree)} for tree in trees]
    interned = {name for tree in trees for name in _bound(tree.body)}
    for tree in trees:
        interned |= {
            getattr(n, f) for n, f in _places(tree) if type(n) in (ast.arg, ast.FunctionDef)
        }
    names = {}
    for name in sorted(name for name in interned - shared if name[:2] != "__"):
        homes = [each for each in held if name in each]
        taken = shared.union(*homes)
        names[name] = next(f"_{number}" for number in count() if f"_{number}" not in taken)
        for each in homes:
            each.add(names[name])
    return names


def _rename(tree: ast.Module, names: dict[str, str]) -> None:
    for node, field in _places(tree):
        setattr(node, field, names.get(getattr(node, field), getattr(node, field)))
    for node in ast.walk(tree):
        if isinstance(node, ast.Global | ast.Nonlocal):
            node.names = [names.get(name, name) for name in node.names]


def _declare_constants(tree: ast.Module, private: set[str]) -> None:
    """With `_name = const(1)` before any use, the compiler puts the number in the name's place."""
    bindings = [node.id for node in _assigned(tree)]
    bindings += [node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)]
    for statement in tree.body:
        match statement:
            case ast.FunctionDef() | ast.ClassDef():
                return
            case ast.Assign([ast.Name(name)], ast.Constant(int())):
                if name in private and bindings.count(name) == 1:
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


def _strings(tree: ast.Module) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


def _pad(tree: ast.Module, common: set[str]) -> None:
    """Makes short strings too long to intern. Those that may be keys are quicker left alone."""
    if any(isinstance(node, ast.JoinedStr) for node in ast.walk(tree)):
        return  # the parts of an f-string are not constants of their own
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(text := node.value, str):
            key = text in common or (text.isidentifier() and text.islower())
            if 0 < len(text.encode()) <= _LONGEST_INTERNED and "\x05" not in text and not key:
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
