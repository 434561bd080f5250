"""What every element's chapter says of its checks, and the tables of its annex."""

from __future__ import annotations

from rcreport.report.chapter import Chapter
from rcreport.report.markup import short_clause
from rcreport.report.tabulation import Entry, Row, Tabulation, capital, rows_of
from rcreport.results.element import ElementResult
from rcreport.trace import Check, Step


def compared(check: Check) -> list[Entry]:
    """Demand without its sign, capacity, D/C and verdict."""
    return [check.demand, check.capacity, check, check]


def governing(r: Chapter, e: ElementResult, caption: str) -> Tabulation:
    rows: list[Row] = [
        [r.ref(c), c.title, c.place or c.case, *compared(c), short_clause(c.clause)]
        for c in e.printed
        if c.inputs
    ]
    heads = ["Rif.", "Verifica", "Caso", "Domanda D", "Capacità C", "D/C []", "Esito", "Norma"]
    return Tabulation(caption, heads, rows, full=True)


def not_run(e: ElementResult) -> dict[str, list[str]]:
    """Their names, by reason."""
    found: dict[str, list[str]] = {}
    for c in (c for c in e.checks if not c.inputs):
        found.setdefault(c.note, []).append(c.title.lower() + (f" ({c.place})" if c.place else ""))
    return found


def worked_details(e: ElementResult, every: bool) -> list[Check]:
    """Slenderness is left out: it is worked with the moments that it amplifies."""
    return [
        c
        for c in e.printed
        if c.rule.detailing and c.inputs and c.rule.name != "snellezza" and (every or c.failed)
    ]


def recorded(r: Chapter, step: Step) -> Tabulation:
    """A table of the trace, as it is."""
    columns = step.table.columns if step.table else ()
    heads = [f"${name}$ [{unit}]" if unit else capital(name) for name, unit in columns]
    return Tabulation(f"{step.title} (rif. {r.ref(step)})", heads, rows_of(step))


def equilibrium(e: ElementResult, check: Check) -> list[Step]:
    """The residuals that confirm the state from which its capacity comes."""
    scope = check.capacity.id.rpartition("/")[0]
    solved = (s for s in e.trace.steps.values() if s.bound and s.bound.formula.residual)
    return [s for s in solved if s.id.startswith(f"{scope}/") and s not in e.omitted]
