"""The solid slabs of a building: balconies fixed to their beams, and stairs across their wells."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from rcreport.errors import quoted, refusal
from rcreport.model.beam import Support
from rcreport.model.building import Repeat, Stair, line_name, node_name
from rcreport.model.loads import Line, Load, Point
from rcreport.model.settings import Choice
from rcreport.model.slab import STRIP, Slab
from rcreport.spec.building.floors import Decks, Floors, identity
from rcreport.spec.building.groups import SolidSpec, StairSpec
from rcreport.spec.building.plan import Edge, Spot
from rcreport.spec.building.skeleton import MemberGroups, Shared, refuse_strangers
from rcreport.spec.fields import collected
from rcreport.spec.frame_groups import setting
from rcreport.spec.slab import on_its_ends, reinforced, stretches
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity

_SAME_LENGTH = 5.0


def _on_floors(floors: Sequence[int]) -> str:
    return f"{'ai piani' if floors[1:] else 'al piano'} {', '.join(str(f + 1) for f in floors)}"


class Slabs:
    """By name: B1 stands for like balconies, R1 for a stair's flights. `specs` holds their keys."""

    def __init__(self, floors: Floors, skeleton: MemberGroups, stairs: Sequence[StairSpec]) -> None:
        self.floors, self.skeleton, self.plan = floors, skeleton, floors.plan
        alike: dict[Hashable, list[Edge]] = defaultdict(list)
        for edge, spec in sorted(floors.balconies.items()):
            if spec.soletta:
                keys = floors.balcony(edge).identity, identity(spec.parapetto), spec.luce.value
                alike[keys, self._width(edge).value].append(edge)
        self.balconies = {f"B{n}": edges for n, edges in enumerate(alike.values(), 1)}
        self._taken: dict[Spot, StairSpec] = {}
        self.wells = {f"R{n}": wells for n, wells in enumerate(collected(stairs, self._wells), 1)}
        self.specs: dict[str, SolidSpec] = {
            name: solid
            for name, edges in self.balconies.items()
            if (solid := floors.balconies[edges[0]].soletta)
        } | dict(zip(self.wells, stairs, strict=True))
        refuse_strangers({name: [spec] for name, spec in self.specs.items()}, ["barre"])

    def _width(self, edge: Edge) -> Datum:
        return self.skeleton.outline(edge).web

    def _wells(self, spec: StairSpec) -> list[Spot]:
        plan, bay = self.plan, self.plan.names.bay(spec.campo, spec.at("campo"))
        spots = [(floor, bay) for floor in plan.names.floors(spec)]
        wells = [spot for spot in spots if spot in plan.bays and spot not in plan.decked]
        if not wells or (spec.piani and wells != spots):
            floor = next(spot[0] for spot in spots if spot not in wells)
            raise refusal(
                spec.at("campo"),
                f"il campo {quoted(spec.campo)} non è vuoto al piano {floor + 1}: una scala "
                "vuole «vuoto: true» in «solai»",
            )
        for spot in wells:
            if (other := self._taken.setdefault(spot, spec)) is not spec:
                message = f"qui c'è già la scala della riga {other.source.line}"
                raise refusal(spec.source, f"{message}, al piano {spot[0] + 1}")
        span, total = plan.grid.spans[spec.axis][bay[spec.axis]], sum(n.value for n in spec.campate)
        if abs(span.value - total) > _SAME_LENGTH:
            raise refusal(
                spec.at("campate"),
                f"campate: i tratti della scala misurano {quantity(total, 'm')}, ma le travi su cui "
                f"poggia distano {quantity(span.value, 'm')}",
            )
        return wells

    def _finished(self, name: str, slab: Slab) -> Slab:
        spec = self.specs[name]
        if (bars := setting([spec], "barre", name)) is None:
            raise refusal(spec.at("barre"), f"manca «barre» per {name} ({slab.place})")
        return reinforced(slab, spec, bars, spec.ripartizione)

    def _balcony(self, name: str, decks: Decks) -> Slab:
        edges, shared = self.balconies[name], decks.shared
        spec = self.floors.balconies[edges[0]]
        solid = spec.soletta
        assert solid
        loads = [load.build((0.0, spec.luce.value)) for load in spec.carichi]
        loads += (_at_the_tip(load, spec.luce) for load in decks.loads(spec.parapetto))
        places = {edge.name: [e.floor for e in edges if e.name == edge.name] for edge in edges}
        slab = Slab(
            place="; ".join(f"balcone {at} {_on_floors(floors)}" for at, floors in places.items()),
            supports=Choice((Support.FIXED, Support.FREE), spec.source),
            support_widths=(self._width(edges[0]), Datum(0.0)),
            self_weight=solid.peso_proprio or shared.self_weight,
            loads=tuple(loads),
            parapet=solid.altezza_parapetto,
            **stretches(solid, [spec.luce], solid.spessore, None),
            **shared.fields(name, [solid], slab=True),
        )
        return self._finished(name, slab)

    def _flight(self, name: str, shared: Shared) -> Slab:
        wells = self.wells[name]
        spec, bay = self._taken[wells[0]], wells[0][1]
        axes = [sum(n.value for n in spec.campate[:i]) for i in range(len(spec.campate) + 1)]
        first, last = (
            min(
                (
                    self._width(Edge(floor, 1 - spec.axis, line, bay[1 - spec.axis]))
                    for floor, _ in wells
                ),
                key=lambda width: width.value,
            )
            for line in (bay[spec.axis], bay[spec.axis] + 1)
        )
        lines = [line_name(spec.axis, bay[spec.axis] + end) for end in (0, 1)]
        slab = Slab(
            place=f"scala nel campo {node_name(bay)} {_on_floors([floor for floor, _ in wells])}",
            supports=Choice(on_its_ends(len(spec.campate)), spec.source),
            support_widths=(first, *[Datum(0.0)] * (len(spec.campate) - 1), last),
            self_weight=spec.peso_proprio or shared.self_weight,
            loads=tuple(collected(spec.carichi, lambda load: load.build(axes))),
            axis_names=(lines[0], *[""] * (len(spec.campate) - 1), lines[1]),
            rise=spec.alzata,
            width=spec.larghezza,
            **stretches(spec, spec.campate, spec.spessore, spec.inclinazione),
            **shared.fields(name, [spec], slab=True),
        )
        return self._finished(name, slab)

    def cantilevers(self, decks: Decks) -> list[Slab]:
        return collected(self.balconies, lambda name: self._balcony(name, decks))

    def repeats(self, building: str) -> Iterator[Repeat]:
        """In metres of width; or in flights side by side, where a stair's width is given."""
        spans = self.plan.grid.spans
        for name, edges in self.balconies.items():
            for floor in sorted({edge.floor for edge in edges}):
                width = sum(spans[e.axis][e.span].value for e in edges if e.floor == floor)
                yield Repeat(f"{building}.{name}", floor, width / STRIP)
        for name, wells in self.wells.items():
            spec = self._taken[wells[0]]
            for floor, bay in wells:
                span, line = bay[spec.axis], bay[1 - spec.axis]
                sides = (self._width(Edge(floor, spec.axis, i, span)) for i in (line, line + 1))
                width = spans[1 - spec.axis][line].value - sum(side.value for side in sides) / 2
                flights = spec.larghezza and max(int(width / spec.larghezza.value), 1)
                yield Repeat(f"{building}.{name}", floor, flights or width / STRIP)

    def stairs(self, shared: Shared) -> Iterator[Stair]:
        for name, wells in self.wells.items():
            floors, axis = tuple(floor for floor, _ in wells), self._taken[wells[0]].axis
            yield Stair(floors, wells[0][1], axis, self._flight(name, shared))


def _at_the_tip(load: Load, reach: Datum) -> Load:
    assert isinstance(load.size, Line)
    q = load.size.q
    force = Datum(q.value * STRIP, q.source, f"{quantity(q.value, 'kN/m')} su un metro")
    return replace(load, size=Point(force, Datum(reach.value, load.source)))
