"""When nothing fits: which dimension is short, and by about how much."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rcreport.ntc.sizing import NOT_DESIGNABLE
from rcreport.trace import Check, Kind, Step, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import worst

_GROWTH = (20, 50, 100, 150, 200, 300, 400, 500, 700, 1000, 1500)


class Dimension(NamedTuple):
    """`growth` is the least that makes a design possible, None if none of those tried does."""

    name: str
    step: Step
    growth: float | None

    @classmethod
    def of(cls, name: str, step: Step, enough: Callable[[float], bool]) -> Dimension:
        index = bisect_left(_GROWTH, True, key=enough)
        return cls(name, step, _GROWTH[index] if index < len(_GROWTH) else None)


def report_shortage(
    t: Trace, dimensions: Sequence[Dimension], failures: Sequence[Check], reason: str = ""
) -> None:
    """Record the failure to design. The forces are not recomputed for the larger section.

    A `reason` that lies outside the section comes with its own remedy.
    """
    cause = "le barre o le staffe necessarie non entrano nella sezione, o cedono le bielle"
    if failures:
        check = worst(failures)
        where = f" ({check.place})" if check.place else ""
        cause = f"nessuna armatura provata soddisfa la verifica «{check.title}»{where}"
    helpful = [(d, d.step.value + d.growth) for d in dimensions if d.growth]
    if helpful:
        step, needed = helpful[0][0].step, helpful[0][1]
        ways = (
            f"{d.name} di circa {quantity(size, 'cm')} anziché {quantity(d.step.value, 'cm')}"
            for d, size in helpful
        )
        advice = "serve " + ", oppure ".join(ways)
    else:
        step, needed = dimensions[0].step, float("inf")
        advice = (
            "non basta aumentare una sola dimensione: rivedere sezione, carichi e diametri ammessi"
        )
    if reason:
        cause, advice = reason, f"altrimenti {advice}" if helpful else ""
    demand = t.result(
        needed,
        f"{step.symbol},nec" if "_" in step.symbol else f"{step.symbol}_nec",
        "mm",
        "Dimensione necessaria, stimata",
        [step],
        kind=Kind.DESIGNED,
    )
    t.check(NOT_DESIGNABLE, demand, step, case="tutte").note = (
        f"armatura non progettabile: {cause}" + f"; {advice}" * bool(advice)
    )
