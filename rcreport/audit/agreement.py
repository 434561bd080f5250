"""A replayed trace held against itself: its solvers, its numbering and its summary of verdicts."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any
from urllib.parse import unquote

from rcreport.audit.delivery import TRACE
from rcreport.audit.replay import Mismatch, Replay, name_of
from rcreport.errors import quoted
from rcreport.trace import Check, Kind, Outcome, Step, units
from rcreport.trace.record import finite
from rcreport.trace.steps import ancestry

_PROPOSAL = "@proposta"  # the scope of a larger section, whose verdicts are not the element's


def difference(found: Any, expected: Any, path: str = "") -> str | None:
    """Where two JSON values first differ by more than another machine's rounding."""
    if isinstance(found, dict) and isinstance(expected, dict):
        parts = (
            difference(found.get(key), expected.get(key), f"{path}/{key}")
            for key in expected | found
        )
    elif isinstance(found, list) and isinstance(expected, list) and len(found) == len(expected):
        parts = (difference(a, b, path) for a, b in zip(found, expected, strict=True))
    elif type(found) in (int, float) and isinstance(expected, float):
        return (
            None
            if abs(found) < 1e300 and math.isclose(found, expected, rel_tol=1e-7, abs_tol=1e-9)
            else path
        )
    else:
        return None if found == expected else path
    return next((part for part in parts if part is not None), None)


def element_of(step_id: str) -> str:
    return unquote(step_id.partition("/")[0])


def _named(replay: Replay, step: Step) -> str:
    return name_of({"id": step.id, "rif": replay.references[step]})


def unbalanced(steps: Iterable[Step]) -> list[Step]:
    """The results of solvers on which no residual rests."""
    steps = list(steps)
    residuals = [step for step in steps if step.bound and step.bound.formula.residual]
    held = set(ancestry(residuals, set(), lambda step: step.kind is Kind.FORMULA))
    return [s for s in steps if s.kind in (Kind.ITERATION, Kind.ANALYSIS) and s not in held]


def confirm_solvers(replay: Replay) -> None:
    for step in unbalanced(replay.steps.values()):
        if step.symbol in replay.release.balanced:
            raise Mismatch(_named(replay, step), "nessun equilibrio conferma il suo valore")


def confirm_outline(replay: Replay, elements: Iterable[str]) -> None:
    """Steps are numbered without a gap, in a chapter for each element; no element is left out."""
    names: list[str] = []
    first = place = 0
    for step, reference in replay.references.items():
        if not names and (chapter := reference.partition(":")[0][:6]).isdecimal():
            first = int(chapter)
        if names[-1:] != [element_of(step.id)]:
            names.append(element_of(step.id))
            place = 0
        place += 1
        if reference != f"{first + len(names) - 1}:{place}":
            raise Mismatch(_named(replay, step), "la numerazione salta: manca o è in più un passo")
    for name in elements:
        if name not in names:
            raise Mismatch(TRACE, f"mancano i passi dell'elemento {quoted(name)} del progetto")


def _magnitude(value: float, step: Step, stated: Any) -> dict[str, Any]:
    """In the unit that the summary states, if it is of the right kind."""
    unit = stated["unita"]
    if not units.is_known(unit) or units.dimension(unit) != units.dimension(step.unit):
        unit = step.unit
    return {"valore": finite(value / units.factor(unit)), "unita": unit}


def _summarised(check: Check, stated: Any) -> dict[str, Any]:
    """What the summary's entry must be, given its step."""
    entry: dict[str, Any] = {
        "tipo": check.symbol,
        "combinazione": check.case,
        "esito": check.outcome.value,
        "sfruttamento": finite(check.value),
        "domanda": None,
        "capacita": None,
        "passo": check.id,
        "norma": check.clause,
    }
    if check.inputs:
        demand, capacity = check.demand, check.capacity
        entry["domanda"] = _magnitude(abs(demand.value), demand, stated["domanda"])
        entry["capacita"] = _magnitude(max(capacity.value, 0.0), capacity, stated["capacita"])
        entry["passo"] = capacity.id
    return {**stated, **entry}


def _outcome(checks: Iterable[Check]) -> str:
    return Outcome.FAILED if any(check.failed for check in checks) else Outcome.PASSED


def confirm_verdicts(replay: Replay, verdicts: dict[str, Any]) -> None:
    """The summary lists each check of the trace, in order, and draws the right conclusions."""
    found: dict[str, list[Check]] = {}
    for step in replay.steps.values():
        if isinstance(step, Check) and step.id.split("/")[1:2] != [_PROPOSAL]:
            found.setdefault(element_of(step.id), []).append(step)
    wrong = "il riepilogo degli esiti non corrisponde alle verifiche della traccia"
    try:
        if [element["id"] for element in verdicts["elementi"]] != list(found):
            raise Mismatch(TRACE, f"{wrong}: gli elementi non sono gli stessi")
        for element in verdicts["elementi"]:
            checks, listed = found[element["id"]], element["verifiche"]
            if len(listed) != len(checks) or element["esito"] != _outcome(checks):
                raise Mismatch(TRACE, f"{wrong}, per l'elemento {quoted(element['id'])}")
            for check, stated in zip(checks, listed, strict=True):
                if (key := difference(stated, _summarised(check, stated))) is not None:
                    raise Mismatch(
                        _named(replay, check),
                        f"il riepilogo degli esiti ne riporta diversamente {quoted(key[1:])}",
                    )
        if verdicts["esito"] != _outcome(check for checks in found.values() for check in checks):
            raise Mismatch(TRACE, f"{wrong}, nell'esito complessivo")
    except (KeyError, TypeError) as error:
        raise Mismatch(TRACE, "il riepilogo degli esiti è malformato") from error
