"""A building's response to one spectrum along one axis, and to the accidental eccentricity."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from rcreport.actions.spectrum import Spectrum
from rcreport.mechanics import vibration
from rcreport.mechanics.curves import Array
from rcreport.ntc import dynamics as code
from rcreport.structures.building.modes import Modes
from rcreport.trace import Step, Trace


class Shaking:
    """One limit state's spectrum, elastic if there is no `q`.

    `periods` are T1 along X and Y where the lateral force method stands in for the modes.
    """

    def __init__(
        self,
        t: Trace,
        modes: Modes,
        spectrum: Spectrum,
        q: Step | None,
        periods: Sequence[Step] = (),
    ) -> None:
        self.trace, self.modes, self.spectrum, self.q = t, modes, spectrum, q
        self.symbol, masses = "S_d" if q else "S_e", modes.masses
        self.ordinates = [
            spectrum.ordinate(t.scope(f"modo{n}"), f"{self.symbol},{n}", mode.period, q)
            for n, mode in enumerate(() if periods else modes.modes, 1)
        ]
        weights = [floor.weight for floor in masses.floors]
        self.moment = t.apply(code.WEIGHT_MOMENT, z=modes.skeleton.levels, W=weights)
        title = "Eccentricità accidentale, sulla dimensione trasversale"
        self.eccentricity = t.lookup(code.ECCENTRICITY, "e", "%", title, code.MODEL)
        self.along = [Response(self, axis, periods[axis] if periods else None) for axis in (0, 1)]


class Response:
    """`moved` holds the floors' unknowns for each mode; `twisted`, under the accidental torques.

    The lateral force method has one row in `moved`, and no `shears`.
    """

    def __init__(self, shaking: Shaking, axis: int, period: Step | None) -> None:
        self.shaking, self.axis, self.modes = shaking, axis, shaking.modes
        self.trace = t = shaking.trace.scope("XY"[axis])
        self.period = period or self.modes.main(axis).period
        self.shears: list[Step] = []
        self.correlated: list[Step] = []
        self._lateral_forces(reducible=period is not None)
        skeleton = self.modes.skeleton
        self.torques = [
            t.apply(
                code.TORQUE,
                f"M_t,{n + 1}",
                e=shaking.eccentricity,
                L=skeleton.width(n, 1 - axis),
                F=f,
            )
            for n, f in enumerate(self.forces)
        ]
        self.twisted = self.modes.under([torque.value for torque in self.torques], 2)
        if period:
            self.moved: Array = self.modes.under([force.value for force in self.forces], axis)[None]
            self.correlation: Array = np.ones((1, 1))
            self.base_shear = self.static_shear
        else:
            self._modal()

    def _lateral_forces(self, reducible: bool) -> None:
        t, shaking, masses = self.trace, self.shaking, self.modes.masses
        spectrum, levels = shaking.spectrum, self.modes.skeleton.levels
        ordinate = spectrum.ordinate(t, shaking.symbol, self.period, shaking.q)
        reduced = reducible and len(levels) >= 3 and self.period.value < 2 * spectrum.T_C.value
        share = t.lookup(code.REDUCED if reduced else 1, "lambda", "", "Riduzione", code.LATERAL)
        self.static_shear = t.apply(code.BASE_SHEAR, S_a=ordinate, W=masses.weight, k=share)
        given = {"F_h": self.static_shear, "S_zW": shaking.moment}
        self.forces = [
            t.apply(code.FLOOR_FORCE, f"F_{n}", z_i=level, W_i=floor.weight, **given)
            for n, (level, floor) in enumerate(zip(levels, masses.floors, strict=True), 1)
        ]

    def _modal(self) -> None:
        t, modes, g = self.trace, self.modes, self.modes.masses.g
        amplitudes = []
        for n, (mode, ordinate) in enumerate(
            zip(modes.modes, self.shaking.ordinates, strict=True), 1
        ):
            factor, mass, _ = mode.shares[self.axis]
            self.shears.append(t.apply(code.MODAL_SHEAR, f"V_{n}", m_eff=mass, S_a=ordinate, g=g))
            pseudo = ordinate.value * g.value * (mode.period.value / (2 * np.pi)) ** 2
            amplitudes.append(factor.value * pseudo)
        self.moved = modes.shapes * np.array(amplitudes)[:, None]
        self.correlation = np.array([[step.value for step in row] for row in modes.correlation])
        self.correlated = [
            t.apply(code.CORRELATED, f"V_c,{n}", rho=row, V=self.shears)
            for n, row in enumerate(modes.correlation, 1)
        ]
        self.base_shear = t.apply(code.QUADRATIC, V=self.shears, V_c=self.correlated)

    @property
    def basis(self) -> list[Step]:
        """What its effects rest on, the accidental ones apart."""
        return [self.modes.basis, self.base_shear]

    def effect(self, matrix: Array) -> Array:
        """The size of what `matrix` makes of the unknowns, each entry from its own modal values."""
        return vibration.combined(np.tensordot(self.moved, matrix, 1), self.correlation)

    def accidental(self, matrix: Array) -> Array:
        found: Array = np.abs(np.tensordot(self.twisted, matrix, 1))
        return found
