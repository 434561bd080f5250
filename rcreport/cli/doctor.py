"""`rcreport doctor`: tries each thing a build needs, using only the standard library itself."""

from __future__ import annotations

import importlib
import platform
from collections.abc import Callable

from rcreport._version import __version__
from rcreport.errors import InstallationError
from rcreport.files import shipped

_LIBRARIES = (
    "yaml",
    "pydantic",
    "pint",
    "numpy",
    "jinja2",
    "matplotlib",
    "pikepdf",
    "rich",
    "Pynite",
    "ezdxf",
    "loky",
    "filelock",
    "markdown_it",
    "pypdfium2",
    "openpyxl",
    "docx",
)


def _library(name: str) -> Callable[[], str]:
    return lambda: str(getattr(importlib.import_module(name), "__version__", ""))


def _pango() -> str:
    from rcreport.report.installation import import_weasyprint

    return str(import_weasyprint().__version__)


def _trial_page() -> str:
    from rcreport.report.layout import Part, lay_out

    css = (shipped("templates") / "relazione.css").read_text(encoding="utf-8")
    lay_out(Part("<p>Pagina di <i>prova</i></p>", css))
    return ""


def diagnose() -> bool:
    print(f"rcreport {__version__}, Python {platform.python_version()}, {platform.system()}")
    trials = {name: _library(name) for name in _LIBRARIES}
    trials |= {"WeasyPrint e Pango": _pango, "modelli, caratteri e impaginazione": _trial_page}
    advice: dict[str, None] = {}
    for name, trial in trials.items():
        try:
            print(f"  funziona      {name} {trial()}".rstrip())
        except Exception as error:
            print(f"  NON FUNZIONA  {name}")
            reinstall = f"{name}: reinstalla rcreport con pip ({type(error).__name__}: {error})"
            advice[str(error) if isinstance(error, InstallationError) else reinstall] = None
    print("\n".join(advice) or "L'installazione è completa.")
    return not advice
