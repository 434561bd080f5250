"""The design values of an element's materials."""

from __future__ import annotations

from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from rcreport.mechanics.ultimate import Laws
from rcreport.model.settings import Law, Settings
from rcreport.ntc import materials as code
from rcreport.ntc import ntc
from rcreport.trace import Formula, Step, Trace


class Materials:
    """Traced properties of concrete and steel; `depth` is the element's least overall depth."""

    def __init__(self, trace: Trace, settings: Settings, depth: Step | None = None) -> None:
        self.trace, self.settings = trace, settings
        self.law = settings.options.law.value
        self._creep: dict[tuple[float, float], Step] = {}
        start = len(trace.steps)
        self._concrete(depth)
        self._diagram()
        middle = len(trace.steps)
        self._steel()
        steps = list(islice(trace.steps.values(), start, None))
        self.concrete_steps, self.steel_steps = steps[: middle - start], steps[middle - start :]
        block = (self.block_depth.value, self.block_stress.value) if self.law is Law.BLOCK else None
        self.laws = Laws(
            self.f_cd.value,
            self.eps_peak.value,
            self.exponent.value,
            self.eps_c2.value,
            self.eps_cu.value,
            self.f_yd.value,
            self.E_s.value,
            self.eps_su.value if self.eps_su else None,
            block,
        )
        if self.f_ck.value < code.LEAST_STRENGTH:
            rule = code.LEAST_CLASS
            title = "Resistenza minima per il calcestruzzo armato"
            least = trace.lookup(code.LEAST_STRENGTH, "f_ck,min", "MPa", title, rule.clause)
            trace.check(rule, least, self.f_ck).note = "serve almeno la classe C16/20"

    def at_first_yield(self) -> Materials:
        """The same, with the strains that end the substantially elastic range (§4.1.2.3.4.2)."""
        elastic = copy(self)
        elastic.eps_cu, elastic.eps_su = self.eps_c2, self.eps_yd
        elastic.laws = replace(
            self.laws, eps_cu=self.eps_c2.value, eps_su=self.eps_yd.value, block=None
        )
        dropped = (self.eps_cu, self.eps_su)
        elastic.law_steps = [*(s for s in self.law_steps if s not in dropped), self.eps_yd]
        return elastic

    def _concrete(self, depth: Step | None) -> None:
        t, concrete = self.trace, self.settings.concrete
        if concrete.cubic:
            cubic = t.input(concrete.strength, "R_ck", "MPa", "Resistenza cubica caratteristica")
            self.f_ck = t.apply(code.F_CK, R_ck=cubic)
        else:
            self.f_ck = t.input(concrete.strength, "f_ck", "MPa", code.F_CK.title)
        self.high_strength = self.f_ck.value > code.HIGH_STRENGTH
        clause = ntc("4.1.2.1.1.1")
        self.gamma_c = t.input(concrete.gamma_c, "gamma_c", "", "Coefficiente parziale", clause)
        alpha = t.input(concrete.alpha_cc, "alpha_cc", "", "Coefficiente di lunga durata", clause)
        self.d_g = t.input(concrete.aggregate, "d_g", "mm", "Dimensione massima dell'inerte")
        strength = {"alpha_cc": alpha, "f_ck": self.f_ck, "gamma_c": self.gamma_c}
        if depth and depth.value < code.THIN:
            self.f_cd = t.apply(code.F_CD_THIN, h=depth, **strength)
        else:
            self.f_cd = t.apply(code.F_CD, **strength)
        f_cm = t.apply(code.F_CM, f_ck=self.f_ck)
        tensile = code.F_CTM_HIGH if self.high_strength else code.F_CTM
        self.f_ctm = t.apply(tensile, f_ck=self.f_ck, f_cm=f_cm)
        self.E_cm = t.apply(code.E_CM, f_cm=f_cm)

    def _parameter(self, rule: tuple[float, Formula], **others: Step) -> Step:
        ordinary, formula = rule
        if self.high_strength:
            return self.trace.apply(formula, f_ck=self.f_ck, **others)
        return self.trace.lookup(
            ordinary, formula.symbol, formula.unit, formula.title, code.DIAGRAMS
        )

    def _diagram(self) -> None:
        t = self.trace
        self.eps_cu = self._parameter(code.EPS_CU)
        self.eps_c2 = self._parameter(code.EPS_C2, eps_cu=self.eps_cu)
        if self.law is Law.TRIANGLE:
            self.eps_peak = self._parameter(code.EPS_C3)
            self.exponent = t.lookup(1, "n_p", "", "Esponente del ramo lineare", code.DIAGRAMS)
        else:
            self.eps_peak, self.exponent = self.eps_c2, self._parameter(code.EXPONENT)
        self.law_steps = [self.f_cd, self.eps_cu, self.eps_c2, self.eps_peak, self.exponent]
        if self.law is Law.BLOCK:
            self.law_steps += [self.block_depth, self.block_stress]

    @cached_property
    def block_depth(self) -> Step:
        return self._parameter(code.BLOCK_DEPTH)

    @cached_property
    def block_stress(self) -> Step:
        if not self.high_strength:
            return self.f_cd
        return self.trace.apply(code.BLOCK_STRESS, f_ck=self.f_ck, f_cd=self.f_cd)

    def creep(self, area: Step, perimeter: Step) -> Step:
        """The user's coefficient, or the code's for dry air and this section's notional size."""
        key = area.value, perimeter.value
        if key not in self._creep:
            t, given = (
                self.trace.scope(f"viscosita{len(self._creep) + 1}"),
                self.settings.options.creep,
            )
            about = "varphi", "", "Coefficiente di viscosità"
            if given:
                self._creep[key] = t.input(given, *about)
            else:
                size = t.apply(code.NOTIONAL_SIZE, A_c=area, u=perimeter)
                value = float(np.interp(size.value, list(code.CREEP), list(code.CREEP.values())))
                step = self._creep[key] = t.lookup(round(value, 2), *about, code.CREEP_TABLE)
                step.inputs, step.note = [size], "predefinito: umidità 55%, carico a 30 giorni"
        return self._creep[key]

    def _steel(self) -> None:
        t, steel = self.trace, self.settings.steel
        self.f_yk = t.input(steel.f_yk, "f_yk", "MPa", "Tensione caratteristica di snervamento")
        gamma = t.input(steel.gamma_s, "gamma_s", "", "Coefficiente parziale", ntc("4.1.2.1.1.3"))
        self.E_s = t.input(steel.E_s, "E_s", "MPa", "Modulo elastico")
        self.eps_su = steel.eps_su and t.input(steel.eps_su, "eps_su", "‰", "Deformazione limite")
        self.f_yd = t.apply(code.F_YD, f_yk=self.f_yk, gamma_s=gamma)
        self.eps_yd = t.apply(code.EPS_YD, f_yd=self.f_yd, E_s=self.E_s)
        steps = [*self.law_steps, self.f_yd, self.E_s, *([self.eps_su] if self.eps_su else [])]
        self.law_steps = list(dict.fromkeys(steps))
