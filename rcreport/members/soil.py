"""The soil under a rectangular base: bearing and sliding, traced or for many combinations at once."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcreport.members.calculators import Array, Arrays, Traced, Value, bare, utilisation
from rcreport.model.soil import Soil
from rcreport.ntc import soil as code
from rcreport.trace import Check, Datum, Formula, Step, Trace

DRAINED, UNDRAINED, STATED = "drenata", "non_drenata", "assegnata"
_PLACES = {DRAINED: "condizioni drenate", UNDRAINED: "condizioni non drenate", STATED: ""}


class BaseLoads(NamedTuple):
    """At the centre of the base, as steps or as arrays. V takes in every weight, and no buoyancy.

    H_B acts along the side B and M_B moves the resultant along it; likewise for L. Signs do not count.
    """

    V: Value
    H_B: Value
    H_L: Value
    M_B: Value
    M_L: Value


class _Compared(NamedTuple):
    demand: Value
    capacity: Value


class Ground:
    """The soil's data, traced once. `data` are those steps, for a table; absent ones are None.

    The sides B and L may come in either order, and print best in metres.
    """

    def __init__(self, trace: Trace, soil: Soil) -> None:
        self.soil, self.trace = soil, trace.scope("terreno")
        self.data: list[Step] = []
        self.phi = self._given(soil.phi, "varphi", "°", "Angolo di resistenza al taglio")
        has_cohesion = soil.phi and not soil.resistance
        self.c = self._given(soil.c if has_cohesion else None, "c", "kPa", "Coesione efficace")
        self.cu = self._given(soil.cu, "c_u", "kPa", "Resistenza non drenata")
        friction = soil.delta or (soil.phi and Datum(soil.phi.value))
        self.delta = self._given(friction, "delta", "°", "Attrito sul piano di posa")
        self.gamma = self._given(soil.gamma, "gamma", "kN/m3", "Peso del terreno")
        self.depth = self._given(soil.depth, "D", "m", "Profondità del piano di posa")
        self.water = self._given(soil.water, "z_w", "m", "Profondità della falda")
        self.resistance = self._given(soil.resistance, "q_Rd", "kPa", "Pressione di progetto")
        self.k = self._given(soil.k, "k_w", "kN/m3", "Modulo di Winkler")
        self._factors: dict[tuple[str, bool], Step] = {}

    def _given(self, datum: Datum | None, symbol: str, unit: str, title: str) -> Step | None:
        if datum is None:
            return None
        self.data.append(self.trace.input(datum, symbol, unit, title))
        return self.data[-1]

    def _factor(self, which: str, seismic: bool) -> Step:
        if (which, seismic) not in self._factors:
            value = code.GAMMA_BEARING if which == "v" else code.GAMMA_SLIDING
            symbol = f"gamma_R,{which}{'E' * seismic}"
            self._factors[which, seismic] = self.trace.lookup(
                value, symbol, "", "Coefficiente parziale", code.FACTORS[seismic]
            )
        return self._factors[which, seismic]

    @cached_property
    def _gamma_w(self) -> Step:
        return self.trace.lookup(code.WATER, "gamma_w", "kN/m3", "Peso dell'acqua", "")

    @cached_property
    def pore_pressure(self) -> Step | None:
        """Under the base; None unless the water table is above it."""
        if not (self.water and self.depth and self.water.value < self.depth.value):
            return None
        f = Traced(self.trace)
        u: Step = f(code.PORE_PRESSURE, gamma_w=self._gamma_w, D=self.depth, z_w=self.water)
        return u

    @cached_property
    def _overburden(self) -> Value:
        return Traced(self.trace)(code.OVERBURDEN, gamma=self.gamma, D=self.depth)

    @cached_property
    def constants(self) -> dict[str, Step]:
        """What the drained formula needs of the soil alone."""
        f, q, u = Traced(self.trace), self._overburden, self.pore_pressure
        N_q = f(code.N_Q, varphi=self.phi)
        found = {"N_q": N_q, "N_gamma": f(code.N_GAMMA, N_q=N_q, varphi=self.phi)}
        if self.c and self.c.value:
            found["N_c"] = f(code.N_C, N_q=N_q, varphi=self.phi)
        return found | {"q": f(code.EFFECTIVE_OVERBURDEN, q=q, u=u) if u else q}

    @property
    def _conditions(self) -> list[str]:
        present = {STATED: self.resistance, DRAINED: self.phi, UNDRAINED: self.cu}
        return [name for name, step in present.items() if step]

    def _drained_limit(
        self, f: Arrays, loads: BaseLoads, H: Value, sides: list[Value], A: Value
    ) -> Value:
        (B, L), known = sides, {**self.constants, "varphi": self.phi, "c": self.c}
        known["r"] = f(code.SIDES, B=B, L=L)
        known |= {"s_q": f(code.S_Q, **known), "s_gamma": f(code.S_GAMMA, **known)}
        inclined: dict[str, Value] = {}

        def leaning(formula: Formula) -> Value:
            if not inclined:
                m_B = f(code.EXPONENT_ALONG, B=B, L=L)
                m_L = f(code.EXPONENT_ALONG, "m_L", B=L, L=B)
                inclined["m"] = f(
                    code.EXPONENT, m_B=m_B, m_L=m_L, H_B=loads.H_B, H_L=loads.H_L, H=H
                )
                inclined["w"] = f(code.UPRIGHTNESS, H=H, V=loads.V, A=A, **known)
            return f(formula, **inclined, **known)

        def inclination(formula: Formula) -> Value:
            return f.pick(
                bare(H) > 0, lambda: leaning(formula), lambda: f(code.UPRIGHT, formula.symbol, H=H)
            )

        known["i_q"] = inclination(code.I_Q)
        known["i_gamma"] = inclination(code.I_GAMMA)
        gamma = self.gamma
        if self.water:
            water = {"gamma_w": self._gamma_w, "z_w": self.water, "D": self.depth}
            gamma = f(code.WEIGHT_BELOW, gamma=gamma, B=B, L=L, **water)
        q_q = f(code.OVERBURDEN_TERM, **known)
        q_gamma = f(code.WEIGHT_TERM, gamma=gamma, B=B, L=L, **known)
        if "N_c" not in known:
            return f(code.LIMIT, q_q=q_q, q_gamma=q_gamma)
        q_c = f(code.COHESION_TERM, s_c=f(code.S_C, **known), i_c=f(code.I_C, **known), **known)
        return f(code.LIMIT_COHESIVE, q_c=q_c, q_q=q_q, q_gamma=q_gamma)

    def _reduced(
        self, f: Arrays, B: Value, L: Value, loads: BaseLoads
    ) -> tuple[list[Value], Value]:
        sides = [
            f(
                code.REDUCED_SIDE,
                f"{name}_ef",
                B=side,
                e=f(code.ECCENTRICITY, f"e_{name}", M=M, V=loads.V),
            )
            for name, side, M in (("B", B, loads.M_B), ("L", L, loads.M_L))
        ]
        return sides, f(code.REDUCED_AREA, B=sides[0], L=sides[1])

    def _acting(self, f: Arrays, condition: str, B: Value, L: Value, loads: BaseLoads) -> BaseLoads:
        """Effective stresses in the drained condition, total ones otherwise."""
        if condition != DRAINED or not self.pore_pressure:
            return loads
        return loads._replace(V=f(code.EFFECTIVE_LOAD, V=loads.V, u=self.pore_pressure, B=B, L=L))

    def _bearing(
        self, f: Arrays, condition: str, B: Value, L: Value, loads: BaseLoads, seismic: bool
    ) -> _Compared:
        loads = self._acting(f, condition, B, L, loads)

        def resistance(sides: list[Value], A: Value) -> Value:
            if condition == STATED:
                return f(code.STATED_RESISTANCE, q_Rd=self.resistance, A=A)
            H = f(code.HORIZONTAL, H_B=loads.H_B, H_L=loads.H_L)
            given = {"A": A, "gamma_R": self._factor("v", seismic)}
            if condition == DRAINED:
                return f(code.RESISTANCE, q_lim=self._drained_limit(f, loads, H, sides, A), **given)

            def undrained() -> Value:
                r, i_c = f(code.SIDES, B=sides[0], L=sides[1]), f(code.I_C_UNDRAINED, **shear)
                limit = f(code.LIMIT_UNDRAINED, c_u=self.cu, r=r, i_c=i_c, q=self._overburden)
                return f(code.RESISTANCE, q_lim=limit, **given)

            shear = {"H": H, "A": A, "c_u": self.cu}
            return f.pick(
                bare(H) <= bare(A) * bare(self.cu), undrained, lambda: f(code.SLID, **shear)
            )

        def pressed() -> Value:
            sides, A = self._reduced(f, B, L, loads)
            return f.pick(bare(A) > 0, lambda: resistance(sides, A), lambda: f(code.TOPPLED, A=A))

        return _Compared(loads.V, _unless_lifted(f, loads.V, pressed))

    def _sliding(
        self, f: Arrays, condition: str, B: Value, L: Value, loads: BaseLoads, seismic: bool
    ) -> _Compared:
        loads = self._acting(f, condition, B, L, loads)
        H = f(code.HORIZONTAL, H_B=loads.H_B, H_L=loads.H_L)
        given = {"V": loads.V, "gamma_R": self._factor("h", seismic)}

        def pressed() -> Value:
            if condition == DRAINED:
                return f(code.FRICTION, delta=self.delta, **given)
            return f(code.ADHESION, A=self._reduced(f, B, L, loads)[1], c_u=self.cu, **given)

        return _Compared(H, _unless_lifted(f, loads.V, pressed))

    def _plan(self, sliding: bool) -> list[str]:
        """A stated pressure takes the place of the bearing formulas, and says nothing of sliding."""
        if sliding:
            return [each for each in self._conditions if each != STATED]
        return [STATED] if self.resistance else self._conditions

    def _checks(
        self, t: Trace, sliding: bool, B: Step, L: Step, loads: BaseLoads, seismic: bool, case: str
    ) -> list[Check]:
        rule = (code.SLIDING if sliding else code.BEARING)[seismic]
        compare, checks = self._sliding if sliding else self._bearing, []
        for condition in self._plan(sliding):
            own = t.scope(f"{'scorrimento' if sliding else 'portanza'}_{condition}")
            found = compare(Traced(own), condition, B, L, loads, seismic)
            checks.append(own.check(rule, *found, case=case))
            checks[-1].place = _PLACES[condition]
        missing = "«phi» o «cu»" if sliding else "«phi», «cu» o «resistenza»"
        return checks or [t.not_run(rule, f"del terreno non è dato {missing}", case=case)]

    def bearing(
        self, t: Trace, B: Step, L: Step, loads: BaseLoads, *, seismic: bool, case: str
    ) -> list[Check]:
        """One check for each condition, in scopes of `t`; or one that was not run."""
        return self._checks(t, False, B, L, loads, seismic, case)

    def sliding(
        self, t: Trace, B: Step, L: Step, loads: BaseLoads, *, seismic: bool, case: str
    ) -> list[Check]:
        return self._checks(t, True, B, L, loads, seismic, case)

    def utilisations(self, B: Value, L: Value, loads: BaseLoads) -> tuple[Array, Array]:
        """Of bearing and of sliding, untraced, in the worse condition; zero for what cannot be run.

        The seismic situation has the same factors, so it needs no telling apart here.
        """
        loads = BaseLoads(*np.broadcast_arrays(*(np.asarray(bare(x), float) for x in loads)))
        found = [np.zeros(loads.V.shape), np.zeros(loads.V.shape)]
        with np.errstate(all="ignore"):
            for sliding, compare in enumerate((self._bearing, self._sliding)):
                for condition in self._plan(bool(sliding)):
                    ratio = utilisation(*compare(Arrays(), condition, B, L, loads, False))
                    found[sliding] = np.maximum(found[sliding], ratio)
        return found[0], found[1]


def _unless_lifted(f: Arrays, V: Value, pressed: Callable[[], Value]) -> Value:
    return f.pick(bare(V) > 0, pressed, lambda: f(code.LIFTED, V=V))
