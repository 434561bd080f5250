"""Simple estimates set beside the results, for the designer's giudizio di accettabilità."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.ntc import circolare
from rcreport.ntc.sizing import MOMENT_OF
from rcreport.sections.bending import BendingResistance
from rcreport.trace import Formula, Step, Trace

DEVIATION = Formula("delta = (a - b) / b", "%", "Scarto del calcolo dalla stima")
SIMPLE_MOMENT = Formula("M_iso = (F / L) * L ** 2 / 8", "kNm", "Momento q·L²/8 del carico medio")
FREE_MOMENT = Formula(
    "M_0 = M_m - (M_sx + M_dx) / 2", "kNm", "Momento in mezzeria, dalla congiungente gli estremi"
)
SQUASH_LOAD = Formula(
    "N_Rd = 0.8 * A_c * f_cd + A_s * f_yd",
    "kN",
    "Resistenza con l'eccentricità minima",
    circolare("C4.1.2.3.4.2", "C4.1.11"),
)


class Evidence(NamedTuple):
    """`title` may hold symbols between dollar signs."""

    title: str
    computed: Step
    estimate: Step
    deviation: Step


def compare(t: Trace, title: str, computed: Step, estimate: Step) -> list[Evidence]:
    if not estimate.value:
        return []
    return [Evidence(title, computed, estimate, t.apply(DEVIATION, a=computed, b=estimate))]


def lever_arm(t: Trace, resistance: BendingResistance) -> list[Evidence]:
    """Only where the axial force is too small to spoil the estimate."""
    side, m = resistance.side, resistance.side.section.materials
    if abs(resistance.N.value) > 0.1 * side.A_s.value * m.f_yd.value:
        return []
    t = t.scope("stima_M")
    estimate = t.apply(MOMENT_OF, A_s=side.A_s, d=side.d, f_yd=m.f_yd)
    return compare(t, "$M_Rd$ e $A_s$ · 0,9 · $d$ · $f_yd$", resistance.M_Rd, estimate)
