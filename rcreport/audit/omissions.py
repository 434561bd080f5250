"""What a trace says of the steps that it leaves out of a structure's member: two kinds of table."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rcreport.trace import Step
from rcreport.trace.steps import OTHER_CASES

TALLY = "passi_omessi"  # the last step of a member with omissions: one cell, their number


class OmittedCheck(NamedTuple):
    """A row of `table`. Demand and capacity are in base units."""

    table: Step
    id: str
    case: str
    demand: float
    capacity: float
    ratio: float

    @property
    def rule(self) -> str:
        return self.table.symbol.partition(",")[0]


def stands_for_omissions(step: Step) -> bool:
    return step.id.split("/")[1:2] == [f"@{OTHER_CASES}"]


def columns(unit: str) -> tuple[tuple[str, str], ...]:
    return ("passo", ""), ("combinazione", ""), ("D", unit), ("C", unit), ("D_su_C", "")


def tally(steps: Iterable[Step]) -> float | str:
    """How many steps a member says that it omits."""
    for step in steps:
        if stands_for_omissions(step) and step.symbol == TALLY and step.table:
            return next((cell for row in step.table.rows for cell in row), 0)
    return 0


def omitted_checks(steps: Iterable[Step]) -> Iterator[OmittedCheck]:
    """Raises ValueError on a table of another shape."""
    for step in steps:
        if stands_for_omissions(step) and step.symbol != TALLY:
            if not step.table or step.table.columns != columns(dict(step.table.columns)["D"]):
                raise ValueError(step.id)
            element = step.id.partition("/")[0]
            for name, case, *values in step.table.rows:
                demand, capacity, ratio = map(float, values)
                yield OmittedCheck(step, f"{element}/{name}", str(case), demand, capacity, ratio)
