"""Units, formulas and steps. In go data and formulas; out comes a graph of recorded values."""

from rcreport.trace.formula import Formula
from rcreport.trace.recorder import Trace
from rcreport.trace.steps import Check, Datum, Kind, Outcome, Rule, Step, Table

__all__ = ["Check", "Datum", "Formula", "Kind", "Outcome", "Rule", "Step", "Table", "Trace"]
