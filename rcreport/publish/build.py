"""One build, from the project to the whole set of outputs."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from rcreport._version import __version__
from rcreport.audit import companions, delivery
from rcreport.audit.changes import Changes
from rcreport.drawing.panels import Panel
from rcreport.drawing.plates import index_of
from rcreport.errors import Source, refusal
from rcreport.files import Content, replace_files
from rcreport.model.project import Project
from rcreport.publish import dossier, plates
from rcreport.publish.cache import key_of
from rcreport.publish.dossier import Dossier, Order, SiteDossier
from rcreport.publish.names import file_stem
from rcreport.publish.wanted import Wanted
from rcreport.publish.workers import Job, Workers
from rcreport.report.assemble import assemble
from rcreport.report.document import Document
from rcreport.report.layout import LayoutError, Pages, Part, lay_out
from rcreport.report.templating import Templates
from rcreport.results.summary import Verdicts, first_chapter

_DATA = "<!--DATI-->"


class Build:
    def __init__(self, project: Project, workers: Workers, wanted: Wanted) -> None:
        self.project, self.workers, self.wanted = project, workers, wanted
        self.dossiers: list[Dossier] = []
        self.site: list[SiteDossier] = []
        self.chapters: list[Job[Pages]] = []
        self.drawings: dict[str, Job[bytes]] = {}
        self.panels: list[Job[list[Panel]]] = []
        self.block = plates.title_block(project.heading)
        self.sources: dict[Job[Pages], Part | Order] = {}

    def _calculate(self) -> None:
        """Each chapter and drawing is ordered as soon as its element has been calculated."""
        project, jobs = self.project, []
        for number, element in enumerate(project.elements, first_chapter(project)):
            note = project.notes.get(element.id, "")
            images = project.images if note or project.templates else {}
            templates = Templates(project.templates, images)
            arguments = element, number, note, templates, project.site, self.wanted.filing
            jobs.append(
                self.workers.start(key_of(*arguments), dossier.compile_dossiers, *arguments)
            )
        if project.site:
            given = (
                project.site,
                Templates(project.templates, project.images if project.templates else {}),
            )
            self.site = [self.workers.start(key_of(*given), dossier.compile_site, *given).result()]
            self.chapters.append(self._set(self.site[0].chapter))
        taken: set[str] = set()
        for job in jobs:
            self.dossiers += job.result()
            self.chapters += (self._set(part) for each in job.result() for part in each.chapter)
            self._draw(job.result(), taken)

    def _draw(self, family: Sequence[Dossier], taken: set[str]) -> None:
        start, block = self.workers.start, self.block
        for each in (each for each in family if each.is_drawn):
            name = f"{delivery.DRAWINGS}/{file_stem(each.contribution.summary.id, taken)}.dxf"
            key, packed = each.subject
            self.drawings[name] = start(key_of("dxf", key, block), plates.dxf, packed, block)
        if self.wanted.filing:
            keys, subjects = zip(*(each.subject for each in family), strict=True)
            self.panels.append(start(key_of("panels", keys), plates.panels, subjects))

    @property
    def _traced(self) -> list[SiteDossier | Dossier]:
        return [*self.site, *self.dossiers]

    def _set(self, part: Part | Order) -> Job[Pages]:
        if isinstance(part, Order):
            job = self.workers.start(part.key, dossier.set_chapter, part.packed)
        else:
            job = self.workers.start(key_of(part), lay_out, part)
        self.sources[job] = part
        return job

    def _word(self, document: Document, parts: Sequence[Pages], fingerprint: str) -> bytes:
        from rcreport.publish import word

        sources = {id(job.result()): source for job, source in self.sources.items()}
        return word.write(document, [sources[id(p)] for p in parts], fingerprint, self.workers)

    def _viewer(self, document: Document, fingerprint: str) -> Iterator[bytes]:
        page = document.templates.text(
            "traccia.html", heading=self.project.heading, fingerprint=fingerprint
        )
        before, _, after = page.partition(_DATA)
        yield before.encode()
        for each in self._traced:
            yield (
                b'<script type="application/json">' + zlib.decompress(each.viewer) + b"</script>\n"
            )
        yield after.encode()

    def _companions(self, document: Document, fingerprint: str) -> dict[str, bytes]:
        """The further files that are wanted, by name. The report records their digests."""
        files: dict[str, bytes] = {}
        if self.wanted.filing:
            from rcreport.publish import filing

            files |= filing.documents(document, fingerprint, self._set)
        return files

    def outputs(
        self, compare: Callable[[Verdicts], Changes] | None, embed: bool
    ) -> tuple[Verdicts, dict[str, Content]]:
        self._calculate()
        project = self.project
        document = Document(project, [each.contribution for each in self.dossiers])
        changes = compare(document.verdicts) if compare else None
        jobs = [self._set(document.general()), *self.chapters, *map(self._set, document.closing())]
        drawings = {name: job.result() for name, job in self.drawings.items()}
        trace = delivery.trace_files(
            f"rcreport {__version__}",
            project.file,
            project.files,
            drawings,
            document.verdicts.as_dict(),
            [each.steps for each in self._traced],
        )
        fingerprint = delivery.sha256(trace[delivery.TRACE])
        cover = self._set(document.part("frontespizio.html", fingerprint=fingerprint))
        drawn = [panel for job in self.panels for panel in job.result()]
        sheets = plates.arranged(drawn, self.block, fingerprint)
        jobs.insert(0, self._set(document.summary(changes, index_of(sheets))))
        body = [job.result() for job in jobs]
        parts: Sequence[Pages] = [
            cover.result(),
            document.contents(body, lambda part: self._set(part).result()),
            *body,
        ]
        attachments = (
            {**project.files, **{n: b"".join(text) for n, text in trace.items()}} if embed else {}
        )
        furniture = [self._set(part) for part in document.furniture(parts)]
        further = self._companions(document, fingerprint)
        if self.wanted.filing:
            envelope = document.envelope(fingerprint, {}, kind=plates.KIND)
            further[plates.NAME] = plates.pdf(sheets, envelope, parts[0])
        if self.wanted.word:
            further[companions.WORD] = self._word(document, parts, fingerprint)
        pdf = assemble(
            parts,
            [job.result() for job in furniture],
            document.envelope(fingerprint, attachments, companions.entry(further)),
        )
        files: dict[str, Content] = {
            delivery.REPORT: pdf,
            **trace,
            delivery.VIEWER: self._viewer(document, fingerprint),
        }
        return document.verdicts, files | drawings | further


def _outdated(folder: Path) -> list[Path]:
    return delivery.untouched(folder) + companions.untouched(folder)


def publish(
    project: Project,
    folder: Path,
    workers: Workers,
    compare: Callable[[Verdicts], Changes] | None,
    embed: bool,
    wanted: Wanted,
    on_kept: Callable[[str, str], None] | None = None,
) -> Verdicts:
    """`on_kept` is told the old and the new name of an edited file that was in the way."""
    try:
        verdicts, files = Build(project, workers, wanted).outputs(compare, embed)
    except LayoutError as error:
        if not project.templates:
            raise
        texts = list(project.templates.values())
        file, text = next(
            ((f, t) for f, t in texts if error.address and error.address in t), texts[0]
        )
        line = text[: max(text.find(error.address), 0)].count("\n") + 1
        raise refusal(Source(file, line), f"il modello non si impagina: {error}") from error
    kept = list(companions.to_keep(folder, files))
    replace_files(folder, {**{copy: data for _, copy, data in kept}, **files}, _outdated)
    for name, copy, _ in kept:
        if on_kept:
            on_kept(name, copy)
    return verdicts
