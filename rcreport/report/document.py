"""The report's plan: which parts it has, in what order, and how they become one PDF."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from rcreport._version import __version__
from rcreport.checks.frame.result import FrameResult
from rcreport.checks.materials import Materials
from rcreport.checks.results import FIRST_CHAPTER, ElementResult, Result
from rcreport.report import assemble
from rcreport.report.chapter import Chapter
from rcreport.report.layout import Pages, Part, lay_out
from rcreport.report.templating import environment
from rcreport.trace import Step


def _distinct(result: Result, which: str) -> list[tuple[Materials, list[str]]]:
    """Each different concrete or steel, with the elements that use it."""
    found: dict[Any, tuple[Materials, list[str]]] = {}
    for element in result.elements:
        steps: list[Step] = getattr(element.materials, f"{which}_steps")
        name = getattr(element.materials.settings, which).name
        law = element.materials.law if which == "concrete" else None
        key = (name, law, *((step.symbol, step.kind, step.value) for step in steps))
        found.setdefault(key, (element.materials, []))[1].append(element.id)
    return list(found.values())


class Report:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.env = environment()
        self.css = self.env.get_template("relazione.css").render()

    def part(
        self, template: str, label: str = "", printed: Iterable[Step] = (), **names: Any
    ) -> Part:
        return self._render(template, Chapter(label, self.result.references, printed), **names)

    def _render(self, template: str, chapter: Chapter, **names: Any) -> Part:
        project = self.result.project
        html = self.env.get_template(template).render(
            r=chapter, result=self.result, project=project, heading=project.heading, **names
        )
        return Part(html, self.css, tuple(chapter.scenes))

    def body(self) -> list[Part]:
        """Everything after the contents."""
        result = self.result
        chapters = list(enumerate(result.elements, FIRST_CHAPTER))
        opening = self.part(
            "generale.html",
            chapters=chapters,
            concretes=_distinct(result, "concrete"),
            steels=_distinct(result, "steel"),
        )
        return [opening] + [
            self.part(
                f"elementi/{e.kind.replace('travetto', 'trave')}.html",
                str(number),
                self._printed_elsewhere(e),
                e=e,
            )
            for number, e in chapters
        ]

    def _printed_elsewhere(self, element: ElementResult) -> list[Step]:
        """Materials have their own chapter, and a frame's prints what its members share."""
        materials = [element.materials]
        if isinstance(element, FrameResult):
            materials = [concrete.materials for concrete in element.analysis.beams]
        steps = [step for each in materials for step in each.concrete_steps + each.steel_steps]
        for other in self.result.elements:
            if isinstance(other, FrameResult) and element in other.members:
                steps += other.trace.steps.values()
        return steps

    def front(self, body: list[Pages]) -> Pages:
        """Cover and contents. The page numbers it lists depend on its own length."""
        length, own = 2, 1
        while True:
            entries = [
                (heading, length + heading.spot.page + 1, f"titolo-{own + index}")
                for index, heading in enumerate(assemble.headings_of(body))
            ]
            pages = lay_out(self.part("frontespizio.html", entries=entries))
            if (len(pages.landscape), len(pages.headings)) == (length, own):
                return pages
            length, own = len(pages.landscape), len(pages.headings)

    def pdf(self) -> bytes:
        body = [lay_out(part) for part in self.body()]
        parts = [self.front(body), *body]
        sheets = [landscape for part in parts for landscape in part.landscape]
        furniture = lay_out(self.part("cornice.html", sheets=sheets))
        heading = self.result.project.heading
        info = {"Title": heading.title, "Producer": f"rcreport {__version__}"}
        info |= {"Author": heading.designer} if heading.designer else {}
        xmp = self.env.get_template("metadati.xml").render(info=info, part=1)
        return assemble.assemble(parts, furniture, assemble.Envelope(info, xmp))
