"""What checking gives, and its public JSON form."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rcreport.results.evidence import Evidence
from rcreport.results.schedule import Schedule
from rcreport.sections.materials import Materials
from rcreport.trace import Check, Outcome, Rule, Step, Trace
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


class Stick(NamedTuple):
    """A member on a view, in mm. One seen from its end, as a column in plan, has equal ends.

    `label_at` is the share of its length at which a label is clear of other members, if not half.
    """

    member: str
    start: tuple[float, float]
    end: tuple[float, float]
    label_at: float | None = None


class View(NamedTuple):
    title: str
    sticks: list[Stick]


@dataclass(kw_only=True, eq=False)
class ElementResult:
    """`owner` is the id of the structure that it is a member of.

    A member that is not worked `in_full` has its `omitted` steps left out of the delivered trace.
    """

    id: str
    kind: str
    trace: Trace
    materials: Materials
    evidence: list[Evidence] = field(default_factory=list)
    owner: str = ""
    in_full: bool = True
    lists_all: bool = True  # in the JSON; else only what governs, fails or was not run
    omitted: set[Step] = field(default_factory=set)

    @property
    def name(self) -> str:
        """Within its structure."""
        return self.id.removeprefix(f"{self.owner}.") if self.owner else self.id

    @property
    def members(self) -> Sequence[ElementResult]:
        return ()

    @property
    def views(self) -> list[View]:
        """A structure's members, as they are drawn to show their utilisation."""
        return []

    @property
    def actions(self) -> list[str]:
        """The names of those that its own analysis combines."""
        return []

    @property
    def balance(self) -> Step | None:
        """The residual of the loads against the reactions, where it has its own analysis."""
        return None

    @property
    def material_steps(self) -> list[Step]:
        """Those that the chapter on materials prints."""
        return self.materials.concrete_steps + self.materials.steel_steps

    @property
    def essentials(self) -> list[Step]:
        """What its structure's report shows beside its checks, so that the trace must keep it."""
        totals = self.schedule.totals if self.schedule else ()
        balance = [self.balance] if self.balance else []
        return [*(item.deviation for item in self.evidence), *totals, *balance]

    @property
    def schedule(self) -> Schedule | None:
        """Its bars as they are cut, where they are known."""
        return None

    @property
    def recorded(self) -> list[Step]:
        return [step for step in self.trace.steps.values() if step not in self.omitted]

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

    @property
    def printed(self) -> list[Check]:
        """`governing`, and the worst check of each further rule of detailing under the same name."""
        groups: dict[Rule, list[Check]] = {}
        for check in (c for c in self.checks if c.inputs and c.rule.detailing):
            groups.setdefault(check.rule, []).append(check)
        shown = {check.rule for check in self.governing if check.inputs}
        return [*self.governing, *(worst(groups[rule]) for rule in groups if rule not in shown)]

    @property
    def listed(self) -> list[Check]:
        if self.lists_all:
            return self.checks
        governing = set(self.governing)
        return [c for c in self.checks if c in governing or c.outcome is not Outcome.PASSED]

    def as_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "tipo": self.kind,
            "esito": self.outcome.value,
            "verifiche": [_check_json(check) for check in self.listed],
        } | ({"distinta": self.schedule.as_list()} if self.schedule else {})
