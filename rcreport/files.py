"""Files the program ships, and files it replaces as one whole set."""

from __future__ import annotations

import contextlib
import errno
import hashlib
import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path

from rcreport.errors import Source, refusal

Content = bytes | Iterable[bytes]
_STAGING = ".rcreport-"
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


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Holds back Ctrl-C, and a request to end, until the block is over."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    before = {
        kind: signal.signal(kind, lambda number, _: held.append(number))
        for kind in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for kind, handler in before.items():
            signal.signal(kind, handler)
        for number in held[:1]:
            signal.raise_signal(number)


@contextlib.contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """One writer at a time. The lock lies elsewhere, so that the folder holds only outputs."""
    from filelock import FileLock

    name = hashlib.sha256(os.fsencode(Path.home()) + os.fsencode(folder.resolve())).hexdigest()[:24]
    with FileLock(Path(tempfile.gettempdir(), f"rcreport-{name}.lock")):
        yield


def replace_files(
    folder: Path,
    contents: Mapping[str, Content],
    outdated: Callable[[Path], list[Path]] = lambda _: [],
) -> None:
    """Write every file in full under a temporary name, and only then move them all into place.

    Those that `outdated` finds beforehand, and that are not written again, are then removed.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _alone_in(folder):
            for abandoned in folder.glob(f"{_STAGING}*"):
                shutil.rmtree(abandoned, ignore_errors=True)
            stale = set(outdated(folder)) - {folder / name for name in contents}
            with tempfile.TemporaryDirectory(prefix=_STAGING, dir=folder) as staging:
                for index, (name, data) in enumerate(contents.items()):
                    with Path(staging, str(index)).open("wb") as file:
                        file.writelines([data] if isinstance(data, bytes) else data)
                    (folder / name).parent.mkdir(parents=True, exist_ok=True)
                    if (folder / name).is_dir():
                        raise IsADirectoryError(errno.EISDIR, name)
                with _uninterrupted():
                    for index, name in enumerate(contents):
                        os.replace(Path(staging, str(index)), folder / name)
                    for path in stale:
                        path.unlink()
    except OSError as error:
        raise refusal(Source(str(folder)), f"impossibile scrivere: {cause(error)}") from error
