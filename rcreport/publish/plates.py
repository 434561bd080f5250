"""The working drawings: what each element gives to them, and the jobs that draw them."""

from __future__ import annotations

import pickle
import zlib
from collections.abc import Sequence

import pikepdf

from rcreport._version import __version__
from rcreport.drawing.panels import Panel, ScheduleLine, Subject, panels_of
from rcreport.drawing.plates import Plate, TitleBlock, plates_of
from rcreport.drawing.sheets import Sheet, cm
from rcreport.kinds import kind_named
from rcreport.memory import collector_paused
from rcreport.model.element import Element
from rcreport.model.project import Heading
from rcreport.report.assemble import Envelope, sealed
from rcreport.report.layout import Pages, font_file
from rcreport.results.bill import METRE
from rcreport.results.element import ElementResult
from rcreport.results.schedule import whole
from rcreport.trace import Outcome

NAME, KIND = "tavole.pdf", "Tavole esecutive"
_LONGEST = 1140.0  # mm: a longer drawing is cut, as it is for the report


def title_block(heading: Heading) -> TitleBlock:
    date = f"{heading.date:%d/%m/%Y}" if heading.date else ""
    texts = heading.title, heading.client, heading.site, heading.designer, heading.revision
    return TitleBlock(*texts, date)


def _materials(element: Element) -> tuple[str, str]:
    settings = element.settings
    exposure = ", ".join(settings.exposures) or settings.environment.value
    text = f"calcestruzzo {settings.concrete.name}, acciaio {settings.steel.name}, ambiente "
    text += f"{exposure}, aggregato fino a {settings.concrete.aggregate.value:g} mm"
    if consistency := settings.concrete.consistency:
        text += f", consistenza {consistency.value}"
    if cover := getattr(element, "cover", None):
        text += f", copriferro {cm(cover.value)} cm"
    return kind_named(element.kind).printing.many, text


def _cuts(result: ElementResult) -> tuple[ScheduleLine, ...]:
    return tuple(
        ScheduleLine(
            piece.position,
            piece.kind,
            piece.count.value if piece.count else 0.0,
            piece.diameter.value if piece.diameter else 0.0,
            whole(piece.length.value),
            piece.weight.value,
        )
        for piece in (result.schedule.pieces if result.schedule else ())
    )


def _sheets(result: ElementResult, in_place: list[Sheet] | None) -> tuple[Sheet, ...]:
    kind = kind_named(result.kind)
    sheets = in_place or kind.sheets(result, paged=False)
    if any(sheet.scene.width > _LONGEST for sheet in sheets):
        sheets = kind.sheets(result, paged=True)
    return tuple(sheets)


def subjects_of(element: Element, results: Sequence[ElementResult]) -> list[Subject]:
    """One for each of `results`, which are the element's and then its members'."""
    models = {each.id: each for each in (element, *element.members)}
    failed = tuple(result.id for result in results if result.outcome is Outcome.FAILED)
    in_place, found = kind_named(element.kind).sheets_of_members(results[0]), []
    bill = kind_named(element.kind).bill(results[0])
    for result in results:
        model, printing = models[result.id], kind_named(result.kind).printing
        items = [item for item in bill if item.id == result.id]
        found.append(
            Subject(
                result.id,
                result.owner,
                printing.one.partition(" ")[2],
                printing.many,
                getattr(model, "place", ""),
                _sheets(result, in_place.get(result.id)),
                _cuts(result),
                tuple(dict.fromkeys(map(_materials, model.members or [model]))),
                failed,
                sum(item.pieces for item in items) or 1,
                any(item.unit == METRE for item in items),
            )
        )
    return found


@collector_paused()
def panels(packed: Sequence[bytes]) -> list[Panel]:
    """From the packed subjects of one element."""
    return panels_of([pickle.loads(zlib.decompress(each)) for each in packed])


@collector_paused()
def dxf(packed: bytes, block: TitleBlock) -> bytes:
    from rcreport.drawing.dxf import to_dxf

    subject = pickle.loads(zlib.decompress(packed))
    return to_dxf(subject.id, plates_of(panels_of([subject]), block, subject.id))


@collector_paused()
def arranged(drawn: Sequence[Panel], block: TitleBlock, fingerprint: str) -> list[Plate]:
    footer = f"rcreport {__version__}; impronta della traccia {fingerprint}"
    return plates_of(drawn, block, footer=footer)


@collector_paused()
def pdf(plates: Sequence[Plate], envelope: Envelope, like: Pages) -> bytes:
    """It takes its colour profile from `like`."""
    from rcreport.drawing.pdf import plot

    faces = [font_file(name) for name in ("testo", "grassetto", "riserva")]
    with pikepdf.new() as document:
        plot(document, plates, faces)
        return sealed(document, like, envelope)
