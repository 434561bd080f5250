"""An HTML table as a Word table, with its widths worked out and its head repeated on each page."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from rcreport.report.word.source import TWIPS, Element, classes, width_of

_COLUMNS = {"c-ref": 12, "c-what": 41, "c-clause": 22}  # millimetres
_LAYOUTS = {
    "steps": "Passi",
    "facts": "Passi",
    "pair": "Impaginazione",
    "signature": "Impaginazione",
}
_LETTER, PADDING = 1.5, 2.4  # millimetres, in a cell
_FACT_NAME = 38


class Slot(NamedTuple):
    """What a cell's content must know. `keep` holds its row with the next."""

    cell: Element
    width: float
    keep: bool


def _span(cell: Element, name: str = "colspan") -> int:
    text = cell.get(name, "")
    return min(max(int(text), 1), 63) if text.isdecimal() else 1


def _placed(rows: list[Element]) -> list[list[tuple[Element, int, bool]]]:
    """Each row's cells, with their first column and whether they continue a cell above."""
    found: list[list[tuple[Element, int, bool]]] = [[] for _ in rows]
    for index, row in enumerate(rows):
        column = 0
        for cell in row.xpath("td|th"):
            for above, start, _ in sorted(found[index], key=lambda entry: entry[1]):
                column += _span(above) * (start == column)
            for below in range(index, min(index + _span(cell, "rowspan"), len(rows))):
                found[below].append((cell, column, below > index))
        found[index].sort(key=lambda entry: entry[1])
    return [row for row in found if row]


def _needs(cell: Element) -> tuple[float, float]:
    """Its width with every possible break, and with none."""
    text = "".join(cell.xpath(".//text()[not(parent::*[@class='unit'])]")).strip()
    unit = max(map(len, cell.xpath(".//*[@class='unit']/text()")), default=0)
    whole = cell.tag == "td" and cell.xpath("self::*[@class='num']|*[@class='ok' or @class='no']")
    word = len(text) if whole else min(max(map(len, re.split("[ \n]", text))), 18)
    return max(word, unit) * _LETTER + PADDING, max(len(text), unit) * _LETTER * 0.9 + PADDING


def _widths(
    table: Element, rows: list[list[tuple[Element, int, bool]]], room: float
) -> list[float]:
    kinds, cols = classes(table), table.xpath("col|colgroup/col")
    count = max(len(cols), *(start + _span(cell) for row in rows for cell, start, _ in row))
    single = [(cell, start) for row in rows for cell, start, _ in row if _span(cell) == 1]
    if _LAYOUTS.keys() & kinds:
        fixed = [_FACT_NAME if "facts" in kinds else 0.0] + [0.0] * (count - 1)
        for index, col in enumerate(cols):
            fixed[index] = _COLUMNS.get(col.get("class"), 0) or width_of(col, room)
        for cell, start in single:
            fixed[start] = width_of(cell, room) or fixed[start]
        rest = max(room - sum(fixed), 10) / max(fixed.count(0), 1)
        return [width or rest for width in fixed]
    least, most = [PADDING] * count, [PADDING] * count
    for cell, start in single:
        low, high = _needs(cell)
        least[start], most[start] = max(least[start], low), max(most[start], low, high)
    total = room if "full" in kinds or room < 120 else min(max(0.72 * room, sum(most)), room)
    if not sum(least) < total < sum(most):
        basis = least if total <= sum(least) else most
        return [width * total / sum(basis) for width in basis]
    share = (total - sum(least)) / (sum(most) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]


def table_xml(table: Element, room: float, keep: bool, content: Callable[[Slot], str]) -> str:
    rows = _placed(table.xpath("tr|thead/tr|tbody/tr|tfoot/tr"))
    if not rows:
        return ""
    kinds, widths = classes(table), _widths(table, rows, room)
    style = next((_LAYOUTS[kind] for kind in kinds if kind in _LAYOUTS), "Tabella")
    headed = table.find("thead") is not None
    xml = [
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/>'
        f'<w:tblW w:w="{round(sum(widths) * TWIPS)}" w:type="dxa"/><w:jc w:val="center"/>',
        '<w:tblLayout w:type="fixed"/>' * (style != "Tabella"),
        f'<w:tblLook w:val="{"0620" if headed else "0600"}"/></w:tblPr><w:tblGrid>',
        *(f'<w:gridCol w:w="{round(width * TWIPS)}"/>' for width in widths),
        "</w:tblGrid>",
    ]
    middle = '<w:vAlign w:val="center"/>' * ("steps" in kinds)
    together = keep or "keep" in kinds or "signature" in kinds
    for index, row in enumerate(rows):
        head = row[0][0].getparent().getparent().tag == "thead"
        xml.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * head}</w:trPr>")
        for cell, start, continued in row:
            width, span = sum(widths[start : start + _span(cell)]), _span(cell)
            merge = "continue" if continued else "restart" * (_span(cell, "rowspan") > 1)
            slot = Slot(cell, width - PADDING, together and index < len(rows) - 1)
            xml += [
                f'<w:tc><w:tcPr><w:tcW w:w="{round(width * TWIPS)}" w:type="dxa"/>',
                f'<w:gridSpan w:val="{span}"/>' * (span > 1),
                f'<w:vMerge w:val="{merge}"/>' * bool(merge),
                f"{middle}</w:tcPr>{'<w:p/>' if continued else content(slot)}</w:tc>",
            ]
        xml.append("</w:tr>")
    return "".join(xml) + "</w:tbl>"
