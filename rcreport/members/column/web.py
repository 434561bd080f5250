"""A column's shear, each way and both at once, and the tension that it adds to the bars."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.model.section import Face
from rcreport.ntc import columns as code
from rcreport.ntc.shear import COT_THETA_RANGE
from rcreport.sections import shear
from rcreport.trace import Check, Step, Trace

_NO_ANGLE = (
    "nessuna inclinazione delle bielle soddisfa insieme taglio e trazione: aumentare le barre"
)


class _Way(NamedTuple):
    """The shear along one side, and the truss that carries it."""

    trace: Trace
    demand: Step
    links: shear.Links
    web: dict[str, Step]
    resistance: shear.ShearResistance

    @property
    def angle(self) -> Step:
        assert self.resistance.cot_theta
        return self.resistance.cot_theta


def _steeper(ways: list[_Way], axial: Step, bars: Step) -> list[_Way] | None:
    """The trusses with struts just steep enough for the bars; None if the shear then fails.

    Up to its best angle the resistance grows with cotθ. So if any angle meets every check, the
    flattest that the bars allow does.
    """
    demands = [way.demand for way in ways]
    if bars.value - abs(axial.value) < COT_THETA_RANGE[0] * sum(abs(v.value) for v in demands):
        return None
    found = []
    for way in ways:
        t = way.trace.scope("trazione")
        best = t.apply(code.BEST_ANGLE, cot_theta=way.angle)
        angle = t.apply(code.COT_THETA_IN_TENSION, c=best, N_Rd=bars, N_Ed=axial, V=demands)
        found.append(way._replace(resistance=shear.truss(t, way.links, angle, **way.web)))
    used = sum((way.demand.value / way.resistance.V_Rd.value) ** 2 for way in found)
    return found if used <= 1 + 1e-9 else None


def check_shear(
    t: Trace,
    shaft: ReinforcedColumn,
    case: str,
    axial: Step,
    shears: Sequence[Step | None],
    cot_theta: Step | None,
) -> list[tuple[Check, shear.ShearResistance]]:
    """`shears` are along h, then along b; `cot_theta` is the user's, if there is one."""
    m, given = shaft.materials, [step for step in shears if step]
    if not given:
        return []
    if len(shaft.directions) == 1:
        both = given[1:] and t.apply(code.SHEAR_RESULTANT, "V_Ed", V_x=given[0], V_y=given[1])
        shears = [both or given[0]]
    alpha_c, ways = shear.axial_effect(t, axial, shaft.concrete.A_c, m.f_cd), []
    for demand, (links, sizes), side, way in zip(
        shears, shaft.webs, "hb", shaft.directions, strict=False
    ):
        if demand:
            scope = t.scope(f"taglio_{side}")
            web = sizes | {"alpha_c": alpha_c, "f_cd": m.f_cd, "f_yd": m.f_yd}
            resistance = shear.truss(scope, links, cot_theta, **web)
            if way.section and axial.value > 0:
                face = way.section.side(Face.BOTTOM)
                plain = partial(shear.without_stirrups, scope.scope("senza_staffe"), face, axial)
                resistance = shear.sufficient(abs(demand.value), resistance, plain)
            ways.append(_Way(scope, demand, links, web, resistance))
    bars = shaft.axial_resistance(axial.value) if axial.value < 0 else None
    if bars and cot_theta is None:
        added = sum(abs(way.demand.value) * way.angle.value for way in ways)
        if added > bars.value + axial.value:
            ways = _steeper(ways, axial, bars) or ways
    found = []
    for scope, demand, links, _, resistance in ways:
        check = scope.check(resistance.rule, demand, resistance.V_Rd, case=case)
        check.note = shear.advice(resistance, links, abs(demand.value)) if check.failed else ""
        found.append((check, resistance))
    if bars:
        demands, angles = [way.demand for way in ways], [way.angle for way in ways]
        pull = t.apply(code.TRUSS_TENSION, N_Ed=axial, V=demands, cot_theta=angles)
        check = t.check(code.TENSION_AND_SHEAR, pull, bars, case=case)
        if check.failed and cot_theta is None:
            check.note = _NO_ANGLE
    if len(ways) == 2:
        shares = {
            f"{kind}_{i}": step
            for i, way in enumerate(ways, 1)
            for kind, step in (("V", way.demand), ("R", way.resistance.V_Rd))
        }
        one = t.lookup(1, "eta_V,lim", "", "Limite dell'interazione", "")
        t.check(code.BIAXIAL_SHEAR, t.apply(code.SHEAR_INTERACTION, **shares), one, case=case)
    return found
