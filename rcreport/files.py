"""Files the program ships, and files it replaces atomically."""

from __future__ import annotations

import errno
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

from rcreport.errors import Source, refusal

_CAUSES = {
    errno.ENOENT: "il file o la cartella non esiste",
    errno.EACCES: "permesso negato, o file aperto in un altro programma",
    errno.EISDIR: "è una cartella, non un file",
    errno.ENOTDIR: "una parte del percorso non è una cartella",
    errno.EEXIST: "esiste già un file con questo nome",
    errno.ENOSPC: "spazio su disco esaurito",
    errno.EROFS: "il disco è in sola lettura",
    errno.ENAMETOOLONG: "il nome è troppo lungo",
}


def cause(error: OSError) -> str:
    """An operating-system error in Italian."""
    return _CAUSES.get(error.errno or 0, f"errore di sistema {error.errno}")


def shipped(folder: str) -> Path:
    """A data folder: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).parent
    inside = package / folder
    return inside if inside.is_dir() else package.parent / folder


def replace_files(folder: Path, contents: Mapping[str, bytes]) -> None:
    """Write every file in full under a temporary name, and only then move them into place."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".rcreport-", dir=folder) as staging:
            for index, (name, data) in enumerate(contents.items()):
                Path(staging, str(index)).write_bytes(data)
                (folder / name).parent.mkdir(exist_ok=True)
                if (folder / name).is_dir():
                    raise IsADirectoryError(errno.EISDIR, name)
            for index, name in enumerate(contents):
                os.replace(Path(staging, str(index)), folder / name)
    except OSError as error:
        raise refusal(Source(str(folder)), f"impossibile scrivere: {cause(error)}") from error
