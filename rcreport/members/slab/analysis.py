"""The forces in a slab whose supports react vertically.

Its moments are then those of a level beam in plan, whose stretches have the stiffness EI·cos α.
Written along the axis, their slope is the shear normal to the slab.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcreport.actions.combinations import Case, Envelopes, Loading, Rules
from rcreport.mechanics import frame
from rcreport.mechanics.curves import Effects
from rcreport.members.beam.analysis import Analysis, Reaction, balance, end_forces
from rcreport.members.beam.load_cases import load_cases
from rcreport.members.slab.local import LocalLoads
from rcreport.members.slab.strip import BareSlab
from rcreport.model.beam import Support
from rcreport.model.section import State
from rcreport.model.slab import Slab
from rcreport.trace import Table


@dataclass(eq=False)
class SlabAnalysis:
    """The `loads` and `reactions` of `strip` are placed in plan, its envelopes along the axis."""

    strip: Analysis
    local: LocalLoads


def _solve(concrete: BareSlab, cases: list[frame.LoadCase]) -> frame.FrameSolution:
    slab, outline = concrete.slab, concrete.body.outline
    nodes = [
        frame.Node(z, 0.0, (True, support is not Support.FREE, support is Support.FIXED))
        for z, support in zip(slab.axes, slab.supports.value, strict=True)
    ]
    members = [
        frame.Member(i, i + 1, outline.area, outline.inertia * cosine)
        for i, cosine in enumerate(slab.cosines)
    ]
    return frame.solve(nodes, members, concrete.materials.E_cm.value, cases)


def _along_the_axis(slab: Slab, plan: Effects) -> Effects:
    middles = (plan.knots[:-1] + plan.knots[1:]) / 2
    cosines = np.array([slab.cosines[slab.span_at(z)] for z in middles.tolist()])
    knots = np.interp(plan.knots, slab.axes, slab.developed)
    return Effects(knots, plan.coefficients * cosines[:, None] ** np.arange(4))


def _reactions(
    concrete: BareSlab, solution: frame.FrameSolution, loading: Loading, spread: int
) -> Iterator[Reaction]:
    """Of the first `spread` cases, which `loading` combines: local loads do not reach the supports."""
    slab, t, basis = concrete.slab, concrete.trace, [loading.basis]
    for node, support in enumerate(slab.supports.value):
        if support is Support.FREE:
            continue
        name, (_, forces, couples) = slab.axis_name(node), solution.reactions[:spread, node].T
        title = f"Reazione in {name}"
        z = t.result(slab.axes[node], f"z_{name}", "m", f"Ascissa di {name}", concrete.plan)
        force, couple = t.result(forces.sum(), f"R_{name}", "kN", title, basis), None
        if support is Support.FIXED:
            about = f"C_{name}", "kNm", f"Coppia in {name}, antioraria"
            couple = t.result(couples.sum(), *about, basis)
        least, greatest = (
            t.result(value, f"R_{name},{end}", "kN", f"{title}, SLU", basis)
            for sign, end in ((-1, "min"), (1, "max"))
            for value in [sign * loading.greatest(State.ULTIMATE, sign * forces)[1]]
        )
        yield Reaction(name, z, force, couple, least, greatest)


def analyse(concrete: BareSlab) -> SlabAnalysis:
    slab, t, strip = concrete.slab, concrete.trace, concrete.beam
    loads, local = concrete.trace_loads(), LocalLoads(concrete)
    rules = Rules(t, slab.settings.options, [load.action for load in loads])
    members, extra = range(len(slab.spans)), [*local.points, *local.pushes]
    spread = load_cases(slab, loads, range(len(slab.axes)), members)
    loaded = spread | {Case(each.action, each.where): each.case for each in extra}
    cases, solution = list(loaded), _solve(concrete, list(loaded.values()))
    inputs = [*concrete.geometry, *(step for load in loads for step in load.steps)]
    forces = end_forces(cases, solution, members)
    columns = tuple(
        ("tratto" if name == "campata" else name, unit) for name, unit in forces.columns
    )
    basis = t.table(
        Table(columns, forces.rows),
        "analisi",
        "Analisi elastica dei casi di carico elementari, in pianta",
        [*inputs, *dict.fromkeys(each.size for each in extra)],
    )
    ultimate = [*rules.combinations[State.ULTIMATE], *local.combinations(rules)]
    loading = Loading(cases, rules.combinations | {State.ULTIMATE: ultimate}, basis)
    moments = _along_the_axis(slab, solution.moments(members))
    overall = Loading(list(spread), rules.combinations, basis)
    reactions = list(_reactions(concrete, solution, overall, len(spread)))
    supports = strip.supports.value
    none = t.lookup(0, "N_Ed", "kN", "Sforzo normale, nullo nella sola flessione", "")
    analysis = Analysis(
        Envelopes(loading, {"M": moments, "V": moments.slope()}),
        dict.fromkeys(State, none),
        supports.count(Support.PIN) + 2 * supports.count(Support.FIXED) > 2,
        [z for z, support in zip(strip.axes, supports, strict=True) if support is Support.FIXED],
        loads,
        rules,
        reactions,
        balance(t, loads, reactions),
    )
    return SlabAnalysis(analysis, local)
