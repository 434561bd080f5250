"""What one element puts into the report: its chapter, its annex, its share of the general chapters."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Protocol

from markupsafe import Markup

from rcreport.drawing.scene import Scene
from rcreport.drawing.sheets import Sheet
from rcreport.model.settings import Detail, Settings
from rcreport.report import figures, markup
from rcreport.report.chapter import Chapter
from rcreport.report.layout import Part
from rcreport.report.printing import Printing
from rcreport.report.structure import governing, topics
from rcreport.report.templating import Modules, Templates
from rcreport.results.bill import Item
from rcreport.results.element import ElementResult
from rcreport.results.summary import Summary
from rcreport.trace import Step
from rcreport.trace.numbers import fixed


class Material(NamedTuple):
    """`key` is the same for elements whose material prints alike."""

    key: tuple[object, ...]
    title: str
    html: Markup


class Declared(Protocol):
    """What the report needs to know of a kind of element."""

    printing: ClassVar[Printing]

    def sheets(self, result: Any, paged: bool) -> list[Sheet]: ...

    def bill(self, result: Any) -> list[Item]: ...


@dataclass(frozen=True)
class Contribution:
    """`evidence` holds rows of text; `balance` is the residual of the loads against the reactions.

    `chapter` is the label of its own, or of its structure's if it has none. `scenes` are the annex's.
    A structure has the `bill` of its members, and may have a `synopsis` for the opening summary.
    """

    summary: Summary
    printing: Printing
    chapter: str
    settings: Settings
    concrete: Material
    steel: Material
    combinations: list[str]
    evidence: list[list[str]]
    balance: str
    annex: Markup
    scenes: tuple[Scene, ...]
    bill: list[Item]
    synopsis: Markup

    @property
    def in_full(self) -> bool:
        return self.settings.options.detail.value is Detail.FULL


def _material(
    element: ElementResult, which: str, templates: Templates, references: Mapping[Step, str]
) -> Material:
    m = element.materials
    steps, name = (
        (m.concrete_steps, m.settings.concrete.name)
        if which == "Calcestruzzo"
        else (m.steel_steps, m.settings.steel.name)
    )
    html = templates.text(
        "parti/materiale.html", r=Chapter("", references), m=m, which=which, steps=steps
    )
    key = (
        name,
        which == "Calcestruzzo" and m.law,
        *((s.symbol, s.kind, s.value, s.note) for s in steps),
    )
    return Material(key, f"{which} {name}", Markup(html))


def _evidence(element: ElementResult, references: Mapping[Step, str]) -> list[list[str]]:
    return [
        [
            markup.prose(item.title),
            *(Markup(markup.HTML.value(step).text) for step in (item.computed, item.estimate)),
            fixed(item.deviation.shown, 1),
            references[item.deviation],
        ]
        for item in element.evidence
    ]


@dataclass(frozen=True)
class Family:
    """An element, and its members if it is a structure, being written as chapter `number`."""

    head: ElementResult
    number: int
    templates: Templates
    references: Mapping[Step, str]
    kind_named: Callable[[str], Declared]
    site_steps: Sequence[Step] = ()
    has_plates: bool = False  # the drawings are in a file of their own

    @cached_property
    def _compared(self) -> list[ElementResult]:
        """The members that the conclusions compare with simple estimates, chapter or not."""
        return governing([member for member in self.head.members if member.evidence])

    def _sheets(self, element: ElementResult, paged: bool = True) -> list[Sheet]:
        drawn = self.kind_named(self.head.kind).printing.drawn and not self.has_plates
        return self.kind_named(element.kind).sheets(element, paged) if drawn else []

    def _names(self, element: ElementResult) -> dict[str, Any]:
        """What its templates see. An office's may still ask `figures.drawings` for the sheets."""
        drawings = {"of_element": self._sheets, "of_beam": self._sheets}
        return {
            "e": element,
            "sheets": self._sheets,
            "has_plates": self.has_plates,
            "bill": lambda: self.kind_named(element.kind).bill(element),
            "figures": Modules(figures, drawings=drawings),
            "printing_of": lambda kind: self.kind_named(kind).printing,
            "structure_template": self.kind_named(self.head.kind).printing.template,
            "topics": topics(element.members),
            "member_steps": [s for m in element.members if not m.in_full for s in m.recorded],
        }

    def _written(self, element: ElementResult, label: str, note: str) -> tuple[Part, Part]:
        """Its chapter and its annex. Materials have their own, and members share their structure's."""
        printed = [step for each in (element, *element.members) for step in each.material_steps]
        printed += self.site_steps
        printed += self.head.trace.steps.values() if element.owner else ()
        printing, names = self.kind_named(element.kind).printing, self._names(element)
        detail = element.materials.settings.options.detail.value
        chapter = Chapter(label, self.references, printed, detail, compact=printing.compact)
        part = self.templates.part(
            f"elementi/{printing.template}.html", chapter, note=note, **names
        )
        chapter.begin(f"A{label}")
        chapter.scenes = []
        return part, self.templates.part("parti/allegato.html", chapter, **names)

    def _synopsis(self) -> Markup:
        chapter, names = Chapter("", self.references), self._names(self.head)
        return Markup(self.templates.text("parti/sintesi.html", r=chapter, **names).strip())

    def contribute(
        self, element: ElementResult, note: str = ""
    ) -> tuple[Part | None, Contribution]:
        """A member that is not worked in full has no chapter."""
        label, part, annex = str(self.number), None, Part("", "")
        if element.in_full:
            label += f".{element.name}" * bool(element.owner)
            part, annex = self._written(element, label, note)
        return part, Contribution(
            Summary.of(element),
            self.kind_named(element.kind).printing,
            label,
            element.materials.settings,
            _material(element, "Calcestruzzo", self.templates, self.references),
            _material(element, "Acciaio", self.templates, self.references),
            element.actions,
            _evidence(element, self.references)
            if element.in_full or element in self._compared
            else [],
            self.references[element.balance] if element.balance else "",
            Markup(annex.html.strip()),
            annex.scenes,
            [] if element.owner else self.kind_named(element.kind).bill(element),
            Markup("") if element.owner else self._synopsis(),
        )
