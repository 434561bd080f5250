"""What a build writes besides the report, its traces and its drawings."""

from __future__ import annotations

from typing import NamedTuple


class Wanted(NamedTuple):
    filing: bool = False  # --pratica
    word: bool = False  # --docx
