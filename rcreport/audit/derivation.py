"""A step's derivation as a tree of text, down to lines of the user's files."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from difflib import get_close_matches

from rcreport.audit.omissions import stands_for_omissions
from rcreport.errors import Source
from rcreport.trace import Check, Kind, Step, units
from rcreport.trace.notation import Notation
from rcreport.trace.numbers import number, utilisation

_TEXT = Notation()
_ORIGINS = {
    Kind.DEFAULT: "valore predefinito",
    Kind.DESIGNED: "scelto dal programma",
    Kind.ITERATION: "per iterazione",
    Kind.ANALYSIS: "dall'analisi",
}
_CANDIDATES = 3000


def find(references: Mapping[Step, str], name: str) -> Step | None:
    """By id, or by the short reference printed in the report."""
    return next((s for s, ref in references.items() if name and name in (s.id, ref)), None)


def advice(existing: Iterable[str], name: str) -> str:
    """For an id that does not exist."""
    ids = {known.casefold(): known for known in existing}
    key = name.casefold()[:300]
    first, last = key.partition("/")[0], key.rpartition("/")[2]
    likely = sorted(
        ids, key=lambda known: -known.startswith(f"{first}/") - 2 * known.endswith(f"/{last}")
    )
    close = get_close_matches(key, likely[:_CANDIDATES], n=5, cutoff=0.55)
    close = close or [known for known in likely[:5] if known.endswith(f"/{last}")]
    return (
        "forse intendevi " + ", ".join(ids[known] for known in close)
        if close
        else "gli id sono in «check --json» e in traccia.html"
    )


def _describe(step: Step, line_at: Callable[[Source], str]) -> str:
    if isinstance(step, Check):
        text = f"{step.title}: {step.outcome}, D/C = {utilisation(step.value)}"
    elif math.isnan(step.value) and not step.bound:
        text = step.title
    else:
        text = f"{step.title}: {_TEXT.line(step)}"
    notes = [step.clause, _ORIGINS.get(step.kind, ""), step.note]
    if step.table:
        notes.append(f"tabella, righe: {len(step.table.rows)}")
    if step.source:
        notes.append(f"{step.source} {line_at(step.source)}".strip())
    return "  |  ".join([text, *filter(None, notes)])


def tree(
    root: Step, references: Mapping[Step, str], line_at: Callable[[Source], str]
) -> Iterator[str]:
    """A step met again is only named."""
    seen: set[Step] = set()
    pending = [(root, "", "")]
    while pending:
        step, first, margin = pending.pop()
        first += f"[{references[step]}] " if references[step] else ""
        if step in seen:
            known = (
                step.title
                if math.isnan(step.value)
                else f"{_TEXT.symbol(step.symbol).text} = {_TEXT.value(step).text}"
            )
            yield f"{first}{known} (vedi sopra)"
            continue
        seen.add(step)
        yield first + _describe(step, line_at)
        for place, parent in enumerate(reversed(dict.fromkeys(step.inputs))):
            pending.append(
                (parent, margin + ("├─ " if place else "└─ "), margin + ("│  " if place else "   "))
            )


def rows(step: Step) -> Iterator[str]:
    """A step's table, if it has one: numbers first, since texts may be long."""
    if not step.table:
        return
    numeric, textual = [], []
    for index, (symbol, unit) in enumerate(step.table.columns):
        values = [row[index] for row in step.table.rows]
        if symbol == "passo" and stands_for_omissions(step):
            values = [f"{step.id.partition('/')[0]}/{value}" for value in values]
        head = "D/C" if symbol == "D_su_C" else _TEXT.symbol(symbol).text
        cells = [f"{head} [{units.printed(unit)}]" if unit else head]
        cells += [
            v if isinstance(v, str) else number(round(v / units.factor(unit), 12), 5)
            for v in values
        ]
        width = max(map(len, cells))
        if any(isinstance(value, str) for value in values):
            textual.append([cell.ljust(width) for cell in cells])
        else:
            numeric.append([cell.rjust(width) for cell in cells])
    yield ""
    for line in zip(*numeric, *textual, strict=True):
        yield "  ".join(line).rstrip()
