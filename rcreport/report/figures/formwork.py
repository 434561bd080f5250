"""A building's formwork plans (carpenterie) to scale: its foundations, and each floor."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from rcreport.drawing.plan import PlanView, Rectangle
from rcreport.drawing.scene import Label, Point
from rcreport.drawing.sheets import Sheet, cm
from rcreport.model.beam import Beam
from rcreport.model.building import Balcony, Bay, Building, Deck, Stair, line_name, node_on
from rcreport.model.element import Element
from rcreport.structures.building.result import BuildingResult
from rcreport.trace.numbers import fixed

_SIZE = 8.0
_NO_FOUNDATIONS = "Le fondazioni non sono progettate né verificate in questo calcolo."
_STAIRS = (
    "Scale: la posizione delle rampe nel vano è indicativa; il verso di salita e le travi dei "
    "pianerottoli intermedi non sono in questo calcolo, e vanno definiti dal progettista."
)


def _plan(building: Building, others: Sequence[Rectangle]) -> PlanView:
    lines = enumerate(building.grid.lines)
    return PlanView([{line_name(a, i): z for i, z in enumerate(own)} for a, own in lines], others)


def _name(building: Building, member: Element) -> str:
    return member.id.removeprefix(f"{building.id}.")


def _spans(beam: Beam, origin: Point, axis: int, whole: bool = False) -> list[Rectangle]:
    """Its webs in plan, or its `whole` widths. `origin` is its first support."""
    found = []
    for span, ends in zip(beam.spans, pairwise(beam.axes), strict=True):
        half = (span.outline.width if whole else span.outline.web.value) / 2
        a, b = (origin[axis] + z - beam.axes[beam.first_axis] for z in ends)
        low, high = origin[1 - axis] - half, origin[1 - axis] + half
        found.append(((low, a), (high, b)) if axis else ((a, low), (b, high)))
    return found


def _beam(plan: PlanView, name: str, beam: Beam, origin: Point, axis: int) -> None:
    edges = _spans(beam, origin, axis, whole=True)
    for index, (span, web) in enumerate(zip(beam.spans, _spans(beam, origin, axis), strict=True)):
        plan.box(web, "concrete")
        if not beam.is_overhang(index):
            beside = edges[index] if span.outline.bottom else web
            plan.beside(beside, axis, f"{name}  {str(span.outline).removesuffix(' cm')}")


def _columns(plan: PlanView, building: Building, storey: int) -> None:
    for _, node, column in (post for post in building.posts if post.storey == storey):
        shaft, name = column.shaft, _name(building, column)
        sides, size = (shaft.b.value, shaft.h.value), str(shaft).removesuffix(" cm")
        plan.column(building.grid.at(node), sides, shaft.is_circular, name, size)


def _made_of(name: str, deck: Deck) -> str:
    if deck.rib is None:
        return f"soletta {name}" if name else "solaio da definire"
    depth = cm(deck.rib.spans[0].outline.h.value)
    if deck.rib.spacing:
        return f"travetti {name}, h {depth}, i {cm(deck.rib.spacing.value)}"
    return f"soletta {name}, s {depth}"


def _between_beams(building: Building, bay: Bay, axis: int) -> tuple[float, float]:
    """Across `axis`, the faces of the beams that run along the bay's two sides."""
    faces = []
    for side, sign in enumerate((1, -1)):
        line, span = bay.corner[1 - axis] + side, bay.corner[axis]
        webs = (
            g.beam.spans[span - g.first].outline.web.value
            for g in building.girders
            if g[:3] == (bay.floor, axis, line) and 0 <= span - g.first < len(g.beam.spans)
        )
        faces.append(building.grid.lines[1 - axis][line] + sign * next(webs, 0.0) / 2)
    return faces[0], faces[1]


def _stair(plan: PlanView, building: Building, bay: Bay, stair: Stair) -> None:
    """Its flights are spread across the well, the outer ones against the beams."""
    slab, axis = stair.slab, stair.axis
    start, (near, far) = building.grid.at(bay.corner)[axis], _between_beams(building, bay, axis)

    def at(along: float, across: float) -> Point:
        return (across, start + along) if axis else (start + along, across)

    text, width, edges = f"scala {_name(building, slab)}, s {cm(slab.thickness.value)}", 0.0, []
    if slab.width:
        count = next(int(r.pieces) for r in building.repeats if r[:2] == (slab.id, bay.floor))
        width = min(slab.width.value, far - near)
        edges = [near + n * (far - near - width) / max(count - 1, 1) for n in range(count)]
        text += f", {count} ramp{'a' if count == 1 else 'e'}"
    for (a, b), slope in zip(pairwise(slab.axes), slab.slopes, strict=True):
        for edge in edges if slope.value else ():
            plan.box((at(a, edge), at(b, edge + width)), "thin")
        first, last = (plan.at(at(z, far - 0.2 * (far - near))) for z in (a, b))
        plan.scene.dimension(first, last, cm(b - a), "nw"[axis], _SIZE)
    for z in slab.axes[1:-1]:
        plan.scene.line([plan.at(at(z, face)) for face in (near, far)], "dashed")
    for edge in edges[:1]:
        first, last = (plan.at(at(0.12 * slab.length, z)) for z in (edge, edge + width))
        plan.scene.dimension(first, last, cm(width), "wn"[axis], _SIZE)
    plan.spanning((at(0, near), at(slab.length, near + (width or far - near))), axis, text)


