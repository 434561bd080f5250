"""A building's own `carichi`: on its beams, placed from the grid's origin, and at its nodes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rcreport.errors import refusal
from rcreport.model.building import NodalLoad
from rcreport.model.loads import Line, Load, Point
from rcreport.spec.building.groups import BuildingLoadSpec
from rcreport.spec.building.names import name_of_line
from rcreport.spec.building.plan import Edge, Plan, runs
from rcreport.spec.fields import collected
from rcreport.spec.loads import on_member
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity

_Stretch = tuple[float, float]


def nodal_loads(plan: Plan, specs: Sequence[BuildingLoadSpec]) -> tuple[NodalLoad, ...]:
    nodal = [spec for spec in specs if spec.nodi]
    return tuple(
        NodalLoad(floor, node, spec.nome or "", spec.action, spec.F)
        for spec, spots in zip(nodal, collected(nodal, plan.nodes_of), strict=True)
        for floor, node in sorted(spots)
        if spec.F
    )


def _between(line: Line, whole: _Stretch, part: _Stretch) -> Line:
    """What falls on a part of a load's stretch."""
    if line.at_end is None or part == whole:
        return line
    slope = (line.at_end.value - line.q.value) / (whole[1] - whole[0])
    note = "interpolato dove la trave interrompe il carico trapezio"
    start, end = (Datum(line.q.value + slope * (z - whole[0]), line.q.source, note) for z in part)
    return Line(start, end)


def _on_girder(
    plan: Plan, spec: BuildingLoadSpec, edges: Sequence[Edge], spans: Sequence[int]
) -> Iterator[Load]:
    """`spans` are those of the girder's `edges` that the load selects."""
    axes = plan.grid.lines[edges[0].axis]
    origin, tip = axes[edges[0].span], axes[edges[-1].span + 1]
    own = [0.0]  # summed as the beam sums them, so that an end falls exactly on an axis
    for edge in edges:
        own.append(own[-1] + plan.grid.spans[edge.axis][edge.span].value)

    def local(z: float) -> Datum:
        return on_member(Datum(z - origin, spec.source), own, "il carico")

    def load(size: Line | Point, *parts: _Stretch) -> Load:
        stretches = tuple((local(start), local(end)) for start, end in parts)
        category = spec.categoria.value if spec.categoria else ""
        return Load(spec.nome or "", spec.source, spec.action, size, stretches, category)

    parts = [(axes[run[0]], axes[run[-1] + 1]) for run in runs(spans)]
    if spec.F and spec.z:
        z = on_member(spec.z, axes, "il carico").value
        if any(start <= z <= end for start, end in parts):
            yield load(Point(spec.F, local(z)))
        return
    assert spec.q
    line = Line(*(each[0] for each in spec.q))
    if spec.campate:
        yield load(line, *((axes[span], axes[span + 1]) for span in spans))
        return
    first, last = (z.value for z in spec.extent(axes, "del carico"))
    whole = first if spec.da else origin, last if spec.a else tip
    for start, end in parts:
        part = max(start, whole[0]), min(end, whole[1])
        if part[1] - part[0] >= 1:
            yield load(_between(line, whole, part), part)


def beam_loads(plan: Plan, specs: Sequence[BuildingLoadSpec]) -> dict[str, list[Load]]:
    """By the name of the girder, and measured from its own start."""
    found = defaultdict(list)

    def place(spec: BuildingLoadSpec) -> None:
        chosen = plan.edges_of(spec, outer=bool(spec.perimetro and spec.perimetro.value))
        missed = {(edge.axis, edge.line) for edge in chosen}
        for name, edges in plan.girders.items():
            if spans := [edge.span for edge in edges if edge in chosen]:
                for load in _on_girder(plan, spec, edges, spans):
                    found[name].append(load)
                    missed.discard((edges[0].axis, edges[0].line))
        if missed:
            z = spec.z or spec.da or Datum(0.0)
            raise refusal(
                spec.source,
                f"il carico non seleziona nulla sul filo {name_of_line(*min(missed))}: a "
                f"{quantity(z.value, 'm')} dall'origine della griglia non c'è una trave",
            )

    collected((spec for spec in specs if not spec.nodi), place)
    return found
