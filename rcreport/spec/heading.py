"""The key `progetto`."""

from __future__ import annotations

import datetime
import re
from typing import Annotated

from pydantic import Field

from rcreport.model.project import Heading, Issue
from rcreport.model.settings import Choice
from rcreport.spec import values
from rcreport.spec.document import Text, text_at
from rcreport.spec.fields import Name, Reads, Spec, Title, one_of, pure
from rcreport.spec.matter import Matter, Prose
from rcreport.spec.settings import DetailField
from rcreport.trace import Datum

Date = Annotated[datetime.date, Reads(values.date, {"type": "string", "examples": ["20/12/2026"]})]


def _years(text: Text) -> Datum:
    datum: Datum = pure(5, 100).reader(
        text_at(re.sub(r" *anni$", "", text, flags=re.IGNORECASE), text.source)
    )
    return datum


class RevisionSpec(Spec):
    revisione: Name
    data: Date | None = None
    descrizione: Title


class HeadingSpec(Spec):
    titolo: Title
    committente: Title = ""
    localita: Title = ""
    progettista: Title = ""
    revisione: Name = ""
    data: Date | None = None
    vita_nominale: Annotated[Datum, Reads(_years, {"type": ["string", "number"]})] = Datum(50.0)
    classe_uso: Annotated[Choice[str], one_of(("I", "II", "III", "IV"))] | None = None
    destinazione: Title = ""
    descrizione: Prose | None = None
    geotecnica: Prose | None = None
    licenza: Title = ""
    affidabilita: Prose | None = None
    giudizio: Prose | None = None
    logo: Prose | None = None
    revisioni: Annotated[list[RevisionSpec], Field(max_length=200)] = Field(default=[])
    modelli: Prose | None = None
    dettaglio: DetailField | None = None

    def build(self, matter: Matter) -> Heading:
        """With no revision or date of its own, the report takes those of the last in the table."""
        if self.modelli:
            matter.add_templates(self.modelli)
        revisions = tuple(Issue(row.revisione, row.data, row.descrizione) for row in self.revisioni)
        last = revisions[-1] if revisions else Issue("", None, "")
        return Heading(
            self.titolo,
            self.source,
            self.committente,
            self.localita,
            self.progettista,
            self.revisione or last.name,
            self.data or last.date,
            self.vita_nominale,
            self.classe_uso.value if self.classe_uso else "",
            self.destinazione,
            matter.prose(self.descrizione),
            matter.prose(self.geotecnica),
            self.licenza,
            matter.prose(self.affidabilita),
            matter.prose(self.giudizio),
            matter.image(self.logo, self.logo.source) if self.logo else "",
            revisions,
        )
