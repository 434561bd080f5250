"""Steps as they stand in `traccia.json`: values at full precision, in the unit named beside them."""

from __future__ import annotations

import json
import math
from collections.abc import Container, Iterable, Mapping
from typing import Any

from rcreport.trace import units
from rcreport.trace.steps import Check, Step, Table

FORMAT = 1


def finite(value: float) -> float | None:
    """JSON has no NaN: a value that does not exist is null."""
    return value if math.isfinite(value) else None


def _table(table: Table) -> dict[str, Any]:
    factors = [units.factor(unit) for _, unit in table.columns]
    return {
        "colonne": [{"simbolo": symbol, "unita": unit} for symbol, unit in table.columns],
        "righe": [
            [
                v if isinstance(v, str) else finite(float(v) / f)
                for v, f in zip(row, factors, strict=True)
            ]
            for row in table.rows
        ],
    }


def record(step: Step, reference: str, omitted: Container[Step] = ()) -> dict[str, Any]:
    """A table does not list those of its inputs that are `omitted` from the trace."""
    entry: dict[str, Any] = {
        "id": step.id,
        "rif": reference,
        "tipo": step.kind.value,
        "simbolo": step.symbol,
        "descrizione": step.title,
        "valore": finite(step.shown),
        "unita": step.unit,
    }
    if step.clause:
        entry["norma"] = step.clause
    if step.bound:
        entry["formula"] = step.bound.formula.key
        entry["ingressi"] = {
            n: s.id for n, s in zip(step.bound.arguments, step.inputs, strict=True)
        }
    elif step.inputs:
        entry["ingressi"] = [s.id for s in step.inputs if s not in omitted]
    if step.source:
        entry["origine"] = {"file": step.source.file, "riga": step.source.line}
        if step.source.column:
            entry["origine"]["colonna"] = step.source.column
    if step.note:
        entry["nota"] = step.note
    if step.table:
        entry["tabella"] = _table(step.table)
    if isinstance(step, Check):
        entry |= {"esito": step.outcome.value, "combinazione": step.case}
    return entry


def to_json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def lines(steps: Iterable[Step], references: Mapping[Step, str], omitted: Container[Step]) -> str:
    """A step a line, so that the file can be searched and compared with ordinary tools."""
    return ",\n".join(to_json(record(step, references[step], omitted)) for step in steps)
