"""Gravity, wind and the lean on a building's gross sections, to the first and the second order.

As in a plane frame, the geometric stiffness is that of the heaviest vertical loads, and the
ultimate combinations take both orders. Wind and lean act along one axis at a time, either way.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from rcreport.actions.combinations import Case, Combination, Pair, Rules, in_schemes, mark
from rcreport.actions.weather import Wind
from rcreport.mechanics.curves import Array
from rcreport.mechanics.space import SpaceCase, SpaceFrame
from rcreport.model.loads import Action, Nature
from rcreport.model.section import State
from rcreport.ntc import actions
from rcreport.ntc import sway as code
from rcreport.structures.building.masses import Masses
from rcreport.structures.building.takedown import Takedown
from rcreport.structures.building.wind import gusts
from rcreport.structures.stability import SECOND_ORDER, Stability
from rcreport.trace import Step, Table

WIND = Action(Nature.Q, actions.WIND)
WINDS = ("vento X", "vento Y")
LEANS = ("fuori piombo X", "fuori piombo Y")


class Statics:
    """`cases` are those of the first order; `ends` holds their forces for each of `schemes`."""

    def __init__(
        self, loads: Takedown, rules: Rules, masses: Masses, frame: SpaceFrame, wind: Wind | None
    ) -> None:
        self.takedown, self.skeleton, self.rules, self.frame = loads, loads.skeleton, rules, frame
        self.trace = t = self.skeleton.trace.scope("secondo_ordine")
        self.gusts = gusts(self.skeleton, masses, wind) if wind else []
        self.floor_loads = [self._heaviest(floor, masses.basis) for floor in self.skeleton.floors]
        self.leans = [
            t.apply(code.LEAN_FORCE, f"H_{n}", F_d=load)
            for n, load in enumerate(self.floor_loads, 1)
        ]
        cases = loads.cases | {Case(n): g.case for n, g in zip(WINDS, self.gusts, strict=False)}
        for axis, name in enumerate(LEANS):
            forces = [(0.0, h.value, 0.0) if axis else (h.value, 0.0, 0.0) for h in self.leans]
            cases[Case(name)] = SpaceCase(floors=list(enumerate(forces)))
        self.cases, self.loads = list(cases), list(cases.values())
        self.first = frame.solve(self.skeleton.materials.E_cm.value, self.loads)
        self.ends, self.schemes = [self.first.ends], [""]
        self.basis = self._record(masses)
        self.stability = self._second_order()
        self.combinations = self._combinations()

    def of_action(self, name: str) -> Array:
        """1 for each case of an action."""
        return np.array([float(case.action == name) for case in self.cases])

    def _unfavourable(self, action: Action) -> Step:
        pair = self.rules.gamma.get(action.nature)
        return (pair.high if pair else None) or self.rules.one

    def _heaviest(self, floor: int, basis: Step) -> Step:
        """The floor's downward loads, with the columns' halves that move with it."""
        t, factors, loads = self.trace.scope(f"piano{floor + 1}"), [], []
        lumps = [lump for lump in self.takedown.lumps if lump.floor == floor and lump.force > 0]
        for name, action in self.takedown.actions.items():
            if total := sum(lump.force for lump in lumps if lump.action.name == name):
                loads.append(t.result(total, f"F_{mark(name)}", "kN", f"Carico di {name}", [basis]))
                factors.append(self._unfavourable(action))
        title = f"{code.FLOOR_LOAD.title} {floor + 1}"
        return t.apply(code.FLOOR_LOAD, f"F_d,{floor + 1}", title, gamma=factors, F=loads)

    def _record(self, masses: Masses) -> Step:
        """Each member records its own forces, case by case. Here are the floors' displacements."""
        rows: list[list[float | str]] = [
            [name, str(floor + 1), u, v, 1e3 * turn]
            for name in dict.fromkeys(case.action for case in self.cases)
            for floor, (u, v, turn) in enumerate(
                np.tensordot(self.of_action(name), self.first.floors, 1).tolist()
            )
        ]
        columns = (("azione", ""), ("piano", ""), ("u_X", "mm"), ("u_Y", "mm"), ("mrad", ""))
        inputs = [*self.skeleton.geometry, masses.basis, *self.leans]
        inputs += [force for gust in self.gusts for force in gust.forces]
        title = "Analisi elastica dei casi di carico elementari"
        return self.skeleton.trace.table(Table(columns, rows), "analisi", title, inputs)

    def _compressions(self) -> list[float]:
        """Under every downward load at its unfavourable factor, at mid-height."""
        skeleton, ends = self.skeleton, self.first.ends
        feet = [skeleton.uprights[post][0] for post in skeleton.posts_of(0)]
        factors = [
            self._unfavourable(action).value
            if (action := self.takedown.actions.get(c.action))
            else 0
            for c in self.cases
        ]
        heaviest = (ends[:, feet, 0].sum(axis=1) > 1e-3) * np.array(factors)
        forces = heaviest @ ends[:, :, [0, 3]].mean(axis=2)
        for along_x, along_y in skeleton.uprights:
            forces[along_y] = forces[along_x]
        found: list[float] = forces.tolist()
        return found

    def _second_order(self) -> Stability:
        t, skeleton = self.trace, self.skeleton
        sections = [(body.A_c, body.perimeter) for beam in skeleton.beams for body in beam.distinct]
        sections += [(column.A_c, column.perimeter) for column in skeleton.columns]
        creep = skeleton.materials.creep(*min(sections, key=lambda s: s[0].value / s[1].value))
        self.modulus = t.apply(code.MODULUS, E_cm=skeleton.materials.E_cm, varphi=creep)
        compressions = self._compressions()
        factor = self.frame.critical_factor(self.modulus.value, compressions)
        stability = Stability.of(t, factor, [self.basis, self.modulus, *self.floor_loads])
        self.amplification = None
        if stability.holds:
            self.ends.append(self.frame.solve(self.modulus.value, self.loads, compressions).ends)
            self.schemes.append(SECOND_ORDER)
            if math.isfinite(factor):
                self.amplification = t.apply(code.AMPLIFICATION, alpha_cr=stability.factor)
        return stability

    def _combinations(self) -> dict[State, list[Combination]]:
        one = self.rules.one
        either = Pair(self.trace.apply(actions.REVERSED, "gamma_1,inv", gamma_Q=one), one)

        def along(combination: Combination, axis: int) -> Combination:
            factors = {
                WINDS[axis] if n == WIND.name else n: p for n, p in combination.factors.items()
            }
            if combination.state is State.ULTIMATE:
                factors[LEANS[axis]] = either
            return replace(combination, name=f"{combination.name}, {'XY'[axis]}", factors=factors)

        def is_directed(combination: Combination) -> bool:
            wind = combination.factors.get(WIND.name, Pair(None, None)).high
            return combination.state is State.ULTIMATE or bool(wind and wind.value)

        found = {
            state: [
                each
                for c in listed
                for each in ([along(c, 0), along(c, 1)] if is_directed(c) else [c])
            ]
            for state, listed in self.rules.combinations.items()
        }
        return found | in_schemes({State.ULTIMATE: found[State.ULTIMATE]}, self.schemes)
