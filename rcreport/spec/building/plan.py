"""Which bays, beams and columns a building has, and which of them a group selects."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, product
from string import ascii_lowercase
from typing import TYPE_CHECKING, NamedTuple

from rcreport.errors import Source, quoted, refusal
from rcreport.model.building import Grid, Node, node_name, node_on
from rcreport.spec import limits
from rcreport.spec.building.groups import (
    BuildingLoadSpec,
    FloorsSpec,
    GirdersSpec,
    PostsSpec,
    last_with,
)
from rcreport.spec.building.names import Gazetteer, listed, name_of_line
from rcreport.spec.fields import collected
from rcreport.spec.frame_groups import setting
from rcreport.spec.values import fold

if TYPE_CHECKING:
    from rcreport.spec.building.foundations import GroundBeamsSpec, PadsSpec, TieBeamsSpec

PERIMETER = "perimetro"
Spot = tuple[int, Node]  # a floor, and one of its nodes or bays


class Edge(NamedTuple):
    """One span of a beam; `span` counts the grid's bays along `axis`."""

    floor: int
    axis: int
    line: int
    span: int

    def bay(self, side: int) -> Spot:
        """The bay beside it; `side` is +1 towards the greater coordinate."""
        return self.floor, node_on(self.axis, self.line - (side < 0), self.span)

    @property
    def name(self) -> str:
        return "-".join(node_name(node_on(self.axis, self.line, self.span + i)) for i in (0, 1))

    def __str__(self) -> str:
        return f"{self.name} al piano {self.floor + 1}"


def runs(indices: Collection[int]) -> list[list[int]]:
    """Consecutive numbers together."""
    together = groupby(enumerate(sorted(indices)), lambda pair: pair[1] - pair[0])
    return [[index for _, index in run] for _, run in together]


def post_name(spot: Spot) -> str:
    return f"P{node_name(spot[1])}.{spot[0] + 1}"


def _part(bays: Collection[Node], reach: int) -> set[Node]:
    """Those joined to the first by their sides or, with a `reach` of 2, also by their corners."""
    found, waiting = set(), [min(bays)]
    steps = [step for step in product((-1, 0, 1), repeat=2) if sum(map(abs, step)) <= reach]
    while waiting:
        x, y = bay = waiting.pop()
        if bay in bays and bay not in found:
            found.add(bay)
            waiting += [(x + dx, y + dy) for dx, dy in steps]
    return found


def _refuse_idle(source: Source, found: Collection[object], what: str) -> None:
    if not found:
        raise refusal(
            source, f"{what} non seleziona nulla: lì, ai piani indicati, l'edificio manca"
        )


