"""What one element puts into the report: its chapter, its annex, its share of the general chapters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from rcreport.members.beam.result import BeamResult
from rcreport.model.settings import Detail, Settings
from rcreport.report import markup
from rcreport.report.chapter import Chapter
from rcreport.report.layout import Part
from rcreport.report.templating import Templates
from rcreport.results.element import ElementResult
from rcreport.results.summary import Summary
from rcreport.structures.frame.result import FrameResult
from rcreport.trace import Step
from rcreport.trace.numbers import fixed


class Material(NamedTuple):
    """`key` is the same for elements whose material prints alike."""

    key: tuple[object, ...]
    title: str
    html: Markup


@dataclass(frozen=True)
class Contribution:
    """`evidence` holds rows of text; `balance` is the residual of the loads against the reactions."""

    summary: Summary
    chapter: int
    settings: Settings
    concrete: Material
    steel: Material
    combinations: list[str]
    evidence: list[list[str]]
    balance: str
    annex: Markup

    @property
    def in_full(self) -> bool:
        return self.settings.options.detail.value is Detail.FULL


def _printed_elsewhere(element: ElementResult, family: Sequence[ElementResult]) -> list[Step]:
    """Materials have their own chapter, and a frame's prints what its members share."""
    materials, head = [element.materials], family[0]
    if isinstance(element, FrameResult):
        materials = [concrete.materials for concrete in element.analysis.beams]
    steps = [step for each in materials for step in each.concrete_steps + each.steel_steps]
    return steps + (list(head.trace.steps.values()) if head is not element else [])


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


def contribute(
    element: ElementResult,
    family: Sequence[ElementResult],
    number: int,
    note: str,
    templates: Templates,
    references: Mapping[Step, str],
) -> tuple[Part, Contribution]:
    """`family` is the element alone, or its frame followed by the frame's members."""
    settings = element.materials.settings
    chapter = Chapter(
        str(number),
        references,
        _printed_elsewhere(element, family),
        settings.options.detail.value,
        compact=element.kind != "sezione",
    )
    template = f"elementi/{'trave' if isinstance(element, BeamResult) else element.kind}.html"
    part = templates.part(template, chapter, e=element, note=note)
    chapter.begin(f"A{number}")
    annex = templates.text("parti/allegato.html", r=chapter, e=element).strip()
    rules, balance = None, []
    if isinstance(element, BeamResult):
        rules, balance = element.analysis.rules, element.analysis.balance
    elif isinstance(element, FrameResult):
        rules, balance = element.analysis.rules, element.controls.totals
    evidence = [
        [
            markup.prose(item.title),
            *(Markup(markup.HTML.value(step).text) for step in (item.computed, item.estimate)),
            fixed(item.deviation.shown, 1),
            references[item.deviation],
        ]
        for item in element.evidence
    ]
    return part, Contribution(
        Summary.of(element),
        number,
        settings,
        _material(element, "Calcestruzzo", templates, references),
        _material(element, "Acciaio", templates, references),
        [action.name for action in rules.actions] if rules else [],
        evidence,
        references[balance[0]] if balance else "",
        Markup(annex),
    )
