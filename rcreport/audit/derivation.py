"""A step's derivation as a tree of text, down to lines of the user's files."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from difflib import get_close_matches

from rcreport.errors import Source, quoted, refusal
from rcreport.trace import Check, Kind, Step
from rcreport.trace.notation import Notation
from rcreport.trace.numbers import utilisation

_TEXT = Notation()
_ORIGINS = {
    Kind.DEFAULT: "valore predefinito",
    Kind.DESIGNED: "scelto dal programma",
    Kind.ITERATION: "per iterazione",
    Kind.ANALYSIS: "dall'analisi",
}
_CANDIDATES = 3000


def find(references: Mapping[Step, str], wanted: str, file: str) -> Step:
    """By id, or by the short reference printed in the report."""
    name = wanted.strip().strip("[]")
    for step, reference in references.items():
        if name in (step.id, reference):
            return step
    ids = {step.id.casefold(): step.id for step in references}
    key = name.casefold()[:300]
    first, last = key.partition("/")[0], key.rpartition("/")[2]
    likely = sorted(
        ids, key=lambda known: -known.startswith(f"{first}/") - 2 * known.endswith(f"/{last}")
    )
    close = get_close_matches(key, likely[:_CANDIDATES], n=5, cutoff=0.55)
    close = close or [known for known in likely[:5] if known.endswith(f"/{last}")]
    advice = (
        "forse intendevi " + ", ".join(ids[known] for known in close)
        if close
        else "gli id sono in «check --json» e in traccia.html"
    )
    raise refusal(Source(file), f"il passo {quoted(wanted)} non esiste: {advice}")


def _describe(step: Step, line_at: Callable[[Source], str]) -> str:
    if isinstance(step, Check):
        text = f"{step.title}: {step.outcome}, D/C = {utilisation(step.value)}"
    elif math.isnan(step.value) and not step.bound:
        text = step.title
    else:
        text = f"{step.title}: {_TEXT.line(step)}"
    notes = [step.clause, _ORIGINS.get(step.kind, ""), step.note]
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
        if step in seen:
            known = (
                step.title
                if math.isnan(step.value)
                else f"{_TEXT.symbol(step.symbol).text} = {_TEXT.value(step).text}"
            )
            yield f"{first}[{references[step]}] {known} (vedi sopra)"
            continue
        seen.add(step)
        yield f"{first}[{references[step]}] {_describe(step, line_at)}"
        for place, parent in enumerate(reversed(dict.fromkeys(step.inputs))):
            pending.append(
                (parent, margin + ("├─ " if place else "└─ "), margin + ("│  " if place else "   "))
            )
