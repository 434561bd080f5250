"""A table of the report as plain content, which a template places and any writer can set."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rcreport.trace import Kind, Outcome, Step

# A step stands for its value, a check for its D/C or its verdict; a bare number is in base units.
Entry = Step | Outcome | str | float | None
Row = Sequence[Entry]


@dataclass(frozen=True)
class Tabulation:
    """A head such as `$M_Ed$ [kNm]`, or `$k$ []` for pure numbers, makes a column of numbers.

    `shows` are further steps that the table stands for, which then need no line of their own.
    With more than `most` rows it goes to the annex. The chapter then keeps the rows of highest
    `weights`, or says where its `subject` is found.
    """

    caption: str
    heads: Sequence[str]
    rows: Sequence[Row]
    full: bool = False
    shows: Sequence[Step | None] = ()
    most: int = 12
    weights: Sequence[float] = ()
    subject: str = ""


def rows_of(step: Step | None) -> Sequence[Sequence[float | str]]:
    return step.table.rows if step and step.table else ()


def effects(steps: Iterable[Step | None]) -> list[Step]:
    """Each action's share of combined forces. The formula shows them, so they are not quoted too."""
    return [each for step in steps if step for each in step.inputs if each.kind is Kind.ANALYSIS]


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
