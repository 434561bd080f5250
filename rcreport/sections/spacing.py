"""Eurocode 2's limits on how far apart a slab's bars and a wide beam's stirrup legs may be.

The NTC sets none, so a wider spacing fails nothing: it is named among the checks not run.
"""

from __future__ import annotations

from typing import NamedTuple

from rcreport.model.section import Face
from rcreport.ntc import detailing as code
from rcreport.sections.layers import counts_of, rows_of
from rcreport.sections.reinforced import Side
from rcreport.sections.shear import Links
from rcreport.trace import Check, Formula, Rule, Step, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL


class Spacing(NamedTuple):
    """A spacing and its limit, as formulas that are traced only if the limit is passed."""

    rule: Rule
    actual: Formula
    limit: Formula
    given: dict[str, Step]
    counts: list[Step]
    unchecked: str

    @property
    def ratio(self) -> float:
        values = {name: step.value for name, step in self.given.items()}
        values["n"] = sum(count.value for count in self.counts)
        return self.actual.value(**values) / self.limit.value(**values)

    def declare(self, t: Trace) -> Check | None:
        if self.ratio <= 1 + 1e-9:
            return None
        t = t.scope(self.rule.name)
        count = t.apply(code.COUNT, n=self.counts) if self.counts[1:] else self.counts[0]
        actual, limit = (
            quantity(t.apply(formula, n=count, **self.given).value, "cm", 3)
            for formula in (self.actual, self.limit)
        )
        reason = (
            f"l'interasse è di {actual}, oltre i {limit} che l'EC2 raccomanda e le NTC non "
            f"prescrivono; {self.unchecked}"
        )
        return t.not_run(self.rule, reason, case=ALL)


def of_bars(side: Side, at_peak: bool) -> Spacing | None:
    """The outer stretched row of a member with no stirrups, spread over the web's width."""
    rows, body = rows_of(side.tension), side.section.body
    if not rows or body.rib:
        return None
    return Spacing(
        code.SLAB_SPACING,
        code.BAR_PITCH,
        code.BAR_PITCH_AT_PEAK if at_peak else code.BAR_PITCH_MAX,
        {"b": body.b_w, "h": body.h},
        counts_of(rows[-1 if side.stretched is Face.BOTTOM else 0]),
        "la flessione della soletta tra le barre non è verificata",
    )


def of_legs(side: Side, links: Links) -> Spacing | None:
    cover = side.section.cover
    if cover is None or links.legs.value < 2:
        return None
    return Spacing(
        code.LEG_SPACING,
        code.LEG_PITCH,
        code.LEG_PITCH_MAX,
        {"b_w": side.section.body.b_w, "c_l": cover, "phi": links.diameter, "d": side.d},
        [links.legs],
        "la diffusione del taglio tra i bracci non è verificata",
    )
