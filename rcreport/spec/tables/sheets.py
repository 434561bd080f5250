"""A CSV or xlsx file as rows of cells, each row with its number in the file."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable
from typing import Any, NamedTuple

from rcreport.errors import InputError, Source, quoted, refusal, suggestion
from rcreport.spec import limits
from rcreport.spec.folder import decode

Cell = str | float
Row = tuple[int, list[Cell]]
Score = Callable[[list[Row]], int]  # how well some rows pass for a table of forces
_SEPARATORS = ";\t,|"


class Grid(NamedTuple):
    """Rows that are not empty. `separator` is empty for a workbook."""

    rows: list[Row]
    separator: str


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


def _from_text(data: bytes, name: str, score: Score) -> Grid:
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
        separator = max(
            _SEPARATORS + " ", key=lambda mark: score(_split(head, mark, name, strict=False))
        )
    if separator == '"':
        raise refusal(Source(name, 1), "le virgolette non possono fare da separatore")
    return Grid(_kept(_split(lines, separator, name, strict=True), name), separator)


def _cell(value: object, formula: object) -> Cell:
    """A formula with no stored result shows as itself, so that its row is not taken for empty."""
    if isinstance(value, bool):
        return "VERO" if value else "FALSO"
    if isinstance(value, int | float):
        return float(value)
    return " ".join(str(formula or "" if value is None else value).split())


def _sheet(results: Any, formulas: Any, name: str) -> list[Row]:
    rows: list[Row] = []
    size = 0
    for sheet in (results, formulas):
        sheet.reset_dimensions()  # the size that a file declares may be wrong
    for number, (values, typed) in enumerate(zip(results.values, formulas.values, strict=True), 1):
        size += len(values)
        if number > limits.ROWS or size > limits.CELLS:
            message = f"il foglio supera il limite di {limits.ROWS} righe o di {limits.CELLS} celle"
            raise refusal(Source(name, number), message)
        rows.append((number, list(map(_cell, values, typed))))
    return _kept(rows, name)


def _sheets(data: bytes, name: str, sheet: str | None) -> dict[str, list[Row]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_BYTES:
            megabytes = limits.UNPACKED_BYTES // 10**6
            raise refusal(Source(name), f"decompresso, il file supera il limite di {megabytes} MB")
    results, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
        for only in (True, False)
    )
    titles = [each.title for each in results.worksheets]
    if sheet and sheet not in titles:
        raise refusal(
            Source(name), f"il foglio {quoted(sheet)} non esiste: {suggestion(sheet, titles)}"
        )
    return {
        title: _sheet(results[title], formulas[title], name)
        for title in ([sheet] if sheet else titles)
    }


def _from_workbook(data: bytes, name: str, sheet: str | None, score: Score) -> Grid:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            grids = _sheets(data, name, sheet)
    except (InputError, ImportError):
        raise
    except Exception as error:  # a damaged workbook can make its reader raise almost anything
        message = "il file non è un xlsx leggibile: salvalo di nuovo, o esportalo in CSV"
        raise refusal(Source(name), message) from error
    tables = [title for title, rows in grids.items() if score(rows)]
    if len(tables) > 1:
        raise refusal(
            Source(name), f"più fogli hanno sollecitazioni ({', '.join(tables)}): indica «foglio»"
        )
    return Grid(grids[tables[0]] if tables else [], "")


def read_grid(data: bytes, name: str, sheet: str | None, score: Score) -> Grid:
    """The kind of file is told by its content, whatever its name."""
    if data.startswith(b"PK"):
        return _from_workbook(data, name, sheet, score)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(
            Source(name), "il formato xls, o un file con password, non si legge: salvalo come xlsx"
        )
    if sheet:
        raise refusal(Source(name), "«foglio» vale solo per un file xlsx")
    return _from_text(data, name, score)
