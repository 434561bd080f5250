"""The steps of an element as `traccia.html` holds them: compact, with each formula's markup once."""

from __future__ import annotations

import base64
import json
import zlib
from collections import Counter
from collections.abc import Container, Mapping
from typing import Any

from rcreport.actions.site import SiteActions
from rcreport.report.markup import HTML, short_clause
from rcreport.results.element import ElementResult
from rcreport.trace import Check, Outcome, Step, notation, numbers, units
from rcreport.trace.formula import Bound
from rcreport.trace.notation import Typeset

_PLAIN_STEPS = 2000  # more than these, and a structure's, are compressed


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


def _working(step: Step) -> dict[str, Any]:
    """The numbers that go into a formula, and its result in their units if those are not its own."""
    assert step.bound
    figures, unit = notation.substitution(step)
    extra: dict[str, Any] = {"v": [HTML.figure(*f).text for f in figures.values()]}
    symbols = list(notation.input_symbols(step).values())
    if symbols != [each.symbol for each in step.inputs]:
        extra["y"] = [HTML.symbol(symbol).text for symbol in symbols]
    if unit != step.unit and step.value and not notation.is_nought(step):
        extra["b"] = HTML.figure(*numbers.scientific(step.value), unit).text
    return extra | ({"q": 1} if step.bound.formula.residual else {})


def _verdict(check: Check, own: bool) -> dict[str, Any]:
    """Only the element's `own` checks are in a group: those on a proposal are not."""
    extra: dict[str, Any] = {"e": check.outcome.value, "w": check.place or check.case}
    extra["s"] = round(min(check.severity, 1e9), 9)
    if check.place:
        extra["c"] = check.case
    if own:
        rule = check.rule
        extra["g"] = 3 if not check.inputs else 2 if rule.detailing else int(rule.service)
    return extra


def _json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def _about(element: ElementResult | SiteActions) -> dict[str, Any]:
    """What the page lists and draws of it. The site has no checks, members or views."""
    if isinstance(element, SiteActions):
        return {"name": "Sito", "kind": "azioni", "owner": "", "counts": [0, 0, 0], "views": []}
    counts = Counter(check.outcome for check in element.checks)
    return {
        "name": element.name,
        "kind": element.kind,
        "owner": element.owner,
        "counts": [counts[outcome] for outcome in Outcome],
        "condensed": bool(element.omitted),
        "views": [
            [title, [[s.member, *map(round, (*s.start, *s.end)), s.label_at] for s in sticks]]
            for title, sticks in element.views
        ],
    }


def block(
    element: ElementResult | SiteActions, references: Mapping[Step, str], omitted: Container[Step]
) -> str:
    """JSON that is safe inside a script element. `traccia.dati.js` documents the fields."""
    templates: dict[Bound, int] = {}
    words: dict[str, int] = {"": 0}

    def word(text: str) -> int:
        return words.setdefault(text, len(words))

    steps, own = [], set(element.trace.checks)
    for step in [*element.recorded, *(check for check in element.trace.checks if check in omitted)]:
        extra: dict[str, Any] = {"n": step.note} if step.note else {}
        if step.bound:
            extra |= {"f": templates.setdefault(step.bound, len(templates)), **_working(step)}
        extra |= {"o": str(step.source)} if step.source else {}
        extra |= {"t": _table(step)} if step.table else {}
        value = HTML.value(step).text
        inputs = [references[parent] for parent in step.inputs if parent not in omitted]
        if isinstance(step, Check):
            extra |= _verdict(step, step in own)
            value = numbers.utilisation(step.value)
            if step in omitted:
                extra["x"], inputs = [HTML.value(parent).text for parent in step.inputs[:2]], []
        symbol = HTML.symbol(step.symbol).text
        described = map(word, (step.kind, symbol, step.title, short_clause(step.clause)))
        name = step.id.removeprefix(element.trace.prefix)
        steps.append([name, *described, value, inputs, extra, references[step]])
    about = _about(element)
    data = {
        "id": element.id,
        **about,
        "prefix": element.trace.prefix,
        "words": list(words),
        "formulas": [_template(bound) for bound in templates],
        "steps": steps,
    }
    if about["owner"] or about["views"] or len(steps) > _PLAIN_STEPS:
        return _json(base64.b64encode(zlib.compress(_json(data).encode())).decode())
    return _json(data)
