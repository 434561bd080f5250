"""What checking gives, and its public JSON form."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from rcreport.results.evidence import Evidence
from rcreport.sections.materials import Materials
from rcreport.trace import Check, Outcome, Step, Trace
from rcreport.trace.record import finite
from rcreport.trace.steps import worst
from rcreport.trace.units import factor

# The contract's units for those that the report shows differently.
_PUBLIC_UNITS = {"m": "mm", "cm": "mm"}


def _magnitude(step: Step, value: float) -> dict[str, Any]:
    unit = _PUBLIC_UNITS.get(step.unit, step.unit)
    return {"valore": finite(value / factor(unit)), "unita": unit}


def _check_json(check: Check) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "tipo": check.rule.name,
        "combinazione": check.case,
        "esito": check.outcome.value,
        "sfruttamento": finite(check.value),
        "domanda": None,
        "capacita": None,
        "passo": check.id,
        "norma": check.clause,
    }
    if check.inputs:
        entry["domanda"] = _magnitude(check.demand, abs(check.demand.value))
        entry["capacita"] = _magnitude(check.capacity, max(check.capacity.value, 0.0))
        entry["passo"] = check.capacity.id
    if check.z is not None:
        entry["z"] = check.z / factor("m")
    if check.place:
        entry["posizione"] = check.place
    if check.note:
        entry["motivo"] = check.note
    return entry


@dataclass(kw_only=True, eq=False)
class ElementResult:
    id: str
    kind: str
    trace: Trace
    materials: Materials
    evidence: list[Evidence] = field(default_factory=list)

    @property
    def checks(self) -> list[Check]:
        return self.trace.checks

    @property
    def outcome(self) -> Outcome:
        return Outcome.FAILED if any(check.failed for check in self.checks) else Outcome.PASSED

    @property
    def governing(self) -> list[Check]:
        """For each rule, its worst check that was run, and the first that was not."""
        groups: dict[tuple[str, bool], list[Check]] = {}
        for check in self.checks:
            groups.setdefault((check.rule.name, bool(check.inputs)), []).append(check)
        found = [worst(checks) for checks in groups.values()]
        return sorted(
            found, key=lambda check: (not check.inputs, check.rule.detailing, check.rule.service)
        )

    def as_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "tipo": self.kind,
            "esito": self.outcome.value,
            "verifiche": [_check_json(check) for check in self.checks],
        }
