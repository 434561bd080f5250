"""Verdicts on the terminal. The user's text is never read as markup."""

from __future__ import annotations

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from rcreport.checks.results import Result
from rcreport.trace import Check, Outcome
from rcreport.trace.numbers import quantity, utilisation

_COLOURS = {Outcome.PASSED: "green", Outcome.FAILED: "bold red", Outcome.NOT_RUN: "yellow"}


def console() -> Console:
    plain = Console(highlight=False, markup=False, emoji=False)
    if not plain.is_terminal:
        plain.width = 200
    return plain


def _sides(check: Check) -> list[str]:
    return [
        quantity(abs(s.value) if s is check.demand else s.value, s.unit) for s in check.inputs[:2]
    ] or ["", ""]


def show_verdicts(result: Result) -> None:
    """For each element, the worst check of each rule and every one that fails."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for head in ("Elemento", "Verifica", "Caso"):
        table.add_column(head, overflow="fold")
    for head in ("Domanda", "Capacità", "D/C"):
        table.add_column(head, justify="right", no_wrap=True)
    table.add_column("Esito", no_wrap=True)
    for element in result.elements:
        for check in dict.fromkeys([*element.governing, *(c for c in element.checks if c.failed)]):
            cells = [
                element.id,
                check.title,
                check.place or check.case,
                *_sides(check),
                utilisation(check.value),
            ]
            table.add_row(*map(Text, cells), Text(check.outcome, _COLOURS[check.outcome]))
    console().print(table)
    show_outcome(result)


def show_outcome(result: Result) -> None:
    """Why each failed check failed, then the verdict on the project."""
    out = console()
    checks = [(element.id, check) for element in result.elements for check in element.checks]
    for name, check in checks:
        if check.failed:
            demand, capacity = _sides(check)
            where = check.place or check.case
            why = f"; {check.note}" if check.note else ""
            line = f"{name}, {check.title} ({where}): domanda {demand}, capacità {capacity}{why}"
            out.print(line, style="red", soft_wrap=True)
    counts = {o: sum(check.outcome is o for _, check in checks) for o in Outcome}
    out.print(
        f"Esito: {result.outcome}. Verifiche soddisfatte: {counts[Outcome.PASSED]}; "
        f"non soddisfatte: {counts[Outcome.FAILED]}; non eseguite: {counts[Outcome.NOT_RUN]}.",
        style=_COLOURS[result.outcome],
        soft_wrap=True,
    )
