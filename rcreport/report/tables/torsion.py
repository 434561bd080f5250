"""The checks of torsion, of a section or of a beam."""

from __future__ import annotations

from rcreport.ntc import torsion as code
from rcreport.report.chapter import Chapter
from rcreport.report.tables.checks import compared
from rcreport.report.tabulation import Row, Tabulation
from rcreport.results.element import ElementResult
from rcreport.trace import Check, Step

_RULES = (*code.OF_THE_WEB, code.CHORDS)


def worked(e: ElementResult) -> list[Check]:
    return [check for rule in _RULES for check in e.governing if check.rule is rule]


def resisting(check: Check) -> list[Step]:
    """The resisting moment behind a check of the bars, which is quoted and not worked again."""
    parts = check.demand.inputs if check.inputs else ()
    return [step.inputs[1] for step in parts if step.bound and step.bound.formula is code.BENT]


def tube(check: Check) -> list[Step]:
    """The sizes behind a check of torsion alone."""
    parts = check.capacity.inputs if check.inputs and check.rule is code.TORSION else ()
    sizes = (code.WALL, code.CORE, code.MIDLINE)
    return [s for part in parts for s in part.inputs if s.bound and s.bound.formula in sizes]


def _where(check: Check) -> str:
    """A section's bars are told apart by their face."""
    face = check.capacity.title.removeprefix("Barre del") * (check.rule is code.CHORDS)
    return check.place or check.case + "," * bool(face) + face


def couples(basis: Step) -> list[Step]:
    return [step for step in basis.inputs if step.symbol.startswith(("m", "C_t"))]


def verdicts(r: Chapter, e: ElementResult, basis: Step | None = None) -> Tabulation:
    """Empty where the worked checks say it all. `basis` is the analysis that gave the torques."""
    checks = [c for rule in _RULES for c in e.checks if c.rule is rule and c.inputs]
    if len({check.place or check.case for check in checks}) < 2:
        checks = []
    rows: list[Row] = [[r.ref(c), c.title, _where(c), *compared(c)] for c in checks]
    heads = ["Rif.", "Verifica", "Caso", "Domanda D", "Capacità C", "D/C []", "Esito"]
    weights = [check.severity for check in checks]
    return Tabulation(
        "Verifiche a torsione", heads, rows, full=True, shows=[basis], weights=weights
    )
