"""What a template knows while it writes one chapter: its counters, and the steps printed so far."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from markupsafe import Markup

from rcreport.drawing.scene import Scene
from rcreport.model.settings import Detail
from rcreport.report.markup import HTML, short_clause
from rcreport.trace import Check, Kind, Step
from rcreport.trace.steps import ancestry

# Characters of formula that fit beside the description, with and without a note in the margin.
_ONE_LINE, _NO_MARGIN = 64, 81
_ORIGINS = {
    Kind.INPUT: "dato",
    Kind.DEFAULT: "valore predefinito",
    Kind.DESIGNED: "scelta del programma",
    Kind.ITERATION: "per iterazione",
    Kind.ANALYSIS: "dall'analisi",
}


class WorkedLine(NamedTuple):
    """A step ready for the page. `parts` stand between its equals signs."""

    step: Step
    parts: list[Markup]
    result: Markup
    condition: Markup
    margin: str
    wide: bool


def line(step: Step) -> WorkedLine:
    written = HTML.write(step)
    width = sum(piece.width + 2.3 for piece in written.parts) + written.result.width
    margin = short_clause(step.clause) or _ORIGINS.get(step.kind, "")
    if step.kind is Kind.DEFAULT and step.clause:
        margin = f"predefinito, {margin}"
    elif step.kind is Kind.INPUT:
        margin = _ORIGINS[Kind.INPUT]
    return WorkedLine(
        step,
        [Markup(piece.text) for piece in written.parts],
        Markup(written.result.text),
        Markup(written.condition.text if written.condition else ""),
        margin,
        width > (_ONE_LINE if margin else _NO_MARGIN),
    )


class Work(NamedTuple):
    quoted: list[WorkedLine]
    lines: list[WorkedLine]

    @property
    def quotations(self) -> list[list[WorkedLine]]:
        """`quoted`, with the lines that would read the same kept together."""
        alike: dict[object, list[WorkedLine]] = {}
        for each in self.quoted:
            step = each.step
            words = step.title, step.symbol, each.result, step.note, step.kind is Kind.DEFAULT
            alike.setdefault(words, []).append(each)
        return list(alike.values())


def _scope(step: Step) -> str:
    return step.id.rpartition("/")[0]


class Chapter:
    """Numbers are local to the chapter, so chapters can be laid out apart and in any order."""

    def __init__(
        self,
        label: str,
        references: Mapping[Step, str],
        printed: Iterable[Step] = (),
        detail: Detail = Detail.STANDARD,
        compact: bool = False,
    ) -> None:
        self.label, self.references = label, references
        self.printed = set(printed)
        self.lined = set(self.printed)  # those with a line of their own, here or in another chapter
        self.brief, self.full = detail is Detail.BRIEF, detail is Detail.FULL
        self.compact = compact and not self.full
        self.scenes: list[Scene] = []
        self.deferred: list[tuple[str, Sequence[str], Sequence[Sequence[Any]]]] = []
        self._counters: Counter[str] = Counter()

    def begin(self, label: str) -> str:
        """Start another chapter in the same part."""
        self.label = label
        self._counters.clear()
        return label

    def next(self, counter: str) -> str:
        self._counters[counter] += 1
        return f"{self.label}.{self._counters[counter]}"

    def defer(self, caption: str, heads: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
        """Put a table off to the annex, which `sintetico` has none of; says where it is found."""
        self.tabulated(rows)
        if self.brief:
            return "nella traccia"
        self.deferred.append((caption, heads, rows))
        return f"nella tabella A{self.label}.{len(self.deferred)} dell'allegato"

    @staticmethod
    def heaviest(rows: Sequence[Any], weights: Sequence[float], count: int) -> list[Any]:
        """The rows of highest weight, in their own order."""
        return [
            rows[i] for i in sorted(sorted(range(len(rows)), key=lambda i: -weights[i])[:count])
        ]

    def ref(self, step: Step) -> str:
        return self.references[step]

    def picture(self, scene: Scene) -> str:
        """The address by which the page gets this scene's drawing."""
        self.scenes.append(scene)
        return f"figura:{len(self.scenes) - 1}"

    def adopt(self, html: Markup, scenes: Sequence[Scene]) -> Markup:
        """A piece that was written apart, with its figures."""
        offset = len(self.scenes)
        self.scenes += scenes
        return Markup(re.sub(r'(?<=src="figura:)\d+', lambda n: str(int(n[0]) + offset), html))

    def work(self, *wanted: Any, always: bool = False) -> Work:
        """What is still to be printed before `wanted` can be followed, and `wanted` themselves.

        A compact chapter works out only the formulas in the scopes of `wanted`; what these take
        from elsewhere is quoted with its reference, and can be followed in the trace.
        """
        targets = [
            s
            for step in _flatten(wanted)
            for s in (step.inputs if isinstance(step, Check) else [step])
        ]
        if self.brief and not always:
            return Work([], [])
        scopes = {_scope(step) for step in targets}

        def is_worked(step: Step) -> bool:
            return not self.compact or (step.bound is not None and _scope(step) in scopes)

        steps = sorted(ancestry(targets, self.printed, is_worked), key=self._order)
        worked = [step for step in steps if is_worked(step)]
        self.lined.update(worked)
        return Work(
            [line(step) for step in steps if not is_worked(step)], [line(step) for step in worked]
        )

    def remaining(self, steps: Iterable[Step]) -> list[tuple[str, list[WorkedLine], list[Step]]]:
        """What has had no line yet, scope by scope: its name, its lines, its tables and verdicts."""
        found = []
        for scope, same in groupby(steps, key=_scope):
            own = list(same)
            others = [step for step in own if step.table or isinstance(step, Check)]
            lines = [
                line(s)
                for s in own
                if s not in self.lined and not (isinstance(s, Check) or s.is_table)
            ]
            found += [(scope, lines, others)] if lines or others else []
        return found

    def _order(self, step: Step) -> tuple[int, ...]:
        return tuple(map(int, self.references[step].split(":")))

    def shown(self, *steps: Any) -> str:
        """Note that a table prints these steps, so they need no line of their own."""
        self.printed.update(_flatten(steps))
        return ""

    def tabulated(self, rows: Iterable[Iterable[Any]]) -> str:
        """Note the given values in a table. Computed ones may still be worked out afterwards."""
        given = (cell for row in rows for cell in row if isinstance(cell, Step) and not cell.inputs)
        return self.shown([step for step in given if not step.note])

    def unprinted(self, steps: Iterable[Step]) -> list[Step]:
        """Defaults and conversions that no line or table has shown; like ones come once."""
        alike: dict[object, list[Step]] = {}
        for step in steps:
            if step.kind is Kind.DEFAULT or (step.kind is Kind.INPUT and step.note):
                case = "" if step.kind is Kind.DEFAULT else step.id
                alike.setdefault((case, step.title, step.symbol, step.value), []).append(step)
        return [same[0] for same in alike.values() if self.printed.isdisjoint(same)]


def _flatten(items: Iterable[Any]) -> list[Step]:
    found: list[Step] = []
    for item in items:
        if isinstance(item, Step):
            found.append(item)
        elif isinstance(item, Iterable) and not isinstance(item, str):
            found += _flatten(item)
    return found
