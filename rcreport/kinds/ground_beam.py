"""`tipo: trave_di_fondazione`."""

from __future__ import annotations

from collections.abc import Iterable

from rcreport.design.ground_beam import design_ground_beam
from rcreport.drawing.sheets import Sheet
from rcreport.errors import Problem
from rcreport.kinds.beam import BeamKind
from rcreport.members import measures
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.result import BeamResult
from rcreport.members.ground_beam.lone import analyse
from rcreport.members.ground_beam.result import GroundBeamResult
from rcreport.model.beam import Beam
from rcreport.model.ground_beam import GroundBeam
from rcreport.report.figures import ground_beam
from rcreport.report.printing import Printing
from rcreport.results.bill import Item, scheduled
from rcreport.spec import plausibility
from rcreport.spec.document import Entries
from rcreport.spec.fields import is_auto
from rcreport.spec.ground_beam import GroundBeamSpec
from rcreport.spec.project import entry
from rcreport.spec.writing import Rewrite, stirrups_text


class GroundBeamKind(BeamKind):
    spec = GroundBeamSpec
    printing = Printing("trave_di_fondazione", "una trave di fondazione", "travi di fondazione")

    def doubts(self, element: Beam) -> Iterable[Problem]:
        assert isinstance(element, GroundBeam) and element.soil.k
        yield from super().doubts(element)
        yield from plausibility.of_foundation(
            element.source, element.cover, element.soil, "la trave di fondazione"
        )
        yield from plausibility.of_load_names(element.pushes)
        yield from plausibility.unusual(element.soil.k, "un modulo k", 2e3, 3e5, "kN/m3")

    def calculate(self, element: Beam) -> GroundBeamResult:
        assert isinstance(element, GroundBeam)
        return design_ground_beam(*analyse(BareBeam(element), element))

    def freeze(self, rewrite: Rewrite, node: Entries, result: BeamResult) -> None:
        assert isinstance(result, GroundBeamResult)
        super().freeze(rewrite, node, result)
        given = entry(node, "staffe_ala")
        if result.flanges and (given is None or is_auto(given)):
            rewrite.set(node, "staffe_ala", stirrups_text(result.flanges[0].hoops))

    def bill(self, result: BeamResult) -> list[Item]:
        return [measures.of_ground_beam(scheduled(result), result.beam)]

    def sheets(self, result: BeamResult, paged: bool) -> list[Sheet]:
        assert isinstance(result, GroundBeamResult)
        return ground_beam.sheets(result, paged)
