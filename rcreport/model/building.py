"""A frame building on an orthogonal grid. Floors and storeys are counted from 0.

`axis` is 0 along X and 1 along Y. A node is its two indices on the grid, and a bay has those of its
corner nearest the origin.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from rcreport.errors import Source
from rcreport.model.beam import Beam, support_name
from rcreport.model.column import Column
from rcreport.model.element import Element
from rcreport.model.foundations import Foundations
from rcreport.model.loads import Action, Load
from rcreport.model.seismic import Ductility
from rcreport.model.settings import Choice
from rcreport.model.site import Site
from rcreport.model.slab import Slab
from rcreport.trace import Datum

Node = tuple[int, int]


def line_name(axis: int, index: int) -> str:
    """Of the line met at this index when going along `axis`: letters along X, numbers along Y."""
    return str(index + 1) if axis else support_name(index)


def node_name(node: Node) -> str:
    return line_name(0, node[0]) + line_name(1, node[1])


def node_on(axis: int, line: int, index: int) -> Node:
    """The node at `index` on a line that runs along `axis`."""
    return (line, index) if axis else (index, line)


@dataclass(frozen=True)
class Grid:
    spans: tuple[tuple[Datum, ...], tuple[Datum, ...]]
    heights: tuple[Datum, ...]

    @cached_property
    def lines(self) -> list[list[float]]:
        """The coordinates of the lines, along X and along Y."""
        return [[0.0, *accumulate(span.value for span in spans)] for spans in self.spans]

    @cached_property
    def levels(self) -> list[float]:
        """Of the floors, above the base."""
        return list(accumulate(height.value for height in self.heights))

    def at(self, node: Node) -> tuple[float, float]:
        return self.lines[0][node[0]], self.lines[1][node[1]]


class Deck(NamedTuple):
    """What a floor carries on each square metre. Its `loads` have no stretches.

    With a `rib`, it also carries its own weight: that of the first span's section at its spacing,
    or over its own width if it has no spacing, and of solid bands as long as its longest.
    """

    source: Source
    loads: tuple[Load, ...]
    rib: Beam | None = None


class Bay(NamedTuple):
    """Its joists run along `axis`. An opening has no `deck`; `member` names its joist, if any."""

    floor: int
    corner: Node
    axis: int
    deck: Deck | None
    member: str = ""


class Balcony(NamedTuple):
    """Beside one span of a beam that runs along `axis`; `side` is +1 towards the greater coordinate.

    `span` counts the grid's bays along that axis. `parapet` are loads by the metre on its free edge.
    `held_by` is the id of the joist that takes its moment, where it is not that joist's own overhang.
    """

    floor: int
    axis: int
    line: int
    span: int
    side: int
    reach: Datum
    deck: Deck
    parapet: tuple[Load, ...] = ()
    held_by: str = ""
    member: str = ""  # the name of its joist or slab


class Stair(NamedTuple):
    """It spans an opening along `axis` at each of its `floors`, and fills its width."""

    floors: tuple[int, ...]
    corner: Node
    axis: int
    slab: Slab


class Girder(NamedTuple):
    """A continuous beam along `axis`, from the node at index `first` of its line.

    The beam's own `loads` are the line and point loads; those of the floors are not among them.
    """

    floor: int
    axis: int
    line: int
    first: int
    beam: Beam

    @property
    def nodes(self) -> list[Node]:
        count = len(self.beam.spans) + 1
        return [node_on(self.axis, self.line, self.first + i) for i in range(count)]


class Post(NamedTuple):
    """A column, whose side b lies along X and h along Y. It stands under the floor of its storey."""

    storey: int
    node: Node
    column: Column


class NodalLoad(NamedTuple):
    floor: int
    node: Node
    name: str
    action: Action
    force: Datum


class Repeat(NamedTuple):
    """How many times a member that is calculated once, as a joist, is built on a floor."""

    member: str
    floor: int
    pieces: float


class Infills(StrEnum):
    BRITTLE = "fragili"
    DUCTILE = "duttili"
    UNHARMED = "progettate"  # not to be damaged by the drift


@dataclass(frozen=True, kw_only=True)
class Earthquake:
    """The key `sisma`. None stands for `auto`. `stiffness` is that of the beams, then of the columns."""

    source: Source
    ductility: Choice[Ductility]
    q: Datum | None = None
    is_modal: Choice[bool] = Choice(True)
    stiffness: tuple[Datum, Datum] = (Datum(0.5), Datum(0.75))
    infills: Choice[Infills] = Choice(Infills.BRITTLE)
    regular_in_plan: Choice[bool] | None = None
    regular_in_height: Choice[bool] | None = None
    caps_demand: Choice[bool] = Choice(False)


@dataclass(frozen=True, kw_only=True)
class Building(Element):
    """Every node of a floor has a post beneath it. `floor_members` stand alone, as joists do."""

    grid: Grid
    site: Site
    earthquake: Earthquake
    self_weight: Choice[bool]
    bays: tuple[Bay, ...]
    balconies: tuple[Balcony, ...]
    girders: tuple[Girder, ...]
    posts: tuple[Post, ...]
    nodal_loads: tuple[NodalLoad, ...]
    floor_members: tuple[Element, ...]
    repeats: tuple[Repeat, ...] = ()
    stairs: tuple[Stair, ...] = ()
    foundations: Foundations | None = None

    @property
    def kind(self) -> str:
        return "edificio"

    @property
    def members(self) -> list[Element]:
        frame = [*(each.beam for each in self.girders), *(each.column for each in self.posts)]
        return [
            *frame,
            *self.floor_members,
            *(self.foundations.members if self.foundations else ()),
        ]
