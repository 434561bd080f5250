"""`tipo: trave` and `tipo: travetto`."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import ClassVar

from rcreport.design.beam import design_beam
from rcreport.drawing.sheets import Sheet
from rcreport.errors import Problem
from rcreport.kinds.kind import ElementKind
from rcreport.members import measures
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.layout import Layout
from rcreport.members.beam.lone import analyse
from rcreport.members.beam.result import BeamResult
from rcreport.model.beam import Beam
from rcreport.report.figures import drawings
from rcreport.report.printing import Printing
from rcreport.results.bill import Item, scheduled
from rcreport.sections.shear import refuse_crowded
from rcreport.spec import plausibility
from rcreport.spec.beam import BeamSpec
from rcreport.spec.document import Entries
from rcreport.spec.element import ElementSpec
from rcreport.spec.reinforcement import refuse_unfit_hoops
from rcreport.spec.writing import Rewrite, beam_keys


class BeamKind(ElementKind[Beam, BeamResult]):
    spec: ClassVar[type[ElementSpec]] = BeamSpec
    printing = Printing("trave", "una trave", "travi")

    def refuse_impossible(self, element: Beam) -> None:
        for zone in element.zones or ():
            webs = (
                span.outline.web.value
                for span, (start, end) in zip(element.spans, pairwise(element.axes), strict=True)
                if start < zone.end and zone.start < end
            )
            refuse_crowded(zone.stirrups, min(webs) - 2 * element.cover.value)
            if element.is_dissipative:
                refuse_unfit_hoops(zone.stirrups)
        if element.bars:
            Layout(BareBeam(element), element)

    def doubts(self, element: Beam) -> Iterable[Problem]:
        return plausibility.of_beam(element)

    def calculate(self, element: Beam) -> BeamResult:
        bare = BareBeam(element)
        return design_beam(bare, analyse(bare))

    def freeze(self, rewrite: Rewrite, node: Entries, result: BeamResult) -> None:
        rewrite.fix_cover([node], [result.beam.cover])
        rewrite.replace_auto(node, beam_keys(result.beam))

    def bill(self, result: BeamResult) -> list[Item]:
        return [measures.of_beam(scheduled(result), result.beam, bool(result.owner))]

    def sheets(self, result: BeamResult, paged: bool) -> list[Sheet]:
        return drawings.of_beam(result, paged)


class JoistKind(BeamKind):
    printing = Printing("trave", "un travetto", "travetti")
