"""As `rcreport.results.element`."""

from rcreport.results.element import ElementResult
from rcreport.trace.steps import ALL

__all__ = ["ALL", "ElementResult"]
