"""The shear resistance of a section."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rcreport.errors import refusal
from rcreport.model.section import Stirrups
from rcreport.model.settings import Options
from rcreport.ntc import columns
from rcreport.ntc import shear as code
from rcreport.sections.layers import Placed, counts_of, rows_of
from rcreport.sections.reinforced import Side
from rcreport.trace import Datum, Kind, Rule, Step, Trace
from rcreport.trace.numbers import number

_CLOSEST_PITCH = 40.0


class Links(NamedTuple):
    """Stirrups, traced."""

    stirrups: Stirrups
    diameter: Step
    pitch: Step
    angle: Step
    area: Step
    legs: Step


class ShearResistance(NamedTuple):
    """The truss's three values are None where there is no truss."""

    rule: Rule
    V_Rd: Step
    cot_theta: Step | None = None
    V_Rsd: Step | None = None
    V_Rcd: Step | None = None


def trace_links(t: Trace, stirrups: Stirrups) -> Links:
    diameter = t.input(stirrups.diameter, "phi_st", "mm", "Diametro delle staffe")
    pitch = t.input(stirrups.pitch, "s", "mm", "Passo delle staffe")
    legs = t.input(stirrups.legs, "n_b", "", "Bracci delle staffe")
    angle = t.input(stirrups.angle, "alpha", "°", "Inclinazione delle staffe")
    area = t.apply(code.A_SW, n=legs, phi=diameter)
    return Links(stirrups, diameter, pitch, angle, area, legs)


def held_legs(links: Links, layers: Sequence[Placed]) -> float:
    """The legs with a bar to hold, in the outer row of either face. Bare areas hold them all."""
    legs = links.legs.value
    if legs <= 2 or not all(layer.steel.counts for layer in layers):
        return legs
    rows = rows_of(layers)
    bars = (sum(count.value for count in counts_of(row)) for row in rows[:1] + rows[-1:])
    return min(legs, max([2.0, *bars]))


def with_legs(t: Trace, links: Links, legs: float) -> Links:
    """The same stirrups, of which only `legs` count."""
    if legs == links.legs.value:
        return links
    count = t.result(legs, "n_b,eff", "", "Bracci che abbracciano una barra", [links.legs])
    title = "Area dei soli bracci che abbracciano una barra"
    area = t.apply(code.A_SW, "A_sw,eff", title, n=count, phi=links.diameter)
    return links._replace(area=area, legs=count)


def idle_legs(links: Links | None) -> str:
    """What to add to the advice where some legs do not count."""
    if links is None or links.legs.value == links.stirrups.legs.value:
        return ""
    return f" (contano solo i {number(links.legs.value)} bracci che abbracciano una barra)"


def refuse_crowded(stirrups: Stirrups, width: float) -> None:
    """`width` lies within the cover. Legs that touch each other may just fit."""
    legs, source = stirrups.legs.value, stirrups.legs.source
    if source and legs * stirrups.diameter.value > width:
        raise refusal(
            source, f"staffe: {number(legs)} bracci non entrano nella larghezza dell'anima"
        )


def given_angle(t: Trace, options: Options) -> Step | None:
    """The struts' cotθ, where the user has fixed it."""
    value, source = options.cot_theta
    if value is None:
        return None
    datum = Datum(value, source)
    return t.input(datum, "cot_theta", "", "Inclinazione delle bielle", code.COT_THETA.clause)


def without_stirrups(
    t: Trace, side: Side, axial: Step, chosen: Step | None = None
) -> ShearResistance:
    """[4.1.23], with the stretched bars or the part of them that is `chosen`."""
    m, body, rule = side.section.materials, side.section.body, code.WITHOUT_STIRRUPS
    if side.A_s.value <= 0:
        return ShearResistance(rule, t.apply(code.V_RD_NO_TIE, A_s=side.A_s))
    if axial.value < 0:
        return ShearResistance(rule, t.apply(code.V_RD_TENSION, N_Ed=axial))
    web = {"b_w": body.b_w, "d": side.d}
    k = t.apply(code.K, d=side.d)
    area = t.apply(code.A_SL, A=chosen, A_s=side.A_s) if chosen else side.A_s
    rho = t.apply(code.RHO_L, A_sl=area, **web)
    sigma = t.apply(code.SIGMA_CP_CAPPED, N_Ed=axial, A_c=body.A_c, f_cd=m.f_cd)
    v_c = t.apply(code.V_C, k=k, rho_l=rho, f_ck=m.f_ck, gamma_c=m.gamma_c)
    v_min = t.apply(code.V_MIN, k=k, f_ck=m.f_ck)
    main = t.apply(code.V_RD_BRANCH, v=v_c, sigma_cp=sigma, **web)
    least = t.apply(code.V_RD_BRANCH, "V_Rd,min", "Valore minimo", v=v_min, sigma_cp=sigma, **web)
    return ShearResistance(rule, t.apply(code.V_RD_PLAIN, V_1=main, V_2=least))


def axial_effect(t: Trace, axial: Step, area: Step, f_cd: Step) -> Step:
    sigma = t.apply(code.SIGMA_CP, N_Ed=axial, A_c=area)
    branch = int(code.axial_branch(sigma.value, f_cd.value))
    return t.apply(code.ALPHA_C[branch], sigma_cp=sigma, f_cd=f_cd)


