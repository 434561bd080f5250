"""A replayed trace held against itself: its solvers, its numbering and its summary of verdicts."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import groupby
from typing import Any
from urllib.parse import unquote

from rcreport.audit.delivery import TRACE
from rcreport.audit.omissions import OmittedCheck, omitted_checks, tally
from rcreport.audit.replay import Mismatch, Replay, name_of
from rcreport.errors import quoted
from rcreport.trace import Check, Kind, Outcome, Step, units
from rcreport.trace.record import finite
from rcreport.trace.steps import ancestry, judge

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


def _numbered(replay: Replay, steps: list[Step], chapter: str, place: int, spare: object) -> int:
    """The place of the last of `steps`, which follow `place` with just `spare` numbers skipped."""
    skipped, fault = 0, "la numerazione salta: manca o è in più un passo"
    for step in steps:
        prefix, _, digits = replay.references[step].partition(":")
        gap = (int(digits) if digits.isdecimal() and len(digits) < 12 else 0) - place - 1
        if prefix != chapter or gap < 0 or (gap and not spare):
            raise Mismatch(_named(replay, step), fault)
        place, skipped = place + gap + 1, skipped + gap
    if skipped != spare:
        raise Mismatch(_named(replay, steps[-1]), fault)
    return place


def confirm_outline(replay: Replay, elements: Iterable[str]) -> None:
    """Each element of the project has a chapter, whose steps are numbered in order.

    A member may share its structure's chapter, and then skip as many numbers as it says it omits.
    Steps that belong to no element, such as the site's, have a chapter of their own.
    """
    missing = dict.fromkeys(elements)
    used: set[str] = set()
    owner, chapter, place, following = "", "", 0, ""
    for name, group in groupby(replay.steps.values(), lambda step: element_of(step.id)):
        steps = list(group)
        stated = replay.references[steps[0]].partition(":")[0]
        member = name not in missing and bool(owner) and name.startswith(f"{owner}.")
        if member and stated == chapter:
            failed = any(isinstance(step, Check) and step.failed for step in steps)
            place = _numbered(replay, steps, chapter, place, 0 if failed else tally(steps))
            continue
        chapter = stated
        if member or name in missing:
            chapter = following or (stated if stated.isdecimal() and len(stated) < 7 else "0")
            following = str(int(chapter) + 1)
        if chapter in used:
            raise Mismatch(_named(replay, steps[0]), "la numerazione ripete un capitolo")
        used.add(chapter)
        place = _numbered(replay, steps, chapter, 0, 0)
        if not member:
            owner = name if name in missing else ""
            missing.pop(name, None)
    for name in missing:
        raise Mismatch(TRACE, f"mancano i passi dell'elemento {quoted(name)} del progetto")


def _magnitude(value: float, own: str, stated: Any) -> dict[str, Any]:
    """In the unit that the summary states, if it is of the right kind."""
    unit = stated["unita"]
    if not units.is_known(unit) or units.dimension(unit) != units.dimension(own):
        unit = own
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
        entry["domanda"] = _magnitude(abs(demand.value), demand.unit, stated["domanda"])
        entry["capacita"] = _magnitude(max(capacity.value, 0.0), capacity.unit, stated["capacita"])
        entry["passo"] = capacity.id
    return {**stated, **entry}


def _outcome(checks: Iterable[Check]) -> str:
    return Outcome.FAILED if any(check.failed for check in checks) else Outcome.PASSED


def _repeats(replay: Replay, row: OmittedCheck, stated: Any) -> bool:
    """Whether an entry of the summary is that of a check which has only a row."""
    assert row.table.table
    unit, rules = dict(row.table.table.columns)["D"], replay.release.rules
    entry = {
        "esito": Outcome.PASSED.value,
        "sfruttamento": row.ratio,
        "domanda": _magnitude(abs(row.demand), unit, stated["domanda"]),
        "capacita": _magnitude(row.capacity, unit, stated["capacita"]),
    }
    capacity = replay.steps.get(stated["passo"])
    return (
        difference(stated, {**stated, **entry}) is None
        and (not rules or (row.rule, stated["norma"]) in rules)
        and (capacity is None or difference(capacity.value, row.capacity) is None)
    )


def _confirm_rows(replay: Replay, rows: list[OmittedCheck], checks: list[Check]) -> None:
    """A check may be left out only if it passes, and a worse one of its rule is recorded."""
    noise = replay.release.tolerances["verdict"]
    governing: dict[str, float] = {}
    for check in checks:
        governing[check.symbol] = max(check.severity, governing.get(check.symbol, -1.0))
    for row in rows:
        ratio, outcome = judge(row.demand, row.capacity, noise=noise)
        if outcome is not Outcome.PASSED or difference(row.ratio, ratio) is not None:
            why = "non è soddisfatto, o il suo sfruttamento non è D/C"
        elif ratio > governing.get(row.rule, -1.0) * (1 + noise):
            why = "è più gravoso di quello registrato per intero"
        elif row.id in replay.steps:
            why = "è anche registrato per intero"
        else:
            continue
        raise Mismatch(_named(replay, row.table), f"il caso {quoted(row.id)} {why}")


def _confirm_entries(
    replay: Replay, listed: list[Any], checks: list[Check], rows: list[OmittedCheck]
) -> None:
    """Each entry is the next recorded check, or else one of the rows. They are as many as both."""
    unmatched: dict[tuple[str, str], list[OmittedCheck]] = {}
    for row in rows:
        unmatched.setdefault((row.rule, row.case), []).append(row)
    pending = checks[::-1]
    for stated in listed:
        check, key = pending[-1] if pending else None, None
        comparable = bool(check and check.inputs) == bool(stated["domanda"])
        if check and comparable and (key := difference(stated, _summarised(check, stated))) is None:
            pending.pop()
            continue
        alike = unmatched.get((stated["tipo"], stated["combinazione"]), [])
        if match := next((row for row in alike if _repeats(replay, row, stated)), None):
            alike.remove(match)
        elif alike:
            why = f"il riepilogo degli esiti riporta diversamente il caso {quoted(alike[0].id)}"
            raise Mismatch(_named(replay, alike[0].table), why)
        else:
            why = (
                f"il riepilogo degli esiti ne riporta diversamente {quoted((key or '/esito')[1:])}"
            )
            raise Mismatch(_named(replay, check or checks[-1]), why)


def _confirm_governing(replay: Replay, listed: list[Any], checks: list[Check]) -> None:
    """The entries are some of the checks, in order. Any other passes, and is no worse than its rule's."""
    pending, left, governing = listed[::-1], [], dict[str, float]()
    for check in checks:
        stated = pending[-1] if pending else None
        comparable = stated is not None and bool(check.inputs) == bool(stated["domanda"])
        if comparable and difference(stated, _summarised(check, stated)) is None:
            pending.pop()
            governing[check.symbol] = max(check.severity, governing.get(check.symbol, -1.0))
        else:
            left.append(check)
    margin = 1 + replay.release.tolerances["verdict"]
    for check in left:
        worse = check.severity > governing.get(check.symbol, -1.0) * margin
        if worse or check.outcome is not Outcome.PASSED:
            why = "il riepilogo degli esiti la omette, o la riporta diversamente"
            raise Mismatch(_named(replay, check), why)
    if pending:
        why = (
            f"il riepilogo degli esiti ha una verifica in più: {quoted(str(pending[-1]['passo']))}"
        )
        raise Mismatch(TRACE, why)
    replay.counts["abbreviati"] += 1


