"""How a file of forces was read, in the words that the report prints."""

from __future__ import annotations

from typing import NamedTuple


class ColumnRead(NamedTuple):
    head: str
    meaning: str
    unit: str
    turned: bool


class Use(NamedTuple):
    """One element's share of a file. `left_out` holds each unused force's head and greatest value."""

    element: str
    members: str
    rows: int
    lines: str
    left_out: tuple[tuple[str, str], ...]
    notes: tuple[str, ...]
    combines: bool = False  # its rows are load cases, which the program has combined


class Reading(NamedTuple):
    file: str
    sheets: tuple[str, ...]
    program: str
    rows: int
    columns: tuple[ColumnRead, ...]
    unused: tuple[str, ...]
    uses: tuple[Use, ...]

    @property
    def combines(self) -> bool:
        return any(use.combines for use in self.uses)
