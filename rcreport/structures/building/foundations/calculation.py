"""Designs and checks whichever foundations a building has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcreport.design.footing import design_footing
from rcreport.members.beam.result import BeamResult
from rcreport.members.column.result import ColumnResult
from rcreport.members.footing.loading import FORCES, ForceSets
from rcreport.members.footing.result import FootingResult
from rcreport.model.foundations import Foundations, Pad
from rcreport.ntc import foundations as code
from rcreport.ntc.actions import CONCRETE_WEIGHT
from rcreport.progress import counted
from rcreport.results.element import ElementResult, Stick, View
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.foundations.forces import BaseForces
from rcreport.structures.building.foundations.grid import BeamGrid
from rcreport.structures.building.foundations.ties import TieForces, design_tie
from rcreport.trace import Step, Trace
from rcreport.trace.units import factor


class Substructure:
    """`columns` follow the building's posts; their bars start in the footings."""

    def __init__(
        self, analysis: BuildingAnalysis, given: Foundations, columns: Sequence[ColumnResult]
    ) -> None:
        self.given, self.base = given, BaseForces(analysis)
        self.tie_forces = TieForces(self.base)
        self.grid = BeamGrid(given, self.base, self.tie_forces) if given.lines else None
        self.rows = self.grid.rows if self.grid else [*self.base.static(), *self.base.unsigned()]
        self.pads = [self._pad(pad, columns) for pad in counted("Plinti", given.pads)]
        self.ties: list[BeamResult] = [design_tie(tie, self.tie_forces) for tie in given.ties]
        if given.pads and not given.ties:
            reason = (
                "i plinti non hanno «collegamenti», e gli spostamenti del suolo non sono imposti"
            )
            analysis.trace.not_run(code.TIES, reason, case="SLC")

    @property
    def members(self) -> list[ElementResult]:
        return [*(self.grid.beams if self.grid else ()), *self.pads, *self.ties]

    @property
    def view(self) -> View:
        at = self.base.analysis.building.grid.at
        sticks = [
            Stick(beam.id, at(first), at(last), beam.longest_middle)
            for beam, first, last in self.given.beams
        ]
        sticks += [Stick(footing.id, at(node), at(node)) for node, footing in self.given.pads]
        return View("Fondazioni", sticks)

    def _pad(self, pad: Pad, columns: Sequence[ColumnResult]) -> FootingResult:
        """It also carries half of each of its ties, and of the walls on them."""
        index, rows, basis = self.base.nodes.index(pad.node), self.rows, self.base.basis
        ties = [tie for tie in self.given.ties if pad.node in tie.nodes]
        walls = sum(tie.wall.value * tie.beam.length for tie in ties if tie.wall) / 2
        spans = (tie.beam.spans[0] for tie in ties)
        volume = sum(span.length.value * span.outline.area for span in spans) / 2
        weight = CONCRETE_WEIGHT * factor("kN/m3") * volume
        forces = np.array([row.forces[index, [0, 1, 2, 4, 3]] for row in rows])
        forces[:, 0] += [row.own * weight + row.walls * walls for row in rows]

        def traced(t: Trace, row: int) -> list[Step]:
            return [
                t.result(x, *about, basis) for x, about in zip(forces[row], FORCES, strict=True)
            ]

        names, states, seismic, _ = zip(*(row.situation for row in rows), strict=True)
        cage = columns[self.base.posts[index]].column.cage
        footing = replace(pad.footing, starter=cage.diameter if cage else None)
        return design_footing(footing, ForceSets(names, forces, states, seismic, traced))
