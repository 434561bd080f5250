"""A column's resisting moments over its seismic range of N, and the shear that they can cause."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from rcreport.mechanics import batch
from rcreport.mechanics.curves import Array
from rcreport.members.column import inclined
from rcreport.members.column.hinging import Hinging
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.model.section import Face
from rcreport.ntc import ductile_columns as code
from rcreport.sections import bending, shear
from rcreport.trace import Check, Step, Trace

_LEVELS = 9  # of N, among which the greatest moment is sought
Beyond = Sequence[tuple[Step | None, Step | None]]


class Capacity:
    """Lists are for bending about x, then about y. A circle resists alike in both."""

    def __init__(self, shaft: ReinforcedColumn, hinging: Hinging) -> None:
        self.shaft, self.hinging, self.trace = shaft, hinging, shaft.trace.scope("sisma")
        self.levels: Array = np.linspace(hinging.axial[0].value, hinging.axial[1].value, _LEVELS)
        positions = [
            [batch.uniaxial(d.section.side(Face.BOTTOM).solver, self.levels)]
            if d.section
            else [batch.at_angle(each, self.levels, 0) for each in shaft.solvers]
            for d in shaft.directions
        ]
        self.curves = [np.min(each, axis=0) for each in positions]
        self._strongest = [np.max(each, axis=0) for each in positions]  # a circle's bars may turn
        self._resisted: dict[tuple[int, int, bool], Step] = {}
        self.resistances: dict[Step, bending.BendingResistance | inclined.InclinedResistance] = {}

    def _moment(self, about: int, level: int, stronger: bool = False) -> Step:
        key = about, level, stronger
        if key not in self._resisted:
            name, direction = (
                {0: "N min", _LEVELS - 1: "N max"}.get(level),
                self.shaft.directions[about],
            )
            t = self.trace.scope(f"{'xy'[about]}, {name or 'N intermedio'}" + ", max" * stronger)
            title = "Sforzo normale del momento resistente massimo"
            axial = (
                self.hinging.axial[bool(level)]
                if name
                else t.result(self.levels[level], "N_Ed", "kN", title, self.hinging.axial)
            )
            resistance = (
                bending.resist(t, direction.section.side(Face.BOTTOM), axial)
                if direction.section
                else inclined.resist(t, self.shaft, axial, stronger=stronger)
            )
            self._resisted[key] = resistance.M_Rd
            self.resistances[resistance.M_Rd] = resistance
        return self._resisted[key]

    def least(self, about: int) -> Step:
        """The domain is convex, so the least lies at an end of the range."""
        about %= len(self.curves)
        return self._moment(
            about, (_LEVELS - 1) * int(self.curves[about][-1] < self.curves[about][0])
        )

    def greatest(self, about: int) -> Step:
        about %= len(self.curves)
        is_circle = self.shaft.directions[about].section is None
        return self._moment(about, int(self._strongest[about].argmax()), is_circle)

    @cached_property
    def _overstrength(self) -> Step:
        value = code.GAMMA_SHEAR[self.hinging.grade]
        return self.trace.lookup(
            value, "gamma_Rd,V", "", "Sovraresistenza a taglio", code.OVERSTRENGTH
        )

    @cached_property
    def _axial_effect(self) -> Step:
        """The lesser αc of the two ends of the range."""
        area, f_cd = self.shaft.concrete.A_c, self.shaft.materials.f_cd
        effects = (
            shear.axial_effect(self.trace.scope(name), axial, area, f_cd)
            for name, axial in zip(("N min", "N max"), self.hinging.axial, strict=True)
        )
        return min(effects, key=lambda step: step.value)

    def shears(self, beyond: Beyond, foot: Capacity | None = None) -> list[Step]:
        """`beyond` are the least resisting moments of the columns below and above.

        `foot` is the section there, where it has other bars.
        """
        found, hinging = [], self.hinging
        for about, (beams, others) in enumerate(zip(hinging.beams, beyond, strict=True)):
            t, head = self.trace.scope(f"taglio_{'hb'[about]}"), self.greatest(about)
            ends = {
                "inf": max((foot or self).greatest(about), head, key=lambda s: s.value),
                "sup": head,
            }
            moments = [
                t.apply(
                    code.END_MOMENT, f"M_d,{end}", M_Rd=own, M_b=beam, M=[other] if other else []
                )
                if beam
                else own
                for (end, own), beam, other in zip(ends.items(), beams, others, strict=True)
            ]
            given = {"gamma_Rd": self._overstrength, "l_p": hinging.clear[about]}
            demand = t.apply(code.SHEAR_DEMAND, "V_Ed,0" * bool(hinging.caps), M=moments, **given)
            found.append(
                t.apply(code.CAPPED, V=demand, V_ND=hinging.caps[about]) if hinging.caps else demand
            )
        return found

    def check_shear(
        self, trace: Trace, demands: Sequence[Step], pitch: Step, cot_theta: Step | None
    ) -> list[Check]:
        found, m = [], self.shaft.materials
        for about, demand in enumerate(demands):
            t, (links, sizes) = trace.scope(f"taglio_{'hb'[about]}"), self.shaft.webs[-about]
            links = links._replace(pitch=pitch)
            web = sizes | {"alpha_c": self._axial_effect, "f_cd": m.f_cd, "f_yd": m.f_yd}
            resistance = shear.truss(t, links, cot_theta, **web)
            check = t.check(code.CAPACITY_SHEAR, demand, resistance.V_Rd, case="SLV")
            check.place = (
                f"lungo {'YX'[about]}" if self.hinging.beams[about][1] else f"lungo {'hb'[about]}"
            )
            check.note = shear.advice(resistance, links, demand.value) if check.failed else ""
            found.append(check)
        return found
