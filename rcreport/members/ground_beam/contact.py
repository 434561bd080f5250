"""The soil under a foundation beam: equilibrium, bearing, sliding, and an estimate of settlement.

A beam is flexible, so its mean pressure says little. Bearing takes the greatest mean over a stretch
twice as long as it is wide, as if it acted on the whole beam.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rcreport.mechanics.curves import Array
from rcreport.members.ground_beam.bedding import Bedding
from rcreport.members.soil import BaseLoads
from rcreport.model.section import Face, State
from rcreport.ntc import soil as code
from rcreport.sections.gross import GrossSection
from rcreport.trace import Check, Formula, Rule, Step, Trace

EQUILIBRIUM = Rule("equilibrio_sul_terreno", "Equilibrio sul terreno", code.STATIC)
LENGTH = Formula("L_t = sum(L)", "m", "Lunghezza della trave")
TOTAL_PRESSURE = Formula("p_t = p + u", "kPa", "Pressione totale, con quella dell'acqua")
AS_IF_UNIFORM = Formula("V_d = p * B * L", "kN", "Carico equivalente sull'intera trave")
THRUST = Formula("H = k * p * B * L", "kN", "Carico orizzontale")
_WIDTHS = 2.0  # the stretch over which the pressure is averaged
_LOST = "il terreno non regge a trazione: allungare o appesantire la fondazione"


class _Pressed(NamedTuple):
    """For each situation, the greatest mean pressure and the middle of its stretch."""

    pressures: Array
    places: Array


def base_width(body: GrossSection) -> Step:
    flange = body.flanges.get(Face.BOTTOM)
    return flange.width if flange else body.b_w


def with_water(t: Trace, bedding: Bedding, pressure: Step) -> Step:
    water = bedding.ground.pore_pressure
    return t.apply(TOTAL_PRESSURE, p=pressure, u=water) if water else pressure


class Contact:
    def __init__(self, bedding: Bedding) -> None:
        self.bedding, self.bare, self.ground = bedding, bedding.bare, bedding.ground
        self.trace = t = self.bare.trace.scope("contatto")
        self.checks: list[Check] = []
        self.length = t.apply(LENGTH, L=self.bare.lengths)
        title = "Momento sulla base: è già nella pressione"
        self._centred = t.lookup(0, "M_0", "kNm", title, "")
        self._upright = t.lookup(0, "H_0", "kN", "Carico orizzontale, assente", "")
        self._equilibrium()
        for seismic in (False, True):
            rows = bedding.among(State.ULTIMATE, seismic)
            scope = t.scope("sisma" if seismic else "statica")
            if not all(bedding.situations[row].is_balanced for row in rows):
                reason = "in qualche combinazione manca l'equilibrio"
                self.checks.append(scope.not_run(code.BEARING[seismic], reason, case="SLU"))
            elif rows:
                for index, body in enumerate(self.bare.distinct, 1):
                    self._bearing(scope.scope(f"base{index}"), body, rows, seismic)
                self._sliding(scope.scope("base"), rows, seismic)
        self.settlement = None
        if bedding.settled:
            drop = bedding.solved.settlements[bedding.among(State.QUASI_PERMANENT)].max()
            title = "Cedimento massimo, stimato alla Winkler"
            self.settlement = t.result(drop, "w_max", "mm", title, [bedding.basis])

    def _equilibrium(self) -> None:
        t, situations, basis = self.trace, self.bedding.situations, [self.bedding.basis]
        if lost := [each for each in situations if not each.is_balanced]:
            held = len(situations) - len(lost)
            check = t.check(
                EQUILIBRIUM,
                t.result(len(situations), "n_c", "", "Combinazioni", basis),
                t.result(held, "n_eq", "", "Combinazioni in equilibrio", basis),
                case=lost[0].name,
            )
            check.note = f"{_LOST}; in quelle combinazioni le sollecitazioni sono solo indicative"
            self.checks.append(check)

    def _pressed(self, body: GrossSection, rows: list[int]) -> _Pressed:
        """The stretch is at most half the contact, which gives a rigid base its reduced area."""
        nodes, beam, found = self.bedding.solved.nodes, self.bare.beam, []
        own = np.array([self.bare.bodies[beam.span_at(z)] is body for z in nodes.tolist()])
        own[1:] |= own[:-1].copy()
        for pressures in self.bedding.solved.pressures[rows]:
            means = (pressures[:-1] + pressures[1:]) / 2
            total = np.append(0.0, np.cumsum(means * np.diff(nodes)))
            touching = np.diff(nodes) @ (means > 0)
            half = max(min(_WIDTHS * body.outline.width, touching / 2), 1.0) / 2
            middles = np.clip(nodes[own], half, beam.length - half)
            ahead, behind = (np.interp(middles + side * half, nodes, total) for side in (1, -1))
            best = (ahead - behind).argmax()
            found.append(((ahead - behind)[best] / (2 * half), middles[best]))
        return _Pressed(*np.transpose(found))

    def _worst(self, width: Step, pressures: Array, rows: list[int], which: int) -> int:
        area, water = width.value * self.length.value, self.ground.pore_pressure
        along, across = self.bedding.thrusts[rows].T * pressures * area
        loads = BaseLoads((pressures + (water.value if water else 0)) * area, across, along, 0, 0)
        return int(self.ground.utilisations(width, self.length, loads)[which].argmax())

    def _loads(self, t: Trace, width: Step, pressure: Step, row: int) -> BaseLoads:
        sides, thrusts = {"B": width, "L": self.length}, self.bedding.thrusts
        vertical = t.apply(AS_IF_UNIFORM, p=with_water(t, self.bedding, pressure), **sides)
        forces = [self._upright] * 2
        for index, (side, word) in enumerate((("L", "lungo"), ("B", "di traverso"))):
            if thrusts[row, index] > 1e-6:
                title = f"Rapporto H/V delle fondazioni, {word}"
                k = t.result(thrusts[row, index], f"k_{side}", "", title, [self.bedding.basis])
                forces[index] = t.apply(THRUST, f"H_{side}", k=k, p=pressure, **sides)
        return BaseLoads(vertical, forces[1], forces[0], self._centred, self._centred)

    def _bearing(self, t: Trace, body: GrossSection, rows: list[int], seismic: bool) -> None:
        pressed, width = self._pressed(body, rows), base_width(body)
        worst = self._worst(width, pressed.pressures, rows, 0)
        title = "Pressione media sul tratto più caricato"
        pressure = t.result(pressed.pressures[worst], "p", "kPa", title, [self.bedding.basis])
        loads, name = self._loads(t, width, pressure, rows[worst]), self._name(rows[worst])
        for check in self.ground.bearing(t, width, self.length, loads, seismic=seismic, case=name):
            check.z = float(pressed.places[worst])
            if check.failed:
                check.note = "allargare la base, approfondirla, o allungare gli sbalzi"
            self.checks.append(check)

    def _sliding(self, t: Trace, rows: list[int], seismic: bool) -> None:
        """Each beam takes the horizontal force in proportion to its vertical one."""
        solved = self.bedding.solved
        mean = solved.widths @ np.diff(solved.nodes) / self.length.value
        basis, title = [self.bedding.basis], "Larghezza media a contatto"
        width = t.result(float(mean), "B", "m", title, basis)
        pressures = solved.forces[rows] / (mean * self.length.value)
        bearing = [i for i, pressure in enumerate(pressures) if pressure > 0] or [0]
        rows, pressures = [rows[i] for i in bearing], pressures[bearing]
        worst = self._worst(width, pressures, rows, 1)
        pressure = t.result(pressures[worst], "p", "kPa", "Pressione media", basis)
        loads, name = self._loads(t, width, pressure, rows[worst]), self._name(rows[worst])
        self.checks += self.ground.sliding(t, width, self.length, loads, seismic=seismic, case=name)

    def _name(self, row: int) -> str:
        return self.bedding.situations[row].name
