"""`tipo: soletta`."""

from __future__ import annotations

from collections.abc import Iterable

from rcreport.design.slab import design_slab
from rcreport.drawing.sheets import Sheet
from rcreport.errors import Problem
from rcreport.kinds.kind import ElementKind
from rcreport.members import measures
from rcreport.members.beam.layout import Layout
from rcreport.members.slab.result import SlabResult
from rcreport.members.slab.strip import BareSlab
from rcreport.model.slab import Slab
from rcreport.report.figures import slab as figures
from rcreport.report.printing import Printing
from rcreport.results.bill import Item, scheduled
from rcreport.spec.document import Entries
from rcreport.spec.slab import SlabSpec, doubts, slab_keys
from rcreport.spec.writing import Rewrite


class SlabKind(ElementKind[Slab, SlabResult]):
    spec = SlabSpec
    printing = Printing("soletta", "una soletta", "solette")

    def refuse_impossible(self, element: Slab) -> None:
        if element.bars:
            concrete = BareSlab(element)
            Layout(concrete, concrete.beam)

    def doubts(self, element: Slab) -> Iterable[Problem]:
        return doubts(element)

    def calculate(self, element: Slab) -> SlabResult:
        return design_slab(element)

    def freeze(self, rewrite: Rewrite, node: Entries, result: SlabResult) -> None:
        rewrite.fix_cover([node], [result.slab.cover])
        rewrite.replace_auto(node, slab_keys(result.slab))

    def bill(self, result: SlabResult) -> list[Item]:
        return [measures.of_slab(scheduled(result), result.slab, bool(result.owner))]

    def sheets(self, result: SlabResult, paged: bool) -> list[Sheet]:
        return figures.drawings(result, paged)
