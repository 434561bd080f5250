"""The small language of formulas: expansion of lists, compilation and the proof of dimensions.

An expression is Python arithmetic over names, with the functions below. Angles are in degrees,
as on a pocket calculator. `20 * mm` is a constant with a unit. A name bound to a list is
expanded inside `sum`, `min` or `max`. Only the program's own expressions are ever compiled.
"""

from __future__ import annotations

import ast
import copy
import math
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

from rcreport.trace import units


def _propagating(pick: Callable[[Sequence[float]], float]) -> Callable[..., float]:
    """`min` or `max` that cannot hide a NaN, as the built-in ones do."""
    return lambda *values: math.nan if math.isnan(sum(values)) else pick(values)


_MOST_ADDENDS = 40
UNIT_NAMES = ("mm", "MPa")
NAMESPACE: dict[str, Any] = {
    "min": _propagating(min),
    "max": _propagating(max),
    "abs": abs,
    "sqrt": math.sqrt,
    "ln": math.log,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.sin(math.radians(90 - angle)),
    "cot": lambda angle: math.tan(math.radians(90 - angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "exp": math.exp,
    "round": lambda value: math.floor(value + 0.5),
    "pi": math.pi,
    **dict.fromkeys(UNIT_NAMES, 1.0),
}


class DimensionError(TypeError):
    """A formula adds, compares or returns unlike quantities: a fault of the program."""


def parse(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def names(tree: ast.AST) -> list[str]:
    """The variables of an expression, in order of first appearance."""
    found = [n for n in ast.walk(tree) if isinstance(n, ast.Name) and n.id not in NAMESPACE]
    return list(dict.fromkeys(n.id for n in sorted(found, key=lambda n: n.col_offset)))


def item_name(name: str, index: int) -> str:
    return f"{name}__{index}"


def _added(addends: Sequence[ast.expr]) -> ast.expr:
    """A long sum is a sum of partial ones, or its tree would be too deep for Python to walk."""
    if len(addends) > _MOST_ADDENDS:
        starts = range(0, len(addends), _MOST_ADDENDS)
        return _added([_added(addends[i : i + _MOST_ADDENDS]) for i in starts])
    return reduce(lambda a, b: ast.BinOp(a, ast.Add(), b), addends)


class _Expander(ast.NodeTransformer):
    def __init__(self, lengths: Mapping[str, int]) -> None:
        self.lengths = lengths

    def _copies(self, node: ast.expr) -> list[ast.expr]:
        sizes = {self.lengths[name] for name in names(node) if name in self.lengths}
        if not sizes:
            return [node]
        (size,) = sizes
        copies = [copy.deepcopy(node) for _ in range(size)]
        for index, item in enumerate(copies):
            for name in ast.walk(item):
                if isinstance(name, ast.Name) and name.id in self.lengths:
                    name.id = item_name(name.id, index)
        return copies

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        """A multiple or a fraction of an empty sum is zero, which goes with any unit."""
        self.generic_visit(node)
        if isinstance(node.op, ast.Div) and ast.unparse(node.left) == "0":
            return node.left
        vanishes = isinstance(node.op, ast.Mult) and ast.unparse(node.right) == "0"
        return node.right if vanishes else node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        function = function_name(node)
        if function not in ("sum", "min", "max"):
            return node
        node.args = [item for argument in node.args for item in self._copies(argument)]
        if function != "sum":
            return node if len(node.args) > 1 else node.args[0]
        return _added(node.args) if node.args else ast.Constant(0)


NAMESPACE["sum"] = None  # reserved: always expanded before evaluation


def function_name(node: ast.Call) -> str:
    assert isinstance(node.func, ast.Name)
    return node.func.id


def expand(text: str, lengths: Mapping[str, int]) -> ast.expr:
    """The expression with each list written out item by item."""
    tree: ast.expr = _Expander(lengths).visit(parse(text))
    return tree


def array_functions() -> dict[str, Any]:
    """The functions that must differ for numpy arrays. Angles are still single numbers."""
    import numpy as np

    return {
        "min": lambda *values: reduce(np.minimum, values),
        "max": lambda *values: reduce(np.maximum, values),
        "sqrt": np.sqrt,
    }


def to_function(
    tree: ast.expr, arguments: Sequence[str], functions: Mapping[str, Any] | None = None
) -> Callable[..., float]:
    source = f"lambda {', '.join(arguments)}: {ast.unparse(tree)}"
    function: Callable[..., float] = eval(
        source, {"__builtins__": {}, **NAMESPACE, **(functions or {})}
    )
    return function


def terms(tree: ast.expr) -> list[ast.expr]:
    """The addends of an expression: a residual is judged against them."""
    if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Add | ast.Sub):
        return terms(tree.left) + terms(tree.right)
    return [tree]


def dimension(node: ast.expr, known: Mapping[str, Any]) -> Any:
    """The dimensionality of an expression, given those of its variables."""
    pure = units.dimension("")

    def alike(nodes: Sequence[ast.expr]) -> Any:
        nonzero = [n for n in nodes if not (isinstance(n, ast.Constant) and n.value == 0)]
        found = {dimension(n, known) for n in nonzero}
        if len(found) > 1:
            raise DimensionError(f"unlike terms in {ast.unparse(node)}")
        return found.pop()

    match node:
        case ast.Constant() | ast.Name(id="pi"):
            return pure
        case ast.Name(id=name):
            return units.dimension(name) if name in UNIT_NAMES else known[name]
        case ast.UnaryOp(operand=operand):
            return dimension(operand, known)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return alike([left, right])
        case ast.Compare(left=left, comparators=others):
            return alike([left, *others])
        case ast.Call(ast.Name(id="min" | "max" | "abs"), arguments):
            return alike(arguments)
        case ast.BinOp(left, ast.Mult(), right):
            return dimension(left, known) * dimension(right, known)
        case ast.BinOp(left, ast.Div(), right):
            return dimension(left, known) / dimension(right, known)
        case ast.BinOp(left, ast.Pow(), ast.Constant(value=int(power))):
            return dimension(left, known) ** power
        case ast.Call(ast.Name(id="sqrt"), [argument]):
            return dimension(argument, known) ** 0.5
        case ast.BinOp(left, ast.Pow(), right) if alike([left, right]) == pure:
            return pure
        case ast.Call(args=[argument]) if dimension(argument, known) == pure:
            return pure
    raise DimensionError(f"{ast.unparse(node)} needs pure numbers")
