"""The resisting moment on the true section: a rectangle bent about both axes, or a circle."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcreport.mechanics import biaxial
from rcreport.members.column.shaft import DEPTH, CageBar, ReinforcedColumn
from rcreport.ntc import bending as code
from rcreport.ntc import columns
from rcreport.sections import bending
from rcreport.trace import Kind, Step, Table, Trace

_TRIALS = (("theta", "°"), ("x", "mm"), ("M_Rx", "kNm"), ("M_Ry", "kNm"))
_STRIPS = (("d_a", "mm"), ("d_b", "mm"), ("eps", "‰"), ("sigma", "MPa"), ("A", "mm2"), ("C", "kN"))
_STRIP_COUNT = 6


class BarState(NamedTuple):
    bar: CageBar
    depth: Step
    strain: Step
    stress: Step
    force: Step


@dataclass(eq=False)
class InclinedState:
    solver: biaxial.InclinedSolver
    angle: Step | None
    x: Step
    eps_c: Step
    concrete: Step
    bars: list[BarState]
    residuals: list[Step]


class InclinedResistance(NamedTuple):
    N: Step
    M_Rd: Step
    state: InclinedState | None


def resist(
    t: Trace,
    shaft: ReinforcedColumn,
    axial: Step,
    moments: tuple[Step, Step, Step] | None = None,
    *,
    stronger: bool = False,
) -> InclinedResistance:
    """Along `moments` (M_x, M_y and their resultant); with none, a circle in its weaker position,
    or in its `stronger`.
    """
    limit, solver = shaft.axial_resistance(axial.value), shaft.solvers[0]
    if abs(axial.value) >= limit.value:
        return InclinedResistance(axial, t.apply(code.M_RD_NONE, N_Ed=axial, N_Rd=limit), None)
    if axial.value >= solver.greatest_force:  # within the sliver that a circle's polygon lacks
        return InclinedResistance(
            axial, t.result(0, "M_Rd", "kNm", code.M_RD.title, [axial, limit]), None
        )
    concrete, bars = shaft.concrete, shaft.arrangements[0]
    basis = [axial, concrete.b, concrete.h, shaft.inset, shaft.A_s, *shaft.materials.law_steps]
    angle = None
    if moments:
        log = solver.towards(axial.value, moments[0].value, moments[1].value)
        trial, title = log[-1], "Inclinazione dell'asse neutro"
        angle = t.result(
            trial.angle,
            "theta",
            "°",
            title,
            [*basis, *moments[:2]],
            kind=Kind.ITERATION,
            table=Table(_TRIALS, log),
        )
        apex = t.apply(columns.APEX, b=concrete.b, h=concrete.h, theta=angle)
        height = t.apply(columns.INCLINED_DEPTH, v_0=apex)
        depths = [
            t.apply(
                columns.BAR_DEPTH, f"d_{bar.name}", v_0=apex, theta=angle, x=bar.x or bar.y, y=bar.y
            )
            for bar in bars
        ]
    else:
        trials = [each.at_angle(axial.value, 0) for each in shaft.solvers]
        position = (max if stronger else min)(range(len(trials)), key=lambda i: trials[i].M_x)
        trial, solver, bars, height = (
            trials[position],
            shaft.solvers[position],
            shaft.arrangements[position],
            concrete.h,
        )
        depths = [t.apply(DEPTH, f"d_{bar.name}", h=height, y=bar.y) for bar in bars]
    x = t.result(
        trial.x,
        "x",
        "mm",
        "Profondità dell'asse neutro",
        [angle] if angle else basis,
        kind=Kind.ITERATION,
    )
    section = solver.inclined(trial.angle)
    eps_c = bending.edge_strain(
        t, shaft.materials, section.planes, x, height, max(depths, key=lambda d: d.value)
    )
    found = section.concrete(x.value)
    force = t.result(
        found.force, "C", "kN", "Risultante nel calcestruzzo, per integrazione", [x, eps_c]
    )
    states = [
        BarState(
            bar,
            depth,
            *bending.steel_state(
                t, shaft.materials, bar.name, f"barra {bar.name}", eps_c, x, depth, bar.area
            ),
        )
        for bar, depth in zip(bars, depths, strict=True)
    ]
    forces = [state.force for state in states]
    residuals = [t.apply(code.SUM_N, F=[force, *forces], N_Ed=axial)]
    bending.require_equilibrium(residuals[0], solver.greatest_force)

    def component(symbol: str, moment: float, arms: list[Step]) -> Step:
        own = t.result(
            moment,
            f"M_c,{symbol[-1]}",
            "kNm",
            "Momento del calcestruzzo, per integrazione",
            [force],
        )
        return t.apply(
            columns.MOMENT_OF_FORCES,
            symbol,
            "" if moments else code.M_RD.title,
            M_c=own,
            F=forces,
            z=arms,
        )

    resisting = component("M_Rx" if moments else "M_Rd", found.M_x, [bar.y for bar in bars])
    if moments:
        about_y = component("M_Ry", found.M_y, [bar.x or bar.y for bar in bars])
        demand = {"M_x": moments[0], "M_y": moments[1], "M": moments[2]}
        residuals.append(t.apply(columns.PARALLEL, M_Rx=resisting, M_Ry=about_y, **demand))
        resisting = t.apply(columns.RESULTANT, "M_Rd", code.M_RD.title, M_x=resisting, M_y=about_y)
    return InclinedResistance(
        axial, resisting, InclinedState(solver, angle, x, eps_c, force, states, residuals)
    )


def trace_strips(state: InclinedState) -> None:
    """The concrete's force strip by strip, so that the integral can be followed by hand."""
    section, x = state.solver.inclined(state.angle.value if state.angle else 0), state.x.value
    rows = []
    for top, bottom in pairwise(
        np.linspace(0, min(x, section.planes.h), _STRIP_COUNT + 1).tolist()
    ):
        strain = state.eps_c.value * (x - (top + bottom) / 2) / x
        stress, force = section.laws.concrete_stress(strain), section.concrete(x, top, bottom).force
        rows.append([top, bottom, strain, stress, section.area(top, bottom), force])
    state.concrete.table = Table(_STRIPS, rows if x > 0 else [])
