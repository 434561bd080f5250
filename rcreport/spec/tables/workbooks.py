"""The sheets of an xlsx file as rows of cells."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from typing import Any

from rcreport.errors import InputError, Source, quoted, refusal, suggestion
from rcreport.spec import limits

Cell = str | float
Row = tuple[int, list[Cell]]
_RECALCULATES = re.compile(rb"""fullCalcOnLoad\s*=\s*["'](1|true)["']""")


def _cell(result: Any, formula: object, stale: bool) -> Cell:
    """A formula with no true result shows as itself, so that it is taken neither for empty nor 0.

    A `stale` book was written by a program that cannot calculate, and stores 0 for every formula.
    """
    value = result.value
    if value is None:
        gives_nothing = formula is None or result.data_type == "str"
        return "" if gives_nothing else f"={str(getattr(formula, 'text', formula)).lstrip('=')}"
    if stale and formula != value and value in (0, "0"):
        return f"={str(getattr(formula, 'text', formula)).lstrip('=')}"
    if isinstance(value, bool):
        return "VERO" if value else "FALSO"
    return float(value) if isinstance(value, int | float) else " ".join(str(value).split())


def _sheet(results: Any, formulas: Any, name: str, stale: bool) -> list[Row]:
    rows: list[Row] = []
    size = 0
    for sheet in (results, formulas):
        sheet.reset_dimensions()  # the size that a file declares may be wrong
    for number, (cells, typed) in enumerate(zip(results.rows, formulas.values, strict=True), 1):
        size += len(cells)
        if number > limits.ROWS or size > limits.CELLS:
            message = f"il foglio supera il limite di {limits.ROWS} righe o di {limits.CELLS} celle"
            raise refusal(Source(name, number), message)
        rows.append((number, [_cell(*pair, stale) for pair in zip(cells, typed, strict=True)]))
    return rows


def _sheets(data: bytes, name: str, sheet: str | None) -> dict[str, list[Row]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_BYTES:
            megabytes = limits.UNPACKED_BYTES // 10**6
            raise refusal(Source(name), f"decompresso, il file supera il limite di {megabytes} MB")
        if "content.xml" in archive.namelist():
            raise other_format(name, "il formato ods")
        books = (entry for entry in archive.namelist() if entry.endswith("workbook.xml"))
        stale = any(_RECALCULATES.search(archive.read(entry)) for entry in books)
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
        title: _sheet(results[title], formulas[title], name, stale)
        for title in ([sheet] if sheet else titles)
    }


def other_format(name: str, what: str) -> InputError:
    how = "aprilo in Excel o LibreOffice e, con «Salva con nome», scegli il formato xlsx"
    return refusal(Source(name), f"{what} non si legge: {how}")


def read_sheets(data: bytes, name: str, sheet: str | None) -> dict[str, list[Row]]:
    """The one named, or all of them."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return _sheets(data, name, sheet)
    except (InputError, ImportError):
        raise
    except Exception as error:  # a damaged workbook can make its reader raise almost anything
        message = "il file non è un xlsx leggibile: salvalo di nuovo, o esportalo in CSV"
        raise refusal(Source(name), message) from error
