"""`relazione.docx`, from the very parts that the PDF is laid out from: a cached job for each."""

from __future__ import annotations

import pickle
import zlib
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from rcreport.memory import collector_paused
from rcreport.publish.cache import key_of
from rcreport.publish.dossier import Order
from rcreport.publish.workers import Workers
from rcreport.report.document import Document
from rcreport.report.layout import Part
from rcreport.report.word.flow import Fragment, fragment
from rcreport.report.word.package import Furniture, package


@collector_paused()
def convert(packed: bytes) -> Fragment:
    return fragment(pickle.loads(zlib.decompress(packed)))


def _furniture(document: Document) -> Furniture:
    """Its page numbers are ones that no text of the user's holds, so that they can become fields."""
    texts = repr((document.project.heading, document.project.templates))
    page = next(n for n in count(10**11 + 7, 2) if str(n) not in texts and str(n + 1) not in texts)
    portrait, landscape = (
        fragment(document.part("cornice.html", sheets=[turned], first=page, total=page + 1))
        for turned in (False, True)
    )
    return Furniture(portrait, landscape, page, page + 1)


def write(
    document: Document, parts: Sequence[Part | Order], fingerprint: str, workers: Workers
) -> bytes:
    """`parts` are all those of the report, in order from the cover."""
    orders = [part if isinstance(part, Order) else Order.of(part) for part in parts]
    jobs = [workers.start(key_of("word", key), convert, packed) for key, packed in orders]
    cover, *others = (job.result() for job in jobs)
    notice = "".join(xml for _, xml in fragment(document.part("avvertenza_word.html")).stretches)
    (turned, first), *rest = cover.stretches or [(False, "")]
    cover = replace(cover, stretches=[(turned, first + notice), *rest])
    info = document.envelope(fingerprint, {}).info
    return package([cover, *others], _furniture(document), info, document.project.heading.date)
