"""`rcreport audit`: a delivered folder held against itself and against the program."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice, zip_longest
from typing import Any

from rcreport._version import __version__
from rcreport.audit.binding import confirm_files
from rcreport.audit.delivery import TRACE, Delivery
from rcreport.audit.replay import Mismatch, Replay, name_of
from rcreport.errors import InputError, quoted
from rcreport.review.revision import Revision
from rcreport.trace.record import record

LIMITS = (
    "che i dati descrivano l'opera reale, né che gli schemi e le azioni siano adeguati",
    "che le formule del programma interpretino bene la norma: ognuna è stampata con il suo paragrafo",
    "le verifiche indicate come non eseguite, né quelle estranee al programma, come le sismiche",
    "l'autore dei file: chi alteri il PDF può rifarne le impronte, e solo una firma digitale lo esclude",
    "che i testi del PDF, se fatto con modelli propri, e traccia.html ripetano fedelmente la traccia",
)


def _difference(found: Any, expected: Any, path: str = "") -> str | None:
    """Where two JSON values first differ by more than another machine's rounding."""
    if isinstance(found, dict) and isinstance(expected, dict):
        parts = (
            _difference(found.get(key), expected.get(key), f"{path}/{key}")
            for key in expected | found
        )
    elif isinstance(found, list) and isinstance(expected, list) and len(found) == len(expected):
        parts = (_difference(a, b, path) for a, b in zip(found, expected, strict=True))
    elif type(found) in (int, float) and isinstance(expected, float):
        return (
            None
            if abs(found) < 1e300 and math.isclose(found, expected, rel_tol=1e-7, abs_tol=1e-9)
            else path
        )
    else:
        return None if found == expected else path
    return next((part for part in parts if part is not None), None)


def _recompute(revision: Revision, delivered: Delivery, count: int | None = None) -> None:
    """Compare the first `count` steps, or all of them, with those of the recorded project."""
    try:
        result = revision.result
    except InputError as error:
        raise Mismatch(
            TRACE, f"il progetto registrato non si legge ({error.problems[0]})"
        ) from error
    expected = (record(step, reference) for step, reference in result.references.items())
    for found, ours in islice(zip_longest(delivered.steps, expected), count):
        if ours is None or found is None or found["id"] != ours["id"]:
            raise Mismatch(
                name_of(ours or found),
                "manca dalla traccia" if ours else "non deriva dal progetto registrato",
            )
        if found != ours and (field := _difference(found, ours)) is not None:
            key = field.split("/")[1]
            now = f", che dà {quoted(str(ours.get(key)))}" if key != "tabella" else ""
            raise Mismatch(
                name_of(found),
                f"{quoted(key)} differisce dal ricalcolo del progetto registrato{now}",
            )


def audit(revision: Revision) -> Iterator[str]:
    """A line for each stage that holds; raises Mismatch at the first thing that does not."""
    delivered = revision.delivered
    assert delivered
    if delivered.program != f"rcreport {__version__}":
        yield f"Attenzione: traccia di {quoted(delivered.program)}, controllo di rcreport {__version__}."
    replay = Replay()
    try:
        replay.run(delivered.steps)
    except Mismatch:
        # An altered input shows only in the formulas that use it, but it is the first fault.
        _recompute(revision, delivered, len(replay.steps))
        raise
    counts = replay.counts
    yield f"Formule uguali a quelle del programma e rivalutate dai loro ingressi: {counts['formule']}."
    yield f"Equilibri che confermano i risultati dei solutori: {counts['equilibri']}."
    yield f"Esiti riconfermati da domanda e capacità: {counts['esiti']}."
    _recompute(revision, delivered)
    if (field := _difference(delivered.verdicts, revision.result.as_dict())) is not None:
        raise Mismatch(
            TRACE, f"il riepilogo degli esiti differisce dal ricalcolo, in {quoted(field)}"
        )
    yield f"Il ricalcolo del progetto registrato dà gli stessi {len(delivered.steps)} passi."
    confirm_files(delivered)
    yield f"La relazione è intatta e porta l'impronta di questa traccia ({delivered.fingerprint[:16]}…)."
