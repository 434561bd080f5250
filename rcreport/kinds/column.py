"""`tipo: pilastro`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from rcreport.design.catalogue import stirrups
from rcreport.design.column import design_column
from rcreport.drawing.sheets import Sheet
from rcreport.errors import Problem
from rcreport.kinds.kind import ElementKind
from rcreport.members import measures
from rcreport.members.column.result import ColumnResult, Demands, conclude
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.model.column import Column
from rcreport.report.figures import drawings
from rcreport.report.printing import Printing
from rcreport.results.bill import Item, scheduled
from rcreport.spec import plausibility
from rcreport.spec.column import ColumnSpec
from rcreport.spec.document import Entries
from rcreport.spec.writing import Rewrite, column_keys


class ColumnKind(ElementKind[Column, ColumnResult]):
    spec = ColumnSpec
    printing = Printing("pilastro", "un pilastro", "pilastri")

    def refuse_impossible(self, element: Column) -> None:
        if element.cage:
            bare = replace(element, forces=(), stirrups=element.stirrups or stirrups(0, 100, 2))
            demands = Demands(bare)
            ReinforcedColumn(demands.concrete, demands.materials, bare)

    def doubts(self, element: Column) -> Iterable[Problem]:
        return plausibility.of_column(element)

    def calculate(self, element: Column) -> ColumnResult:
        demands = Demands(element)
        return conclude(demands, design_column(demands))

    def freeze(self, rewrite: Rewrite, node: Entries, result: ColumnResult) -> None:
        rewrite.fix_cover([node], [result.column.cover])
        rewrite.replace_auto(node, column_keys(result.column))

    def bill(self, result: ColumnResult) -> list[Item]:
        return [measures.of_column(scheduled(result), result.column)]

    def sheets(self, result: ColumnResult, paged: bool) -> list[Sheet]:
        """A structure draws its columns together."""
        return [] if result.owner else drawings.of_columns([[result]], paged)