def _bay(plan: PlanView, building: Building, bay: Bay) -> None:
    (i, j), at = bay.corner, building.grid.at
    area = at((i, j)), at((i + 1, j + 1))
    stairs = [s for s in building.stairs if s.corner == bay.corner and bay.floor in s.floors]
    if bay.deck:
        plan.spanning(area, bay.axis, _made_of(bay.member, bay.deck))
    elif stairs:
        _stair(plan, building, bay, stairs[0])
    else:
        plan.opening(area)


def _outline(building: Building, balcony: Balcony) -> Rectangle:
    axis, line, span = balcony.axis, balcony.line, balcony.span
    x, y = building.grid.at(node_on(axis, line, span + 1))
    reach = balcony.side * balcony.reach.value
    return building.grid.at(node_on(axis, line, span)), (x + reach, y) if axis else (x, y + reach)


def _balcony(plan: PlanView, area: Rectangle, balcony: Balcony) -> None:
    (x0, y0), (x1, y1), axis = plan.at(area[0]), plan.at(area[1]), balcony.axis
    plan.box(area, "thin")
    x, y = x0 + 0.3 * (x1 - x0), y0 + 0.3 * (y1 - y0)
    ends = ((x0, y), (x1, y)) if axis else ((x, y0), (x, y1))
    plan.scene.dimension(*ends, cm(balcony.reach.value), "nw"[1 - axis], _SIZE)
    text = f"balcone: {_made_of(balcony.member, balcony.deck)}"
    place = (
        (x0 + 0.7 * (x1 - x0), y0 + 0.6 * (y1 - y0))
        if axis
        else (x0 + 0.6 * (x1 - x0), y0 + 0.7 * (y1 - y0))
    )
    plan.labels.append(Label(place, text, size=_SIZE, upright=bool(axis)))


def _floor(building: Building, floor: int) -> Sheet:
    balconies = [(_outline(building, b), b) for b in building.balconies if b.floor == floor]
    plan = _plan(building, [area for area, _ in balconies])
    bays = [bay for bay in building.bays if bay.floor == floor]
    for bay in bays:
        _bay(plan, building, bay)
    for girder in (each for each in building.girders if each.floor == floor):
        origin = building.grid.at(girder.nodes[0])
        _beam(plan, _name(building, girder.beam), girder.beam, origin, girder.axis)
    for area, balcony in balconies:
        _balcony(plan, area, balcony)
    _columns(plan, building, floor)
    series = f"carpenteria del piano {floor + 1}"
    title = f"{series.capitalize()}, a +{fixed(building.grid.levels[floor] / 1e3, 2)} dalla base"
    note = (
        "Travi b×h e pilastri sottostanti bx×by, centrati sui fili. Le frecce danno l'orditura; "
        "h: altezza, i: interasse, s: spessore. Le luci dei balconi sono dall'asse della trave."
    )
    if any(bay.deck.rib.solid_bands for bay in bays if bay.deck and bay.deck.rib):
        note += " Le fasce piene sono quotate sui prospetti dei travetti."
    if any(floor in stair.floors for stair in building.stairs):
        note += f"\n{_STAIRS}"
    return Sheet(title, plan.scale, plan.finished(), note, series)


def _ground(building: Building) -> Sheet:
    """With no foundations, where the columns start."""
    own, at = building.foundations, building.grid.at
    lines, pads, ties = (own.lines, own.pads, own.ties) if own else ((), (), ())
    bases = [a for line in lines for a in _spans(line.beam, at(line.nodes[0]), line.axis, True)]
    for node, footing in pads:
        (x, y), (dx, dy) = at(node), (side.value / 2 for side in footing.sides)
        bases.append(((x - dx, y - dy), (x + dx, y + dy)))
    plan = _plan(building, bases)
    plan.merged(bases)
    for axis, nodes, beam, _ in lines:
        _beam(plan, _name(building, beam), beam, at(nodes[0]), axis)
    for (first, last), tie, _ in ties:
        _beam(plan, _name(building, tie), tie, at(first), int(first[0] == last[0]))
    for (_, footing), (low, high) in zip(pads, bases[len(bases) - len(pads) :], strict=True):
        text = f"{_name(building, footing)}  {footing.size.removesuffix(' cm')}"
        plan.labels.append(Label(plan.at((high[0], low[1])), text, "se s", "title", _SIZE))
    _columns(plan, building, 0)
    series = "pianta delle fondazioni" if own else "pianta dei fili e dei pilastri alla base"
    note = "Elementi centrati sui fili; plinti bx×by×h." if pads else "Elementi centrati sui fili."
    if own and own.soil.depth:
        note += f" Piano di posa a {cm(own.soil.depth.value)} cm dal piano di campagna."
    note += f" {_NO_FOUNDATIONS}" * (not own)
    return Sheet(series.capitalize(), plan.scale, plan.finished(), note, series)


def of_floors(result: BuildingResult) -> list[Sheet]:
    building = result.analysis.building
    return [_ground(building), *(_floor(building, n) for n in range(len(building.grid.heights)))]
