"""The project as a whole."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field

from rcreport.errors import Problem
from rcreport.model.beam import Beam
from rcreport.model.column import Column
from rcreport.model.frame import Frame
from rcreport.model.section import SectionElement

Element = SectionElement | Beam | Column | Frame


@dataclass(frozen=True)
class Heading:
    """What the cover says. Only the title is required."""

    title: str
    client: str = ""
    site: str = ""
    designer: str = ""
    revision: str = ""
    date: datetime.date | None = None


@dataclass(frozen=True)
class Project:
    """`files` holds the bytes of every file read, by its name relative to the project's folder."""

    file: str
    heading: Heading
    elements: tuple[Element, ...]
    warnings: tuple[Problem, ...] = ()
    files: Mapping[str, bytes] = field(default_factory=dict, repr=False)
