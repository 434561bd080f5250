"""What a stair gives the two beams that it spans between, by action and by the metre."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.actions.combinations import mark
from rcreport.members.slab.strip import BareSlab
from rcreport.model.building import Stair
from rcreport.model.loads import Action
from rcreport.trace import Formula, Step, Trace

ON_THE_FAR_BEAM = Formula(
    "q_B = sum(M_0) / (L * b)", "kN/m", "Carico della scala sulla seconda trave"
)
ON_THE_NEAR_BEAM = Formula("q_A = sum(F) / b - q_B", "kN/m", "Carico della scala sulla prima trave")


class StairLoad(NamedTuple):
    """`sizes` are on the beam nearer to the origin, then on the other."""

    stair: Stair
    action: Action
    sizes: tuple[Step, Step]


def stair_loads(t: Trace, stair: Stair, span: Step) -> list[StairLoad]:
    concrete = BareSlab(stair.slab, t)
    applied, found = concrete.trace_loads(), []
    for name in dict.fromkeys(load.action.name for load in applied):
        same = [load for load in applied if load.action.name == name]
        forces, moments = zip(*(load.resultant for load in same), strict=True)
        scope, strip = t.scope(mark(name)), concrete.body.b_w
        far = scope.apply(ON_THE_FAR_BEAM, M_0=moments, L=span, b=strip)
        near = scope.apply(ON_THE_NEAR_BEAM, F=forces, b=strip, q_B=far)
        found.append(StairLoad(stair, same[0].action, (near, far)))
    return found
