"""The key `sollecitazioni` where it names a file, and says how that is to be read."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from rcreport.model.loads import Nature
from rcreport.model.section import State
from rcreport.model.settings import Choice
from rcreport.spec import limits, values
from rcreport.spec.document import Entries, Text, entries_at
from rcreport.spec.fields import Name, OneOrMany, Spec, Switch, Title, measured, one_of
from rcreport.spec.loads import ActionSpec
from rcreport.spec.matter import Prose
from rcreport.spec.tables.headers import OURS, squeezed
from rcreport.spec.tables.programs import PROGRAMS, SYNONYMS
from rcreport.trace import Datum

_Names = Annotated[list[Title], Field(max_length=limits.ALONG_A_BEAM), OneOrMany()]
_Length = Annotated[Datum, measured(values.DISTANCE, 0.01, 100)]
_SERVICE = {
    State.RARE: ("rara", "caratteristica"),
    State.FREQUENT: ("frequente", "freq", "freq."),
    State.QUASI_PERMANENT: ("quasi permanente", "QP", "Q.P."),
}
SEISMIC = "SLV"
STATE = one_of(
    [*State, SEISMIC],
    SLC=SEISMIC,
    **{p + name: s for s, names in _SERVICE.items() for name in names for p in ("", "SLE ")},
)


def state_of(word: str) -> State:
    """Of what `STATE` reads: a seismic combination is an ultimate one."""
    return State.ULTIMATE if word == SEISMIC else State(word)


class NamedAsColumns(Spec):
    """A mapping whose keys may also be any of the names that a file's columns go by."""

    @classmethod
    def key_for(cls, typed: str) -> str | None:
        if field := super().key_for(typed):
            return field
        name = squeezed(typed)
        # Those who write P mean it positive in tension, and T may be a torsion.
        key = "" if name in ("p", "t") else OURS.get(name, "")
        return key if key in cls.model_fields else None


class UnitsSpec(NamedAsColumns):
    N: Name | None = None
    M: Name | None = None
    My: Name | None = None
    V: Name | None = None
    Vx: Name | None = None
    Mt: Name | None = None
    z: Name | None = None


class FileColumnsSpec(UnitsSpec):
    nome: Name | None = None
    stato: Name | None = None
    elemento: Name | None = None
    piano: Name | None = None


class StatesSpec(Spec):
    """Le combinazioni di ciascuno stato limite, per nome; * sta per qualsiasi testo."""

    SLU: _Names | None = None
    rara: _Names | None = None
    frequente: _Names | None = None
    quasi_permanente: _Names | None = None
    SLV: _Names | None = None
    SLC: _Names | None = None
    SLD: _Names | None = None
    SLO: _Names | None = None

    @classmethod
    def key_for(cls, typed: str) -> str | None:
        name = values.fold(typed).removeprefix("sle_")
        return super().key_for({"qp": "quasi permanente", "caratteristica": "rara"}.get(name, name))


class CaseSpec(ActionSpec):
    """Un caso di carico non fattorizzato."""

    short_form = "G1"

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        return entries_at({"tipo": text}, text.source)

    @model_validator(mode="after")
    def _an_action(self) -> Self:
        if self.tipo.value is Nature.FACTORED:
            raise ValueError("un caso già fattorizzato va in «stati», come {SLU: [nome]}")
        if self.tipo.value is not Nature.Q and (self.categoria or self.psi):
            raise ValueError("categoria e psi valgono solo per il tipo Q")
        return self


class FileSpec(Spec):
    """Sollecitazioni lette da un file CSV o xlsx."""

    short_form = "sollecitazioni.csv"

    file: Prose
    programma: Annotated[Choice[str], one_of(PROGRAMS, **SYNONYMS)] | None = None
    foglio: Title | None = None
    colonne: FileColumnsSpec | None = None
    unita: UnitsSpec | None = None
    ignora: _Names = Field(default=[])
    decimali: Annotated[Choice[str], one_of(("virgola", "punto"))] | None = None
    trazione_positiva: Switch | None = None
    momento_invertito: Switch | None = None
    elemento: _Names = Field(default=[])
    lunghezze: Annotated[list[_Length], OneOrMany()] = Field(default=[])
    piano: _Names = Field(default=[])
    stati: StatesSpec | None = None
    casi: dict[str, CaseSpec] = Field(default={})
    escludi: _Names = Field(default=[])

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        return entries_at({"file": text}, text.source)

    @property
    def reading(self) -> str:
        """The same for two elements that read one file's columns in one way."""
        choices = self.programma, self.decimali, self.trazione_positiva, self.momento_invertito
        settings = [self.file, self.foglio, stated(self.colonne), stated(self.unita), self.ignora]
        return repr([*settings, *(choice and choice.value for choice in choices)])


def stated(spec: UnitsSpec | None) -> dict[str, str]:
    fields = type(spec).model_fields if spec else ()
    return {key: getattr(spec, key) for key in fields if spec and key in spec.model_fields_set}
