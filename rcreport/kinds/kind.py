"""What a kind of element declares."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar

from rcreport.errors import Problem
from rcreport.model.element import Element
from rcreport.report.printing import Printing
from rcreport.results.bill import Item, scheduled
from rcreport.results.element import ElementResult
from rcreport.spec.element import ElementSpec

if TYPE_CHECKING:
    from rcreport.drawing.sheets import Sheet
    from rcreport.spec.document import Entries
    from rcreport.spec.writing import Rewrite

E = TypeVar("E", bound=Element)
R = TypeVar("R", bound=ElementResult)


class ElementKind(Generic[E, R]):
    """A structure's members are refused, doubted, drawn and printed by their own kinds."""

    spec: ClassVar[type[ElementSpec]]
    printing: ClassVar[Printing]

    def refuse_impossible(self, element: E) -> None:
        """Raise InputError for what reads well but cannot be, such as bars that do not fit."""

    def doubts(self, element: E) -> Iterable[Problem]:
        """Values that are allowed but unlikely."""
        return ()

    def calculate(self, element: E) -> R:
        """Design what is `auto`, and check."""
        raise NotImplementedError

    def freeze(self, rewrite: Rewrite, node: Entries, result: R) -> None:
        """Replace each `auto` of the element's own keys by what was chosen."""

    def sheets(self, result: R, paged: bool) -> list[Sheet]:
        """Its working drawings: cut into pages for the report, or whole for plates and DXF."""
        return []

    def sheets_of_members(self, result: R) -> dict[str, list[Sheet]]:
        """By id, the whole drawings of members that a structure shows among their neighbours."""
        return {}

    def bill(self, result: R) -> list[Item]:
        """Its concrete, formwork and steel; a structure's are its members'."""
        return [scheduled(result)]
