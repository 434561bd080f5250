"""What a release of the program could write in a trace: its formulas, rules and given values.

Each release has a catalogue in `releases/`. The first line names the release that it follows, and
the digest of that one's file; each other line adds (+) or removes (-) one entry, a JSON list:

    ["formula", text, condition, unit, clause, empirical, residual]
    ["rule", name, clause]
    ["unit", name, factor]
    ["tolerance", name, value]
    ["balanced", symbol]    a solver's result that a residual must confirm
    ["given", kind, symbol, title, unit, values]

A `given` lists the values of steps that have no formula; null admits any. For the kind `dato` it
names what is derived from a line of the project, and so need not be written in it.

Only these files, which are part of the program, are ever compiled. A trace merely picks one.
"""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from rcreport._version import __version__
from rcreport.trace import Formula, Kind, Step
from rcreport.trace.steps import NOISE

CATALOGUES = Path(__file__).parent / "releases"
# A residual may be a share of its largest term, beside a floor for terms that are all but zero.
TOLERANCES = {
    "verdict": NOISE,
    "residual": 1e-4,
    "floor": 1e-6,
    "floor kN": 10.0,
    "floor kNm": 1000.0,
}


class AdmittedValues(NamedTuple):
    """Steps of this kind and unit, whose symbol and title fit these shell patterns."""

    kind: str
    symbol: str
    title: str
    unit: str
    values: list[float] | None

    def covers(self, step: Step) -> bool:
        return (
            (self.kind, self.unit) == (step.kind, step.unit)
            and fnmatchcase(step.symbol, self.symbol)
            and fnmatchcase(step.title, self.title)
        )

    def admits(self, step: Step) -> bool:
        return self.values is None or any(math.isclose(step.shown, v) for v in self.values)


def catalogues() -> dict[str, Path]:
    return {path.stem: path for path in CATALOGUES.glob("*.txt")}


def entries(version: str) -> set[str]:
    """A release's whole catalogue, an entry a line."""
    head, *lines = catalogues()[version].read_text("utf-8").splitlines()
    before = json.loads(head)["follows"]
    added, removed = ({line[2:] for line in lines if line[0] == sign} for sign in "+-")
    return ((entries(before) if before else set()) - removed) | added


@dataclass
class Release:
    """`formulas` are by text and clause; `rules` are names and clauses."""

    version: str
    formulas: Mapping[tuple[str, str], Formula]
    tolerances: Mapping[str, float]
    rules: set[tuple[str, str]] = field(default_factory=set)
    balanced: set[str] = field(default_factory=set)
    givens: list[AdmittedValues] = field(default_factory=list)

    @staticmethod
    def running() -> Release:
        """The program itself. Its traces are calculated again, so formulas are all that it needs."""
        return Release(__version__, Formula.registry, TOLERANCES)

    @staticmethod
    def named(program: str) -> Release | None:
        """The release that a trace names, if this program knows of it."""
        if program == f"rcreport {__version__}":
            return Release.running()
        return next((frozen(v) for v in catalogues() if program == f"rcreport {v}"), None)

    @staticmethod
    def of(version: str, lines: Iterable[str]) -> Release:
        formulas: dict[tuple[str, str], Formula] = {}
        tolerances: dict[str, float] = {}
        release = Release(version, formulas, tolerances)
        for entry in map(json.loads, sorted(lines)):
            match entry:
                case ["formula", text, when, unit, clause, empirical, residual]:
                    flags = {"when": when, "empirical": empirical, "residual": residual}
                    formula = Formula(text, unit, "", clause, **flags, current=False)
                    formulas[formula.key, clause] = formula
                case ["rule", name, clause]:
                    release.rules.add((name, clause))
                case ["tolerance", name, value]:
                    tolerances[name] = value
                case ["balanced", symbol]:
                    release.balanced.add(symbol)
                case ["given", *fields]:
                    release.givens.append(AdmittedValues(*fields))
        return release

    @cached_property
    def _computed(self) -> set[tuple[str, str]]:
        return {(formula.symbol, formula.unit) for formula in self.formulas.values()}

    def covering(self, step: Step) -> list[AdmittedValues]:
        return [given for given in self.givens if given.covers(step)]

    def fault(self, step: Step) -> str:
        """Why the release cannot have written this step, which is neither a formula nor a datum."""
        if step.kind is Kind.CHECK:
            known = (step.symbol, step.clause) in self.rules
            return (
                "" if known else f"la verifica o la sua norma non sono di rcreport {self.version}"
            )
        if covering := self.covering(step):
            admitted = any(given.admits(step) for given in covering)
            return "" if admitted else f"il valore non è tra quelli di rcreport {self.version}"
        if (step.symbol, step.unit) in self._computed:
            return f"è senza formula, ma rcreport {self.version} lo ricava da una formula"
        return ""


@cache
def frozen(version: str) -> Release:
    return Release.of(version, entries(version))