def confirm_verdicts(replay: Replay, verdicts: dict[str, Any]) -> None:
    """The summary lists each check of the trace, in order, and draws the right conclusions.

    Among them it lists those of which the trace has only a row. A building's member may list
    only what governs, fails or was not run.
    """
    found: dict[str, list[Check]] = {}
    for step in replay.steps.values():
        if isinstance(step, Check) and step.id.split("/")[1:2] != [_PROPOSAL]:
            found.setdefault(element_of(step.id), []).append(step)
    omitted: dict[str, list[OmittedCheck]] = {}
    try:
        for row in omitted_checks(replay.steps.values()):
            omitted.setdefault(element_of(row.id), []).append(row)
    except (KeyError, ValueError) as error:
        raise Mismatch(TRACE, "una tabella degli altri casi è malformata") from error
    for name, rows in omitted.items():
        _confirm_rows(replay, rows, found.get(name, []))
        replay.counts["omessi"] += len(rows)
    wrong = "il riepilogo degli esiti non corrisponde alle verifiche della traccia"
    try:
        if [element["id"] for element in verdicts["elementi"]] != list(found):
            raise Mismatch(TRACE, f"{wrong}: gli elementi non sono gli stessi")
        buildings = tuple(f"{e['id']}." for e in verdicts["elementi"] if e["tipo"] == "edificio")
        for element in verdicts["elementi"]:
            checks, listed = found[element["id"]], element["verifiche"]
            rows = omitted.get(element["id"], [])
            whole = len(listed) == len(checks) + len(rows)
            may_be_short = element["id"].startswith(buildings)
            if not (whole or may_be_short) or element["esito"] != _outcome(checks):
                raise Mismatch(TRACE, f"{wrong}, per l'elemento {quoted(element['id'])}")
            if whole:
                _confirm_entries(replay, listed, checks, rows)
            else:
                _confirm_governing(replay, listed, checks)
        if verdicts["esito"] != _outcome(check for checks in found.values() for check in checks):
            raise Mismatch(TRACE, f"{wrong}, nell'esito complessivo")
    except (KeyError, TypeError) as error:
        raise Mismatch(TRACE, "il riepilogo degli esiti è malformato") from error
