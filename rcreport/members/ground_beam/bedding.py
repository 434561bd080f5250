"""From a solution on Winkler soil to what a beam is checked for. Each combination is a case."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import Case, Combination, Envelopes, Loading, Pair
from rcreport.actions.loads import Applied
from rcreport.mechanics.alternatives import Alternatives
from rcreport.mechanics.curves import Array
from rcreport.mechanics.winkler import Bedded
from rcreport.members.beam.analysis import Analysis, require_balance
from rcreport.members.beam.bare import BareBeam
from rcreport.members.soil import Ground
from rcreport.model.section import Face, State
from rcreport.ntc import actions
from rcreport.trace import Formula, Step, Table, Trace

BACKFILL = Formula(
    "q_t = gamma * ((b_f - b_w) * max(D - h_f, 0) + b_w * max(D - h, 0))",
    "kN/m",
    "Peso del terreno sulla trave",
)
BALANCE = Formula(
    "SigmaF = R - F", "kN", "Equilibrio tra reazione del terreno e carichi", residual=True
)
_STATIONS = 12  # in each span, for the pressures that are recorded


class Situation(NamedTuple):
    name: str
    state: State
    is_seismic: bool = False
    is_balanced: bool = True


def own_weights(bare: BareBeam, ground: Ground) -> list[list[Step]]:
    """By the metre, for each span: the concrete, and the soil that lies on it."""
    if not bare.beam.self_weight.value:
        return [[] for _ in bare.bodies]
    title = "Peso del calcestruzzo armato"
    gamma = bare.trace.scope("pesi").lookup(
        actions.CONCRETE_WEIGHT, "gamma_ca", "kN/m3", title, actions.WEIGHT_TABLE
    )
    found = {}
    for body in bare.distinct:
        t = body.trace.scope("pesi")
        found[body] = [t.apply(actions.SELF_WEIGHT, "q_p", gamma=gamma, A_c=body.A_c)]
        if ground.gamma and ground.depth:
            width, depth = body.flanges.get(Face.BOTTOM, (body.b_w, body.h))
            sizes = {"b_f": width, "h_f": depth, "b_w": body.b_w, "h": body.h}
            found[body].append(t.apply(BACKFILL, gamma=ground.gamma, D=ground.depth, **sizes))
    return [found[body] for body in bare.bodies]


def trace_balance(
    t: Trace, situations: Sequence[Situation], loads: Array, reactions: Array, basis: Step
) -> Step:
    """Of the combination that is farthest from it."""
    worst = int(np.abs(reactions - loads).argmax())
    note = f"lo scarto maggiore tra {len(situations)} combinazioni"
    residual = t.apply(
        BALANCE,
        R=t.result(reactions[worst], "R", "kN", "Reazione del terreno", [basis]),
        F=t.result(loads[worst], "F", "kN", "Carichi verticali", [basis]),
    )
    residual.note = note
    require_balance([residual])
    return residual


@dataclass(eq=False)
class Bedding:
    """`thrusts` is (situation, 2): the horizontal force on it, along and across, over its load.

    Pressures are effective: the water's, if any, acts besides.
    """

    bare: BareBeam
    ground: Ground
    situations: Sequence[Situation]
    solved: Bedded
    weights: list[list[Step]]
    inputs: Sequence[Step]
    thrusts: Array
    pushes: Sequence[Applied] = ()

    def among(self, state: State, seismic: bool | None = None) -> list[int]:
        return [
            index
            for index, each in enumerate(self.situations)
            if each.state is state and seismic in (None, each.is_seismic)
        ]

    @property
    def states(self) -> list[State]:
        return list(dict.fromkeys(each.state for each in self.situations))

    @cached_property
    def _effects(self) -> list[Alternatives]:
        moments = self.solved.moments
        return [Alternatives(each.knots, each.coefficients) for each in (moments, moments.slope())]

    @cached_property
    def kept(self) -> list[int]:
        """The situations that give an extreme of M or V somewhere, or the greatest pressure."""
        groups = [self.among(state, seismic) for state in self.states for seismic in (False, True)]
        found: set[int] = set()
        for group in filter(None, groups):
            found.update(*(effects.governing(group) for effects in self._effects))
            found.add(group[int(self.solved.pressures[group].max(axis=1).argmax())])
        return sorted(found)

    @cached_property
    def basis(self) -> Step:
        solved, length = self.solved, self.bare.beam.length
        shares = (solved.pressures > 0).astype(float)
        contact = (shares[:, :-1] + shares[:, 1:]) / 2 @ np.diff(solved.nodes) / length
        values = np.transpose([solved.forces, solved.pressures.max(axis=1), contact]).tolist()
        rows: list[list[float | str]] = [[self.situations[i].name, *values[i]] for i in self.kept]
        columns = (("combinazione", ""), ("R", "kN"), ("p_max", "kPa"), ("contatto", "%"))
        weights = dict.fromkeys(step for span in self.weights for step in span)
        inputs = [*self.bare.geometry, self.bare.materials.E_cm, *weights, *self.inputs]
        title = "Analisi su suolo alla Winkler: le combinazioni che decidono"
        return self.bare.trace.table(Table(columns, rows), "analisi", title, inputs)

    def _stations(self) -> Array:
        axes = self.bare.beam.axes
        return np.interp(
            np.arange((len(axes) - 1) * _STATIONS + 1) / _STATIONS, range(len(axes)), axes
        )

    @cached_property
    def pressures(self) -> Step:
        """The least and the greatest at the ultimate state."""
        places, ultimate = self._stations(), self.solved.pressures[self.among(State.ULTIMATE)]
        bounds = [
            np.interp(places, self.solved.nodes, f(ultimate, axis=0)) for f in (np.min, np.max)
        ]
        table = Table(
            (("z", "m"), ("p_min", "kPa"), ("p_max", "kPa")),
            np.transpose([places, *bounds]).tolist(),
        )
        return self.bare.trace.table(table, "pressioni", "Pressioni sul terreno", [self.basis])

    @cached_property
    def settled(self) -> Step | None:
        """The quasi-permanent combination that settles most."""
        if not (lasting := self.among(State.QUASI_PERMANENT)):
            return None
        places, each = self._stations(), self.solved.settlements[lasting]
        drops = np.interp(places, self.solved.nodes, each[each.max(axis=1).argmax()])
        table = Table((("z", "m"), ("v", "mm")), np.transpose([places, drops]).tolist())
        return self.bare.trace.table(table, "deformata", "Cedimenti stimati", [self.basis])

    def analysis(self, pull: Step | None = None) -> Analysis:
        """`pull` is an axial force that goes with every ultimate moment."""
        t, kept = self.bare.trace.scope("combinazioni"), [self.situations[i] for i in self.kept]
        one = t.lookup(1, "gamma_1", "", "Coefficiente unitario", actions.COMBINATIONS)
        cases = [Case(str(index)) for index in self.kept]
        listed = [
            Combination(each.state, each.name, {case.action: Pair(one, one)}, is_patterned=False)
            for each, case in zip(kept, cases, strict=True)
        ]
        by_state = {state: [c for c in listed if c.state is state] for state in self.states}
        loading = Loading(cases, by_state, self.basis)
        effects = {
            name: Alternatives(each.knots, each.coefficients[self.kept])
            for name, each in zip("MV", self._effects, strict=True)
        }
        quakes = [c for c, each in zip(listed, kept, strict=True) if each.is_seismic]
        shaken = replace(loading, combinations={State.ULTIMATE: quakes})
        nothing = t.lookup(0, "N_Ed", "kN", "Sforzo normale, nullo in una trave", "")
        return Analysis(
            Envelopes(loading, effects),
            dict.fromkeys(State, nothing) | {State.ULTIMATE: pull or nothing},
            True,
            [],
            deformed=self.settled,
            seismic=Envelopes(shaken, effects) if quakes else None,
        )
