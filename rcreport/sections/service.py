"""Stresses and crack width of a section in service, and the verdicts on them."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from rcreport.mechanics import elastic
from rcreport.model.section import Face, State
from rcreport.ntc import service as code
from rcreport.ntc.durability import ENVIRONMENT_OF
from rcreport.ntc.materials import THIN
from rcreport.sections import detailing
from rcreport.sections.layers import counts_of, diameters_of, rows_of
from rcreport.sections.materials import Materials
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.trace import Check, Kind, Rule, Step, Trace

SECTION_RULES = (code.CONCRETE_STRESS, code.STEEL_STRESS, code.CRACKING)
_ADVICE = {
    code.CONCRETE_STRESS: "aggiungere armatura compressa, o aumentare la sezione",
    code.STEEL_STRESS: "aumentare l'armatura tesa",
    code.CRACKING: "aumentare l'armatura tesa, con barre più sottili e più fitte",
}


_INERTIAS = {"I": "Inerzia della sezione integra", "II": "Inerzia della sezione fessurata"}


class Reacting(NamedTuple):
    A_i: Step
    y_i: Step
    I_i: Step


@dataclass(slots=True)
class Stresses:
    """`width` is the crack width, or why there is none; None where the combination wants none."""

    state: State
    N: Step
    M: Step
    x: Step | None
    sigma_c: Step
    sigma_s: Step
    balance: Step | None
    regime: str
    width: Step | str | None = None


def reacting(t: Trace, side: Side, ratio: Step, until: Step | None, mark: str = "i") -> Reacting:
    """The steel, and the concrete as far as the depth `until`."""
    bands = [band for band in side.bands if until and band.start.value < until.value]
    parts: dict[str, Sequence[Step] | Step] = {
        "b": [band.width for band in bands],
        "y_a": [band.start for band in bands],
        "y_b": [until if until and until.value < band.end.value else band.end for band in bands],
        "A": [layer.steel.area for layer in side.layers],
        "d": side.depths,
        "n": ratio,
    }
    area = t.apply(code.AREA, f"A_{mark}", **parts)
    centroid = t.apply(code.CENTROID, f"y_{mark}", A_i=area, **parts)
    return Reacting(
        area,
        centroid,
        t.apply(code.INERTIA, f"I_{mark}", _INERTIAS.get(mark, ""), y_i=centroid, **parts),
    )


class Service:
    """The limits of one element, traced on first use. `depth` is its least overall depth."""

    def __init__(self, trace: Trace, materials: Materials, depth: Step) -> None:
        self.trace, self.materials, self.depth = trace.scope("esercizio"), materials, depth
        self.options = materials.settings.options
        self._steps: dict[str, Step] = {}

    def _once(self, key: str, make: Callable[[], Step]) -> Step:
        if key not in self._steps:
            self._steps[key] = make()
        return self._steps[key]

    @property
    def ratio(self) -> Step:
        about = "n", "", "Coefficiente di omogeneizzazione", code.AREA.clause
        return self._once("n", lambda: self.trace.input(self.options.modular_ratio, *about))

    def _alpha_e(self) -> Step:
        if given := self.options.alpha_e:
            return self.trace.input(given, "alpha_e", "", code.ALPHA_E.title)
        return self.trace.apply(code.ALPHA_E, E_s=self.materials.E_s, E_cm=self.materials.E_cm)

    def limit(self, rule: Rule, state: State) -> Step:
        t, m = self.trace.scope(state), self.materials

        def make() -> Step:
            if rule is code.CRACKING:
                environment = ENVIRONMENT_OF[m.settings.environment.value]
                title = f"Apertura limite, ambiente {environment}"
                return t.lookup(
                    code.CRACK_LIMITS[environment][state], "w_lim", "mm", title, code.CRACK_TABLE
                )
            if rule is code.STEEL_STRESS:
                return t.apply(code.STEEL_LIMIT, f_yk=m.f_yk)
            limit = t.apply(code.CONCRETE_LIMITS[state], f_ck=m.f_ck)
            return (
                t.apply(code.THIN_LIMIT, sigma=limit, h=self.depth)
                if self.depth.value < THIN
                else limit
            )

        return self._once(rule.name + state, make)

    def stresses(
        self, t: Trace, section: CrossSection, state: State, axial: Step, moment: Step
    ) -> Stresses:
        """Cracked, wholly compressed or wholly stretched; the compressed face may not be M's."""
        n, first = self.ratio, section.stretched_by(moment.value)
        for face in (first, first.opposite):
            side = section.side(face)
            depth = elastic.neutral_axis(
                side.solver, n.value, axial.value, face.sign * moment.value
            )
            if depth is not None:
                break
        assert depth is not None
        x, basis = None, [axial, moment, n, *side.geometry]
        if math.isfinite(depth):
            x = t.result(depth, "x", "mm", "Asse neutro in esercizio", basis, kind=Kind.ITERATION)
        shape = reacting(t, side, n, x or (section.body.h if depth > 0 else None))._asdict() | {
            "N": axial,
            "n": n,
        }
        about = code.MOMENT if face is Face.BOTTOM else code.MOMENT_FROM_BELOW
        if shape["I_i"].value < 1e-3:  # a tie whose one layer lies on the line of N
            sigma_c = t.lookup(0, "sigma_c", "MPa", code.SIGMA_C.title, "")
            sigma_s = t.apply(code.SIGMA_TIE, **shape)
        else:
            shape["M_i"] = t.apply(about, M=moment, y_G=side.centroid, **shape)
            sigma_c, sigma_s = (
                t.apply(code.SIGMA_C, **shape),
                t.apply(code.SIGMA_S, d=side.depths[-1], **shape),
            )
        balance = x and t.apply(code.AT_NEUTRAL_AXIS, sigma_c=sigma_c, x=x, **shape)
        regime = "parzializzata" if x else "tutta compressa" if depth > 0 else "tutta tesa"
        found = Stresses(state, axial, moment, x, sigma_c, sigma_s, balance, regime)
        if state in code.STATES[code.CRACKING]:
            found.width = self._crack(t, side, found, shape)
            if regime == "tutta tesa":
                found.width = self._wider(found, self._other_crack(t, side, found, shape))
        return found

    def _other_crack(
        self, t: Trace, side: Side, found: Stresses, shape: dict[str, Step]
    ) -> Step | str:
        """The less stretched face of a tie, whose bars may be thicker or farther apart."""
        other = side.section.side(side.stretched.opposite)
        t, stress = t.scope(f"lembo_{other.stretched}"), found.sigma_s
        if "M_i" in shape:
            title = f"Trazione nell'acciaio al lembo {other.stretched.adjective}"
            stress = t.apply(code.SIGMA_S, "", title, d=side.depths[0], **shape)
        return self._crack(t, other, replace(found, sigma_s=stress), shape)

    def _wider(self, found: Stresses, other: Step | str) -> Step | str:
        """A width that cannot be had hides one that passes, but not one that fails."""
        assert found.width
        limit = self.limit(code.CRACKING, found.state).value
        return max(
            found.width, other, key=lambda width: limit if isinstance(width, str) else width.value
        )

    def _crack(self, t: Trace, side: Side, found: Stresses, shape: dict[str, Step]) -> Step | str:
        section, body, x = side.section, side.section.body, found.x
        if found.sigma_s.value <= 0 and (side.tension or found.regime == "tutta compressa"):
            return t.apply(code.NO_CRACK, sigma_s=found.sigma_s)
        if not side.tension:
            return "il lembo teso non ha barre"
        if not all(layer.steel.diameters for layer in side.tension):
            return detailing.NO_DIAMETERS
        zone = t.apply(code.ZONE if x else code.ZONE_IN_TENSION, h=body.h, d=side.d, x=x or body.h)
        depth_of = dict(zip(side.layers, side.depths, strict=True))
        row = rows_of(side.tension)[-1 if side.stretched is Face.BOTTOM else 0]
        inside = [
            p for p in side.tension if p in row or body.h.value - depth_of[p].value <= zone.value
        ]
        areas, flange = [layer.steel.area for layer in inside], body.flanges.get(side.stretched)
        width = flange.width if flange else body.b_w
        if flange and zone.value > flange.depth.value:
            rho = t.apply(
                code.RHO_FLANGED, A=areas, b_f=width, h_f=flange.depth, b_w=body.b_w, h_ef=zone
            )
        else:
            rho = t.apply(code.RHO, A=areas, b=width, h_ef=zone)
        sizes, outer = diameters_of(inside), max(row, key=lambda layer: depth_of[layer].value)
        assert outer.thickest and section.cover
        diameter = sizes[0]
        if len({size.value for size in sizes}) > 1:
            diameter = t.apply(code.EQUIVALENT_DIAMETER, n=counts_of(inside), phi=sizes)
        cover = t.apply(code.COVER, "c_t", h=body.h, d=depth_of[outer], phi=outer.thickest)
        k_2 = self._k_2(t, found, shape, body.h)
        count = sum(step.value for step in counts_of(row))
        between = (section.row_width(row).value - 2 * section.cover.value - diameter.value) / max(
            count - 1, 1
        )
        spacing = max(between, width.value / count)
        return self.width(t, found, rho, cover, diameter, k_2, spacing, body.h)

    def _k_2(self, t: Trace, found: Stresses, shape: dict[str, Step], h: Step) -> Step:
        """0.5 in bending; in tension, from where the neutral axis falls outside the section."""
        slope = shape["M_i"].value / shape["I_i"].value if "M_i" in shape else 0.0
        if found.x or slope * h.value < 1e-6 * found.sigma_s.value:
            title = "Effetto della flessione" if found.x else "Effetto della trazione"
            return t.lookup(0.5 if found.x else 1, "k_2", "", title, code.CRACK_CLAUSE)
        return t.apply(code.K_2, x=t.apply(code.AXIS_OUTSIDE, **shape), h=h)

    def width(
        self,
        t: Trace,
        found: Stresses,
        rho: Step,
        cover: Step,
        diameter: Step,
        k_2: Step,
        spacing: float,
        h: Step,
    ) -> Step:
        m, scope = self.materials, self.trace.scope(found.state)
        title = f"Durata del carico, combinazione {found.state}"
        k_t = self._once(
            f"k_t{found.state}",
            lambda: scope.lookup(code.K_T[found.state], "k_t", "", title, code.CRACK_CLAUSE),
        )
        given = {
            "f_ctm": m.f_ctm,
            "E_s": m.E_s,
            "alpha_e": self._once("alpha_e", self._alpha_e),
            "k_t": k_t,
        }
        strain = t.apply(code.MEAN_STRAIN, sigma_s=found.sigma_s, rho=rho, **given)
        distance = t.apply(code.DISTANCE, c=cover, k_2=k_2, phi=diameter, rho=rho)
        if spacing > 5 * (cover.value + diameter.value / 2):
            x = found.x or t.lookup(0, "x_0", "mm", "Zona compressa, trascurata", "")
            distance = t.apply(code.DISTANCE_WIDE, Delta=distance, h=h, x=x)
        return t.apply(code.WIDTH, eps_sm=strain, Delta_sm=distance)

    def demands(self, found: Stresses) -> list[tuple[Rule, Step | str]]:
        """What each rule that applies to this combination compares with its limit."""
        steps = found.sigma_c, found.sigma_s, found.width
        return [
            (r, s)
            for r, s in zip(SECTION_RULES, steps, strict=True)
            if s and found.state in code.STATES[r]
        ]

    def trial(
        self, section: CrossSection, state: State, axial: Step, moment: float
    ) -> dict[Rule, float]:
        """Each rule's utilisation, worked outside the trace; −1 where it cannot be checked."""
        t = Trace("prova")
        found = self.stresses(t, section, state, axial, t.result(moment, "M", "kNm", "", ()))
        return {
            rule: -1.0
            if isinstance(demand, str)
            else detailing.severity((demand, self.limit(rule, state)))
            for rule, demand in self.demands(found)
        }

    def check(self, t: Trace, rule: Rule, demand: Step | str, state: State, case: str) -> Check:
        if isinstance(demand, str):
            return t.not_run(rule, demand, case=case)
        check = t.check(rule, demand, self.limit(rule, state), case=case)
        check.note = _ADVICE[rule] if check.failed else ""
        return check

    def judge(self, t: Trace, found: Stresses, case: str) -> Judged:
        return Judged(
            case, found, [self.check(t, *pair, found.state, case) for pair in self.demands(found)]
        )

    def declare_missing(
        self, rules: Sequence[Rule], states: Collection[State], why: str = ""
    ) -> None:
        for rule in rules:
            if missing := [state for state in code.STATES[rule] if state not in states]:
                lack = (
                    f"manca la combinazione {missing[0]}"
                    if len(missing) == 1
                    else "mancano le combinazioni di esercizio"
                )
                self.trace.not_run(rule, why or lack, case=", ".join(missing))


class Judged(NamedTuple):
    name: str
    stresses: Stresses
    checks: list[Check]
