"""A building's modes of vibration on its cracked sections, with the residuals that confirm them.

A floor's turn enters as l_s·θ, the movement that it gives at the radius of gyration. So all three of
its unknowns are lengths, every stiffness is a force by length, and each has the floor's own mass.
"""

from __future__ import annotations

from itertools import combinations, combinations_with_replacement
from typing import NamedTuple

import numpy as np

from rcreport.mechanics import vibration
from rcreport.mechanics.curves import Array
from rcreport.mechanics.space import SpaceFrame
from rcreport.ntc import dynamics as code
from rcreport.structures.building.masses import Masses
from rcreport.structures.building.skeleton import Skeleton
from rcreport.trace import Kind, Step, Table, Trace

_ROUNDING = 1e-10  # of the diagonal terms: what is left of a coupling that symmetry cancels


class Share(NamedTuple):
    """A mode's part in the motion along one axis."""

    factor: Step
    mass: Step
    of_total: Step


class Mode(NamedTuple):
    trace: Trace
    period: Step
    shape: list[Step]
    shares: list[Share]


class Modes:
    """`stiffness` is that of the floors' unknowns; `unit_ends` the end forces for a unit of each."""

    def __init__(self, skeleton: Skeleton, masses: Masses, frame: SpaceFrame) -> None:
        self.skeleton, self.masses, self.frame = skeleton, masses, frame
        self.trace = t = skeleton.trace.scope("modi")
        self.cracked = [
            t.input(share, f"k_{name[0]}", "%", f"Rigidezza flessionale: {name}", code.MODEL)
            for share, name in zip(
                skeleton.building.earthquake.stiffness, ("travi", "pilastri"), strict=True
            )
        ]
        upright = {bar for bars in skeleton.uprights for bar in bars}
        shares = [self.cracked[bar in upright].value for bar in range(len(skeleton.bars))]
        stiffness, ends = frame.condensed(skeleton.materials.E_cm.value, shares)
        self.arms: Array = np.array(
            [[1.0, 1.0, each.radius.value] for each in masses.floors]
        ).ravel()
        self.stiffness: Array = stiffness / np.outer(self.arms, self.arms)
        own = np.sqrt(np.abs(np.diag(self.stiffness)))
        self.stiffness[np.abs(self.stiffness) < _ROUNDING * np.outer(own, own)] = 0.0
        self.unit_ends: Array = ends / self.arms[:, None, None]
        self.names = [f"{way}{floor + 1}" for floor in skeleton.floors for way in "xyθ"]
        self._masses = [floor.mass for floor in masses.floors for _ in range(3)]
        self.inertia: Array = np.array([mass.value for mass in self._masses])
        self._record()
        periods, self.shapes = vibration.modes(self.stiffness, self.inertia)
        self.modes = [
            self._mode(*each) for each in enumerate(zip(periods, self.shapes, strict=True))
        ]
        for (i, one), (j, other) in combinations(enumerate(self.modes, 1), 2):
            t.apply(code.ORTHOGONAL, f"m_{i},{j}", m=self._masses, u=one.shape, v=other.shape)
        self._correlate()

    def _record(self) -> None:
        t, size = self.trace, range(len(self.names))
        columns = (("grado", ""), ("m", "t"), *((f"K_{name}", "kN/m") for name in self.names))
        rows = zip(self.names, self.inertia.tolist(), self.stiffness.tolist(), strict=True)
        self.basis = t.table(
            Table(columns, [[name, mass, *row] for name, mass, row in rows]),
            "matrici",
            "Matrici condensate di massa e di rigidezza",
            [
                *self.skeleton.geometry,
                *self.cracked,
                *(step for floor in self.masses.floors for step in (*floor.centre, floor.radius)),
            ],
        )
        entries = {
            (i, j): t.result(
                self.stiffness[i, j],
                f"K_{self.names[i]},{self.names[j]}",
                "kN/m",
                "Rigidezza condensata",
                [self.basis],
            )
            for i, j in combinations_with_replacement(size, 2)
        }
        self._rows = [[entries[min(i, j), max(i, j)] for j in size] for i in size]

    def _mode(self, index: int, found: tuple[float, Array]) -> Mode:
        t, n, masses = self.trace.scope(f"modo{index + 1}"), index + 1, self._masses
        title = f"Periodo del modo {n}"
        period = t.result(found[0], f"T_{n}", "s", title, [self.basis], kind=Kind.ITERATION)
        shape = [
            t.result(
                value, f"varphi_{name}", "", f"Forma del modo {n}", [period], kind=Kind.ITERATION
            )
            for name, value in zip(self.names, found[1], strict=True)
        ]
        for name, row, mass, own in zip(self.names, self._rows, masses, shape, strict=True):
            t.apply(code.MOTION, f"r_{name}", K=row, v=shape, T=period, m=mass, v_i=own)
        modal, shares = t.apply(code.MODAL_MASS, m=masses, v=shape), []
        for axis, name in enumerate("xy"):
            along = {"m": masses[axis::3], "v": shape[axis::3]}
            factor = t.apply(code.PARTICIPATION, f"Gamma_{name}", m_mod=modal, **along)
            mass = t.apply(code.EFFECTIVE_MASS, f"m_eff,{name}", Gamma=factor, m_mod=modal)
            share = t.apply(code.MASS_SHARE, f"mu_{name}", m_eff=mass, m_tot=self.masses.mass)
            shares.append(Share(factor, mass, share))
        return Mode(t, period, shape, shares)

    def _correlate(self) -> None:
        t, size = self.trace.scope("correlazione"), range(len(self.modes))
        damping = t.lookup(code.DAMPING, "xi", "%", "Smorzamento", code.MODAL)
        own, found = t.lookup(1, "rho_ii", "", "Correlazione di un modo con sé stesso", ""), {}
        for i, j in combinations(size, 2):
            periods = {"T_i": self.modes[i].period, "T_j": self.modes[j].period}
            ratio = t.apply(code.PERIOD_RATIO, f"beta_{i + 1},{j + 1}", **periods)
            found[i, j] = t.apply(code.CORRELATION, f"rho_{i + 1},{j + 1}", xi=damping, beta=ratio)
        self.correlation = [[found.get((min(i, j), max(i, j)), own) for j in size] for i in size]

    def main(self, axis: int) -> Mode:
        """The mode with most mass along `axis`."""
        return max(self.modes, key=lambda mode: mode.shares[axis].mass.value)

    def under(self, forces: list[float], way: int) -> Array:
        """The unknowns under a force on each floor: along X, along Y, or (2) a torque."""
        loads = np.zeros(len(self.names))
        loads[way::3] = forces
        return np.asarray(np.linalg.solve(self.stiffness, loads / self.arms), float)

    def drift_matrix(self, storey: int, points: list[tuple[float, float]], axis: int) -> Array:
        """From the unknowns to the storey's drift along `axis`, at each of some points."""
        matrix = np.zeros((len(self.names), len(points)))
        for column, point in enumerate(points):
            for floor, sign in ((storey, 1), (storey - 1, -1))[: 1 + bool(storey)]:
                for unknown, share in self.frame.sway(floor, *point, axis):
                    matrix[unknown, column] += sign * share / self.arms[unknown]
        return matrix
