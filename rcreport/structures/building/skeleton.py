"""A building's concrete, traced, and its members as the bars of a space frame."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from rcreport.mechanics.space import SpaceBar, SpaceFrame, SpaceNode
from rcreport.members.beam.bare import BareBeam
from rcreport.members.column.shaft import BareColumn
from rcreport.model.building import Building, Node, line_name
from rcreport.model.element import Element
from rcreport.ntc import dynamics
from rcreport.trace import Step, Trace


class Skeleton:
    """`beams` and `spans` follow the building's girders; `columns` and `uprights` its posts.

    `spans` are a girder's bars. `uprights` are a column's two: in the plane of X, then of Y.
    """

    def __init__(self, building: Building) -> None:
        self.building, self.grid, self.trace = building, building.grid, Trace(building.id)
        t, grid = self.trace, building.grid
        self.heights = [
            t.input(height, f"h_{n}", "m", f"Altezza del piano {n}")
            for n, height in enumerate(grid.heights, 1)
        ]
        self.levels = [
            t.apply(dynamics.LEVEL, f"z_{n}", f"Quota dell'impalcato {n}", h=self.heights[:n])
            for n in range(1, len(self.heights) + 1)
        ]
        self.bays = [
            [
                t.input(span, f"L_{name}", "m", f"Campata {name}")
                for i, span in enumerate(spans)
                for name in [f"{line_name(axis, i)}-{line_name(axis, i + 1)}"]
            ]
            for axis, spans in enumerate(grid.spans)
        ]
        self.beams = [BareBeam(g.beam, t.scope(self.name(g.beam))) for g in building.girders]
        self.columns = [BareColumn(p.column, t.scope(self.name(p.column))) for p in building.posts]
        self.materials = self.beams[0].materials
        self.post_at = {(post.storey, post.node): i for i, post in enumerate(building.posts)}
        self.span_at = {
            (girder.floor, girder.axis, girder.line, girder.first + span): (index, span)
            for index, girder in enumerate(building.girders)
            for span in range(len(girder.beam.spans))
        }
        self._mesh()

    def name(self, member: Element) -> str:
        return member.id.removeprefix(f"{self.building.id}.")

    @property
    def floors(self) -> range:
        return range(len(self.heights))

    def _mesh(self) -> None:
        grid, building = self.grid, self.building
        places = [(-1, post.node) for post in building.posts if post.storey == 0]
        places += [(post.storey, post.node) for post in building.posts]
        self.node_at = {place: index for index, place in enumerate(places)}
        self.nodes = [
            SpaceNode(*grid.at(node), grid.levels[floor] if floor >= 0 else 0.0, floor)
            for floor, node in places
        ]
        self.bars: list[SpaceBar] = []
        self.spans = [
            [
                self._bar(SpaceBar(a, b, girder.axis, 0.0, span.outline.inertia))
                for span, (a, b) in zip(girder.beam.spans, pairwise(nodes), strict=True)
            ]
            for girder in building.girders
            for nodes in [[self.node_at[girder.floor, node] for node in girder.nodes]]
        ]
        self.uprights: list[tuple[int, int]] = []
        for (storey, node, _), column in zip(building.posts, self.columns, strict=True):
            ends = self.node_at[storey - 1, node], self.node_at[storey, node]
            along_x = self._bar(SpaceBar(*ends, 0, column.A_c.value, column.inertias[-1].value))
            self.uprights.append(
                (along_x, self._bar(SpaceBar(*ends, 1, 0.0, column.inertias[0].value)))
            )

    def _bar(self, bar: SpaceBar) -> int:
        self.bars.append(bar)
        return len(self.bars) - 1

    def frame(self, centres: Sequence[tuple[float, float]]) -> SpaceFrame:
        return SpaceFrame(self.nodes, self.bars, centres)

    def posts_of(self, storey: int) -> list[int]:
        return [i for i, post in enumerate(self.building.posts) if post.storey == storey]

    def nodes_of(self, floor: int) -> list[Node]:
        return [post.node for post in self.building.posts if post.storey == floor]

    def extent(self, floor: int, axis: int) -> tuple[int, int]:
        """The first and the last line of a floor, going along `axis`."""
        indices = [node[axis] for node in self.nodes_of(floor)]
        return min(indices), max(indices)

    def width(self, floor: int, axis: int) -> Step:
        """A floor's overall size along `axis`."""
        symbol, (first, last) = f"L_{'xy'[axis]},{floor + 1}", self.extent(floor, axis)
        title = f"Dimensione dell'impalcato {floor + 1} lungo {'XY'[axis]}"
        known = self.trace.steps.get(self.trace.prefix + symbol)
        return known or self.trace.apply(
            dynamics.LEVEL, symbol, title, h=self.bays[axis][first:last]
        )

    @property
    def geometry(self) -> list[Step]:
        """What the stiffness rests on."""
        steps = [step for beam in self.beams for step in beam.geometry]
        steps += [s for c in self.columns for s in (c.height, c.A_c, *c.inertias)]
        return [*steps, self.materials.E_cm]
