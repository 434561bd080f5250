"""The drawings as DXF files, with names that are safe on any system."""

from __future__ import annotations

import re

from rcreport.checks.results import Result
from rcreport.drawing.dxf import to_dxf
from rcreport.report.figures import drawings

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_stem(name: str, taken: set[str]) -> str:
    """Unique even where the file system ignores case."""
    base = re.sub(r"[^\w.-]|^[.-]|\.$", "_", name)
    stem = base = f"_{base}" if _RESERVED.fullmatch(base) else base
    count = 1
    while stem.casefold() in taken:
        count += 1
        stem = f"{base}_{count}"
    taken.add(stem.casefold())
    return stem


def drawing_files(result: Result) -> dict[str, bytes]:
    taken: set[str] = set()
    return {
        f"disegni/{file_stem(element.id, taken)}.dxf": to_dxf(element.id, sheets)
        for element in result.elements
        if (sheets := drawings.of_element(element, paged=False))
    }
