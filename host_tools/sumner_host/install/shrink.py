"""Takes out of a module what would cost a board heap and do nothing there."""

import ast


class _Untyped(ast.NodeTransformer):
    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        return (node.orelse or ast.Pass()) if _is_flag(node.test) else node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        return ast.Pass() if _is_flag(node.targets[0]) else node


def _is_flag(node: ast.expr) -> bool:
    return isinstance(node, ast.Name) and node.id == "TYPE_CHECKING"


def shrink(sources: dict[str, str]) -> dict[str, str]:
    return {
        path: ast.unparse(_Untyped().visit(ast.parse(source, path)))
        for path, source in sources.items()
    }
