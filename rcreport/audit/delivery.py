"""The output folder: the names of its files, and `traccia.json` written and read."""

from __future__ import annotations

import base64
import contextlib
import hashlib
import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rcreport.errors import Source, quoted, refusal
from rcreport.files import cause
from rcreport.trace.record import FORMAT, to_json

REPORT, TRACE, VIEWER, DRAWINGS = "relazione.pdf", "traccia.json", "traccia.html", "disegni"
_DRAWING = re.compile(rf"{DRAWINGS}/[^/\\:]+\.dxf")
_MOST_BYTES = 2_000_000_000


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _stored(data: bytes) -> dict[str, str]:
    try:
        return {"testo": data.decode()}
    except UnicodeDecodeError:
        return {"base64": base64.b64encode(data).decode()}


def head(
    program: str,
    file: str,
    files: Mapping[str, bytes],
    drawings: Mapping[str, bytes],
    verdicts: Mapping[str, Any],
) -> bytes:
    """All of the trace before its steps. The first line alone tells which drawings were written."""
    first = {
        "formato": FORMAT,
        "programma": program,
        "disegni": {n: sha256(d) for n, d in drawings.items()},
    }
    project = {"file": file, "contenuti": {name: _stored(data) for name, data in files.items()}}
    lines = [
        to_json(first)[:-1],
        f'"progetto":{to_json(project)}',
        f'"esiti":{to_json(verdicts)}',
        '"passi":[\n',
    ]
    return ",\n".join(lines).encode()


def chunks(start: bytes, steps: Iterable[bytes]) -> Iterator[bytes]:
    yield start
    for index, block in enumerate(steps):
        yield b",\n" * bool(index) + block
    yield b"\n]}\n"


def drawings_in(folder: Path, names: Iterable[str]) -> list[tuple[str, Path]]:
    """Those of a trace's drawings that are there, however the disk spells their names."""
    return [(n, folder / n) for n in names if _DRAWING.fullmatch(n) and os.path.isfile(folder / n)]


def _has(path: Path, digest: object) -> bool:
    with contextlib.suppress(OSError):
        return sha256(path.read_bytes()) == digest
    return False


def untouched_drawings(folder: Path) -> list[Path]:
    """The drawings that the last build wrote and nobody has edited since: they may be removed."""
    with (
        contextlib.suppress(OSError, ValueError, KeyError, TypeError, AttributeError),
        (folder / TRACE).open("rb") as file,
    ):
        listed = json.loads(file.readline(10_000_000).rstrip(b",\n") + b"}")["disegni"]
        return [path for name, path in drawings_in(folder, listed) if _has(path, listed[name])]
    return []


@dataclass(frozen=True)
class Delivery:
    """A trace as read, with its outer shape checked. Its steps are checked by `replay`."""

    folder: Path
    fingerprint: str
    program: str
    file: str
    files: dict[str, bytes]
    drawings: dict[str, Any]
    verdicts: dict[str, Any]
    steps: list[Any]


def is_delivery(path: Path) -> bool:
    return path.is_dir() or path.suffix.lower() == ".json"


def read(path: Path) -> Delivery:
    """`path` is an output folder, or the trace in one."""
    file = path / TRACE if path.is_dir() else path
    source = Source(str(file))
    try:
        if file.stat().st_size > _MOST_BYTES or not file.is_file():
            raise refusal(source, "non è un file, o supera il limite di 2 GB")
        data = file.read_bytes()
        trace = json.loads(data)
        if trace["formato"] != FORMAT:
            version = quoted(str(trace["formato"]))
            raise refusal(
                source,
                f"formato {version} non supportato: questa versione legge il formato {FORMAT}",
            )
        files = {
            name: stored["testo"].encode()
            if "testo" in stored
            else base64.b64decode(stored["base64"])
            for name, stored in trace["progetto"]["contenuti"].items()
        }
        parts = dict(trace["disegni"]), dict(trace["esiti"]), list(trace["passi"])
        return Delivery(
            file.parent,
            sha256(data),
            str(trace["programma"]),
            str(trace["progetto"]["file"]),
            files,
            *parts,
        )
    except OSError as error:
        raise refusal(source, f"impossibile leggere la traccia: {cause(error)}") from error
    except json.JSONDecodeError as error:
        raise refusal(
            source._replace(line=error.lineno), "la traccia è danneggiata: JSON non valido"
        ) from error
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise refusal(source, "il file non ha la struttura di una traccia di rcreport") from error
