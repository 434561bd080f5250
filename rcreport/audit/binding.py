"""What ties a PDF to its trace: the fingerprint on its cover, and a digest of its pages."""

from __future__ import annotations

import hashlib
import re
from contextlib import closing
from pathlib import Path

import pikepdf

from rcreport.audit.delivery import REPORT, Delivery, drawings_in, sha256
from rcreport.audit.replay import Mismatch
from rcreport.errors import Source, quoted, refusal
from rcreport.files import cause

PAGES_DIGEST = "/ImprontaPagine"


def pages_digest(pdf: pikepdf.Pdf) -> str:
    """Of the pages' contents alone, so that a digital signature does not disturb it."""
    digest = hashlib.sha256()
    for page in pdf.pages:
        contents = page.obj.Contents
        for stream in contents.as_list() if isinstance(contents, pikepdf.Array) else [contents]:
            digest.update(stream.read_bytes())
    return digest.hexdigest()


def _cover_text(path: Path) -> str:
    import pypdfium2

    with (
        closing(pypdfium2.PdfDocument(path)) as document,
        closing(document[0]) as page,
        closing(page.get_textpage()) as text,
    ):
        return "".join(text.get_text_range().split())


def confirm_files(delivery: Delivery) -> None:
    path = delivery.folder / REPORT
    try:
        if not path.is_file():
            raise FileNotFoundError(path)
        with pikepdf.open(path) as pdf:
            intact = str(pdf.docinfo.get(PAGES_DIGEST, "")) == pages_digest(pdf)
            maker = re.match(r"rcreport [\w.]+", str(pdf.docinfo.get("/Producer", "")))
        printed = delivery.fingerprint in _cover_text(path)
    except (
        OSError,
        RuntimeError,
        AttributeError,
        TypeError,
        pikepdf.PdfError,
        pikepdf.PasswordError,
    ) as error:
        raise Mismatch(REPORT, "manca o non è leggibile") from error
    if not printed:
        raise Mismatch(REPORT, "l'impronta sul frontespizio non è quella di questa traccia")
    if not intact:
        raise Mismatch(REPORT, "le pagine sono state modificate dopo la generazione")
    if maker and maker[0] != delivery.program:  # a signing program may put its own name there
        raise Mismatch(
            REPORT,
            f"è stata scritta da {quoted(maker[0])}, la traccia da {quoted(delivery.program)}",
        )
    if delivery.altered:
        raise Mismatch(delivery.altered[0], "il volume è stato modificato dopo la generazione")
    for name, drawing in drawings_in(delivery.folder, delivery.drawings):
        try:
            data = drawing.read_bytes()
        except OSError as error:
            raise refusal(Source(str(drawing)), f"impossibile leggere: {cause(error)}") from error
        if sha256(data) != delivery.drawings[name]:
            raise Mismatch(quoted(name), "il disegno è stato modificato dopo la generazione")
