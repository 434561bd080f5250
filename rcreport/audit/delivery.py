"""The output folder: the names of its files, and `traccia.json` written and read."""

from __future__ import annotations

import base64
import contextlib
import hashlib
import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rcreport.audit import volumes
from rcreport.errors import Source, quoted, refusal
from rcreport.files import Content, cause
from rcreport.trace.record import FORMAT, to_json

REPORT, TRACE, VIEWER, DRAWINGS = "relazione.pdf", "traccia.json", "traccia.html", "disegni"
_DRAWING = re.compile(rf"{DRAWINGS}/[^/\\:]+\.dxf")
_MOST_BYTES = 2_000_000_000
IN_VOLUMES = 2  # the format of a trace whose steps are in further files


def sha256(data: Content) -> str:
    digest = hashlib.sha256()
    for chunk in [data] if isinstance(data, bytes) else data:
        digest.update(chunk)
    return digest.hexdigest()


def _stored(data: bytes) -> dict[str, str]:
    try:
        return {"testo": data.decode()}
    except UnicodeDecodeError:
        return {"base64": base64.b64encode(data).decode()}


def trace_files(
    program: str,
    file: str,
    files: Mapping[str, bytes],
    drawings: Mapping[str, bytes],
    verdicts: Mapping[str, Any],
    steps: Sequence[bytes],
) -> dict[str, volumes.Volume]:
    """`traccia.json` and any further volumes, from compressed blocks of steps.

    The first line alone tells which drawings and volumes were written.
    """
    first = {
        "formato": FORMAT,
        "programma": program,
        "disegni": {n: sha256(d) for n, d in drawings.items()},
    }
    project = {"file": file, "contenuti": {name: _stored(data) for name, data in files.items()}}
    rest = f',\n"progetto":{to_json(project)},\n"esiti":{to_json(verdicts)},\n"passi":[\n'

    def main(first: Mapping[str, Any], blocks: Sequence[bytes]) -> volumes.Volume:
        return volumes.whole((to_json(first)[:-1] + rest).encode(), blocks, b"\n]}\n")

    if (single := main(first, steps)).size <= volumes.UPLOAD_LIMIT:
        return {TRACE: single}
    further = volumes.cut(steps)
    listed = {name: sha256(volume) for name, volume in further.items()}
    return {TRACE: main(first | {"formato": IN_VOLUMES, "volumi": listed}, ()), **further}


def drawings_in(folder: Path, names: Iterable[str]) -> list[tuple[str, Path]]:
    """Those of a trace's drawings that are there, however the disk spells their names."""
    return [(n, folder / n) for n in names if _DRAWING.fullmatch(n) and os.path.isfile(folder / n)]


def _has(path: Path, digest: object) -> bool:
    with contextlib.suppress(OSError):
        return sha256(path.read_bytes()) == digest
    return False


def untouched(folder: Path) -> list[Path]:
    """The last build's drawings and volumes that nobody has edited since: they may be removed."""
    with (
        contextlib.suppress(OSError, ValueError, KeyError, TypeError, AttributeError),
        (folder / TRACE).open("rb") as file,
    ):
        first = json.loads(file.readline(10_000_000).rstrip(b",\n") + b"}")
        listed = first["disegni"] | first.get("volumi", {})
        found = drawings_in(folder, listed)
        found += [(name, folder / name) for name in listed if volumes.NAME.fullmatch(name)]
        return [path for name, path in found if _has(path, listed[name])]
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
    altered: tuple[str, ...] = ()  # the volumes that do not match their digests


def is_delivery(path: Path) -> bool:
    return path.is_dir() or path.suffix.lower() == ".json"


@contextlib.contextmanager
def _opened(file: Path) -> Iterator[tuple[Any, str]]:
    """A file's JSON and its digest. A fault in its structure, met inside the block, is refused."""
    source = Source(str(file))
    try:
        if file.stat().st_size > _MOST_BYTES or not file.is_file():
            raise refusal(source, "non è un file, o supera il limite di 2 GB")
        data = file.read_bytes()
        yield json.loads(data), sha256(data)
    except OSError as error:
        raise refusal(source, f"impossibile leggere la traccia: {cause(error)}") from error
    except json.JSONDecodeError as error:
        raise refusal(
            source._replace(line=error.lineno), "la traccia è danneggiata: JSON non valido"
        ) from error
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise refusal(source, "il file non ha la struttura di una traccia di rcreport") from error


def read(path: Path) -> Delivery:
    """`path` is an output folder, or the trace in one."""
    file = path / TRACE if path.is_dir() else path
    with _opened(file) as (trace, fingerprint):
        if trace["formato"] not in (FORMAT, IN_VOLUMES):
            raise refusal(
                Source(str(file)),
                f"formato {quoted(str(trace['formato']))} non supportato: "
                f"questa versione legge i formati {FORMAT} e {IN_VOLUMES}",
            )
        files = {
            name: stored["testo"].encode()
            if "testo" in stored
            else base64.b64decode(stored["base64"])
            for name, stored in trace["progetto"]["contenuti"].items()
        }
        steps, altered = list(trace["passi"]), []
        for name, expected in (trace["volumi"] if trace["formato"] == IN_VOLUMES else {}).items():
            if not volumes.NAME.fullmatch(name):
                raise ValueError(name)
            with _opened(file.with_name(name)) as (more, digest):
                steps = steps + more
                altered += [name] * (digest != expected)
        return Delivery(
            file.parent,
            fingerprint,
            str(trace["programma"]),
            str(trace["progetto"]["file"]),
            files,
            dict(trace["disegni"]),
            dict(trace["esiti"]),
            steps,
            tuple(altered),
        )
