"""The seismic analysis of a building: its limit states, θ, and the combinations for its members."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import Combination, Pair, Rules
from rcreport.actions.spectrum import Spectrum
from rcreport.errors import refusal
from rcreport.model.section import State
from rcreport.ntc import actions
from rcreport.ntc import dynamics as code
from rcreport.ntc.behaviour import Q_DAMAGE, Q_ELASTIC
from rcreport.structures.building.behaviour import Behaviour
from rcreport.structures.building.lateral import floor_stiffnesses
from rcreport.structures.building.masses import seismic_factors
from rcreport.structures.building.modes import Modes
from rcreport.structures.building.regularity import Regularity
from rcreport.structures.building.response import Response, Shaking
from rcreport.trace import Check, Step
from rcreport.trace.numbers import quantity

QUAKES, TORQUES = ("sisma X", "sisma Y"), ("torcente X", "torcente Y")
STRICT_CLASSES = ("III", "IV")


class StoreyTheta(NamedTuple):
    load: Step
    drift: Step
    shear: Step
    check: Check


class Seismic:
    """`strength` holds the shakings that members must resist; `damage` is the elastic one at SLD.

    `amplifications` are for the second order, along X and Y. `thetas` are by axis, then storey.
    """

    def __init__(
        self, modes: Modes, rules: Rules, spectra: Mapping[str, Spectrum], heaviest: float
    ) -> None:
        self.modes, self.skeleton, self.rules, self.spectra = modes, modes.skeleton, rules, spectra
        self.trace = t = self.skeleton.trace.scope("sisma")
        self.stiffnesses = floor_stiffnesses(modes)
        self.regularity = Regularity(self.skeleton, modes.masses, self.stiffnesses)
        self.behaviour = Behaviour(self.skeleton, self.regularity, self.stiffnesses, heaviest)
        self.q = self.behaviour.q
        self.periods = [
            t.apply(code.PERIOD_FROM_SWAY, f"T_1,{name}", d=sway)
            for name, sway in zip("xy", self.stiffnesses[-1].sway, strict=True)
        ]
        self.is_modal = self.skeleton.building.earthquake.is_modal.value
        self.is_strict = self.skeleton.building.site.use_class in STRICT_CLASSES
        if not self.is_modal:
            self._refuse_lateral_forces()
        self.strength = {"SLV": self.shaking("SLV", self.q)}
        if self.is_strict:
            self.strength["SLD"] = self.shaking("SLD", t.apply(Q_DAMAGE, q=self.q), " ridotto")
        self.damage = self.shaking("SLD", None)
        self.ductilities: list[Step] = []
        self.thetas = [self._thetas(response) for response in self.strength["SLV"].along]
        self.amplifications = [self._amplification(axis) for axis in (0, 1)]
        title = "Quota dell'azione nell'altra direzione"
        self.other = t.lookup(code.OTHER_DIRECTION, "c_30", "", title, code.DIRECTIONS)
        self.combinations = self._combinations()
        self.cap = self._cap() if self.skeleton.building.earthquake.caps_demand.value else None

    def shaking(self, state: str, q: Step | None, mark: str = "") -> Shaking:
        periods = () if self.is_modal else self.periods
        return Shaking(self.trace.scope(state + mark), self.modes, self.spectra[state], q, periods)

    def _refuse_lateral_forces(self) -> None:
        spectrum, longest = self.spectra["SLV"], max(step.value for step in self.periods)
        limit = min(2.5 * spectrum.T_C.value, spectrum.T_D.value)
        why = ""
        if not self.regularity.height.regular:
            why = (
                "vuole un edificio regolare in altezza, o dichiarato tale con «regolare_in_altezza»"
            )
        elif self.skeleton.levels[-1].value > code.TALLEST_FOR_SWAY:
            why = "stima T1 con la [7.3.6], che vale fino a 40 m di altezza"
        elif longest > limit:
            why = f"vale fino a T1 = {quantity(limit, 's', 3)}, e qui T1 = {quantity(longest, 's', 3)}"
        if why:
            earthquake = self.skeleton.building.earthquake
            message = f"analisi: quella statica {why} (§7.3.3.2); usa «analisi: modale»"
            raise refusal(earthquake.is_modal.source or earthquake.source, message)

    def _thetas(self, response: Response) -> list[StoreyTheta]:
        modes, axis, spectrum, found = self.modes, response.axis, self.spectra["SLV"], []
        short = response.period.value < spectrum.T_C.value
        ductility = response.trace.apply(
            code.DUCTILITY_SHORT if short else code.DUCTILITY_LONG,
            q=self.q,
            T_1=response.period,
            T_C=spectrum.T_C,
        )
        self.ductilities.append(ductility)
        title = "Limite dell'analisi lineare"
        limit = response.trace.lookup(code.THETA_LINEAR, "theta_lim", "", title, code.THETA.clause)
        for storey, height in enumerate(self.skeleton.heights):
            t, above = response.trace.scope(f"piano{storey + 1}"), modes.masses.floors[storey:]
            load = t.apply(code.TOTAL_WEIGHT, "P", "Peso sul piano", W=[f.weight for f in above])
            matrix = modes.drift_matrix(storey, [modes.masses.centres[storey]], axis)
            title = "Spostamento di interpiano del baricentro, con lo spettro di progetto"
            drift = t.result(response.effect(matrix)[0], "d_Ee", "mm", title, response.basis)
            forces = np.sum(modes.stiffness[:, 3 * storey + axis :: 3], axis=1)
            shear = t.result(
                float(response.effect(forces)), "V", "kN", "Taglio di piano", response.basis
            )
            theta = t.apply(code.THETA, P=load, mu_d=ductility, d_r=drift, V=shear, h=height)
            check = t.check(code.SECOND_ORDER, theta, limit, case=f"SLV {'XY'[axis]}")
            check.place = f"piano {storey + 1}, lungo {'XY'[axis]}"
            if check.failed:
                check.note = "oltre 0,2 non basta un'analisi lineare: irrigidire pilastri e travi"
            found.append(StoreyTheta(load, drift, shear, check))
        return found

    def _amplification(self, axis: int) -> Step:
        """That of the worst storey, for all. Past its limit θ fails, and the limit stands in for it."""
        worst = max((each.check for each in self.thetas[axis]), key=lambda check: check.severity)
        theta = worst.capacity if worst.failed else worst.demand
        symbol = f"k_{'xy'[axis]}"
        if theta.value > code.THETA_IGNORED:
            return self.trace.apply(code.AMPLIFIED, symbol, theta=theta)
        title = f"{code.AMPLIFIED.title}: nessuna, con θ ≤ 0,1"
        return self.trace.lookup(1, symbol, "", title, code.AMPLIFIED.clause)

    def _cap(self) -> Step:
        """What the seismic effects must at most be multiplied by to be those of an elastic design."""
        t, spectrum = self.trace.scope("non dissipativa"), self.spectra["SLV"]
        q = t.apply(Q_ELASTIC, q_B=self.behaviour.in_medium_class)
        periods = [mode.period for mode in self.modes.modes] if self.is_modal else self.periods
        period = max(
            periods,
            key=lambda T: spectrum.value(T.value, q.value) / spectrum.value(T.value, self.q.value),
        )
        elastic = spectrum.ordinate(t.scope("ND"), "S_ND", period, q)
        return t.apply(
            code.ELASTIC_RATIO, S_ND=elastic, S_d=spectrum.ordinate(t, "S_d", period, self.q)
        )

    def _combinations(self) -> list[Combination]:
        """Their scheme is their limit state."""
        t = self.trace

        def either(factor: Step) -> Pair:
            return Pair(t.apply(actions.REVERSED, f"{factor.symbol},inv", gamma_Q=factor), factor)

        whole = [either(k) for k in self.amplifications]
        part = [
            either(t.apply(code.ACCOMPANYING, f"{k.symbol},30", c=self.other, k=k))
            for k in self.amplifications
        ]
        gravity = {name: Pair(step, step) for name, step in seismic_factors(self.rules).items()}
        return [
            Combination(
                State.ULTIMATE,
                f"{state} {'XY'[main]}",
                gravity
                | {
                    names[axis]: (whole if axis == main else part)[axis]
                    for axis in (0, 1)
                    for names in (QUAKES, TORQUES)
                },
                state,
                is_patterned=False,
            )
            for state in self.strength
            for main in (0, 1)
        ]
