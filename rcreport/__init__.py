"""Reinforced-concrete checks under NTC 2018, as a relazione di calcolo that can be audited."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rcreport._version import __version__
from rcreport.errors import InputError, InstallationError

if TYPE_CHECKING:
    from rcreport.api import build, check, load

__all__ = ["InputError", "InstallationError", "__version__", "build", "check", "load"]


def __getattr__(name: str) -> Any:
    """The functions load on first use, so that `doctor` can run on a broken installation."""
    if name not in __all__:
        raise AttributeError(f"module 'rcreport' has no attribute {name!r}")
    from rcreport import api

    return getattr(api, name)
