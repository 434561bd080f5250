"""Finished jobs on disk, by a digest of all they depend on. Trouble with the cache is only a miss."""

from __future__ import annotations

import contextlib
import hashlib
import os
import pickle
import platform
import tempfile
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import platformdirs

from rcreport.files import shipped

MOST_BYTES = 1_000_000_000
_LIBRARIES = (
    "weasyprint",
    "matplotlib",
    "pydyf",
    "fonttools",
    "ezdxf",
    "numpy",
    "scipy",
    "PyNiteFEA",
    "jinja2",
    "lxml",
    "pillow",
    "markdown-it-py",
)
_SUFFIX = ".voce"


@cache
def _program() -> bytes:
    """The program's own code and templates, and the versions of what it draws and solves with."""
    digest = hashlib.sha256(
        repr([platform.python_version(), *map(metadata.version, _LIBRARIES)]).encode()
    )
    for path in [
        *sorted(Path(__file__).parent.parent.rglob("*.py")),
        *sorted(shipped("templates").rglob("*.*")),
    ]:
        digest.update(path.read_bytes())
    return digest.digest()


def key_of(*content: object) -> str:
    """`content` must say all of itself in its `repr`."""
    return hashlib.sha256(_program() + repr(content).encode()).hexdigest()


class Cache:
    """It lives in the user's own cache folder, never in one that is handed to others."""

    def __init__(self) -> None:
        self.folder = Path(
            os.environ.get("RCREPORT_CACHE") or platformdirs.user_cache_dir("rcreport")
        )

    def get(self, key: str) -> Any:
        path = self.folder / (key + _SUFFIX)
        with contextlib.suppress(OSError):
            data = path.read_bytes()
            if data[:32] == hashlib.sha256(key.encode() + data[32:]).digest():
                path.touch()
                return pickle.loads(data[32:])
        return None

    def put(self, key: str, value: Any) -> None:
        data = pickle.dumps(value)
        with contextlib.suppress(OSError):
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with tempfile.NamedTemporaryFile(suffix=_SUFFIX, dir=self.folder, delete=False) as file:
                file.write(hashlib.sha256(key.encode() + data).digest() + data)
            os.replace(file.name, self.folder / (key + _SUFFIX))

    def trim(self) -> None:
        """Drop what was used longest ago, until the rest is within the bound."""
        with contextlib.suppress(OSError):
            entries = [(path.stat(), path) for path in self.folder.glob(f"*{_SUFFIX}")]
            size = 0
            for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime_ns):
                size += status.st_size
                if size > MOST_BYTES:
                    with contextlib.suppress(OSError):  # another build may have it open
                        path.unlink()
