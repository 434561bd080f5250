"""The project as a whole."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from rcreport.errors import Problem, Source
from rcreport.model.element import Element
from rcreport.model.reading import Reading
from rcreport.model.site import Site
from rcreport.trace import Datum


class Issue(NamedTuple):
    name: str
    date: datetime.date | None
    description: str


@dataclass(frozen=True)
class Heading:
    """What only the engineer can say. Only the title is required; long texts are Markdown."""

    title: str
    source: Source
    client: str = ""
    site: str = ""
    designer: str = ""
    revision: str = ""
    date: datetime.date | None = None
    life: Datum = Datum(50.0)
    use_class: str = ""
    purpose: str = ""
    description: str = ""
    geotechnics: str = ""
    licence: str = ""
    reliability: str = ""
    judgement: str = ""
    logo: str = ""
    revisions: tuple[Issue, ...] = ()

    @property
    def missing(self) -> list[str]:
        """The keys that a report to be handed in needs, and that were not given."""
        fields = {
            "progettista": self.designer,
            "committente": self.client,
            "localita": self.site,
            "data": self.date,
            "descrizione": self.description,
            "destinazione": self.purpose,
            "classe_uso": self.use_class,
            "geotecnica": self.geotechnics,
            "licenza": self.licence,
            "affidabilita": self.reliability,
            "giudizio": self.judgement,
        }
        return [key for key, value in fields.items() if not value]


@dataclass(frozen=True)
class Project:
    """`files` holds the bytes of every file read, by its name relative to the project's folder."""

    file: str
    heading: Heading
    elements: tuple[Element, ...]
    warnings: tuple[Problem, ...] = ()
    files: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    notes: Mapping[str, str] = field(default_factory=dict)  # Markdown, by element
    images: Mapping[str, bytes] = field(default_factory=dict, repr=False)  # opaque, ready to print
    templates: Mapping[str, tuple[str, str]] = field(
        default_factory=dict, repr=False
    )  # (file, text)
    readings: tuple[Reading, ...] = ()
    site: Site | None = None

    @property
    def has_given_forces(self) -> bool:
        """Whether some element takes its forces from the engineer rather than from loads."""
        return any(next(element.given_forces(), None) for element in self.elements)
