"""The parts of the report that concern the whole project, made from what each element contributes."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from rcreport._version import __version__
from rcreport.audit.changes import Changes
from rcreport.model.project import Project
from rcreport.report import assemble
from rcreport.report.chapter import Chapter
from rcreport.report.elements import Contribution, Material
from rcreport.report.layout import Pages, Part
from rcreport.report.templating import Templates
from rcreport.results.summary import Verdicts, first_chapter

_ANNEXES_TOGETHER = 4  # short annexes share their pages, but few, so that little is laid out again
_SHEETS_TOGETHER = 100  # of headers and footers, so that a long report's are set in parallel


class Document:
    def __init__(self, project: Project, contributions: Sequence[Contribution]) -> None:
        self.project, self.contributions = project, contributions
        self.templates = Templates(project.templates, project.images)
        self.verdicts = Verdicts([each.summary for each in contributions], project.site)
        self.annexed = [each for each in contributions if each.annex]

    def _counted(self, members: bool) -> list[str]:
        """The structures' members, or else the project's own elements, by kind."""
        counts = Counter(e.printing for e in self.contributions if bool(e.summary.owner) == members)
        return [kind.one if n == 1 else f"{n} {kind.many}" for kind, n in counts.items()]

    def part(self, template: str, chapter: Chapter | None = None, **names: Any) -> Part:
        return self.templates.part(
            template,
            chapter or Chapter("", {}),
            kinds_counted=self._counted(members=False),
            members_counted=self._counted(members=True),
            project=self.project,
            heading=self.project.heading,
            elements=self.contributions,
            verdicts=self.verdicts,
            kinds={each.summary.kind for each in self.contributions},
            last_chapter=first_chapter(self.project) + len(self.project.elements),
            kind_templates=dict.fromkeys(each.printing.template for each in self.contributions),
            has_annex=bool(self.annexed),
            **names,
        )

    def _materials(self) -> list[tuple[Material, list[str]]]:
        """Each different concrete, then each different steel, with the elements that use it."""
        found: dict[object, tuple[Material, list[str]]] = {}
        for which in ("concrete", "steel"):
            for each in self.contributions:
                material: Material = getattr(each, which)
                found.setdefault(material.key, (material, []))[1].append(each.summary.id)
        return list(found.values())

    def summary(self, changes: Changes | None, plates: Sequence[tuple[str, str]] = ()) -> Part:
        """`plates` are the numbers and titles of the filing's sheets."""
        return self.part("sintesi.html", changes=changes, plates=plates)

    def general(self) -> Part:
        return self.part("generale.html", materials=self._materials())

    def opening(self, changes: Changes | None) -> list[Part]:
        return [self.summary(changes), self.general()]

    def _annex(self, group: Sequence[Contribution], first: bool) -> Part:
        chapter = Chapter("", {})
        own = [replace(each, annex=chapter.adopt(each.annex, each.scenes)) for each in group]
        return self.part("allegato.html", chapter, group=own, first=first)

    def closing(self) -> list[Part]:
        groups: list[list[Contribution]] = []
        for each in self.annexed:
            if (
                not groups
                or each.in_full
                or groups[-1][-1].in_full
                or len(groups[-1]) == _ANNEXES_TOGETHER
            ):
                groups.append([])
            groups[-1].append(each)
        annexes = [self._annex(group, group is groups[0]) for group in groups]
        return [self.part("conclusioni.html"), *annexes]

    def contents(self, body: Sequence[Pages], lay_out: Callable[[Part], Pages]) -> Pages:
        """The page numbers it lists depend on its own length. It follows a cover of one page."""
        headings, length = assemble.headings_of(body), 1
        while True:
            entries = [
                (h, 2 + length + h.spot.page, f"titolo-{index}")
                for index, h in enumerate(headings, 1)
            ]
            pages = lay_out(self.part("indice.html", entries=entries))
            if len(pages.landscape) <= length:
                return pages
            length = len(pages.landscape)

    def furniture(self, parts: Sequence[Pages], **names: Any) -> list[Part]:
        sheets = [landscape for part in parts for landscape in part.landscape]
        return [
            self.part(
                "cornice.html",
                sheets=sheets[start : start + _SHEETS_TOGETHER],
                first=start + 1,
                total=len(sheets),
                **names,
            )
            for start in range(0, len(sheets), _SHEETS_TOGETHER)
        ]

    def envelope(
        self,
        fingerprint: str,
        attachments: dict[str, bytes],
        digests: dict[str, str] | None = None,
        kind: str = "",
    ) -> assemble.Envelope:
        """`kind` names a document other than the report."""
        heading = self.project.heading
        info = {
            "Title": f"{kind}: {heading.title}" if kind else heading.title,
            "Producer": f"rcreport {__version__}",
            "Keywords": fingerprint,
        }
        info |= {"Author": heading.designer} if heading.designer else {}
        xmp = self.templates.text("metadati.xml", info=info, part=3 if attachments else 1)
        return assemble.Envelope(
            info | (digests or {}),
            xmp,
            attachments,
            f"D:{heading.date or datetime.date(2000, 1, 1):%Y%m%d}",
        )
