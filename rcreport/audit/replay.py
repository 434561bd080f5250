"""Rebuilds each recorded step from its recorded inputs.

A formula is only ever looked up by its text and clause, among those of the release that wrote
the trace.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

from rcreport.audit.release import Release
from rcreport.errors import Source, quoted
from rcreport.trace import Check, Kind, Outcome, Rule, Step, Table, units
from rcreport.trace.expression import DimensionError, item_name
from rcreport.trace.numbers import number
from rcreport.trace.steps import judge

_ROUNDING = 1e-9


class Mismatch(Exception):
    """Something delivered does not hold; `where` is a step or a file."""

    def __init__(self, where: str, why: str) -> None:
        super().__init__(f"{where}: {why}")


def name_of(entry: Any) -> str:
    if not isinstance(entry, dict):
        return "un passo"
    text = f"passo {entry.get('id')} (rif. {entry.get('rif')})"[:300]
    return "".join(character if character.isprintable() else " " for character in text)


def _shown(value: float, unit: str) -> str:
    return f"{number(value / units.factor(unit), 12)} {units.printed(unit)}".strip()


def _same(a: float, b: float, scale: float) -> bool:
    return (
        abs(a - b) <= _ROUNDING * scale
        if math.isfinite(a) and math.isfinite(b)
        else math.isfinite(a) == math.isfinite(b)
    )


def _table(entry: Any) -> Table:
    columns = tuple((str(column["simbolo"]), column["unita"]) for column in entry["colonne"])
    if not all(units.is_known(unit) for _, unit in columns):
        raise DimensionError(str(columns))
    factors = [units.factor(unit) for _, unit in columns]
    rows = [
        [
            v if isinstance(v, str) else math.nan if v is None else float(v) * factor
            for v, factor in zip(row, factors, strict=True)
        ]
        for row in entry["righe"]
    ]
    return Table(columns, rows)


class Replay:
    """`steps` are those rebuilt so far, by id; `counts` tells what was confirmed.

    `further` gives the fault, if any, of a step whose arithmetic holds.
    """

    def __init__(
        self, release: Release | None = None, further: Callable[[Step], str] = lambda _: ""
    ) -> None:
        self.release, self.further = release or Release.running(), further
        self.steps: dict[str, Step] = {}
        self.references: dict[Step, str] = {}
        self.counts: Counter[str] = Counter()

    def run(self, entries: Iterable[Any], confirm: bool = True) -> None:
        for entry in entries:
            try:
                step = self._rebuild(entry)
                if confirm and (why := self._fault(step) or self.further(step)):
                    raise Mismatch(name_of(entry), why)
            except (
                KeyError,
                TypeError,
                ValueError,
                AttributeError,
                IndexError,
                ArithmeticError,
            ) as error:
                why = (
                    "le unità non sono coerenti"
                    if isinstance(error, DimensionError)
                    else "è incompleto o malformato"
                )
                raise Mismatch(name_of(entry), why) from error
            self.steps[step.id], self.references[step] = step, str(entry["rif"])

    def _rebuild(self, entry: Any) -> Step:
        named, unit = entry.get("ingressi", []), entry["unita"]
        ids = list(named.values() if isinstance(named, dict) else named)
        if entry["id"] in self.steps or not units.is_known(unit):
            raise Mismatch(name_of(entry), "è ripetuto, o ha un'unità sconosciuta")
        if missing := [key for key in ids if key not in self.steps]:
            raise Mismatch(
                name_of(entry), f"usa {quoted(str(missing[0]))}, che non lo precede nella traccia"
            )
        value = (
            math.nan if entry["valore"] is None else float(entry["valore"] + 0) * units.factor(unit)
        )
        texts = [str(entry[key]) for key in ("id", "simbolo", "descrizione")]
        fields = (
            texts[0],
            Kind(entry["tipo"]),
            texts[1],
            texts[2],
            unit,
            value,
            str(entry.get("norma", "")),
            [self.steps[key] for key in ids],
        )
        if fields[1] is Kind.CHECK:
            step: Step = Check(
                *fields,
                rule=Rule(texts[1], texts[2], ""),
                outcome=Outcome(entry["esito"]),
                case=str(entry["combinazione"]),
            )
        else:
            step = Step(*fields)
        step.note = str(entry.get("nota", ""))
        if "tabella" in entry:
            step.table = _table(entry["tabella"])
        if origin := entry.get("origine"):
            step.source = Source(
                str(origin["file"]), int(origin["riga"]), str(origin.get("colonna", ""))
            )
        if step.kind is Kind.FORMULA:
            self._bind(step, entry, named)
        elif "formula" in entry:
            raise Mismatch(name_of(entry), "ha una formula, ma non è registrato come tale")
        return step

    def _bind(self, step: Step, entry: Any, named: Any) -> None:
        formula = self.release.formulas.get((entry["formula"], step.clause))
        if formula is None or formula.unit != step.unit:
            raise Mismatch(
                name_of(entry),
                "la formula, la sua unità o la sua norma non sono quelle di "
                f"rcreport {self.release.version}",
            )
        signature: list[str | tuple[str, ...]] = []
        for name in formula.names:
            items: list[str] = []
            while item_name(name, len(items)) in named:
                items.append(self.steps[named[item_name(name, len(items))]].unit)
            signature.append(self.steps[named[name]].unit if name in named else tuple(items))
        step.bound = formula.bind(tuple(signature))
        if step.bound.arguments != list(named):
            raise Mismatch(name_of(entry), "gli ingressi non sono quelli della formula")

    def _fault(self, step: Step) -> str:
        values = [parent.value for parent in step.inputs]
        tolerances = self.release.tolerances
        if isinstance(step, Check):
            self.counts["esiti"] += 1
            ratio, outcome = (
                judge(*values, noise=tolerances["verdict"])
                if values
                else (math.nan, Outcome.NOT_RUN)
            )
            if outcome is not step.outcome or not _same(ratio, step.value, ratio):
                return (
                    f"dai suoi ingressi l'esito è «{outcome}», con sfruttamento {number(ratio, 12)}"
                )
        if step.bound is None:
            return ""
        self.counts["formule"] += 1
        value = step.bound.evaluate(values)
        if not _same(value, step.value, abs(value)) and not _same(
            value, step.value, _scale(step, values)
        ):
            return (
                f"vale {_shown(step.value, step.unit)}, ma la formula dà {_shown(value, step.unit)}"
            )
        if step.bound.holds and not any(step.bound.holds(*nudged) for nudged in _nudged(values)):
            return "la condizione sotto cui vale la formula non è soddisfatta"
        if step.bound.formula.residual:
            self.counts["equilibri"] += 1
            floor = tolerances.get(f"floor {step.unit}", tolerances["floor"])
            if not abs(value) <= tolerances["residual"] * _scale(step, values) + floor:
                return f"l'equilibrio non è soddisfatto: il residuo è {_shown(value, step.unit)}"
        return ""


def _scale(step: Step, values: list[float]) -> float:
    """The size against which a result that comes from cancellation is judged."""
    assert step.bound
    size, bound = step.bound.scale(values), step.bound
    shaken = [
        bound.evaluate([v * (1 + 1e-6 * (i == k)) for k, v in enumerate(values)])
        for i in range(len(values))
    ]
    return max([size, *(abs(other - bound.evaluate(values)) * 1e6 for other in shaken)])


def _nudged(values: list[float]) -> Iterable[list[float]]:
    """The values, then each moved by the rounding that a change of units can cause."""
    yield values
    for index in range(len(values)):
        for change in (1e-12, -1e-12):
            yield [value * (1 + change * (k == index)) for k, value in enumerate(values)]
