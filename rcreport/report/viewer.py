"""The steps of an element as `traccia.html` holds them: compact, with each formula's markup once."""

from __future__ import annotations

import json
from collections.abc import Container, Mapping
from typing import Any

from rcreport.actions.site import SiteActions
from rcreport.report.markup import HTML, short_clause
from rcreport.results.element import ElementResult
from rcreport.trace import Check, Step, notation, numbers, units
from rcreport.trace.formula import Bound
from rcreport.trace.notation import Typeset


def _template(bound: Bound) -> list[str]:
    """The formula and its condition, with `{i}` in place of the i-th input."""

    def hole(name: str) -> Typeset:
        return Typeset(f"{{{bound.arguments.index(name)}}}", width=6)

    return [HTML.walk(tree, hole).text if tree else "" for tree in (bound.tree, bound.condition)]


def _table(step: Step) -> list[list[str]]:
    assert step.table
    columns = step.table.columns
    heads = [
        HTML.symbol(name).text + (f" [{HTML.plain(units.printed(unit))}]" if unit else "")
        for name, unit in columns
    ]
    factors = [units.factor(unit) for _, unit in columns]
    rows = (zip(row, factors, strict=True) for row in step.table.rows)
    return [
        heads,
        *(
            [v if isinstance(v, str) else numbers.number(round(v / f, 12), 5) for v, f in row]
            for row in rows
        ),
    ]


def block(
    element: ElementResult | SiteActions, references: Mapping[Step, str], omitted: Container[Step]
) -> str:
    """JSON that is safe inside a script element. `traccia.html` documents the fields."""
    templates: dict[Bound, int] = {}
    words: dict[str, int] = {"": 0}

    def word(text: str) -> int:
        return words.setdefault(text, len(words))

    steps = []
    for step in element.recorded:
        extra: dict[str, Any] = {"n": step.note} if step.note else {}
        if step.bound:
            figures, unit = notation.substitution(step)
            extra |= {
                "f": templates.setdefault(step.bound, len(templates)),
                "v": [HTML.figure(*f).text for f in figures.values()],
            }
            extra |= (
                {"b": HTML.figure(*numbers.scientific(step.value), unit).text}
                if unit != step.unit and step.value and not notation.is_nought(step)
                else {}
            )
        extra |= {"o": str(step.source)} if step.source else {}
        extra |= {"t": _table(step)} if step.table else {}
        value = HTML.value(step).text
        if isinstance(step, Check):
            extra |= {
                "e": step.outcome.value,
                "w": step.place or step.case,
                "s": min(step.severity, 1e9),
            }
            value = numbers.utilisation(step.value)
        inputs = [references[parent] for parent in step.inputs if parent not in omitted]
        described = (
            step.kind,
            HTML.symbol(step.symbol).text,
            step.title,
            short_clause(step.clause),
        )
        steps.append(
            [
                step.id.removeprefix(element.trace.prefix),
                *map(word, described),
                value,
                inputs,
                extra,
                references[step],
            ]
        )
    data = {
        "id": element.id,
        "prefix": element.trace.prefix,
        "words": list(words),
        "formulas": [_template(bound) for bound in templates],
        "steps": steps,
    }
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
