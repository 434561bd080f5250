"""A building's foundations: a grid of beams, or footings with ties."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from rcreport.model.beam import Beam
from rcreport.model.element import Element
from rcreport.model.footing import Footing
from rcreport.model.ground_beam import GroundBeam
from rcreport.model.soil import Soil
from rcreport.trace import Datum

Node = tuple[int, int]


class GroundLine(NamedTuple):
    """A beam along `axis`, under these nodes. It may overhang the first and the last.

    `walls` are the ground floor's, by the metre, one for each span of the beam.
    """

    axis: int
    nodes: tuple[Node, ...]
    beam: GroundBeam
    walls: tuple[Datum | None, ...]

    @property
    def places(self) -> dict[Node, float]:
        """z of each node."""
        return dict(zip(self.nodes, self.beam.axes[self.beam.first_axis :], strict=False))


class Pad(NamedTuple):
    node: Node
    footing: Footing


class Tie(NamedTuple):
    """Its `wall` is also among the beam's loads."""

    nodes: tuple[Node, Node]
    beam: Beam
    wall: Datum | None


@dataclass(frozen=True)
class Foundations:
    soil: Soil
    lines: tuple[GroundLine, ...] = ()
    pads: tuple[Pad, ...] = ()
    ties: tuple[Tie, ...] = ()

    @property
    def members(self) -> list[Element]:
        beams, pads = (line.beam for line in self.lines), (pad.footing for pad in self.pads)
        return [*beams, *pads, *(tie.beam for tie in self.ties)]

    @property
    def has_walls(self) -> bool:
        return any(tie.wall for tie in self.ties) or any(any(line.walls) for line in self.lines)

    @property
    def beams(self) -> list[tuple[Beam, Node, Node]]:
        """Those of the grid, or the ties, each with its first node and its last."""
        lines = [(line.beam, line.nodes[0], line.nodes[-1]) for line in self.lines]
        return [*lines, *((tie.beam, *tie.nodes) for tie in self.ties)]
