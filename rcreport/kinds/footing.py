"""`tipo: plinto`."""

from __future__ import annotations

from collections.abc import Iterable

from rcreport.design.footing import design_footing
from rcreport.drawing.sheets import Sheet
from rcreport.errors import Problem, refusal, warning
from rcreport.kinds.kind import ElementKind
from rcreport.members import measures
from rcreport.members.footing.loading import stated_forces
from rcreport.members.footing.overhang import hook_room
from rcreport.members.footing.result import FootingResult
from rcreport.model.footing import Footing
from rcreport.report.figures import footing as figures
from rcreport.report.printing import Printing
from rcreport.results.bill import Item, scheduled
from rcreport.spec import plausibility
from rcreport.spec.document import Entries
from rcreport.spec.footing import FootingSpec, mats_text, never_pressed
from rcreport.spec.writing import Rewrite
from rcreport.trace.numbers import quantity

_LEAST_OVERHANG = 50.0
_THICKEST_CHOSEN = 26.0


class FootingKind(ElementKind[Footing, FootingResult]):
    spec = FootingSpec
    printing = Printing("plinto", "un plinto", "plinti", compact=False)

    def refuse_impossible(self, element: Footing) -> None:
        least = max(_LEAST_OVERHANG, element.cover.value)
        for axis, side, overhang in zip("XY", element.sides, element.overhangs, strict=True):
            if overhang < least:
                message = f"lungo {axis} il plinto deve sporgere dal pilastro di almeno"
                raise refusal(
                    side.source or element.source, f"pianta: {message} {quantity(least, 'cm')}"
                )
        thickest = max((mat.diameter.value for mat in element.bars or ()), default=_THICKEST_CHOSEN)
        room = hook_room(element, thickest)
        if room < thickest:
            message = "altezza: tolti i copriferri, non resta posto per due ordini di barre"
            raise refusal(element.height.source or element.source, message)
        if element.hook and element.hook.value > room:
            message = f"piega: nell'altezza del plinto ne stanno al più {quantity(room, 'cm')}"
            raise refusal(element.hook.source or element.source, message)
        for diameter, pitch in element.bars or ():
            if pitch.value <= diameter.value:
                message = "barre: il passo non supera il diametro, e le barre si toccano"
                raise refusal(pitch.source or element.source, message)

    def doubts(self, element: Footing) -> Iterable[Problem]:
        yield from plausibility.of_foundation(
            element.source, element.cover, element.soil, "il plinto"
        )
        yield from plausibility.of_names([row.plane for row in element.forces], has_ductility=True)
        if element.forces and never_pressed([row.plane.N.value for row in element.forces]):
            finding = f"il pilastro di {element.id} non è mai compresso"
            yield warning(element.source, finding, "N è positivo di compressione")

    def calculate(self, element: Footing) -> FootingResult:
        return design_footing(element, stated_forces(element))

    def freeze(self, rewrite: Rewrite, node: Entries, result: FootingResult) -> None:
        rewrite.fix_cover([node], [result.footing.cover])
        if result.footing.bars:
            rewrite.replace_auto(node, {"barre": mats_text(result.footing.bars)})

    def bill(self, result: FootingResult) -> list[Item]:
        return [measures.of_footing(scheduled(result), result.footing)]

    def sheets(self, result: FootingResult, paged: bool) -> list[Sheet]:
        return [figures.drawing(result)]
