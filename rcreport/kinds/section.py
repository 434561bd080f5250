"""`tipo: sezione`."""

from __future__ import annotations

from collections.abc import Iterable

from rcreport.errors import Problem
from rcreport.kinds.kind import ElementKind
from rcreport.members.section import SectionResult, check_section, lay_out
from rcreport.model.section import SectionElement
from rcreport.report.printing import Printing
from rcreport.sections.shear import refuse_crowded
from rcreport.spec import plausibility
from rcreport.spec.document import Entries
from rcreport.spec.section import SectionSpec
from rcreport.spec.writing import Rewrite


class SectionKind(ElementKind[SectionElement, SectionResult]):
    spec = SectionSpec
    printing = Printing("sezione", "una sezione", "sezioni", compact=False)

    def refuse_impossible(self, element: SectionElement) -> None:
        if element.stirrups:
            cover = element.cover.value if element.cover else 0.0
            refuse_crowded(element.stirrups, element.outline.web.value - 2 * cover)
        lay_out(element)

    def doubts(self, element: SectionElement) -> Iterable[Problem]:
        return plausibility.of_section(element)

    def calculate(self, element: SectionElement) -> SectionResult:
        return check_section(element)

    def freeze(self, rewrite: Rewrite, node: Entries, result: SectionResult) -> None:
        rewrite.fix_cover([node], [result.element.cover])
