"""What the delivered trace keeps of a structure's members.

Each rule of each member keeps all the steps of its governing case. Its other cases are rows of a
table, and `explain` works out their steps on request. A member that fails, or that the report works
in full, keeps everything.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable

from rcreport.audit.omissions import TALLY, columns
from rcreport.model.settings import Detail
from rcreport.results.element import ElementResult
from rcreport.trace import Check, Kind, Outcome, Step, Table
from rcreport.trace.steps import OTHER_CASES

_STATED = (Kind.INPUT, Kind.DEFAULT, Kind.DESIGNED)


def _behind(steps: Iterable[Step]) -> set[Step]:
    """These and all that they rest on. A table speaks for itself."""
    found, pending = set(), list(steps)
    while pending:
        if (step := pending.pop()) not in found:
            found.add(step)
            pending += () if step.is_table else step.inputs
    return found


def _residuals(members: Iterable[ElementResult], kept: set[Step]) -> list[Step]:
    """Those that confirm what a solver found."""
    solved = {step.id.rpartition("/")[0] for step in kept if step.kind is Kind.ITERATION}
    return [
        step
        for member in members
        for step in member.trace.steps.values()
        if step.bound and step.bound.formula.residual and step.id.rpartition("/")[0] in solved
    ]


def _tabulate(member: ElementResult, checks: Iterable[Check]) -> None:
    groups: dict[tuple[str, str], list[Check]] = {}
    for check in checks:
        groups.setdefault((check.rule.name, check.demand.unit), []).append(check)
    t = member.trace.scope(OTHER_CASES)
    for (name, unit), same in groups.items():
        rows: list[list[float | str]] = [
            [
                c.id.removeprefix(member.trace.prefix),
                c.case,
                c.demand.value,
                c.capacity.value,
                c.value,
            ]
            for c in same
        ]
        symbol = f"{name},{unit}" if t.prefix + name in t.steps else name
        t.table(Table(columns(unit), rows), symbol, f"{same[0].title}: gli altri casi", ())
    if member.omitted:
        count = Table((("n", ""),), [[float(len(member.omitted))]])
        t.table(count, TALLY, "Passi omessi dalla traccia", ())


def condense(structure: ElementResult, named: Collection[str]) -> None:
    wanted = list(structure.essentials)
    for member in structure.members:
        detail = member.materials.settings.options.detail.value
        member.in_full = (
            detail is Detail.FULL or member.id in named or member.outcome is Outcome.FAILED
        )
        steps = member.trace.steps.values()
        if member.in_full:
            wanted += steps
        else:
            wanted += [*member.printed, *member.essentials]
            wanted += (check for check in member.checks if not check.inputs)
            wanted += (step for step in steps if step.kind in _STATED or step.is_table)
    kept = _behind(wanted)
    kept |= _behind(_residuals(structure.members, kept))
    for member in structure.members:
        member.omitted = {step for step in member.trace.steps.values() if step not in kept}
        _tabulate(member, (check for check in member.checks if check in member.omitted))
