"""The further files of a folder, which print the trace's fingerprint and so cannot be listed in it.

Their digests are in the report's own metadata: the trace binds the report, and the report them.
"""

from __future__ import annotations

import contextlib
import io
import json
import re
from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path

import pikepdf

from rcreport.audit.binding import pages_digest
from rcreport.audit.delivery import REPORT, sha256
from rcreport.audit.replay import Mismatch
from rcreport.errors import Source, quoted, refusal
from rcreport.files import cause

WORD = "relazione.docx"
KEY = "ImprontaFile"
EDITABLE = (".docx", ".xlsx")  # an office is expected to work on these
_NAME = re.compile(r"\w[\w.-]*\.(pdf|docx|xlsx)")
_UNREADABLE = (OSError, RuntimeError, AttributeError, TypeError, ValueError)
_DAMAGED = (*_UNREADABLE, pikepdf.PdfError, pikepdf.PasswordError)


def _pages(name: str, data: bytes) -> str:
    """A PDF's second digest, which a digital signature does not disturb."""
    if name.endswith(".pdf"):
        with contextlib.suppress(*_DAMAGED), pikepdf.open(io.BytesIO(data)) as pdf:
            return pages_digest(pdf)
    return ""


def entry(files: Mapping[str, bytes]) -> dict[str, str]:
    """What the report's metadata must hold for these files."""
    assert all(_NAME.fullmatch(name) for name in files)
    digests = {name: [sha256(data), _pages(name, data)] for name, data in sorted(files.items())}
    return {KEY: json.dumps(digests)} if files else {}


def _listed(folder: Path) -> dict[str, tuple[str, str]]:
    with contextlib.suppress(*_DAMAGED):
        if (folder / REPORT).is_file():
            with pikepdf.open(folder / REPORT) as pdf:
                found = json.loads(str(pdf.docinfo.get(f"/{KEY}", "{}")))
            return {n: (whole, pages) for n, (whole, pages) in found.items() if _NAME.fullmatch(n)}
    return {}


def _read(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError as error:
        raise refusal(Source(str(path)), f"impossibile leggere: {cause(error)}") from error


def untouched(folder: Path) -> list[Path]:
    """Those that the last build wrote and nobody has edited since: they may be removed."""
    return [
        folder / name
        for name, (whole, _) in _listed(folder).items()
        if (data := _read(folder / name)) is not None and sha256(data) == whole
    ]


def to_keep(folder: Path, files: Mapping[str, object]) -> Iterator[tuple[str, str, bytes]]:
    """Each edited file that `files` would replace: its name, a free name for it, and its content."""
    names = [name for name in files if name.endswith(EDITABLE)]
    ours = untouched(folder) if names else []
    for name in names:
        path = folder / name
        if path not in ours and (data := _read(path)) is not None and data != files[name]:
            copies = (path.with_stem(f"{path.stem}.modificato-{n}") for n in count(1))
            yield name, next(copy.name for copy in copies if not copy.exists()), data


def confirm(folder: Path) -> Iterator[str]:
    """A line for each file. Only an altered PDF fails the folder."""
    listed = _listed(folder)
    for name, (whole, pages) in listed.items():
        data = _read(folder / name)
        if data is None:
            yield f"{name} è stato scritto con la relazione, ma non è nella cartella."
        elif sha256(data) == whole or (pages and _pages(name, data) == pages):
            yield f"{name} è intatto."
        elif name.endswith(EDITABLE):
            yield f"{name} è stato modificato dopo la generazione: fa fede {REPORT}."
        else:
            raise Mismatch(quoted(name), "le pagine sono state modificate dopo la generazione")
    found = (path.name for path in sorted(folder.iterdir()) if _NAME.fullmatch(path.name))
    if others := [name for name in found if name != REPORT and name not in listed]:
        yield f"Non scritti con questa relazione, e non controllati: {', '.join(others)}."
