"""A CSV or xlsx file as rows of cells, each row with its number in the file."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable
from typing import NamedTuple

from rcreport.errors import Source, refusal
from rcreport.spec import limits
from rcreport.spec.folder import decode
from rcreport.spec.tables.workbooks import Row, other_format, read_sheets

Score = Callable[[list[Row]], tuple[int, int]]  # the columns that a header names, and its place
_SEPARATORS = ";\t,|"


class SheetRows(NamedTuple):
    """Rows that are not empty. A workbook's has a `title` and no `separator`."""

    rows: list[Row]
    separator: str
    title: str = ""


def _kept(rows: list[Row], name: str) -> list[Row]:
    rows = [(number, cells) for number, cells in rows if any(cell != "" for cell in cells)]
    for number, cells in rows:
        if any(cell != "" for cell in cells[limits.COLUMNS :]):
            raise refusal(
                Source(name, number), f"la riga supera il limite di {limits.COLUMNS} colonne"
            )
    return rows


def _split(lines: list[str], separator: str, name: str, strict: bool) -> list[Row]:
    if separator == " ":  # aligned columns; a unit in brackets stays with its name
        return [
            (n, [*re.split(r"\s+(?![\s\[(])", line.strip())]) for n, line in enumerate(lines, 1)
        ]
    reader = csv.reader(
        (f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=separator != "\t"
    )
    rows: list[Row] = []
    try:
        start = 1
        for cells in reader:
            # A quote left open would swallow the rows after it.
            if strict and any(separator in cell and "\n" in cell for cell in cells):
                raise csv.Error
            rows.append((start, [" ".join(cell.split()) for cell in cells]))
            start = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise refusal(
                Source(name, start), "virgolette aperte e mai chiuse, o cella troppo lunga"
            ) from error
    return rows


def _merit(head: list[str], separator: str, name: str, score: Score) -> tuple[int, int]:
    """Spaces part the columns only in a header that has no other separator: names have spaces."""
    rows = _split(head, separator, name, strict=False)
    count, place = score(rows)
    if separator == " ":
        return count * (not count or set(head[place]).isdisjoint(_SEPARATORS)), 0
    return count, max((len(cells) for _, cells in rows), default=0) * (not count)


def _from_text(data: bytes, name: str, score: Score) -> SheetRows:
    text = decode(data, name)
    if text.count("\n") > limits.ROWS:
        raise refusal(
            Source(name, limits.ROWS), f"la tabella supera il limite di {limits.ROWS} righe"
        )
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?[;,\t]*', lines[0], re.IGNORECASE):
        separator, lines[0] = declared[1], ""
    else:
        head = lines[: 2 * limits.TITLE_ROWS]
        separator = max(_SEPARATORS + " ", key=lambda mark: _merit(head, mark, name, score))
    if separator == '"':
        raise refusal(Source(name, 1), "le virgolette non possono fare da separatore")
    return SheetRows(_kept(_split(lines, separator, name, strict=True), name), separator)


def read_grids(data: bytes, name: str, sheet: str | None, score: Score) -> list[SheetRows]:
    """A text file's grid, or a workbook's. The kind of file is told by its content, not its name."""
    if data.startswith(b"PK"):
        sheets = read_sheets(data, name, sheet)
        return [SheetRows(_kept(rows, name), "", title) for title, rows in sheets.items()]
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise other_format(name, "il formato xls, come un file con password,")
    if re.match(rb"(\xef\xbb\xbf)?\s*<(\?xml|html|!doctype|table)", data[:100], re.IGNORECASE):
        raise other_format(name, "una tabella in HTML o XML")
    if sheet:
        raise refusal(Source(name), "«foglio» vale solo per un file xlsx")
    return [_from_text(data, name, score)]
