"""`tipo: telaio`."""

from __future__ import annotations

from rcreport.drawing.sheets import Sheet
from rcreport.kinds import kind_named
from rcreport.kinds.kind import ElementKind
from rcreport.model.frame import Frame
from rcreport.report.figures import framing
from rcreport.report.printing import Printing
from rcreport.results.bill import Item
from rcreport.spec.document import Entries
from rcreport.spec.frame import FrameSpec
from rcreport.spec.writing import Rewrite, beam_keys, column_keys, groups_of
from rcreport.structures.bill import on_floor
from rcreport.structures.frame.calculation import design_frame
from rcreport.structures.frame.result import FrameResult


class FrameKind(ElementKind[Frame, FrameResult]):
    spec = FrameSpec
    printing = Printing("telaio", "un telaio", "telai")

    def calculate(self, element: Frame) -> FrameResult:
        return design_frame(element)

    def freeze(self, rewrite: Rewrite, node: Entries, result: FrameResult) -> None:
        beams, columns = groups_of(node, "travi"), groups_of(node, "pilastri")
        covers = [member.cover for member in result.analysis.frame.members]
        rewrite.fix_cover([node, *beams, *columns], covers)
        rewrite.replace_auto_by_member(beams, {b.name: beam_keys(b.beam) for b in result.beams})
        rewrite.replace_auto_by_member(
            columns, {c.name: column_keys(c.column) for row in result.columns for c in row}
        )

    def bill(self, result: FrameResult) -> list[Item]:
        return [
            on_floor(item, result.id, floor)
            for floor, (beam, columns) in enumerate(zip(result.beams, result.columns, strict=True))
            for member in (beam, *columns)
            for item in kind_named(member.kind).bill(member)
        ]

    def sheets(self, result: FrameResult, paged: bool) -> list[Sheet]:
        return framing.columns(result.columns, framing.of_frame(result), paged)

    def sheets_of_members(self, result: FrameResult) -> dict[str, list[Sheet]]:
        return framing.beams(framing.of_frame(result))
