"""Files the program ships, and files it replaces as one whole set."""

from __future__ import annotations

import contextlib
import errno
import hashlib
import os
import secrets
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
    errno.EPERM: "permesso negato, o file bloccato",
    errno.EBUSY: "file aperto in un altro programma",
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

    place = str(folder.resolve()).casefold()  # the disk may ignore case
    name = hashlib.sha256(os.fsencode(Path.home()) + os.fsencode(place)).hexdigest()[:24]
    with FileLock(Path(tempfile.gettempdir(), f"rcreport-{name}.lock")):
        yield


class _Replacement:
    """New files beside the old ones, then in their places; until the end, each move can be undone.

    A file is made in the folder where it will stay, so that it takes that folder's group and
    access lists, which a move would not give it. `at` is the file being worked on.
    """

    def __init__(self, folder: Path) -> None:
        self.at = folder
        self._spares: list[Path] = []
        self._moved: list[tuple[Path, Path | None]] = []  # a place, and what it held

    def _spare(self, beside: Path) -> Path:
        self._spares.append(beside.with_name(f"{_STAGING}{secrets.token_hex(6)}.tmp"))
        return self._spares[-1]

    def stage(self, path: Path, data: Content) -> Path:
        self.at = path
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, path.name)
        with (staged := self._spare(path)).open("xb") as file:
            file.writelines([data] if isinstance(data, bytes) else data)
        return staged

    def remove(self, path: Path) -> None:
        self.at = path
        os.replace(path, kept := self._spare(path))
        self._moved.append((path, kept))

    def _second_name(self, path: Path) -> Path | None:
        """With one, a file is replaced in a single move. Windows would not let an open file lose it."""
        if os.name == "posix":
            with contextlib.suppress(OSError, NotImplementedError):
                os.link(path, kept := self._spare(path), follow_symlinks=False)
                return kept
        return None

    def place(self, staged: Path, path: Path) -> None:
        self.at, kept = path, None
        if os.path.lexists(path) and not (kept := self._second_name(path)):
            self.remove(path)
        os.replace(staged, path)
        self._moved.append((path, kept))

    def undo(self) -> list[str]:
        """Puts back all that it can, and tells of the rest."""
        left = []
        for path, kept in reversed(self._moved):
            try:
                if kept:
                    os.replace(kept, path)
                else:
                    path.unlink()
            except OSError:
                left.append(f"{path.name} non è stato ripristinato")
                if kept:
                    self._spares.remove(kept)
                    left[-1] += f" (il precedente è {kept.name})"
        return left

    def tidy(self) -> None:
        for path in self._spares:
            with contextlib.suppress(OSError):
                path.unlink()


def _sweep(folder: Path) -> None:
    """Removes what a writer that was killed left behind."""
    for path in folder.glob(f"{_STAGING}*"):
        if path.is_dir():
            shutil.rmtree(path, ignore_errors=True)
        elif path.suffix == ".tmp":
            with contextlib.suppress(OSError):
                path.unlink()


def replace_files(
    folder: Path,
    contents: Mapping[str, Content],
    outdated: Callable[[Path], list[Path]] = lambda _: [],
) -> None:
    """Write all the files, or leave the folder's as they were and name the one in the way.

    Those that `outdated` finds, and that are not written again, are removed. They go first: where
    the disk ignores case, an old name may be a new one.
    """
    change, left = _Replacement(folder), []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _alone_in(folder), contextlib.ExitStack() as cleanup:
            cleanup.callback(change.tidy)
            stale = [
                p for p in outdated(folder) if p.relative_to(folder).as_posix() not in contents
            ]
            for parent in {path.parent for path in (*stale, *map(folder.joinpath, contents))}:
                _sweep(parent)
            staged = {name: change.stage(folder / name, data) for name, data in contents.items()}
            with _uninterrupted():
                try:
                    for path in stale:
                        change.remove(path)
                    for name, path in staged.items():
                        change.place(path, folder / name)
                except OSError:
                    left = change.undo()
                    raise
    except OSError as error:
        state = "; ".join(left) or "nessun file è stato sostituito"
        message = f"impossibile scrivere: {cause(error)}; {state}"
        raise refusal(Source(str(change.at)), message) from error
