"""What the frame's analysis hands to each beam and column."""

from __future__ import annotations

from itertools import product

import numpy as np

from rcreport.checks.beam.analysis import Analysis
from rcreport.checks.beam.concrete import Concrete
from rcreport.checks.column.result import Demands
from rcreport.checks.column.strength import Loaded
from rcreport.checks.combinations import Envelopes
from rcreport.checks.frame.analysis import FrameAnalysis
from rcreport.model.beam import Support, support_name
from rcreport.model.frame import Base
from rcreport.model.section import State
from rcreport.ntc import columns as code
from rcreport.trace import Step


def beam_analysis(frame: FrameAnalysis, floor: int, concrete: Concrete) -> Analysis:
    """Every section is checked with the beam's greatest tension; compression is not counted."""
    beam, members, loading = concrete.beam, frame.floor_members[floor], frame.loading
    moments = frame.solution.moments(members)
    axial = {}
    for state in loading.combinations:
        tension = max(
            loading.greatest(state, -frame.solution.ends[:, member, 0])[1] for member in members
        )
        t = concrete.trace if state is State.ULTIMATE else concrete.trace.scope(state)
        title = f"Massima trazione nella trave, {state}"
        axial[state] = t.result(
            -tension if tension > 1 else 0, "N_Ed", "kN", title, [loading.basis]
        )
    joints = [
        z
        for z, support in zip(beam.axes, beam.supports.value, strict=True)
        if support is not Support.FREE
    ]
    envelopes = Envelopes(loading, {"M": moments, "V": moments.slope()})
    return Analysis(envelopes, axial, True, joints, frame.loads[floor], in_frame=frame.frame.id)


def effective_lengths(frame: FrameAnalysis) -> list[list[Step]]:
    """In the frame's plane, from the stiffness of what meets at each end. Beams count as cracked."""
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
        held = model.braced.value and (storey or model.bases.value[line] is not Base.ROLLER)
        ends = {"k_1": flexibility[storey][line], "k_2": flexibility[storey + 1][line]}
        return column.trace.apply(
            code.BRACED_LENGTH if held else code.SWAY_LENGTH, "l_0,x", l=column.height, **ends
        )

    return [
        [length(storey, line) for line in range(len(frame.lines))]
        for storey in range(len(frame.columns))
    ]


def column_demands(frame: FrameAnalysis, storey: int, line: int, length: Step) -> Demands:
    """At each end and in each combination: the patterns of greatest and least N and M, and V's."""
    demands = Demands(frame.frame.columns[storey][line], length)
    ends, loading = frame.solution.ends[:, frame.storey_members[storey][line]], frame.loading
    none = demands.trace.lookup(0, "M_y", "kNm", "Momento fuori dal piano del telaio", "")
    for state, (end, first) in product(loading.combinations, (("piede", 0), ("testa", 3))):
        effects = {"N": ends[:, first], "M": ends[:, first + 2], "V": ends[:, first + 1]}
        seen = set()
        aims = "NMV" if state is State.ULTIMATE and end == "piede" else "NM"
        for quantity, (sign, word) in product(aims, ((1, "max"), (-1, "min"))):
            patterns = loading.patterns(state, sign * effects[quantity])
            for number, (pattern, factors) in enumerate(patterns, 1):
                key = tuple(np.round([factors @ effects[name] / 100 for name in "NMV"]).tolist())
                if key in seen:
                    continue
                seen.add(key)
                name = f"{state}{f' {number}' * (len(patterns) > 1)}, {end}, {quantity} {word}"
                t = demands.trace.combination(name, state)
                axial, moment, shear = (
                    loading.traced(t, pattern, q, effects[q], symbol)
                    for q, symbol in (("N", "N_Ed"), ("M", "M_x"), ("V", "V_y"))
                )
                demands.forces.append(
                    Loaded(name, state, axial, (moment, none), (shear, None), loading.name(pattern))
                )
    return demands
