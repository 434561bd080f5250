"""The key `sollecitazioni` where it names a file, and says how that is to be read."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from rcreport.model.settings import Choice
from rcreport.spec.document import Entries, Text, entries_at
from rcreport.spec.fields import Name, OneOrMany, Spec, Switch, Title, one_of
from rcreport.spec.matter import Prose


class UnitsSpec(Spec):
    N: Name | None = None
    M: Name | None = None
    My: Name | None = None
    V: Name | None = None
    Vx: Name | None = None
    z: Name | None = None


class ColumnsSpec(UnitsSpec):
    nome: Name | None = None
    stato: Name | None = None
    elemento: Name | None = None


class FileSpec(Spec):
    """Sollecitazioni lette da un file CSV o xlsx."""

    short_form = "sollecitazioni.csv"

    file: Prose
    foglio: Title | None = None
    colonne: ColumnsSpec | None = None
    unita: UnitsSpec | None = None
    ignora: Annotated[list[Title], OneOrMany()] = Field(default=[])
    elemento: Name | None = None
    decimali: Annotated[Choice[str], one_of(("virgola", "punto"))] | None = None
    trazione_positiva: Switch | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        return entries_at({"file": text}, text.source)

    @property
    def reading(self) -> str:
        """The same for two elements that read one file in one way."""
        choices = [choice and choice.value for choice in (self.decimali, self.trazione_positiva)]
        return repr(
            [
                self.file,
                self.foglio,
                stated(self.colonne),
                stated(self.unita),
                self.ignora,
                *choices,
            ]
        )


def stated(spec: Spec | None) -> dict[str, str]:
    return (
        {key: getattr(spec, key) for key in type(spec).model_fields if key in spec.model_fields_set}
        if spec
        else {}
    )
