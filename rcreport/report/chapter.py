"""What a template knows while it writes one chapter: its counters, and the steps printed so far."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from markupsafe import Markup

from rcreport.drawing.scene import Scene
from rcreport.report.markup import HTML, short_clause
from rcreport.trace import Check, Kind, Step
from rcreport.trace.steps import ancestry

# Characters of formula that fit beside the description, with and without a note in the margin.
_ONE_LINE, _NO_MARGIN = 60, 77
_ORIGINS = {
    Kind.INPUT: "dato",
    Kind.DEFAULT: "valore predefinito",
    Kind.DESIGNED: "scelta del programma",
    Kind.ITERATION: "per iterazione",
    Kind.ANALYSIS: "dall'analisi",
}


class Line(NamedTuple):
    """A step ready for the page. `parts` stand between its equals signs."""

    step: Step
    parts: list[Markup]
    result: Markup
    condition: Markup
    margin: str
    wide: bool


def line(step: Step) -> Line:
    written = HTML.write(step)
    width = sum(piece.width + 2.3 for piece in written.parts) + written.result.width
    margin = short_clause(step.clause) or _ORIGINS.get(step.kind, "")
    if step.kind is Kind.DEFAULT and step.clause:
        margin = f"predefinito, {margin}"
    elif step.kind is Kind.INPUT:
        margin = _ORIGINS[Kind.INPUT]
    return Line(
        step,
        [Markup(piece.text) for piece in written.parts],
        Markup(written.result.text),
        Markup(written.condition.text if written.condition else ""),
        margin,
        width > (_ONE_LINE if margin else _NO_MARGIN),
    )


class Chapter:
    """Numbers are local to the chapter, so chapters can be laid out apart and in any order."""

    def __init__(
        self, label: str, references: Mapping[Step, str], printed: Iterable[Step] = ()
    ) -> None:
        self.label, self.references = label, references
        self.printed = set(printed)
        self.scenes: list[Scene] = []
        self._counters: Counter[str] = Counter()

    def begin(self, label: str) -> str:
        """Start another chapter in the same part."""
        self.label = label
        self._counters.clear()
        return label

    def next(self, counter: str) -> str:
        self._counters[counter] += 1
        return f"{self.label}.{self._counters[counter]}"

    def ref(self, step: Step) -> str:
        return self.references[step]

    def picture(self, scene: Scene) -> str:
        """The address by which the page gets this scene's drawing."""
        self.scenes.append(scene)
        return f"figura:{len(self.scenes) - 1}"

    def work(self, *wanted: Any) -> list[Line]:
        """The steps still to be printed before `wanted` can be followed, and `wanted` themselves."""
        steps = ancestry(_flatten(wanted), self.printed)
        shown = [step for step in steps if not isinstance(step, Check)]
        return [line(step) for step in sorted(shown, key=self._order)]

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
        """Defaults and conversions that no line or table has shown."""
        return [
            step
            for step in steps
            if step not in self.printed
            and (step.kind is Kind.DEFAULT or (step.kind is Kind.INPUT and step.note))
        ]


def _flatten(items: Iterable[Any]) -> list[Step]:
    found: list[Step] = []
    for item in items:
        if isinstance(item, Step):
            found.append(item)
        elif isinstance(item, Iterable) and not isinstance(item, str):
            found += _flatten(item)
    return found
