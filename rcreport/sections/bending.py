"""The resisting moment: the solver finds the neutral axis, then the state is written out in full."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from rcreport.mechanics.ultimate import THINNEST_STRIP, Laws, StrainPlanes
from rcreport.model.section import Face
from rcreport.ntc import bending as code
from rcreport.sections.layers import Placed
from rcreport.sections.materials import Materials
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.trace import Check, Kind, Step, Table, Trace
from rcreport.trace.steps import LazyRows

_ITERATIONS = (("x", "mm"), ("C", "kN"), ("SigmaF_s", "kN"), ("DeltaN", "kN"), ("metodo", ""))
_CURVE_POINTS = 40
BEYOND_AXIAL = "lo sforzo normale supera la resistenza della sezione"


class Resultant(NamedTuple):
    """A force of the converged state and its arm; a layer's has a strain and a stress too."""

    force: Step
    arm: Step
    layer: Placed | None = None
    depth: Step | None = None
    strain: Step | None = None
    stress: Step | None = None


@dataclass(slots=True)
class FailureState:
    """The section at failure."""

    x: Step
    eps_c: Step
    resultants: list[Resultant]
    sum_N: Step
    depth_ratio: Step
    field: int
    laws: Laws
    curve: Step | None = None  # ΔN against x, for the sections that are drawn


class BendingResistance(NamedTuple):
    """`state` is None when the section cannot carry the axial force."""

    side: Side
    N: Step
    M_Rd: Step
    state: FailureState | None


def resist(t: Trace, side: Side, axial: Step) -> BendingResistance:
    limit = side.section.axial_resistance(axial.value) if axial.value else None
    if limit and abs(axial.value) >= limit.value:
        return BendingResistance(side, axial, t.apply(code.M_RD_NONE, N_Ed=axial, N_Rd=limit), None)
    solution = side.solver.solve(axial.value)
    x = t.result(
        solution.x,
        "x",
        "mm",
        "Profondità dell'asse neutro",
        [axial, *side.solver_inputs],
        kind=Kind.ITERATION,
        table=Table(_ITERATIONS, solution.iterations),
    )
    eps_c = edge_strain(
        t, side.section.materials, side.solver.planes, x, side.section.body.h, side.depths[-1]
    )
    concrete = _block(t, side, x) if solution.laws.block else _curve(t, side, x, eps_c)
    resultants = concrete + _steel(t, side, x, eps_c)
    forces = [item.force for item in resultants]
    sum_n = t.apply(code.SUM_N, F=forces, N_Ed=axial)
    require_equilibrium(sum_n, side.solver.greatest_force)
    moment = t.apply(code.M_RD, F=forces, z=[item.arm for item in resultants])
    ratio = t.apply(code.DEPTH_RATIO, x=x, d=side.d)
    number = side.solver.planes.failure_field(x.value)
    return BendingResistance(
        side, axial, moment, FailureState(x, eps_c, resultants, sum_n, ratio, number, solution.laws)
    )


def require_equilibrium(residual: Step, scale: float) -> None:
    if not abs(residual.value) <= 1e-6 * scale:
        raise ArithmeticError(f"the written state is not in equilibrium: {residual}")


def edge_strain(
    t: Trace, m: Materials, planes: StrainPlanes, x: Step, h: Step, deepest: Step
) -> Step:
    if m.eps_su and planes.steel_governs(x.value):
        return t.apply(code.EPS_C_STEEL_LIMIT, eps_su=m.eps_su, x=x, d=deepest)
    formula = code.EPS_C_CRUSHING if x.value <= h.value else code.EPS_C_ALL_COMPRESSED
    return t.apply(formula, eps_cu=m.eps_cu, eps_c2=m.eps_c2, x=x, h=h)


def steel_state(
    t: Trace, m: Materials, name: str, title: str, eps_c: Step, x: Step, depth: Step, area: Step
) -> tuple[Step, Step, Step]:
    """Strain, stress and force of some steel."""
    strain = t.apply(
        code.EPS_S, f"eps_s,{name}", f"Deformazione, {title}", eps_c=eps_c, x=x, d=depth
    )
    if abs(strain.value) < m.eps_yd.value:
        law = code.SIGMA_ELASTIC
    else:
        law = code.SIGMA_COMPRESSED if strain.value > 0 else code.SIGMA_STRETCHED
    stress = t.apply(
        law,
        f"sigma_s,{name}",
        f"Tensione, {title}",
        E_s=m.E_s,
        f_yd=m.f_yd,
        eps_s=strain,
        eps_yd=m.eps_yd,
    )
    return (
        strain,
        stress,
        t.apply(code.F_S, f"F_s,{name}", f"Forza, {title}", sigma_s=stress, A_s=area),
    )


def _steel(t: Trace, side: Side, x: Step, eps_c: Step) -> list[Resultant]:
    m, found = side.section.materials, []
    for layer, depth, arm in zip(side.layers, side.depths, side.arms, strict=True):
        strain, stress, force = steel_state(
            t, m, layer.name, layer.title, eps_c, x, depth, layer.steel.area
        )
        found.append(Resultant(force, arm, layer, depth, strain, stress))
    return found


def _block(t: Trace, side: Side, x: Step) -> list[Resultant]:
    m, first = side.section.materials, side.bands[0]
    if x.value <= 0:
        return []
    if m.block_depth.value * x.value > first.end.value:
        plateau = t.apply(code.PLATEAU_BLOCK, beta_1=m.block_depth, x=x)
        return _flat_strips(t, side, plateau, m.block_stress)
    force = t.apply(code.C_WHOLE, beta_1=m.block_depth, x=x, b=first.width, f_cd=m.block_stress)
    return [Resultant(force, t.apply(code.ARM_BLOCK, y_G=side.centroid, beta_1=m.block_depth, x=x))]


