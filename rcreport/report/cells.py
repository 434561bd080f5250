"""Rows of steps and numbers in; cells out, with units in the header and a column's decimals alike."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from rcreport.report import markup
from rcreport.trace import Check, Outcome, Step, notation, numbers, units

_HEAD = re.compile(r"(.*?) ?\[(.*)\]")
_LONG_WORD = re.compile(r"[^ ]{16}")
_KINDS = {"Rif.": "ref", "Norma": "clause", "Domanda D": "num", "Capacità C": "num"}
_RECOMPUTED = {"$delta_I$": 3, "$delta_II$": 3}  # decimals of small values that a reader divides
_MOST_TYPED = 4  # decimals of a given value
_DIGIT, _COMMA = 0.5, 0.25  # widths in em


class Cell(NamedTuple):
    """`pad` is the room, in em, that aligns the comma of a number that came as text."""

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


def ratio(value: float, decimals: int = 2) -> str:
    """A D/C as a table prints it."""
    return numbers.utilisation(value, decimals)


def _shown(entry: Step | float, unit: str) -> float:
    if not isinstance(entry, Step):
        return entry / units.factor(unit)
    return 0.0 if notation.is_nought(entry) else entry.value / units.factor(unit)


def _decimals(title: str, unit: str, entries: Sequence[Any]) -> int:
    """Given values are not rounded, so that they can be checked against the data."""
    values = [e for e in entries if isinstance(e, Step | float | int) and not isinstance(e, Check)]
    typed = [e for e in values if isinstance(e, Step) and notation.digits_of(e) == numbers.EXACT]
    return max(
        numbers.decimals_for((_shown(e, unit) for e in values), unit),
        numbers.decimals_needed((_shown(e, unit) for e in typed), _MOST_TYPED),
        _RECOMPUTED.get(title, 0),
    )


def _figures(title: str, unit: str, entries: Sequence[Any]) -> list[str]:
    decimals = _decimals(title, unit, entries)

    def figure(entry: Any) -> str:
        if entry is None or isinstance(entry, str):
            return numbers.MISSING if entry is None else entry
        if isinstance(entry, Check):
            return ratio(entry.value)
        if title.startswith("D/C"):
            return ratio(_shown(entry, unit))
        return numbers.fixed(_shown(entry, unit), decimals)

    return [figure(entry) for entry in entries]


def _text(head: str, entry: Any) -> Markup:
    """A step is printed with its unit; a demand as it is compared, without its sign."""
    if isinstance(entry, Check | Outcome):
        return verdict(entry)
    if isinstance(entry, Step):
        value = 0.0 if notation.is_nought(entry) else entry.value
        entry = numbers.measure(abs(value) if head == "Domanda D" else value, entry.unit)
    return escape("" if entry is None else entry)


def _may_overflow(text: Markup) -> bool:
    """Only a word this long may be broken to fit its column."""
    return bool(_LONG_WORD.search(text) and _LONG_WORD.search(text.striptags()))


def _column(head: str, entries: Sequence[Any]) -> list[Cell]:
    """A head such as `$M_Ed$ [kNm]`, or `$k$ []` for pure numbers, makes a column of numbers."""
    found = _HEAD.fullmatch(head)
    if not found:
        kind = _KINDS.get(head, "")
        title = Cell(markup.prose(head), kind if kind == "num" else "")
        texts = (_text(head, entry) for entry in entries)
        return [title, *(Cell(text, kind or "long" * _may_overflow(text)) for text in texts)]
    name, unit = markup.prose(found[1]), found[2]
    if unit:
        name += Markup('<br><span class="unit">[{}]</span>').format(markup.unit(unit))
    figures = _figures(found[1], unit, entries)
    tails = {
        f: _COMMA + _DIGIT * len(f.partition(",")[2]) if "," in f else 0
        for f in figures
        if f[-1:].isdigit()
    }
    longest = max(tails.values(), default=0)
    cells = (Cell(escape(f), "num", longest - tails.get(f, longest)) for f in figures)
    return [Cell(name, "num"), *cells]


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
