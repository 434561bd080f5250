"""`rcreport watch`: builds again whenever the project, or a file that it names, is saved.

The few files concerned are polled. Unlike notifications, that also follows a file that is missing,
replaced by renaming, or on a network drive.
"""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from rcreport import api
from rcreport.cli.failures import guarded
from rcreport.model.project import Project
from rcreport.spec.folder import Folder

_PAUSE = 0.1  # seconds


def _stamp(path: Path) -> object:
    try:
        inside = sorted(map(str, path.rglob("*"))) if path.is_dir() else []
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino, inside


class _Watched(Folder):
    """Notes each file's state just before it is read, so that a save during a build is not lost."""

    def __init__(self, root: Path) -> None:
        super().__init__(root)
        self.root = root
        self.stamps: dict[Path, object] = {}

    def notice(self, name: str) -> None:
        path = self.root / name.replace("\\", "/")
        self.stamps.setdefault(path, _stamp(path))

    def now(self) -> dict[Path, object]:
        return {path: _stamp(path) for path in self.stamps}


def keep_building(file: Path, build: Callable[[Project], int]) -> int:
    """A failed build is reported and leaves the last outputs alone. Ends on Ctrl-C."""

    def once(folder: Folder) -> int:
        return build(api.load_from(folder, file.name))

    try:
        while True:
            folder = _Watched(file.parent)
            guarded(partial(once, folder))
            print("In attesa di modifiche; Ctrl-C per uscire.", flush=True)
            previous = current = folder.stamps
            while current == folder.stamps or current != previous:  # until changed, and at rest
                time.sleep(_PAUSE)
                previous, current = current, folder.now()
    except KeyboardInterrupt:
        return 0
