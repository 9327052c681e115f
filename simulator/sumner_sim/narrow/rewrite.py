"""Rewrites source so that its float literals are narrow and its operators call `arithmetic`."""

import ast
from types import CodeType

from sumner_sim.narrow.arithmetic import NARROW

_ROUNDED = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.Pow)
_MUTATING = (ast.Add, ast.Sub, ast.Mult)  # a list or a set is changed in place
_NUMERIC = (ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq)


def compile_narrow(source: bytes, path: str, bits: int) -> CodeType:
    tree = _Rewriter(bits).visit(ast.parse(source, path))
    return compile(ast.fix_missing_locations(tree), path, "exec", dont_inherit=True)


def _name(name: str) -> ast.Name:
    return ast.Name(name, ast.Load())


def _call(name: str, *args: ast.expr) -> ast.expr:
    return ast.copy_location(ast.Call(_name(name), list(args), []), args[0])


def _is_text(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, (str, bytes))


def _compares_exactly(node: ast.expr) -> bool:
    """Whether no rounding could change how anything compares with this."""
    if isinstance(node, ast.UnaryOp):
        return _compares_exactly(node.operand)
    small = isinstance(node, ast.Constant) and type(node.value) is int and node.value < 1 << 22
    return small or _is_text(node) or isinstance(node, ast.Tuple)


class _Rewriter(ast.NodeTransformer):
    def __init__(self, bits: int) -> None:
        self.narrow = NARROW[bits]

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        if isinstance(node.value, float):
            node.value = self.narrow(node.value)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if not isinstance(node.op, _ROUNDED):
            return node
        return _call(f"_{type(node.op).__name__}_", node.left, node.right)

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt | list[ast.stmt]:
        self.generic_visit(node)
        if not isinstance(node.op, _ROUNDED):
            return node
        steps: list[ast.stmt] = []

        def once(name: str, value: ast.expr) -> ast.Name:
            steps.append(ast.Assign([ast.Name(name, ast.Store())], value))
            return _name(name)

        target = node.target
        old: ast.expr
        if isinstance(target, ast.Name):
            old = _name(target.id)
        elif isinstance(target, ast.Attribute):
            target.value = once("_owner_", target.value)
            old = ast.Attribute(target.value, target.attr, ast.Load())
        elif isinstance(target.slice, ast.Slice):
            return node
        else:
            target.value, target.slice = once("_owner_", target.value), once("_key_", target.slice)
            old = ast.Subscript(target.value, target.slice, ast.Load())
        name = f"_{type(node.op).__name__}{'InPlace' * isinstance(node.op, _MUTATING)}_"
        steps.append(ast.Assign([target], _call(name, ast.copy_location(old, node), node.value)))
        return [ast.copy_location(step, node) for step in steps]

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        sides = [node.left, *node.comparators]
        exact = [_compares_exactly(side) for side in sides]
        if all(isinstance(op, _NUMERIC) for op in node.ops) and exact.count(False) > 1:
            node.left, *node.comparators = [_call("_compared_", side) for side in sides]
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.slice, ast.Slice) and node.slice.step:
            node.value = _call("_stepped_", node.value)
        return node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        """`float` and `str` are types too, so they are replaced only where they convert."""
        self.generic_visit(node)
        mapped = isinstance(node.func, ast.Name) and node.func.id == "map" and node.args
        converter = node.args[0] if mapped else node.func
        if isinstance(converter, ast.Name) and converter.id in ("float", "str"):
            converter.id = f"_{converter.id}_"
        return node
