"""Verdicts, changes and progress on the terminal. The user's text is never read as markup."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn
from rich.table import Table
from rich.text import Text

from rcreport.audit.changes import Changes
from rcreport.cli.ticker import Ticker
from rcreport.progress import listening
from rcreport.results.summary import Digest, Summary, Verdicts
from rcreport.trace import Outcome
from rcreport.trace.numbers import utilisation

_COLOURS = {Outcome.PASSED: "green", Outcome.FAILED: "bold red", Outcome.NOT_RUN: "yellow"}
_BUILDING = "Calcolo e impaginazione"
_MOST_ROWS = 60  # beyond them, `check` gives an element one row
_MOST_FAILURES = 20  # lines, after a build
_MOST_NAMES = 3


def console() -> Console:
    plain = Console(highlight=False, markup=False, emoji=False)
    if not plain.is_terminal:
        plain.width = 200
    return plain


def _table(texts: Iterable[str], figures: Iterable[str]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for head in texts:
        table.add_column(head, overflow="fold")
    for head in figures:
        table.add_column(head, justify="right", no_wrap=True)
    table.add_column("Esito", no_wrap=True)
    return table


def _by_rule(verdicts: Verdicts) -> Table:
    table = _table(("Elemento", "Verifica", "Caso"), ("Domanda", "Capacità", "D/C"))
    for summary in verdicts.summaries:
        for d in summary.digests:
            cells = [summary.id, d.rule.title, d.where, d.demand, d.capacity, utilisation(d.ratio)]
            table.add_row(*map(Text, cells), Text(d.outcome, _COLOURS[d.outcome]))
    return table


def _worst(digests: Iterable[Digest]) -> Digest | None:
    run = (d for d in digests if d.outcome is not Outcome.NOT_RUN)
    return max(run, key=lambda d: d.severity, default=None)


def _ratio(digest: Digest | None) -> Text:
    if digest is None:
        return Text("")
    return Text(utilisation(digest.ratio), "bold red" if digest.outcome is Outcome.FAILED else "")


def _by_element(verdicts: Verdicts) -> Table:
    table = _table(("Elemento", "Resistenza"), ("D/C", "Esercizio", "Dettagli"))
    for summary in verdicts.summaries:
        margins = [d for d in summary.digests if not d.rule.detailing]
        strength = _worst(d for d in margins if not d.rule.service)
        table.add_row(
            Text(summary.id),
            Text(strength.rule.title if strength else ""),
            _ratio(strength),
            _ratio(_worst(d for d in margins if d.rule.service)),
            _ratio(_worst(d for d in summary.digests if d.rule.detailing)),
            Text(summary.outcome, _COLOURS[summary.outcome]),
        )
    return table


def _with(summary: Summary, outcome: Outcome) -> list[Digest]:
    return [digest for digest in summary.digests if digest.outcome is outcome]


def _elements_by_rule(verdicts: Verdicts, outcome: Outcome) -> Iterator[str]:
    found: dict[str, dict[str, None]] = {}
    for summary in verdicts.summaries:
        for digest in _with(summary, outcome):
            found.setdefault(digest.rule.title, {})[summary.id] = None
    for title, ids in found.items():
        names = list(ids)
        if len(names) > _MOST_NAMES + 1:
            yield f"  {title}: {', '.join(names[:_MOST_NAMES])} e altri {len(names) - _MOST_NAMES}"
        else:
            yield f"  {title}: {', '.join(names)}"


def _failure(summary: Summary, d: Digest) -> str:
    line = f"{summary.id}, {d.rule.title} ({d.where}): domanda {d.demand}, capacità {d.capacity}"
    return f"{line}; {d.note}" if d.note else line


def _failures(verdicts: Verdicts) -> list[str]:
    return [_failure(s, d) for s in verdicts.summaries for d in _with(s, Outcome.FAILED)]


def _failures_in_short(verdicts: Verdicts) -> Iterator[str]:
    """The worst failure of each of the worst elements, then who fails each rule."""
    worst = [(s, d) for s in verdicts.summaries if (d := _worst(_with(s, Outcome.FAILED)))]
    worst.sort(key=lambda pair: -pair[1].severity)
    shown = worst[: _MOST_FAILURES // 2]
    yield f"Elementi non verificati: {len(worst)}. I casi più gravi, uno per elemento:"
    yield from (f"  {_failure(summary, digest)}" for summary, digest in shown)
    yield "Verifiche non soddisfatte («rcreport check» ne elenca tutti i casi):"
    yield from _elements_by_rule(verdicts, Outcome.FAILED)


def _conclude(verdicts: Verdicts, failures: Iterable[str]) -> None:
    out = console()
    if text := "\n".join(failures):
        out.print(text, style="red", soft_wrap=True)
    passed, failed, skipped = map(verdicts.count, Outcome)
    line = f"Verifiche soddisfatte: {passed}; non soddisfatte: {failed}; non eseguite: {skipped}."
    out.print(
        f"Esito: {verdicts.outcome}. {line}", style=_COLOURS[verdicts.outcome], soft_wrap=True
    )


def show_verdicts(verdicts: Verdicts, *, everything: bool = False) -> None:
    """A row a rule; or a row an element, if the project is large. Then every failure."""
    out, summaries = console(), verdicts.summaries
    large = any(s.owner for s in summaries) or sum(len(s.digests) for s in summaries) > _MOST_ROWS
    if everything or not large:
        out.print(_by_rule(verdicts))
    else:
        out.print(_by_element(verdicts))
        out.print("Sono i massimi D/C di ogni elemento; con --all, una riga per verifica.")
        if skipped := "\n".join(_elements_by_rule(verdicts, Outcome.NOT_RUN)):
            out.print(f"Non eseguite:\n{skipped}", style="yellow", soft_wrap=True)
    _conclude(verdicts, _failures(verdicts))


def show_outcome(verdicts: Verdicts) -> None:
    """Why each failed check failed, or the worst if they are many; then the project's verdict."""
    lines = _failures(verdicts)
    _conclude(verdicts, lines if len(lines) <= _MOST_FAILURES else _failures_in_short(verdicts))


def show_changes(changes: Changes) -> None:
    if not changes:
        print("Nessuna differenza.")
        return
    groups = {
        "Dati modificati": changes.inputs,
        "Esiti cambiati": changes.verdicts,
        **({"Edifici": changes.buildings} if changes.buildings else {}),
        **({"Armature cambiate": changes.bars} if changes.bars else {}),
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
        columns = _BUILDING, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
        with (
            Progress(*columns, console=Console(stderr=True), transient=True) as bar,
            listening(None),
        ):
            task = bar.add_task("", total=None)
            yield lambda done, known: bar.update(task, completed=done, total=known)
        return
    ticker = Ticker()
    with listening(ticker):
        yield partial(ticker, _BUILDING)
