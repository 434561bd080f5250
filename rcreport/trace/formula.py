"""A formula, written once: it gives the value, both printed forms and the record."""

from __future__ import annotations

import ast
import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

from rcreport.trace import expression, units

# For each variable, its unit or the units of its list.
Signature = tuple[str | tuple[str, ...], ...]


class Formula:
    """`Formula("f_yd = f_yk / gamma_s", "MPa", title, clause)`.

    `when` is the condition under which this branch of a rule holds; applying the formula outside
    it is an error. `empirical` names the variables that enter as bare numbers, with the unit the
    rule assumes. A `residual` should come out as zero, and is judged against its terms. A formula
    of an earlier release is not `current`, and stays out of the registry.
    """

    registry: ClassVar[dict[tuple[str, str], Formula]] = {}  # by key and clause

    def __init__(
        self,
        text: str,
        unit: str,
        title: str,
        clause: str = "",
        *,
        when: str = "",
        empirical: Mapping[str, str] | None = None,
        residual: bool = False,
        current: bool = True,
    ) -> None:
        self.symbol, self.expression = text.split(" = ")
        self.key = f"{text} se {when}" if when else text
        self.unit, self.title, self.clause = unit, title, clause
        self.when, self.empirical, self.residual = when, empirical or {}, residual
        self.names = tuple(expression.names(expression.parse(f"({self.expression}, {when})")))
        self._bound: dict[Signature, Bound] = {}
        if current and self.registry.setdefault((self.key, clause), self) is not self:
            raise ValueError(f"formula written twice: {self.key}")

    def bind(self, signature: Signature) -> Bound:
        """The formula for inputs of these units, its dimensions proved on first use."""
        bound = self._bound.get(signature)
        if bound is None:
            bound = self._bound[signature] = Bound(self, signature)
        return bound

    def value(self, **values: float) -> float:
        """The bare arithmetic, untraced: for searches whose outcome is traced afterwards."""
        return self._plain(*[values[name] for name in self.names])

    def values(self, **values: Any) -> Any:
        """Likewise, for numpy arrays."""
        return self._for_arrays(*[values[name] for name in self.names])

    @cached_property
    def _for_arrays(self) -> Callable[..., Any]:
        tree = expression.expand(self.expression, {})
        return expression.to_function(tree, self.names, expression.array_functions())

    @cached_property
    def _plain(self) -> Callable[..., float]:
        return expression.to_function(expression.expand(self.expression, {}), self.names)


class Bound:
    """A formula with its lists written out, compiled, and proved for its inputs' units."""

    def __init__(self, formula: Formula, signature: Signature) -> None:
        self.formula, self.signature = formula, signature
        self.units: dict[str, str] = {}
        lengths = {}
        for name, unit in zip(formula.names, signature, strict=True):
            if isinstance(unit, str):
                self.units[name] = unit
            else:
                lengths[name] = len(unit)
                self.units |= {expression.item_name(name, i): u for i, u in enumerate(unit)}
        self.arguments = list(self.units)
        self.tree = expression.expand(formula.expression, lengths)
        self.condition = expression.parse(formula.when) if formula.when else None
        self._prove()
        constants = {node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name)} & {
            *expression.UNIT_NAMES
        }
        # Whether its numbers can be printed in kN and m, in which engineers think of loads.
        self.in_kn_m = not (constants or formula.empirical) and units.KN_M_SYSTEM.issuperset(
            [formula.unit, *self.units.values()]
        )
        self._function = expression.to_function(self.tree, self.arguments)
        self.holds = self.condition and expression.to_function(self.condition, self.arguments)

    def _prove(self) -> None:
        formula = self.formula
        known = {name: units.dimension(unit) for name, unit in self.units.items()}
        if self.condition:
            expression.dimension(self.condition, known)
        for name, assumed in formula.empirical.items():
            if known[name] != units.dimension(assumed) or units.factor(assumed) != 1:
                raise expression.DimensionError(f"{formula.key}: {name} is not in {assumed}")
            known[name] = units.dimension("")
        found = expression.dimension(self.tree, known)
        # An empirical rule over bare numbers yields a bare number, read in the declared unit.
        bare = formula.empirical and found == units.dimension("")
        if found != units.dimension(formula.unit) and not bare and ast.unparse(self.tree) != "0":
            raise expression.DimensionError(f"{formula.key} gives {found}, not {formula.unit}")

    def evaluate(self, values: Sequence[float]) -> float:
        """The value in base units; NaN where the arithmetic has no real answer."""
        try:
            return float(self._function(*values))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    def scale(self, values: Sequence[float]) -> float:
        """The size of the largest addend."""
        try:
            return max(abs(term(*values)) for term in self._terms)
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    @cached_property
    def _terms(self) -> list[Callable[..., float]]:
        return [
            expression.to_function(part, self.arguments) for part in expression.terms(self.tree)
        ]
