"""A table of the report as plain content, which a template places and any writer can set."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from rcreport.trace import Outcome, Step

# A step stands for its value, a check for its D/C or its verdict; a bare number is in base units.
Entry = Step | Outcome | str | float | None


@dataclass(frozen=True)
class Tabulation:
    """A head such as `$M_Ed$ [kNm]`, or `$k$ []` for pure numbers, makes a column of numbers.

    `shows` are further steps that the table stands for, which then need no line of their own.
    """

    caption: str
    heads: Sequence[str]
    rows: Sequence[Sequence[Entry]]
    full: bool = False
    shows: Sequence[Step] = ()