class Plan:
    """`bays` holds the groups that select each bay; `decked` are those that are not openings."""

    def __init__(self, grid: Grid, groups: Sequence[FloorsSpec], source: Source) -> None:
        self.grid, self.names, self.source = grid, Gazetteer(grid), source
        everywhere = product(range(self.names.storeys), self.names.bays.values())
        named: dict[Spot, list[FloorsSpec]] = {spot: [] for spot in everywhere}
        for group, spots in zip(groups, collected(groups, self._named_bays), strict=True):
            for spot in spots:
                named[spot].append(group)
        self.bays = {spot: own for spot, own in named.items() if not _is(own, "assente")}
        if len(self.bays) > limits.BUILDING_FIELDS:
            count = f"{len(self.bays)} campi in tutti i piani"
            raise refusal(source, f"l'edificio ha {count}: il limite è {limits.BUILDING_FIELDS}")
        self.decked = {spot for spot, own in self.bays.items() if not _is(own, "vuoto")}
        for floor in range(self.names.storeys):
            self._refuse_unsound(floor, named)
        collected((group for group in groups if not group.removes), self._refuse_no_bays)
        self.nodes = {
            (floor, (x + dx, y + dy))
            for floor, (x, y) in self.bays
            for dx, dy in product((0, 1), repeat=2)
        }
        self.edges = {
            Edge(floor, axis, corner[1 - axis] + far, corner[axis])
            for floor, corner in self.bays
            for axis, far in product((0, 1), repeat=2)
        }
        self.girders = dict(self._girders())

    def _named_bays(self, group: FloorsSpec) -> set[Spot]:
        floors: Sequence[int] = self.names.floors(group)
        if group.removes:
            floors = range(floors[0], self.names.storeys)
        bays = [self.names.bay(name, group.at("campi")) for name in group.campi or self.names.bays]
        return set(product(floors, bays))

    def _refuse_no_bays(self, group: FloorsSpec) -> None:
        among = self.bays if group.vuoto or group.assente else self.decked
        found = {bay for floor, bay in self._named_bays(group) if (floor, bay) in among}
        for name in group.campi or ():
            if self.names.bay(name, group.source) not in found:
                message = f"il campo {quoted(name)} non seleziona nulla: è assente o vuoto"
                raise refusal(group.at("campi"), message)
        _refuse_idle(group.source, found, "il gruppo")

    def _refuse_unsound(self, floor: int, named: dict[Spot, list[FloorsSpec]]) -> None:
        for level, bay in self.bays:
            if level == floor > 0 and (floor - 1, bay) not in self.bays:
                raise refusal(
                    last_with(named[floor, bay], "assente").source,
                    f"il campo {node_name(bay)} del piano {floor + 1} non ha nulla sotto: piani "
                    "a sbalzo e pilastri in falso non sono rappresentati",
                )
        decked = {bay for level, bay in self.decked if level == floor}
        cuts = [
            last_with(own, "vuoto" if spot in self.bays else "assente").source
            for spot, own in named.items()
            if spot[0] == floor and spot not in self.decked
        ]
        if not decked:
            raise refusal(
                max(cuts),
                f"il piano {floor + 1} non ha alcun solaio: senza impalcato rigido il modello "
                "è labile; togli il piano da «piani», o lasciagli un campo",
            )
        if rest := decked - _part(decked, 1):
            how = "unite solo per uno spigolo" if _part(decked, 2) == decked else "separate"
            raise refusal(
                max(cuts),
                f"il solaio del piano {floor + 1} è diviso in parti {how} (restano staccati i "
                f"campi {listed(map(node_name, sorted(rest)))}): non è un solo impalcato rigido",
            )

    def _girders(self) -> Iterator[tuple[str, list[Edge]]]:
        lines = defaultdict(list)
        for edge in sorted(self.edges):
            lines[edge[:3]].append(edge.span)
        for (floor, axis, line), spans in lines.items():
            for part, run in enumerate(runs(spans)):
                letter = ascii_lowercase[part] if part else ""
                name = f"T{name_of_line(axis, line)}.{floor + 1}{letter}"
                yield name, [Edge(floor, axis, line, span) for span in run]

    def outer_side(self, edge: Edge) -> int:
        """The side of a beam that has no bay; 0 if both have one."""
        return (edge.bay(-1) in self.bays) - (edge.bay(1) in self.bays)

    def nodes_of(self, spec: PostsSpec | BuildingLoadSpec | PadsSpec) -> set[Spot]:
        floors = self.names.floors(spec)
        found = {spot for spot in self.nodes if spot[0] in floors}
        if not spec.nodi:
            return found
        named = set()
        for name in spec.nodi:
            own = found & set(product(floors, [self.names.node(name, spec.at("nodi"))]))
            _refuse_idle(spec.at("nodi"), own, f"il nodo {quoted(name)}")
            named |= own
        return named

    def edges_of(
        self,
        spec: GirdersSpec | BuildingLoadSpec | GroundBeamsSpec | TieBeamsSpec,
        outer: bool = False,
    ) -> set[Edge]:
        floors = self.names.floors(spec)
        found = {
            edge
            for edge in self.edges
            if edge.floor in floors and (not spec.campate or edge.span + 1 in spec.campate)
            if not outer or self.outer_side(edge)
        }
        named = set()
        for name in dict.fromkeys(spec.fili or ()):
            if fold(name) == PERIMETER:
                own = {edge for edge in found if self.outer_side(edge)}
            else:
                line = self.names.line(name, spec.at("fili"))
                own = {edge for edge in found if (edge.axis, edge.line) == line}
            _refuse_idle(spec.at("fili"), own, f"il filo {quoted(name)}")
            named |= own
        found = named or found
        for number in spec.campate or ():
            own = {edge for edge in found if edge.span + 1 == number}
            _refuse_idle(spec.at("campate"), own, f"la campata {number}")
        return found


def _is(groups: Sequence[FloorsSpec], key: str) -> bool:
    switch = setting(groups, key, "")
    return bool(switch and switch.value)
