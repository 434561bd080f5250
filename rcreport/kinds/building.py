"""`tipo: edificio`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from rcreport.drawing.sheets import Sheet
from rcreport.errors import Problem
from rcreport.kinds import kind_named
from rcreport.kinds.kind import ElementKind
from rcreport.members.column.result import ColumnResult
from rcreport.model.building import Building, Node
from rcreport.report.figures import formwork, framing
from rcreport.report.printing import Printing
from rcreport.results.bill import Item
from rcreport.spec.building import doubts, freezing
from rcreport.spec.building.element import BuildingSpec
from rcreport.spec.document import Entries
from rcreport.spec.writing import Rewrite
from rcreport.structures.bill import of_building
from rcreport.structures.building.calculation import design_building
from rcreport.structures.building.result import BuildingResult

_SEEN = (
    "Nelle sezioni X è orizzontale; i prospetti mostrano il lato by e le travi lungo Y. "
    "Le posizioni sono quelle della distinta di ciascun pilastro."
)


class BuildingKind(ElementKind[Building, BuildingResult]):
    spec = BuildingSpec
    printing = Printing("edificio", "un edificio", "edifici", drawn=False)

    def doubts(self, element: Building) -> Iterable[Problem]:
        return doubts.of_building(element)

    def calculate(self, element: Building) -> BuildingResult:
        return design_building(element, lambda member: kind_named(member.kind).calculate(member))

    def freeze(self, rewrite: Rewrite, node: Entries, result: Any) -> None:
        designed = [m.column if isinstance(m, ColumnResult) else m.designed for m in result.members]
        members = {member.id.removeprefix(f"{result.id}."): member for member in designed}
        freezing.freeze(rewrite, node, members)

    def bill(self, result: BuildingResult) -> list[Item]:
        items = [item for each in result.members for item in kind_named(each.kind).bill(each)]
        return of_building(result.analysis.building, items)

    def sheets(self, result: BuildingResult, paged: bool) -> list[Sheet]:
        """Plans, columns and joints. Lines of columns that end at one floor are drawn together."""
        lines: dict[Node, list[ColumnResult]] = {}
        for post, column in zip(result.analysis.building.posts, result.columns, strict=True):
            lines.setdefault(post.node, []).append(column)
        found, joints = formwork.of_floors(result), framing.of_building(result)
        along_y = [joint for joint in joints if joint.axis]
        for count in sorted({len(line) for line in lines.values()}, reverse=True):
            alike = (line for line in lines.values() if len(line) == count)
            drawn = framing.columns(list(zip(*alike, strict=True)), along_y, paged)
            found += [first._replace(note=f"{first.note}. {_SEEN}") for first in drawn[:1]]
            found += drawn[1:]
        return found + framing.typical(joints)

    def sheets_of_members(self, result: BuildingResult) -> dict[str, list[Sheet]]:
        return framing.beams(framing.of_building(result))
