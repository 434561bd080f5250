"""A column in service. Under one moment a rectangle is an ordinary section; else the stress is a plane."""

from __future__ import annotations

from rcreport.mechanics import elastic
from rcreport.members.column.shaft import Direction, ReinforcedColumn
from rcreport.members.column.strength import Loaded
from rcreport.model.section import Face
from rcreport.ntc import columns
from rcreport.ntc import service as code
from rcreport.sections.reinforced import CrossSection
from rcreport.sections.service import Judged, Service, Stresses
from rcreport.trace import Kind, Step, Trace


def check_service(shaft: ReinforcedColumn, service: Service, forces: Loaded) -> Judged:
    t, axis = shaft.trace.combination(forces.name, forces.state), int(bool(forces.moments[1].value))
    section = shaft.directions[axis].section if shaft.concrete.bodies else None
    if section and not forces.moments[1 - axis].value:
        found = service.stresses(t, section, forces.state, forces.N, forces.moments[axis])
        if found.regime == "tutta tesa":
            _crack_sides(t, shaft, service, found, 1 - axis, forces.moments[1 - axis])
    else:
        found = _by_plane(t, shaft, service, forces)
    return service.judge(t, found, forces.name)


def _crack_sides(
    t: Trace, shaft: ReinforcedColumn, service: Service, found: Stresses, axis: int, no_moment: Step
) -> None:
    """A wholly stretched rectangle also cracks on the faces that its moment does not bend."""
    section = shaft.directions[axis].section
    if section and isinstance(found.width, Step):
        width = service.stresses(t.scope("fianchi"), section, found.state, found.N, no_moment).width
        if isinstance(width, Step) and width.value > found.width.value:
            width.note = "sui fianchi, per la sola trazione"
            found.width = width


def _face_ratio(t: Trace, name: str, section: CrossSection, compressed: bool) -> Step:
    """In the deepest zone that any neutral axis could give; inner rows count only in a tie."""
    formula, body = code.ZONE_OF_FACE if compressed else code.ZONE_IN_TENSION, section.body
    zone = t.apply(formula, f"h_ef,{name}", h=body.h, d=section.side(Face.BOTTOM).d)
    *inner, outer = section.layers
    inside = [p for p in inner if not compressed and body.h.value - p.y.value <= zone.value]
    areas = [layer.steel.area for layer in (*inside, outer)]
    return t.apply(code.RHO, f"rho_eff,{name}", A=areas, b=body.b_w, h_ef=zone)


def _by_plane(t: Trace, shaft: ReinforcedColumn, service: Service, forces: Loaded) -> Stresses:
    """A circle is taken with a bar on the plane of bending, where that bar is most stretched."""
    concrete, n, axial = shaft.concrete, service.ratio, forces.N
    moment = t.apply(columns.RESULTANT, M_x=forces.moments[0], M_y=forces.moments[1])
    moments = (
        [abs(step.value) for step in forces.moments[::-1]]
        if concrete.bodies
        else [0.0, -moment.value]
    )
    solver, bars = shaft.solvers[0], shaft.arrangements[0]
    plane, force = elastic.stress_plane(
        solver.points, solver.bars, n.value, [axial.value, *moments]
    )
    basis = [axial, *forces.moments, n, concrete.b, concrete.h, shaft.inset, shaft.A_s]
    names = (
        ("sigma_0", "MPa", "Tensione ideale nel baricentro"),
        ("k_y", "MPa/mm", "Gradiente della tensione lungo x"),
        ("k_x", "MPa/mm", "Gradiente della tensione lungo y"),
    )
    given = {
        name[0]: t.result(value, *name, basis, kind=Kind.ITERATION)
        for name, value in zip(names, plane, strict=True)
    }
    bar = min(
        bars, key=lambda bar: plane[1] * (bar.x.value if bar.x else 0) + plane[2] * bar.y.value
    )
    sigma_c = t.apply(code.PLANE_CORNER, b=concrete.b, h=concrete.h, **given)
    sigma_s = t.apply(code.PLANE_STEEL, n=n, x=bar.x or bar.y, y=bar.y, **given)
    compression = t.result(
        force, "C", "kN", "Risultante nel calcestruzzo, per integrazione", list(given.values())
    )
    balance = t.apply(code.PLANE_BALANCE, C=compression, n=n, A_s=shaft.A_s, N=axial, **given)
    regime = (
        "tutta tesa"
        if sigma_c.value == 0
        else "tutta compressa"
        if sigma_c.value <= 2 * plane[0]
        else "parzializzata"
    )
    found = Stresses(forces.state, axial, moment, None, sigma_c, sigma_s, balance, regime)
    if forces.state in code.STATES[code.CRACKING]:
        if sigma_s.value <= 0:
            found.width = t.apply(code.NO_CRACK, sigma_s=sigma_s)
            return found
        found.width = _widest_crack(t, shaft, service, found)
    return found


def _widest_crack(t: Trace, shaft: ReinforcedColumn, service: Service, found: Stresses) -> Step:
    """At the stress of the most stretched bar: on either face of a rectangle, or round a circle."""
    concrete, compressed = shaft.concrete, bool(found.sigma_c.value)
    title = "Effetto della distribuzione"
    k_2 = t.lookup(0.5 if compressed else 1, "k_2", "", title, code.CRACK_CLAUSE)

    def width(scope: Trace, rho: Step, across: Direction, depth: Step) -> Step:
        spacing = across.spacing.value
        return service.width(scope, found, rho, shaft.cover, shaft.diameter, k_2, spacing, depth)

    if not concrete.bodies:
        sides = {"b": concrete.b, "h": concrete.h}
        zone = t.apply(code.ZONE_AROUND, a=shaft.inset, h=list(sides.values()))
        rho = t.apply(code.RHO_AROUND, A_s=shaft.A_s, A_c=concrete.A_c, h_ef=zone, **sides)
        return width(t, rho, shaft.directions[0], concrete.h)
    widths = [
        width(
            t.scope(own.name), _face_ratio(t, own.name, own.section, compressed), other, own.depth
        )
        for own, other in zip(shaft.directions, shaft.directions[::-1], strict=True)
        if own.section
    ]
    return max(widths, key=lambda step: step.value)
