"""Laid-out parts in; one PDF/A out, with page furniture, links and bookmarks across the parts."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem, Pdf

from rcreport.audit.binding import PAGES_DIGEST, pages_digest
from rcreport.report.layout import Bookmark, Pages, Spot

LINK = "vai:"  # a link to an anchor in any part


@dataclass(frozen=True)
class Envelope:
    """The file's own data. With `attachments` the file is PDF/A-3b, otherwise PDF/A-1b."""

    info: Mapping[str, str]
    xmp: str
    attachments: Mapping[str, bytes] = field(default_factory=dict)
    date: str = ""  # of the attachments, as PDF writes dates


def headings_of(parts: Sequence[Pages]) -> list[Bookmark]:
    """Every heading, with its page counted from the start of the first part."""
    found, offset = [], 0
    for part in parts:
        found += [h._replace(spot=Spot(h.spot.page + offset, h.spot.y)) for h in part.headings]
        offset += len(part.landscape)
    return found


def _anchors(parts: Sequence[Pages]) -> dict[str, Spot]:
    found: dict[str, Spot] = {}
    offset = 0
    for part in parts:
        found |= {name: Spot(spot.page + offset, spot.y) for name, spot in part.anchors.items()}
        offset += len(part.landscape)
    return found | {f"titolo-{i}": heading.spot for i, heading in enumerate(headings_of(parts))}


def assemble(parts: Sequence[Pages], furniture: Sequence[Pages], envelope: Envelope) -> bytes:
    """`furniture` has one page, holding only header and footer, for each page of the parts."""
    with ExitStack() as stack:

        def opened(pages: Pages) -> Pdf:
            return stack.enter_context(Pdf.open(io.BytesIO(pages.pdf)))

        pdf, frames = stack.enter_context(Pdf.new()), [opened(each) for each in furniture]
        for part in parts:
            pdf.pages.extend(_archival(opened(part)).pages)
        pages = list(pdf.pages)
        for page, frame in zip(pages, (p for each in frames for p in each.pages), strict=True):
            _stamp(pdf, page, frame)

        def destination(spot: Spot) -> Array:
            return Array([pages[spot.page].obj, Name.XYZ, 0, round(spot.y + 12), 0])

        anchors = _anchors(parts)
        for page in pages:
            for link in page.obj.get(Name.Annots, Array()).as_list():
                target = str(link.A.URI) if Name.A in link else ""
                if target.startswith(LINK):
                    link.Dest = destination(anchors[target.removeprefix(LINK)])
                    del link.A
        with pdf.open_outline() as outline:
            branches = [(0, outline.root)]
            for heading in headings_of(parts):
                while branches[-1][0] >= heading.level:
                    branches.pop()
                item = OutlineItem(heading.text, destination(heading.spot))
                item.is_closed = True
                branches[-1][1].append(item)
                branches.append((heading.level, item.children))
        return sealed(pdf, furniture[0], envelope)


def sealed(pdf: Pdf, like: Pages, envelope: Envelope) -> bytes:
    """Finished pages as a PDF/A file, with the colour profile of `like`."""
    with Pdf.open(io.BytesIO(like.pdf)) as other:
        intents = other.make_indirect(other.Root.OutputIntents)
        pdf.Root.OutputIntents = pdf.copy_foreign(intents)
        _describe(pdf, envelope)
        pdf.docinfo[PAGES_DIGEST] = pages_digest(pdf)
        buffer = io.BytesIO()
        pdf.save(
            buffer,
            force_version="1.7" if envelope.attachments else "1.4",
            object_stream_mode=pikepdf.ObjectStreamMode.disable,
            preserve_pdfa=True,
            fix_metadata_version=False,
            deterministic_id=True,
        )
        return buffer.getvalue()


def _archival(part: Pdf) -> Pdf:
    """Without two things that WeasyPrint writes and PDF/A-1 forbids; the pages draw the same.

    It wraps centred SVG text in transparency groups that hold nothing transparent, and asks
    viewers to smooth images.
    """
    for item in part.objects:
        for key in (Name.Group, Name.Interpolate):
            if isinstance(item, pikepdf.Stream) and key in item:
                del item[key]
    return part


def _stamp(pdf: Pdf, page: pikepdf.Page, frame: pikepdf.Page) -> None:
    """Draw `frame` under `page`. A part's pages share their resources, so each stamp has its name."""
    form = pdf.copy_foreign(frame.as_form_xobject())
    name = page.add_resource(form, Name.XObject, Name(f"/Cornice{form.objgen[0]}"))
    page.contents_add(f"q {name} Do Q\n".encode(), prepend=True)


def _describe(pdf: Pdf, envelope: Envelope) -> None:
    pdf.Root.Lang, pdf.Root.PageMode = "it-IT", Name.UseOutlines
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
    for key, value in envelope.info.items():
        pdf.docinfo[f"/{key}"] = value
    pdf.Root.Metadata = pdf.make_stream(envelope.xmp.encode(), Type=Name.Metadata, Subtype=Name.XML)
    for name, data in envelope.attachments.items():
        kind = "application/json" if name.endswith(".json") else "application/octet-stream"
        attached = pikepdf.AttachedFileSpec(
            pdf,
            data,
            description=name,
            filename=name,
            mime_type=kind,
            creation_date="",
            mod_date=envelope.date,
            relationship=Name.Source,
        )
        pdf.attachments[name] = attached
    if envelope.attachments:  # some versions of pikepdf list them by themselves, others do not
        pdf.Root.AF = Array([spec.obj for spec in pdf.attachments.values()])