def _curve(t: Trace, side: Side, x: Step, eps_c: Step) -> list[Resultant]:
    m, first = side.section.materials, side.bands[0]
    if x.value <= 0:
        return []
    law = {"eps_p": m.eps_peak, "eps_c": eps_c, "n": m.exponent, "x": x}
    if x.value <= first.end.value and eps_c.value >= m.eps_peak.value:
        filling = t.apply(code.FILLING, **law)
        centre = t.apply(code.CENTRE, beta_1=filling, **law)
        force = t.apply(code.C_WHOLE, beta_1=filling, x=x, b=first.width, f_cd=m.f_cd)
        return [Resultant(force, t.apply(code.ARM_WHOLE, y_G=side.centroid, beta_2=centre, x=x))]
    plateau = t.apply(code.PLATEAU, **law) if eps_c.value > m.eps_peak.value else first.start
    found = _flat_strips(t, side, plateau, m.f_cd)
    for band in side.bands:
        start, end = max(band.start, plateau, key=_value), min(band.end, x, key=_value)
        if end.value - start.value <= THINNEST_STRIP:
            continue
        i = len(found) + 1
        u_a = t.apply(code.U, f"u_a,{i}", y=start, **law)
        u_b = t.apply(code.U, f"u_b,{i}", y=end, **law)
        mean = t.apply(code.MEAN_STRESS, f"beta_1,{i}", u_a=u_a, u_b=u_b, **law)
        centre = t.apply(code.STRESS_CENTRE, f"beta_2,{i}", u_a=u_a, u_b=u_b, beta_1=mean, **law)
        ends = {"y_a": start, "y_b": end}
        force = t.apply(code.C_RISING, f"C_{i}", beta_1=mean, f_cd=m.f_cd, b=band.width, **ends)
        arm = t.apply(code.ARM_RISING, f"z_C,{i}", y_G=side.centroid, beta_2=centre, **ends)
        found.append(Resultant(force, arm))
    return found


def _value(step: Step) -> float:
    return step.value


def _flat_strips(t: Trace, side: Side, plateau: Step, stress: Step) -> list[Resultant]:
    found = []
    for i, band in enumerate(side.bands, 1):
        if plateau.value > band.start.value:
            ends = {"y_a": band.start, "y_b": min(band.end, plateau, key=_value)}
            force = t.apply(code.C_FLAT, f"C_{i}", f_cd=stress, b=band.width, **ends)
            found.append(
                Resultant(force, t.apply(code.ARM_FLAT, f"z_C,{i}", y_G=side.centroid, **ends))
            )
    return found


def least_moment(t: Trace, resistance: BendingResistance) -> Step | None:
    """Near the domain's tips, unequal steel carries the axial force only with some moment."""
    side, axial = resistance.side, resistance.N
    if axial.value == 0 or resistance.state is None:
        return None
    other = side.section.side(side.stretched.opposite)
    if not other.solver.needs_opposite_moment(axial.value):
        return None
    return t.apply(code.M_LEAST, M_Rd=resist(t.scope("opposto"), other, axial).M_Rd)


def check(t: Trace, resistance: BendingResistance, moment: Step, case: str) -> Check:
    """The verdict on (N, M)."""
    floor = least_moment(t, resistance)
    verdict = t.check(code.BENDING, moment, resistance.M_Rd, floor=floor, case=case)
    if resistance.state is None:
        verdict.note = BEYOND_AXIAL
    elif resistance.M_Rd.value <= 0:
        verdict.note = "con questo sforzo normale la sezione non porta momenti di questo segno"
    elif floor and abs(moment.value) < floor.value:
        verdict.note = (
            "il punto (N, M) è fuori dal dominio: con armature asimmetriche e questo sforzo "
            "normale la sezione è in equilibrio solo con un momento maggiore"
        )
    return verdict


def trace_search(t: Trace, resistance: BendingResistance) -> None:
    """Record ΔN as a function of x over the stretch that the iterations visited."""
    state = resistance.state
    if state and state.x.table and state.curve is None:
        solver = resistance.side.solver.with_laws(state.laws)
        visited = state.x.table.column("x")
        low, high = min(visited), max(visited)
        margin = max(0.15 * (high - low), 0.02 * solver.h)
        low, high = low - margin if state.laws.eps_su else max(low - margin, low / 2), high + margin
        depths = [low + (high - low) * i / _CURVE_POINTS for i in range(_CURVE_POINTS + 1)]
        rows = [(x, sum(solver.forces(x)[:2]) - resistance.N.value) for x in depths]
        table = Table((("x", "mm"), ("DeltaN", "kN")), rows)
        state.curve = t.table(table, "F_x", "Funzione di equilibrio", state.x.inputs)


def trace_domain(section: CrossSection) -> Step:
    """The closed boundary of the N-M domain."""
    sagging, hogging = section.side(Face.BOTTOM), section.side(Face.TOP)
    upper, lower = sagging.solver, hogging.solver
    rows = LazyRows(lambda: upper.boundary() + [(n, -m) for n, m in reversed(lower.boundary())])
    table = Table((("N", "kN"), ("M", "kNm")), rows)
    return section.trace.table(table, "dominio", "Dominio di resistenza N-M", sagging.solver_inputs)
