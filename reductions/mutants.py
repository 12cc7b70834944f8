"""Mutants of a map: its text with one small mistake of the kind that people make."""

import ast
from collections.abc import Collection, Iterator
from copy import deepcopy
from typing import Any, NamedTuple

from reductions.gadgets.mutants import changed_texts, names_in

_OTHER_OPERATOR: dict[type, type] = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.And: ast.Or,
    ast.Or: ast.And,
}


class Mutant(NamedTuple):
    """The `tree` of a file, in which the node `before` is to become `after`."""

    kind: str
    tree: ast.Module
    before: Any
    after: ast.AST

    @property
    def text(self) -> str:
        """The whole file with the mistake."""
        # A copy takes what it finds in its memo for the copy of that node.
        return ast.unparse(deepcopy(self.tree, {id(self.before): self.after}))

    def __str__(self) -> str:
        before, after = (ast.unparse(node)[:70] for node in (self.before, self.after))
        return f"line {self.before.lineno}: {before!r} becomes {after!r}"


def mutants_of(text: str, lines: Collection[int]) -> Iterator[Mutant]:
    """The mutants of those functions in a file that hold some of these lines, or give gadgets.

    >>> [ast.unparse(mutant.after) for mutant in mutants_of("def f(p):\\n    return p.k + 1", [2])]
    ['p.k - 1', '2', '0']
    """
    tree = ast.parse(text)
    for function in _functions(tree):
        decorators = (each for each in function.decorator_list if isinstance(each, ast.Call))
        if call := next((c for c in decorators if "gadget_reduction" in ast.unparse(c.func)), None):
            yield from (Mutant(kind, tree, *nodes) for kind, *nodes in _of_gadgets(function, call))
        elif any(function.lineno <= line <= (function.end_lineno or 0) for line in lines):
            partners = _partners(function)
            for node in _steps(function):
                for kind, other in _changes(node, partners):
                    yield Mutant(kind, tree, node, other)


def _of_gadgets(function: ast.FunctionDef, call: ast.Call) -> Iterator[tuple[str, Any, Any]]:
    """Mistakes in the texts that the function returns, and in the bound of its decorator."""
    figures = [node for node in ast.walk(function) if isinstance(node, ast.Dict)]
    pairs = (pair for figure in figures for pair in zip(figure.keys, figure.values, strict=True))
    texts = {
        str(key.value): text
        for key, text in pairs
        if isinstance(key, ast.Constant) and isinstance(text, ast.Constant)
    }
    frame = str(texts["frame"].value) if "frame" in texts else ""
    for key, text in texts.items():
        names = names_in(f"{frame} {key.partition(' ')[2]} {text.value!s} other")
        for kind, other in changed_texts(str(text.value), names):
            yield kind, text, ast.Constant(other)
    for bound in [*call.args[2:3], *(each.value for each in call.keywords if each.arg == "bound")]:
        if isinstance(bound, ast.Constant):
            old = str(bound.value)
            others = [other for _, other in changed_texts(old, names_in(old))]
            for other in *others, f"{old} + 1", f"{old} - 1", f"{old} + isolated":
                yield "field", bound, ast.Constant(other)


def _functions(node: ast.AST) -> Iterator[ast.FunctionDef]:
    """The outermost ones."""
    for child in ast.iter_child_nodes(node):
        yield from [child] if isinstance(child, ast.FunctionDef) else _functions(child)


def _steps(node: ast.AST) -> Iterator[Any]:
    """What a function does, without its annotations and its refusal of huge images."""
    children = node.body if isinstance(node, ast.FunctionDef) else ast.iter_child_nodes(node)
    for child in children:
        is_aside = isinstance(child, ast.Expr) and ast.unparse(child).startswith(
            ("require_", "'", '"')
        )
        if not is_aside and not (isinstance(node, ast.AnnAssign) and child is node.annotation):
            yield child
            yield from _steps(child)


def _partners(function: ast.FunctionDef) -> dict[str, str]:
    """For each name that is bound in a row, as in `x, y, z = clause`, the one before it."""
    partners: dict[str, str] = {}
    for node in ast.walk(function):
        if isinstance(node, ast.Tuple) and isinstance(node.ctx, ast.Store):
            names = [each.id for each in node.elts if isinstance(each, ast.Name) and each.id != "_"]
            partners |= dict(zip(names[1:], names, strict=False))
    return partners


def _changes(node: Any, partners: dict[str, str]) -> Iterator[tuple[str, ast.AST]]:
    changed = deepcopy(node)
    if isinstance(node, ast.Constant) and type(node.value) is int:
        yield from (("constant", ast.Constant(node.value + step)) for step in (1, -1))
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in _OTHER_OPERATOR:
        changed.ops[0] = _OTHER_OPERATOR[type(node.ops[0])]()
        yield "comparison", changed
    elif isinstance(node, ast.BinOp | ast.BoolOp) and type(node.op) in _OTHER_OPERATOR:
        changed.op = _OTHER_OPERATOR[type(node.op)]()
        yield "operator", changed
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub | ast.Not):
        yield "operator", node.operand
    elif isinstance(node, ast.Call) and ast.unparse(node.func) == "range":
        stop = min(1, len(node.args) - 1)
        changed.args[stop] = ast.BinOp(changed.args[stop], ast.Sub(), ast.Constant(1))
        yield "range", changed
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id in partners:
        yield "name", ast.Name(partners[node.id])
    elif isinstance(node, ast.Expr | ast.AugAssign | ast.If | ast.For):
        yield "dropped statement", ast.Pass()
    if isinstance(node, ast.For):
        changed.iter = _but_the_last(node.iter)
        yield "loop", changed
    elif isinstance(node, ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp):
        changed.generators[-1].iter = _but_the_last(node.generators[-1].iter)
        yield "loop", changed
    elif isinstance(node, ast.Return) and isinstance(node.value, ast.Call):
        yield from (("field", ast.Return(call)) for call in _with_another_field(node.value))


def _with_another_field(call: ast.Call) -> Iterator[ast.Call]:
    """A field that is handed on, one too large if it is a number and one too short if not."""
    for place, argument in enumerate(call.args):
        if isinstance(argument, ast.Attribute):
            code = ast.unparse(argument)
            other = f"{code} + 1 if type({code}) is int else {code}[:-1]"
            changed = deepcopy(call)
            changed.args[place] = ast.parse(other, mode="eval").body
            yield changed


def _but_the_last(items: ast.expr) -> ast.expr:
    return ast.parse(f"list({ast.unparse(items)})[:-1]", mode="eval").body
