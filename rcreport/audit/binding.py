"""What ties a PDF to its trace: the fingerprint on its cover, and a digest of its pages."""

from __future__ import annotations

import hashlib
from pathlib import Path

import pikepdf

from rcreport.audit.delivery import REPORT, Delivery, sha256
from rcreport.audit.replay import Mismatch
from rcreport.errors import quoted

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

    document = pypdfium2.PdfDocument(path)
    try:
        return "".join(document[0].get_textpage().get_text_range().split())
    finally:
        document.close()


def confirm_files(delivery: Delivery) -> None:
    path = delivery.folder / REPORT
    try:
        if not path.is_file():
            raise FileNotFoundError(path)
        with pikepdf.open(path) as pdf:
            intact = str(pdf.docinfo.get(PAGES_DIGEST, "")) == pages_digest(pdf)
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
    present = {
        p.relative_to(delivery.folder).as_posix(): p
        for p in delivery.folder.glob("*/*.dxf")
        if p.is_file()
    }
    for name, digest in delivery.drawings.items():
        if name in present and sha256(present[name].read_bytes()) != digest:
            raise Mismatch(quoted(name), "il disegno è stato modificato dopo la generazione")
