"""Whether this machine can lay out a report, and what to do if it cannot."""

from __future__ import annotations

import contextlib
import importlib
import io
import sys
from typing import Any

from rcreport.errors import InstallationError

_PANGO = {
    "linux": (
        "Su Debian e Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
        "Su Fedora: sudo dnf install pango"
    ),
    "darwin": (
        "Su macOS: brew install pango\n"
        "Se non basta: export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib"
    ),
    "win32": (
        "Su Windows: installa MSYS2 e nella sua shell esegui pacman -S mingw-w64-x86_64-pango\n"
        "Poi indica la cartella delle DLL: set WEASYPRINT_DLL_DIRECTORIES=C:\\msys64\\mingw64\\bin"
    ),
}


def pango_advice(platform: str = sys.platform) -> str:
    return (
        "Manca la libreria di sistema Pango, necessaria per impaginare il PDF.\n"
        f"{_PANGO.get(platform, _PANGO['linux'])}\n"
        "Il comando «rcreport check» funziona anche senza."
    )


def import_weasyprint() -> Any:
    try:
        # On failure WeasyPrint prints advice of its own, in English.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            return importlib.import_module("weasyprint")
    except OSError as error:
        raise InstallationError(pango_advice()) from error
