"""A CSV or xlsx file as rows of cells, each row with its number in the file."""

from __future__ import annotations

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Callable
from typing import NamedTuple

from rcreport.errors import Source, quoted, refusal, suggestion
from rcreport.spec import limits
from rcreport.spec.folder import decode

Cell = str | float
Row = tuple[int, list[Cell]]
Score = Callable[[list[Row]], int]  # how well some rows pass for a table of forces
_SEPARATORS = ";\t,|"
_CELL_NAME = re.compile(rb"""\br\s*=\s*["']([A-Za-z]*)([0-9]+)["']""")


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


def _refuse_oversized(data: bytes, name: str) -> None:
    """A small workbook can unpack to gigabytes, or name one far cell and so a huge empty area."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_BYTES:
            raise refusal(
                Source(name),
                f"decompresso, il file supera il limite di {limits.UNPACKED_BYTES // 10**6} MB",
            )
        for entry in archive.namelist():
            rows = width = 0
            for found in _CELL_NAME.finditer(archive.read(entry)):
                letters = found[1].upper()
                rows = max(rows, int(found[2][:9]))
                width = max(
                    width, sum((c - 64) * 26**i for i, c in enumerate(reversed(letters[:5])))
                )
            if rows > limits.ROWS or rows * width > limits.CELLS:
                raise refusal(
                    Source(name),
                    f"un foglio supera il limite di {limits.ROWS} righe o {limits.CELLS} celle",
                )


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return " ".join(str(value).split())


def _from_workbook(data: bytes, name: str, sheet: str | None, score: Score) -> Grid:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _refuse_oversized(data, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if sheet and sheet not in book.sheet_names:
            raise refusal(
                Source(name),
                f"il foglio {quoted(sheet)} non esiste: {suggestion(sheet, book.sheet_names)}",
            )
        grids = {
            title: _kept(
                [
                    (n, [*map(_cell, row)])
                    for n, row in enumerate(
                        book.get_sheet_by_name(title).to_python(skip_empty_area=False), 1
                    )
                ],
                name,
            )
            for title in ([sheet] if sheet else book.sheet_names)
        }
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
    ) as error:
        raise refusal(
            Source(name), "il file non è un xlsx leggibile: salvalo di nuovo, o esportalo in CSV"
        ) from error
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
