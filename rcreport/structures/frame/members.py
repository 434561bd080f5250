"""What the frame's analysis hands to each beam and column."""

from __future__ import annotations

from itertools import product

from rcreport.actions.combinations import Envelopes
from rcreport.mechanics.curves import Array
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.column.patterns import End
from rcreport.members.column.result import Demands
from rcreport.model.beam import Support, support_name
from rcreport.model.frame import Base
from rcreport.model.section import State
from rcreport.ntc import bending
from rcreport.ntc import columns as code
from rcreport.structures.frame.analysis import FrameAnalysis
from rcreport.structures.frame.sway import Sway
from rcreport.trace import Step
from rcreport.trace.steps import ALL

_SLIGHT = 0.1  # of A_c·f_cd: up to here compression adds to the resistance of a ductile beam
_COMPRESSED = "la compressione supera 0,1·Ac·fcd: la trave va verificata anche come un pilastro"


def beam_analysis(frame: FrameAnalysis, sway: Sway, floor: int, concrete: BareBeam) -> Analysis:
    """Every section is checked with the beam's greatest tension, and in service its compression."""
    beam, members, loading = concrete.beam, frame.floor_members[floor], sway.loading
    moments = sway.solution.moments(members)
    axial: dict[State, Step] = {}
    thrusts: dict[State, Step] = {}
    for state in loading.combinations:
        tension, compression = (
            max(loading.greatest(state, sign * sway.solution.ends[:, i, 0])[1] for i in members)
            for sign in (-1, 1)
        )
        t = concrete.trace if state is State.ULTIMATE else concrete.trace.scope(state)
        title = f"Massima trazione nella trave, {state}"
        axial[state] = t.result(
            -tension if tension > 1 else 0, "N_Ed", "kN", title, [loading.basis]
        )
        if state is State.ULTIMATE:
            area = min(body.A_c.value for body in concrete.distinct)
            if compression > _SLIGHT * area * concrete.materials.f_cd.value:
                t.not_run(bending.AXIAL, _COMPRESSED, case=ALL)
        elif compression > 1 and state is not State.FREQUENT:  # which limits no stress
            title = f"Massima compressione nella trave, {state}"
            thrusts[state] = t.result(compression, "N_Ed,c", "kN", title, [loading.basis])
    joints = [
        z
        for z, support in zip(beam.axes, beam.supports.value, strict=True)
        if support is not Support.FREE
    ]
    envelopes = Envelopes(loading, {"M": moments, "V": moments.slope()})
    return Analysis(
        envelopes,
        axial,
        True,
        joints,
        frame.loads[floor],
        in_frame=frame.frame.id,
        thrusts=thrusts,
    )


def effective_lengths(frame: FrameAnalysis) -> list[list[Step]]:
    """In the frame's plane, from the stiffness of what meets at each end. Beams count as cracked.

    They are those of a frame that does not sway: the analysis has already counted the sway.
    """
    t, model = frame.trace, frame.frame
    flexibility = [
        [
            t.lookup(
                code.RIGID if base is Base.FIXED else code.HINGED,
                f"k_{support_name(line)}0",
                "",
                f"Flessibilità della base: {base}",
                code.FLEXIBILITY.clause,
            )
            for line, base in enumerate(model.bases.value)
        ]
    ]
    for floor, concrete in enumerate(frame.beams):
        beam, row = concrete.beam, []
        for line in range(len(frame.lines)):
            columns, node = (
                [storey[line] for storey in frame.columns[floor : floor + 2]],
                line + beam.first_axis,
            )
            spans = [
                i for i in (node - 1, node) if 0 <= i < len(beam.spans) and not beam.is_overhang(i)
            ]
            row.append(
                t.apply(
                    code.FLEXIBILITY,
                    f"k_{support_name(line)}{floor + 1}",
                    I_p=[column.inertias[0] for column in columns],
                    l_p=[column.height for column in columns],
                    I_t=[concrete.bodies[i].inertia for i in spans],
                    L_t=[concrete.lengths[i] for i in spans],
                )
            )
        flexibility.append(row)

    def length(storey: int, line: int) -> Step:
        column = frame.columns[storey][line]
        ends = {"k_1": flexibility[storey][line], "k_2": flexibility[storey + 1][line]}
        return column.trace.apply(code.BRACED_LENGTH, "l_0,x", l=column.height, **ends)

    return [
        [length(storey, line) for line in range(len(frame.lines))]
        for storey in range(len(frame.columns))
    ]


def _aims(state: State, end: End, depth: float) -> dict[str, Array]:
    """What the patterns are to make greatest. In service, also the stresses at the two faces."""
    axial, moment = end.effects["N"], end.effects["M"]
    aims = {"N max": axial, "N min": -axial, "M max": moment, "M min": -moment}
    if state is State.ULTIMATE:
        return aims | (
            {"V max": end.effects["V"], "V min": -end.effects["V"]} if end.name == "piede" else {}
        )
    for sign, side in ((1, "sx"), (-1, "dx")):
        aims |= {
            f"σc {side}": sign * moment + axial * depth / 6,
            f"σs {side}": -sign * moment - axial * depth / 3,
        }
    return aims


def column_demands(
    frame: FrameAnalysis, sway: Sway, storey: int, line: int, length: Step
) -> Demands:
    """At each end, the patterns of greatest and least N, M and V, each with its companions."""
    demands = Demands(frame.frame.columns[storey][line], length)
    forces, loading = sway.solution.ends[:, frame.storey_members[storey][line]], sway.loading
    none = demands.trace.lookup(0, "M_y", "kNm", "Momento fuori dal piano del telaio", "")
    demands.ends = [
        End(name, loading, dict(zip("NVM", forces[:, first : first + 3].T, strict=True)), none)
        for name, first in (("piede", 0), ("testa", 3))
    ]
    for state, end in product(loading.combinations, demands.ends):
        seen = set()
        for aim, effect in _aims(state, end, demands.concrete.h.value).items():
            pattern, factors = max(
                loading.patterns(state, effect),
                key=lambda found: round(float(found[1] @ effect), 3),
            )
            key = tuple(round(float(factors @ values) / 100) for values in end.effects.values())
            if key not in seen:
                seen.add(key)
                demands.forces.append(end.loaded(demands.trace, pattern, aim))
    return demands
