"""Verdicts, changes and progress on the terminal. The user's text is never read as markup."""

from __future__ import annotations

import contextlib
import sys
import time
from collections.abc import Callable, Iterator

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress
from rich.table import Table
from rich.text import Text

from rcreport.audit.changes import Changes
from rcreport.results.summary import Verdicts
from rcreport.trace import Outcome
from rcreport.trace.numbers import utilisation

_COLOURS = {Outcome.PASSED: "green", Outcome.FAILED: "bold red", Outcome.NOT_RUN: "yellow"}
_QUIET_SECONDS = 3.0  # between lines of progress, where no bar can be drawn


def console() -> Console:
    plain = Console(highlight=False, markup=False, emoji=False)
    if not plain.is_terminal:
        plain.width = 200
    return plain


def show_verdicts(verdicts: Verdicts) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for head in ("Elemento", "Verifica", "Caso"):
        table.add_column(head, overflow="fold")
    for head in ("Domanda", "Capacità", "D/C"):
        table.add_column(head, justify="right", no_wrap=True)
    table.add_column("Esito", no_wrap=True)
    for summary in verdicts.summaries:
        for d in summary.digests:
            cells = [summary.id, d.rule.title, d.where, d.demand, d.capacity, utilisation(d.ratio)]
            table.add_row(*map(Text, cells), Text(d.outcome, _COLOURS[d.outcome]))
    console().print(table)
    show_outcome(verdicts)


def show_outcome(verdicts: Verdicts) -> None:
    """Why each failed check failed, then the verdict on the project."""
    out = console()
    for summary in verdicts.summaries:
        for d in (digest for digest in summary.digests if digest.outcome is Outcome.FAILED):
            line = f"{summary.id}, {d.rule.title} ({d.where}): domanda {d.demand}, capacità {d.capacity}"
            out.print(f"{line}; {d.note}" if d.note else line, style="red", soft_wrap=True)
    passed, failed, skipped = map(verdicts.count, Outcome)
    line = f"Verifiche soddisfatte: {passed}; non soddisfatte: {failed}; non eseguite: {skipped}."
    out.print(
        f"Esito: {verdicts.outcome}. {line}", style=_COLOURS[verdicts.outcome], soft_wrap=True
    )


def show_changes(changes: Changes) -> None:
    if not changes:
        print("Nessuna differenza.")
        return
    groups = {
        "Dati modificati": changes.inputs,
        "Esiti cambiati": changes.verdicts,
        "Sfruttamenti": changes.utilisations,
    }
    for title, listed in groups.items():
        print(f"{title}:" if listed else f"{title}: nessuna variazione.")
        for what, before, after in listed:
            print("".join(c if c.isprintable() else " " for c in f"  {what}: {before} → {after}"))


@contextlib.contextmanager
def progress() -> Iterator[Callable[[int, int], None]]:
    """On standard error: a bar on a terminal, else a line now and then."""
    if sys.stderr.isatty():
        with Progress(
            "Calcolo e impaginazione",
            BarColumn(),
            MofNCompleteColumn(),
            console=Console(stderr=True),
            transient=True,
        ) as bar:
            task = bar.add_task("", total=None)
            yield lambda done, known: bar.update(task, completed=done, total=known)
        return
    last = time.monotonic()

    def report(done: int, known: int) -> None:
        nonlocal last
        if time.monotonic() - last > _QUIET_SECONDS:
            print(f"Calcolo e impaginazione: {done} parti su {known}", file=sys.stderr, flush=True)
            last = time.monotonic()

    yield report
