"""Each floor's mass, centre of mass and polar inertia."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import Rules, mark
from rcreport.errors import refusal
from rcreport.ntc import dynamics as code
from rcreport.structures.building.takedown import Takedown
from rcreport.trace import Step, Table

_LUMPS = (("azione", ""), ("F", "kN"), ("X", "m"), ("Y", "m"), ("r", "m"))


class FloorMass(NamedTuple):
    """`loads` are the floor's by action, unfactored."""

    loads: dict[str, Step]
    weight: Step
    mass: Step
    centre: tuple[Step, Step]
    inertia: Step
    radius: Step


def seismic_factors(rules: Rules) -> dict[str, Step]:
    """Of [2.5.7], by action."""
    return {
        a.name: rules.psi[a.name][2] if a.name in rules.psi else rules.one for a in rules.actions
    }


class Masses:
    def __init__(self, loads: Takedown, rules: Rules) -> None:
        self.takedown, self.factors = loads, seismic_factors(rules)
        self.trace = t = loads.skeleton.trace.scope("masse")
        self.g = t.lookup(code.GRAVITY, "g", "m/s2", "Accelerazione di gravità", "")
        table = Table(
            (("piano", ""), *_LUMPS),
            [
                [
                    str(lump.floor + 1),
                    lump.action.name,
                    lump.force,
                    lump.x,
                    lump.y,
                    lump.spread**0.5,
                ]
                for lump in loads.lumps
            ],
        )
        self.basis = t.table(
            table, "carichi", "Carichi verticali e loro posizione", list(loads.steps)
        )
        self.floors = [self._floor(floor) for floor in loads.skeleton.floors]
        self.weight = t.apply(code.TOTAL_WEIGHT, W=[floor.weight for floor in self.floors])
        self.mass = t.apply(code.TOTAL_MASS, m=[floor.mass for floor in self.floors])

    @property
    def centres(self) -> list[tuple[float, float]]:
        return [(floor.centre[0].value, floor.centre[1].value) for floor in self.floors]

    def _floor(self, floor: int) -> FloorMass:
        t, n = self.trace.scope(f"piano{floor + 1}"), floor + 1
        lumps = [lump for lump in self.takedown.lumps if lump.floor == floor]
        loads = {
            name: t.result(total, f"F_{mark(name)}", "kN", f"Carico di {name}", [self.basis])
            for name in self.factors
            if (total := sum(lump.force for lump in lumps if lump.action.name == name))
        }
        given = {"psi": [self.factors[name] for name in loads], "F": list(loads.values())}
        weight = t.apply(code.WEIGHT, f"W_{n}", f"Peso sismico dell'impalcato {n}", **given)
        forces = np.array([lump.force * self.factors[lump.action.name].value for lump in lumps])
        places = np.array([lump[3:] for lump in lumps]).reshape(-1, 3)
        centre = forces @ places[:, :2] / (weight.value or 1)
        polar = forces @ (((places[:, :2] - centre) ** 2).sum(axis=1) + places[:, 2])
        if not (weight.value > 0 and polar > 0):
            message = f"l'impalcato {n} non ha massa: controlla il verso dei suoi carichi"
            raise refusal(self.takedown.building.source, message)
        mass = t.apply(code.MASS, f"m_{n}", f"Massa dell'impalcato {n}", W=weight, g=self.g)
        basis = [self.basis, weight]
        x, y = (
            t.result(value, f"{name}_G", "m", f"Baricentro delle masse, {name}", basis)
            for name, value in zip("XY", centre, strict=True)
        )
        inertia = t.result(polar / self.g.value, "I_p", "tm2", "Inerzia polare", [*basis, x, y])
        radius = t.apply(code.GYRATION, I_p=inertia, m=mass)
        return FloorMass(loads, weight, mass, (x, y), inertia, radius)
