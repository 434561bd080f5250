"""The recorder that calculators write to."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from rcreport.trace import units
from rcreport.trace.expression import DimensionError
from rcreport.trace.formula import Formula
from rcreport.trace.steps import Check, Datum, Given, Kind, Outcome, Rule, Step, Table, judge

_FORMULA = Kind.FORMULA  # an enum is slow to give up a member


def _escaped(name: str) -> str:
    """A user's name as one part of an id, never mistaken for a separator or for our own scopes."""
    return name.replace("%", "%25").replace("/", "%2F").replace("@", "%40")


class Trace:
    """The steps of one element. A scope is a view of the same steps with a longer id prefix."""

    __slots__ = ("checks", "prefix", "steps")

    def __init__(self, element: str) -> None:
        self.prefix = _escaped(element) + "/"
        self.steps: dict[str, Step] = {}
        self.checks: list[Check] = []

    def _view(self, part: str) -> Trace:
        view = Trace.__new__(Trace)
        view.prefix, view.steps, view.checks = f"{self.prefix}{part}/", self.steps, self.checks
        return view

    def case(self, name: str) -> Trace:
        """The scope of a combination that the user named."""
        return self._view(_escaped(name))

    def combination(self, name: str, state: str) -> Trace:
        """The same name may serve an ultimate combination and one of each service state."""
        return self.case(name) if state == "SLU" else self.case(name).scope(state)

    def scope(self, name: str) -> Trace:
        """A scope that the program names."""
        return self._view("@" + _escaped(name))

    def aside(self, name: str) -> Trace:
        """A scope whose verdicts are not the element's: those on a proposal."""
        view = self.scope(name)
        view.checks = []
        return view

    def _add(self, step: Step) -> Step:
        if self.steps.setdefault(step.id, step) is not step:
            raise ValueError(f"step recorded twice: {step.id}")
        return step

    def input(self, datum: Datum, symbol: str, unit: str, title: str, clause: str = "") -> Step:
        if datum.derivation:
            given = {
                name: self._shared(item) if isinstance(item, Given) else [*map(self._shared, item)]
                for name, item in datum.derivation.inputs
            }
            return self.apply(Formula.registry[datum.derivation.formula], symbol, title, **given)
        kind = Kind.DESIGNED if datum.designed else Kind.INPUT if datum.source else Kind.DEFAULT
        step = Step(self.prefix + symbol, kind, symbol, title, unit, datum.value, clause)
        step.source, step.note = datum.source, datum.note
        return self._add(step)

    def _shared(self, given: Given) -> Step:
        """Recorded once for the element, however many values derive from it."""
        t = self._view("")
        t.prefix = self.prefix.partition("/")[0] + "/@dati/"
        known = self.steps.get(t.prefix + given.symbol)
        return known or t.input(given.datum, given.symbol, given.unit, given.title, given.clause)

    def lookup(self, value: float, symbol: str, unit: str, title: str, clause: str) -> Step:
        """A value that the code gives; `value` is in `unit`."""
        value *= units.factor(unit)
        return self._add(
            Step(self.prefix + symbol, Kind.LOOKUP, symbol, title, unit, value, clause)
        )

    def result(
        self,
        value: float,
        symbol: str,
        unit: str,
        title: str,
        inputs: Sequence[Step],
        *,
        kind: Kind = Kind.ANALYSIS,
        table: Table | None = None,
        note: str = "",
    ) -> Step:
        """What a solver found from `inputs`."""
        step = Step(self.prefix + symbol, kind, symbol, title, unit, float(value), "", inputs)
        step.table, step.note = table, note
        return self._add(step)

    def table(self, table: Table, symbol: str, title: str, inputs: Sequence[Step]) -> Step:
        """A step that holds columns of values and none of its own."""
        return self.result(math.nan, symbol, "", title, inputs, table=table)

    def apply(
        self, formula: Formula, symbol: str = "", title: str = "", /, **given: Step | Sequence[Step]
    ) -> Step:
        """Evaluate `formula` and record it, under its own symbol and title unless others are given."""
        inputs: list[Step] = []
        values: list[float] = []
        signature: list[Any] = []
        for name in formula.names:
            item = given[name]
            if isinstance(item, Step):
                inputs.append(item)
                values.append(item.value)
                signature.append(item.unit)
            else:
                inputs += item
                values += [step.value for step in item]
                signature.append(tuple([step.unit for step in item]))
        bound = formula.bind(tuple(signature))
        if bound.holds and not bound.holds(*values):
            raise ValueError(f"{formula.key} applied outside its condition: {inputs}")
        symbol = symbol or formula.symbol
        step = Step(
            self.prefix + symbol,
            _FORMULA,
            symbol,
            title or formula.title,
            formula.unit,
            bound.evaluate(values),
            formula.clause,
            inputs,
            bound,
        )
        return self._add(step)

    def check(
        self, rule: Rule, demand: Step, capacity: Step, *, floor: Step | None = None, case: str = ""
    ) -> Check:
        """Record the verdict on floor ≤ |demand| ≤ capacity."""
        if demand.unit != capacity.unit and units.dimension(demand.unit) != units.dimension(
            capacity.unit
        ):
            raise DimensionError(f"{rule.name} compares {demand.unit} with {capacity.unit}")
        inputs = (demand, capacity) if floor is None else (demand, capacity, floor)
        ratio, outcome = judge(*[step.value for step in inputs])
        return self._verdict(rule, outcome, ratio, inputs, case)

    def not_run(self, rule: Rule, reason: str, *, case: str = "") -> Check:
        check = self._verdict(rule, Outcome.NOT_RUN, math.nan, (), case)
        check.note = reason
        return check

    def _verdict(
        self, rule: Rule, outcome: Outcome, ratio: float, inputs: Sequence[Step], case: str
    ) -> Check:
        check = Check(
            self.prefix + rule.name,
            Kind.CHECK,
            rule.name,
            rule.title,
            "",
            ratio,
            rule.clause,
            inputs,
            rule=rule,
            outcome=outcome,
            case=case,
        )
        self._add(check)
        self.checks.append(check)
        return check
