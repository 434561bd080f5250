"""File names made from the user's ids, safe on any system."""

from __future__ import annotations

import re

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
