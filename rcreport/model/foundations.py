"""A building's foundations: a grid of beams, or footings with ties."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from rcreport.model.beam import Beam
from rcreport.model.element import Element
from rcreport.model.footing import Footing
from rcreport.model.ground_beam import GroundBeam
from rcreport.model.soil import Soil

Node = tuple[int, int]


class GroundLine(NamedTuple):
    """A beam along `axis`, under these nodes. It may overhang the first and the last."""

    axis: int
    nodes: tuple[Node, ...]
    beam: GroundBeam

    @property
    def places(self) -> dict[Node, float]:
        """z of each node."""
        return dict(zip(self.nodes, self.beam.axes[self.beam.first_axis :], strict=False))


class Pad(NamedTuple):
    node: Node
    footing: Footing


class Tie(NamedTuple):
    nodes: tuple[Node, Node]
    beam: Beam


@dataclass(frozen=True)
class Foundations:
    soil: Soil
    lines: tuple[GroundLine, ...] = ()
    pads: tuple[Pad, ...] = ()
    ties: tuple[Tie, ...] = ()

    @property
    def members(self) -> list[Element]:
        return [each[-1] for each in (*self.lines, *self.pads, *self.ties)]
