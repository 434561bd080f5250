"""Rows of steps and numbers in; cells out, with units in the header and numbers on the comma."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from rcreport.report import markup
from rcreport.trace import Check, Outcome, Step, notation, numbers, units

_HEAD = re.compile(r"(.*?) ?\[(.*)\]")
_KINDS = {"Rif.": "ref", "Norma": "clause", "Domanda D": "whole", "Capacità C": "whole"}
_DIGIT, _COMMA = 0.5, 0.25  # widths in em


class Cell(NamedTuple):
    """`pad` is the room, in em, that brings a number's comma in line with its column's."""

    text: Markup
    kind: str = ""
    pad: float = 0


class Cells(NamedTuple):
    heads: list[Cell]
    rows: list[list[Cell]]


def verdict(subject: Check | Outcome) -> Markup:
    outcome = subject.outcome if isinstance(subject, Check) else subject
    kind = {Outcome.PASSED: "ok", Outcome.FAILED: "no", Outcome.NOT_RUN: "skip"}[outcome]
    return Markup('<span class="{}">{}</span>').format(kind, outcome.value)


def _figure(entry: Step | float, unit: str) -> str:
    if isinstance(entry, Check):
        return numbers.utilisation(entry.value)
    if isinstance(entry, int):
        return str(entry)
    if not isinstance(entry, Step):
        value = entry / units.factor(unit)
        return numbers.number(value, zeros=True) if abs(value) >= 1 else numbers.fixed(value, 3)
    digits = notation.digits_of(entry)
    value = 0.0 if notation.is_nought(entry) else entry.value / units.factor(unit)
    return numbers.number(value, digits, zeros=digits == numbers.DIGITS)


def _column(head: str, entries: Sequence[Any]) -> list[Cell]:
    """A head such as `$M_Ed$ [kNm]`, or `$k$ []` for pure numbers, makes a column of numbers."""
    found = _HEAD.fullmatch(head)
    if not found:
        kind = _KINDS.get(head, "")
        texts = [
            verdict(e) if isinstance(e, Check | Outcome) else escape("" if e is None else e)
            for e in entries
        ]
        return [Cell(markup.prose(head)), *(Cell(text, kind) for text in texts)]
    title, unit = markup.prose(found[1]), found[2]
    if unit:
        title += Markup('<br><span class="unit">[{}]</span>').format(markup.unit(unit))
    figures = [
        numbers.MISSING if e is None else e if isinstance(e, str) else _figure(e, unit)
        for e in entries
    ]
    tails = [_COMMA + _DIGIT * len(f.partition(",")[2]) if "," in f else 0 for f in figures]
    longest = max(tails, default=0)
    cells = (Cell(escape(f), "num", longest - tail) for f, tail in zip(figures, tails, strict=True))
    return [Cell(title, "num"), *cells]


def _is_empty(entry: Any) -> bool:
    return entry is None or entry == "" or (isinstance(entry, float) and math.isnan(entry))


def grid(heads: Sequence[str], rows: Sequence[Sequence[Any]]) -> Cells:
    """Bare numbers are in base units. A column with nothing in it is left out."""
    columns = [
        _column(head, entries)
        for head, entries in zip(heads, zip(*rows, strict=True), strict=True)
        if not all(map(_is_empty, entries))
    ]
    head, *body = (list(row) for row in zip(*columns, strict=True))
    return Cells(head, body)
