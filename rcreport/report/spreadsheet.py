"""An xlsx file whose formulas carry their values, with the same bytes for the same cells."""

from __future__ import annotations

import datetime
import io
import re
import zipfile
from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

_EMPTY_VALUE = re.compile(r'(<c r="(\w+)"[^>]*><f>[^<]*</f>)(?:<v ?/>|<v></v>)')


class Sum(NamedTuple):
    """A formula, and what it comes to. Nothing else is ever written as a formula."""

    formula: str
    value: float


Cell = str | float | Sum | None


class BillSheet:
    def __init__(self, sheet: Any, widths: Sequence[float], formats: Sequence[str]) -> None:
        self.sheet, self.formats, self.row = sheet, formats, 1
        self.values: dict[str, float] = {}
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = width
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
        sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0

    def add(self, *cells: Cell, bold: bool = False, head: bool = False) -> None:
        for column, content in enumerate(cells, 1):
            cell = self.sheet.cell(self.row, column)
            if isinstance(content, Sum):
                cell.value, self.values[cell.coordinate] = f"={content.formula}", content.value
            elif isinstance(content, str):
                cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", content)
                cell.data_type, cell.quotePrefix = "s", content.startswith(tuple("=+-@"))
            else:
                cell.value = content
            cell.number_format = self.formats[column - 1]
            if bold or head:
                cell.font = Font(name="Calibri", size=11, bold=True)
            if head:
                side = "left" if cell.number_format == "General" else "right"
                cell.fill = PatternFill("solid", fgColor="EEF2F7")
                cell.alignment = Alignment(side, "top", wrap_text=True)
        self.row += 1


class Book:
    def __init__(self, title: str, author: str, date: datetime.date) -> None:
        self.book, self.sheets = Workbook(), list[BillSheet]()
        self.book.remove(self.book.active)
        about = self.book.properties
        about.title, about.creator = (ILLEGAL_CHARACTERS_RE.sub(" ", t) for t in (title, author))
        about.created = about.modified = datetime.datetime.combine(date, datetime.time())

    def sheet(self, name: str, widths: Sequence[float], formats: Sequence[str]) -> BillSheet:
        self.sheets.append(BillSheet(self.book.create_sheet(name), widths, formats))
        return self.sheets[-1]

    def content(self) -> bytes:
        """openpyxl writes no value beside a formula, and stamps the archive with the time."""
        plain, final = io.BytesIO(), io.BytesIO()
        ExcelWriter(self.book, zipfile.ZipFile(plain, "w")).save()
        values = {f"xl/worksheets/sheet{n}.xml": s.values for n, s in enumerate(self.sheets, 1)}
        with zipfile.ZipFile(plain) as source, zipfile.ZipFile(final, "w") as archive:
            for name in source.namelist():
                data = source.read(name)
                if name in values:
                    data = _with_values(data.decode(), values[name]).encode()
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
        return final.getvalue()


def _with_values(xml: str, values: dict[str, float]) -> str:
    xml, count = _EMPTY_VALUE.subn(lambda cell: f"{cell[1]}<v>{values[cell[2]]:.15g}</v>", xml)
    assert count == len(values)
    return xml
