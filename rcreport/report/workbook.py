"""`computo.xlsx`: a row for each item of the bill, and sums of them that follow any edit."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

from openpyxl.utils import get_column_letter

from rcreport.report.document import Document
from rcreport.report.spreadsheet import BillSheet, Book, Sum
from rcreport.report.tables import filing
from rcreport.results.bill import Item
from rcreport.trace.numbers import EXACT, number
from rcreport.trace.units import factor

_LABELS = ("Elemento", "Tipo", "Piano", "Calcestruzzo", "Acciaio", "Misurato per")
_TOTALS = ("Calcestruzzo [m³]", "Casseforme [m²]", "Acciaio [kg]")
_GROUPINGS = (("Piano",), ("Tipo",), ("Piano", "Tipo"), ("Calcestruzzo", "Acciaio"))
_TEXT, _FINE, _COARSE = "General", "#,##0.00", "#,##0.0"
# The columns of «Elementi»: labels, the count, the totals, then the quantities of one piece.
_COUNT = len(_LABELS) + 1
_EACH = _COUNT + len(_TOTALS) + 1


class _Bill:
    def __init__(self, document: Document) -> None:
        self.items = filing.items(document.contributions)
        self.elements = {each.summary.id: each for each in document.contributions}
        self.sizes = sorted({size for item in self.items for size in item.steel})
        self.bars = [f"Ø{number(size, EXACT)}" if size else "Dato per area" for size in self.sizes]

    def labels(self, item: Item) -> dict[str, str]:
        e = self.elements[item.id]
        measure = "non computato" if item.concrete is None else item.unit or "intero"
        materials = e.settings.concrete.name, e.settings.steel.name
        texts = item.id, e.printing.many, item.floor or "elementi singoli", *materials, measure
        return dict(zip(_LABELS, texts, strict=True))

    def each(self, item: Item) -> list[float | None]:
        """Concrete, formwork, then the steel of each diameter."""
        return [
            item.concrete and item.concrete / factor("m3"),
            item.formwork and item.formwork / factor("m") ** 2,
            *map(item.steel.get, self.sizes),
        ]

    def whole(self, items: Sequence[Item]) -> list[float]:
        """The three totals, then the steel of each diameter."""
        rows = ([item.pieces * (value or 0.0) for value in self.each(item)] for item in items)
        concrete, formwork, *steel = map(sum, zip(*rows, strict=True))
        return [concrete, formwork, sum(steel), *steel]

    def list_items(self, sheet: BillSheet) -> None:
        each = (*_TOTALS[:2], *(f"{bar} [kg]" for bar in self.bars))
        sheet.add(*_LABELS, "Pezzi", *_TOTALS, *(f"{head} al pezzo" for head in each), head=True)
        sheet.sheet.freeze_panes, sheet.sheet.print_title_rows = "B2", "1:1"
        last = _EACH + 1 + max(len(self.sizes), 1)
        for item in self.items:
            count, concrete, formwork, first, end = (
                f"{get_column_letter(column)}{sheet.row}"
                for column in (_COUNT, _EACH, _EACH + 1, _EACH + 2, last)
            )
            pieces = concrete, formwork, f"SUM({first}:{end})"
            sums = map(Sum, (f"{count}*{piece}" for piece in pieces), self.whole([item]))
            sheet.add(*self.labels(item).values(), item.pieces, *sums, *self.each(item))

    def _range(self, column: int) -> str:
        letter = get_column_letter(column)
        return f"Elementi!${letter}$2:${letter}${len(self.items) + 1}"

    def sum_by(self, sheet: BillSheet, keys: Sequence[str]) -> None:
        """By EXACT, since SUMIF would read a label as a pattern or a comparison."""
        groups: dict[tuple[str, ...], list[Item]] = {}
        for item in self.items:
            groups.setdefault(tuple(self.labels(item)[key] for key in keys), []).append(item)
        blank = [None] * (2 - len(keys))
        sheet.add(*keys, *blank, *_TOTALS, *(f"{bar} [kg]" for bar in self.bars), head=True)
        terms = [self._range(_COUNT + 1 + n) for n in range(len(_TOTALS))]
        terms += [
            f"{self._range(_COUNT)},{self._range(_EACH + 2 + n)}" for n in range(len(self.sizes))
        ]
        first, order = sheet.row, list(dict.fromkeys(labels[0] for labels in groups))
        for labels in sorted(groups, key=lambda labels: order.index(labels[0])):
            tests = ",".join(
                f"1*EXACT({self._range(_LABELS.index(key) + 1)},${letter}{sheet.row})"
                for key, letter in zip(keys, "AB", strict=False)
            )
            formulas = (f"SUMPRODUCT({tests},{term})" for term in terms)
            sheet.add(*labels, *blank, *map(Sum, formulas, self.whole(groups[labels])))
        letters = (get_column_letter(3 + n) for n in range(len(terms)))
        totals = (f"SUM({letter}{first}:{letter}{sheet.row - 1})" for letter in letters)
        sheet.add("Totale", None, *map(Sum, totals, self.whole(self.items)), bold=True)
        sheet.add()


def workbook(document: Document, fingerprint: str) -> bytes:
    heading, bill = document.project.heading, _Bill(document)
    book = Book(heading.title, heading.designer, heading.date or datetime.date(2000, 1, 1))
    totals, bars = [_FINE, _COARSE, _COARSE], [_COARSE] * len(bill.sizes)
    summary = book.sheet(
        "Riepilogo", [20, 20, *[14] * len(totals + bars)], [_TEXT, _TEXT, *totals, *bars]
    )
    summary.add("Computo di calcestruzzo, casseforme e acciaio", bold=True)
    summary.add(heading.title)
    summary.add()
    for keys in _GROUPINGS:
        bill.sum_by(summary, keys)
    notes = document.templates.text(
        "computo.txt",
        elements=document.contributions,
        items=bill.items,
        verdicts=document.verdicts,
        fingerprint=fingerprint,
    )
    for line in filter(None, notes.splitlines()):
        summary.add(line)
    formats = [*[_TEXT] * len(_LABELS), "0.00", *totals, "0.000", _FINE, *bars]
    widths = [14, 14, 18, 13, 10, 20, 7, *[13] * (len(formats) - _COUNT)]
    bill.list_items(book.sheet("Elementi", widths, formats))
    return book.content()