def truss(
    t: Trace, links: Links, cot_theta: Step | None, flattest: Step | None = None, /, **web: Step
) -> ShearResistance:
    """[4.1.29]. `web` holds b_w, d, alpha_c, f_cd and f_yd.

    With no `cot_theta` the angle is that of greatest resistance, or `flattest` if that is steeper.
    """
    given = web | {"A_sw": links.area, "s": links.pitch, "alpha": links.angle}
    if cot_theta is None:
        cot_theta = t.apply(code.COT_THETA, r_w=t.apply(code.STRENGTH_RATIO, **given))
        if flattest and flattest.value < cot_theta.value:
            cot_theta = flattest
    steel = t.apply(code.V_RSD, cot_theta=cot_theta, **given)
    struts = t.apply(code.V_RCD, cot_theta=cot_theta, **given)
    least = t.apply(code.V_RD, V_Rsd=steel, V_Rcd=struts)
    return ShearResistance(code.WITH_STIRRUPS, least, cot_theta, steel, struts)


def with_stirrups(
    t: Trace,
    side: Side,
    axial: Step,
    links: Links,
    cot_theta: Step | None,
    flattest: Step | None = None,
) -> ShearResistance:
    m, body = side.section.materials, side.section.body
    if side.A_s.value <= 0:
        return ShearResistance(code.WITH_STIRRUPS, t.apply(code.V_RD_NO_TIE, A_s=side.A_s))
    alpha_c = axial_effect(t, axial, body.A_c, m.f_cd)
    web = {"b_w": body.b_w, "d": side.d, "alpha_c": alpha_c, "f_cd": m.f_cd, "f_yd": m.f_yd}
    return truss(t, links, cot_theta, flattest, **web)


def within_tension(
    t: Trace, side: Side, axial: Step, links: Links, demand: Step, best: ShearResistance
) -> ShearResistance:
    """Struts steep enough for a stretched section's bars; `best` if it will do, or if none does."""
    bars, force = side.section.N_Rd_tension, abs(demand.value)
    spare = bars.value - abs(axial.value)
    if not (
        best.cot_theta and code.COT_THETA_RANGE[0] * force <= spare < best.cot_theta.value * force
    ):
        return best
    t = t.scope("trazione")
    flattest = t.apply(columns.BEST_ANGLE, cot_theta=best.cot_theta)
    angle = t.apply(columns.COT_THETA_IN_TENSION, c=flattest, N_Rd=bars, N_Ed=axial, V=[demand])
    steeper = with_stirrups(t, side, axial, links, angle)
    return steeper if force <= steeper.V_Rd.value * (1 + 1e-9) else best


def sufficient(
    demand: float, truss: ShearResistance, plain: Callable[[], ShearResistance]
) -> ShearResistance:
    """The truss, unless it falls short of a shear that the web carries with no stirrups at all."""
    if demand <= truss.V_Rd.value * (1 + 1e-9):
        return truss
    concrete = plain()
    return concrete if demand <= concrete.V_Rd.value else truss


def least_angle(resistance: ShearResistance, links: Links, demand: float) -> float:
    """The least cotθ at which the stirrups of a truss carry `demand`."""
    assert resistance.cot_theta and resistance.V_Rsd
    slope = math.tan(math.radians(90 - links.angle.value))
    needed = (slope + resistance.cot_theta.value) * demand / resistance.V_Rsd.value - slope
    return max(needed, code.COT_THETA_RANGE[0])


def pitch_advice(greatest: float) -> str:
    return f"passo ≤ {math.floor(greatest / 10 + 1e-9)} cm"


def greatest_pitch(
    demand: float, area: float, angle: float, cot_theta: float | None, **web: float
) -> float | None:
    """The pitch at which stirrups of this area just carry `demand`; None if the struts cannot.

    Where the angle is free, it is the flattest at which the struts still hold.
    """
    low, high = (cot_theta, cot_theta) if cot_theta else code.COT_THETA_RANGE
    if not (struts := code.V_RCD.value(cot_theta=low, alpha=angle, **web)) or struts < demand:
        return None
    while high - low > 1e-6:
        middle = (low + high) / 2
        holds = code.V_RCD.value(cot_theta=middle, alpha=angle, **web) >= demand
        low, high = (middle, high) if holds else (low, middle)
    carried = code.V_RSD.value(cot_theta=low, alpha=angle, A_sw=area, s=1.0, **web)
    return carried / demand if demand > 0 else math.inf


def advice(resistance: ShearResistance, links: Links | None, demand: float) -> str:
    """What would mend a failure in shear."""
    if not (links and resistance.V_Rcd and resistance.V_Rsd and resistance.cot_theta):
        return (
            resistance.V_Rd.title.partition(": ")[2] or "servono staffe, o una sezione più grande"
        )
    web = {
        name: step.value
        for result in (resistance.V_Rcd, resistance.V_Rsd)
        if result.bound
        for name, step in zip(result.bound.arguments, result.inputs, strict=True)
        if name in ("d", "b_w", "alpha_c", "f_cd", "f_yd")
    }
    fixed = resistance.cot_theta.value if resistance.cot_theta.kind is Kind.INPUT else None
    pitch = greatest_pitch(demand, links.area.value, links.angle.value, fixed, **web)
    if pitch is not None:
        more = "servono più bracci o un diametro maggiore"
        return (pitch_advice(pitch) if pitch >= _CLOSEST_PITCH else more) + idle_legs(links)
    struts = code.V_RCD.value(cot_theta=fixed or 1.0, alpha=links.angle.value, **web)
    if struts <= 0:
        return "lo sforzo normale esaurisce le bielle: serve una sezione più grande"
    return f"cedono le bielle: serve un'anima di almeno {math.ceil(web['b_w'] * demand / struts / 10)} cm"
