"""The floors and balconies of a building: what lies on each bay, and beside each outer beam."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from rcreport.errors import Source, quoted, refusal
from rcreport.model.beam import Beam, Span, Support
from rcreport.model.building import Balcony, Bay, Deck, node_name
from rcreport.model.loads import Load
from rcreport.model.section import Outline
from rcreport.model.settings import Choice
from rcreport.model.slab import STRIP
from rcreport.spec.building.groups import (
    AreaLoadSpec,
    BalconySpec,
    RibSpec,
    SolidSpec,
    WeightSpec,
    last_with,
    node_of,
)
from rcreport.spec.building.names import listed
from rcreport.spec.building.plan import Edge, Plan, Spot
from rcreport.spec.building.skeleton import Shared
from rcreport.spec.fields import Spec, collected
from rcreport.spec.frame_groups import setting
from rcreport.trace import Datum


def identity(specs: Sequence[Spec]) -> Hashable:
    return tuple(id(node_of(spec)) for spec in specs)


class Covering(NamedTuple):
    """The keys that a bay or a balcony ends up with. Its joists run along `axis`."""

    source: Source
    axis: int
    loads: Sequence[AreaLoadSpec]
    rib: RibSpec | None
    solid: SolidSpec | None = None

    @property
    def identity(self) -> Hashable:
        return identity(self.loads), identity([s for s in (self.rib, self.solid) if s])


class Floors:
    def __init__(self, plan: Plan, balconies: Sequence[BalconySpec]) -> None:
        self.plan = plan
        collected(("carichi", "orditura"), self._refuse_lacking)
        self.bays = {spot: self._covering(spot) for spot in sorted(plan.decked)}
        self.balconies: dict[Edge, BalconySpec] = {}
        collected(balconies, self._hang)

    def _refuse_lacking(self, key: str) -> None:
        bays = self.plan.bays
        if lacking := [s for s in sorted(self.plan.decked) if not setting(bays[s], key, "")]:
            names = listed(f"{node_name(bay)} al piano {floor + 1}" for floor, bay in lacking)
            groups = bays[lacking[0]]
            raise refusal(
                groups[-1].source if groups else self.plan.source,
                f"solai: manca «{key}» per i campi {names}; un campo senza solaio vuole "
                "«vuoto: true» o «assente: true»",
            )

    def _covering(self, spot: Spot) -> Covering:
        groups = self.plan.bays[spot]
        way, loads, rib = (setting(groups, key, "") for key in ("orditura", "carichi", "travetto"))
        return Covering(last_with(groups, "carichi").source, "xy".index(way.value), loads, rib)

    def _crossing(self, spec: BalconySpec, key: str, axis: int, default: int) -> int:
        if (name := getattr(spec, key)) is None:
            return default
        along, index = self.plan.names.line(name, spec.at(key))
        if along == axis:
            message = f"{key}: il filo {quoted(name)} non incrocia il filo {spec.filo.upper()}"
            raise refusal(spec.at(key), message)
        return index

    def _hang(self, spec: BalconySpec) -> None:
        plan = self.plan
        axis, line = plan.names.line(spec.filo, spec.at("filo"))
        ends = ("da", 0), ("a", plan.names.counts[axis])
        first, last = sorted(self._crossing(spec, key, axis, end) for key, end in ends)
        if first == last:
            raise refusal(spec.source, "il balcone non seleziona nulla: da e a sono lo stesso filo")
        for floor in plan.names.floors(spec):
            for span in range(first, last):
                edge = Edge(floor, axis, line, span)
                if fault := self._fault(edge, spec.luce.value):
                    raise refusal(spec.source, f"il balcone su {edge} {fault}")
                self.balconies[edge] = spec

    def _fault(self, edge: Edge, reach: float) -> str:
        plan = self.plan
        if edge not in plan.edges:
            return "non ha una trave che lo porti: correggi da, a o piani"
        if not (side := plan.outer_side(edge)):
            return "è su un filo interno: un balcone sporge da una trave di perimetro"
        if edge in self.balconies:
            return f"è già descritto alla riga {self.balconies[edge].source.line}"
        lines = plan.grid.lines[1 - edge.axis]
        for line, place in enumerate(lines):
            gap = side * (place - lines[edge.line])
            if 0 < gap <= reach and edge._replace(line=line) in plan.edges:
                return "arriva alla trave di fronte: descrivilo come un campo di solaio"
        return ""

    def balcony(self, edge: Edge) -> Covering:
        spec = self.balconies[edge]
        return Covering(spec.source, 1 - edge.axis, spec.carichi, spec.travetto, spec.soletta)


class Decks:
    """Builds each deck once."""

    def __init__(self, floors: Floors, shared: Shared) -> None:
        self.floors, self.shared = floors, shared
        self._built: dict[Hashable, Deck] = {}

    def loads(self, specs: Sequence[WeightSpec]) -> tuple[Load, ...]:
        return tuple(collected(specs, lambda spec: replace(spec.build((0.0, 1.0)), stretches=())))

    def _rib(self, spec: RibSpec | None, length: Datum, is_balcony: bool) -> Beam | None:
        if spec is None or not (weight := spec.peso_proprio or self.shared.self_weight).value:
            return None
        band = spec.fasce_piene
        return Beam(
            is_joist=True,
            spans=(Span(length, spec.sezione.build()),),
            supports=Choice((Support.PIN,) * 2),
            self_weight=weight,
            spacing=spec.spacing,
            solid_bands=(band,) * (1 if is_balcony else 2) if band else (),
            bars=None,
            zones=(),
            **self.shared.fields("S", [spec], slab=True),
        )

    def _solid(self, spec: SolidSpec | None, length: Datum) -> Beam | None:
        if spec is None or not (weight := spec.peso_proprio or self.shared.self_weight).value:
            return None
        return Beam(
            supports=Choice((Support.FIXED, Support.FREE)),
            self_weight=weight,
            is_joist=True,
            spans=(Span(length, Outline(Datum(STRIP), spec.spessore)),),
            bars=None,
            zones=(),
            **self.shared.fields("B", [spec], slab=True),
        )

    def deck(self, covering: Covering, length: Datum, is_balcony: bool = False) -> Deck:
        """A balcony has one solid band, spread over its own reach: with it, it shares no deck."""
        is_banded = is_balcony and covering.rib and covering.rib.fasce_piene
        key = covering.identity, length.value if is_banded else None
        if key not in self._built:
            loads, rib = self.loads(covering.loads), self._rib(covering.rib, length, is_balcony)
            rib = rib or self._solid(covering.solid, length)
            self._built[key] = Deck(covering.source, loads, rib)
        return self._built[key]

    def bay(self, spot: Spot) -> Bay:
        floor, corner = spot
        if (covering := self.floors.bays.get(spot)) is None:
            return Bay(floor, corner, 0, None)
        length = self.floors.plan.grid.spans[covering.axis][corner[covering.axis]]
        return Bay(floor, corner, covering.axis, self.deck(covering, length))

    def balcony(self, edge: Edge, joist: str = "") -> Balcony:
        spec, side = self.floors.balconies[edge], self.floors.plan.outer_side(edge)
        deck = self.deck(self.floors.balcony(edge), spec.luce, is_balcony=True)
        held_by = joist and f"{self.shared.id}.{joist}"
        return Balcony(*edge, side, spec.luce, deck, self.loads(spec.parapetto), held_by)
