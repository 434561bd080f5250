"""What the running program concludes about a project that an earlier release delivered."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from rcreport._version import __version__
from rcreport.audit.agreement import difference, element_of
from rcreport.audit.changes import ABSENT
from rcreport.errors import quoted
from rcreport.review.revision import Revision
from rcreport.trace import Kind, Outcome, Step, units
from rcreport.trace.numbers import quantity, utilisation
from rcreport.trace.record import finite

_LISTED = 10
_RANK = [Outcome.NOT_RUN, Outcome.PASSED, Outcome.FAILED]


def _flipped(was: str, now: str) -> bool:
    """What comes or goes counts only if it fails."""
    return was != now and Outcome.FAILED in (was, now)


def _by_rule(element: Mapping[str, Any]) -> dict[str, tuple[str, str]]:
    """Each rule's worst verdict, and the same in words with its utilisation."""
    worst = {
        check["tipo"]: check
        for check in sorted(
            element.get("verifiche", ()),
            key=lambda check: (_RANK.index(check["esito"]), check["sfruttamento"] or 0),
        )
    }
    return {
        rule: (
            check["esito"],
            check["esito"]
            + (f" (D/C {utilisation(ratio)})" if (ratio := check["sfruttamento"]) else ""),
        )
        for rule, check in worst.items()
    }


def _verdicts(old: Mapping[str, Any], new: Mapping[str, Any]) -> tuple[list[str], list[str]]:
    """The elements whose verdict has flipped, and lines on them and on any check that has."""
    before, after = ({e["id"]: e for e in side["elementi"]} for side in (old, new))
    flipped, lines = [], []
    for name in before | after:
        elements = before.get(name, {}), after.get(name, {})
        was, now = (element.get("esito", ABSENT) for element in elements)
        rules, details = [_by_rule(element) for element in elements], []
        for rule in rules[0] | rules[1]:
            first, second = (side.get(rule, (ABSENT, ABSENT)) for side in rules)
            if _flipped(first[0], second[0]):
                details.append(f"    {rule.replace('_', ' ')}: {first[1]} → {second[1]}")
        if _flipped(was, now):
            flipped.append(name)
            lines += [f"  {name}: {was} → {now}", *details]
        elif details:
            lines += [f"  {name}: resta {now}, ma cambia", *details]
    return flipped, lines


def _values(recorded: list[Any], steps: Mapping[str, Step]) -> Iterator[str]:
    """What no formula confirms, and the program finds otherwise today."""
    designed = [entry for entry in recorded if entry["tipo"] == Kind.DESIGNED]
    chosen = {step.id for step in steps.values() if step.kind is Kind.DESIGNED}

    def differs(entry: Any) -> bool:
        return difference(entry["valore"], finite(steps[entry["id"]].shown)) is not None

    moved = chosen ^ {entry["id"] for entry in designed}
    moved |= {entry["id"] for entry in designed if entry["id"] in chosen and differs(entry)}
    redesigned = sorted({*map(element_of, moved)} & {element_of(e["id"]) for e in designed})
    if redesigned:
        yield (
            f"Attenzione: per {', '.join(redesigned)} oggi «auto» sceglie altre armature, e l'esito "
            "di oggi riguarda queste. Per giudicare quelle consegnate, scrivile nel progetto ed "
            "esegui «rcreport check»."
        )
    kinds = (Kind.INPUT, Kind.DEFAULT, Kind.LOOKUP, Kind.ANALYSIS)
    changed = [
        entry
        for entry in recorded
        if entry["tipo"] in kinds
        and entry["id"] in steps
        and entry["valore"] is not None
        and element_of(entry["id"]) not in redesigned
        and differs(entry)
    ]
    if changed:
        yield f"Attenzione: dati e risultati dell'analisi che oggi hanno un altro valore: {len(changed)}."
    for entry in sorted(changed, key=lambda entry: entry["tipo"] == Kind.ANALYSIS)[:_LISTED]:
        step, unit = steps[entry["id"]], entry["unita"]
        was = quantity(entry["valore"] * units.factor(unit), unit, 6)
        yield f"  {entry['id']}: {was} → {quantity(step.value, step.unit, 6)}"


def _conclusion(revision: Revision) -> tuple[list[str], bool]:
    assert revision.delivered
    if revision.refused:
        return [
            f"ESITO NON CONFERMATO. La consegna è integra, ma rcreport {__version__} ne rifiuta il progetto:",
            *(f"  {problem}" for problem in revision.refused.problems[:_LISTED]),
        ], False
    result = revision.result
    flipped, lines = _verdicts(revision.delivered.verdicts, result.as_dict())
    steps = {step.id: step for step in result.references}
    names = ", ".join(map(quoted, flipped))
    return [
        f"Con rcreport {__version__} l'esito dello stesso progetto è: {result.outcome}.",
        *lines,
        *_values(revision.delivered.steps, steps),
        f"ESITO CAMBIATO. La consegna è integra, ma oggi il programma giudica diversamente {names}."
        if flipped
        else "Nessun elemento cambia esito.",
    ], not flipped


def conclusion(revision: Revision) -> tuple[list[str], bool]:
    """Lines to print about an audited delivery, and whether each element's verdict stands."""
    lines, stands = _conclusion(revision)
    return ["".join(c if c.isprintable() else " " for c in line) for line in lines], stands
