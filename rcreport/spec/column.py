"""`tipo: pilastro`."""

from __future__ import annotations

import re
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from rcreport.errors import quoted, refusal
from rcreport.model.column import Cage, Column, ColumnForces, Shaft
from rcreport.model.section import Bars, State
from rcreport.model.settings import Choice
from rcreport.spec.beam import Length
from rcreport.spec.document import Entries, Text, entries_at
from rcreport.spec.element import Context, ElementSpec, cover_for
from rcreport.spec.fields import (
    FIRST,
    SECOND,
    Auto,
    OneOrMany,
    Size,
    Spec,
    is_auto,
    one_of,
    told_apart,
    whole,
)
from rcreport.spec.forces import ColumnForcesKey
from rcreport.spec.outline import OutlineSpec
from rcreport.spec.reinforcement import DIAMETER_SIGN, CoverKey, Diameter, StirrupsSpec, read_bars
from rcreport.spec.tables.file import Request
from rcreport.trace import Datum

_CIRCLE = "circolare"
_Count = Annotated[int, whole(2, 50)]
_Ties = Annotated[int, whole(0, 48)]


class ShaftSpec(Spec):
    short_form = "30x40 cm"

    forma: Annotated[Choice[str], one_of(("rettangolare", _CIRCLE))] = Choice("rettangolare")
    b: Size | None = None
    h: Size | None = None
    D: Size | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        if circle := re.fullmatch(f"{DIAMETER_SIGN} *(.+)", text, re.IGNORECASE):
            return entries_at({"forma": _CIRCLE, "D": circle[1]}, text.source)
        return OutlineSpec.spelled_out(text)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        wanted = {"D"} if self.forma.value == _CIRCLE else {"b", "h"}
        if self.model_fields_set - {"forma"} != wanted:
            raise ValueError(
                "una sezione rettangolare vuole b e h; una con «forma: circolare» vuole D"
            )
        return self

    def build(self) -> Shaft:
        b, h = self.b or self.D, self.h or self.D
        assert b and h
        return Shaft(b, h, self.D is not None)


class CageSpec(Spec):
    """Barre per lato, spigoli compresi; per una sezione circolare, il loro numero."""

    short_form = "8Ø16"

    diametro: Diameter
    lato_b: _Count | None = None
    lato_h: _Count | None = None
    numero: Annotated[int, whole(4, 200)] | None = None
    legature_b: _Ties = 0
    legature_h: _Ties = 0

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        bars: Bars = read_bars(text)
        if len(bars.groups) > 1:
            raise ValueError(f"{quoted(text)}: le barre di un pilastro hanno un solo diametro")
        ((count, diameter),) = bars.groups
        return entries_at({"diametro": f"Ø{diameter:g}", "numero": str(count)}, text.source)

    def build(self, shaft: Shaft) -> Cage:
        keys = self.model_fields_set - {"diametro"}
        if shaft.is_circular:
            if keys != {"numero"} or not self.numero:
                raise refusal(
                    self.source, "barre: per una sezione circolare scrivi, per esempio, 8Ø16"
                )
            return Cage(self.diametro, self.numero)
        if keys == {"numero"} and self.numero == 4:
            return Cage(self.diametro, 2, 2)
        if self.numero or not (self.lato_b and self.lato_h):
            message = "barre: indica quante sono su ogni lato, come {diametro: 16 mm, lato_b: 3, lato_h: 3}"
            raise refusal(self.source, message)
        if self.legature_b > self.lato_b - 2 or self.legature_h > self.lato_h - 2:
            raise refusal(
                self.source, "barre: le legature sono più delle barre intermedie del loro lato"
            )
        return Cage(self.diametro, self.lato_b, self.lato_h, self.legature_b, self.legature_h)


CageKey = Annotated[Annotated[Auto, FIRST] | Annotated[CageSpec, SECOND], told_apart(is_auto)]
TiesKey = Annotated[Annotated[Auto, FIRST] | Annotated[StirrupsSpec, SECOND], told_apart(is_auto)]


def reinforcement(shaft: Shaft, bars: CageKey, ties: TiesKey) -> dict[str, Any]:
    """The `cage` and `stirrups` of a column."""
    if isinstance(ties, StirrupsSpec) and ties.inclinazione:
        raise refusal(
            ties.source, "le staffe di un pilastro non sono inclinate: togli «inclinazione»"
        )
    cage = bars.build(shaft) if isinstance(bars, CageSpec) else None
    stirrups = ties.build() if isinstance(ties, StirrupsSpec) else None
    if stirrups and (legs := stirrups.legs.value) > 2:
        source = stirrups.legs.source
        assert source
        if shaft.is_circular:
            raise refusal(source, "staffe: una staffa circolare ha due bracci")
        if cage and legs > max(cage.along_b, cage.along_h):
            raise refusal(source, "staffe: i bracci sono più delle barre di ciascun lato")
    return {"cage": cage, "stirrups": stirrups}


class ColumnSpec(ElementSpec):
    sezione: ShaftSpec
    copriferro: CoverKey
    altezza: Length
    l0: Annotated[list[Length], Field(min_length=1, max_length=2), OneOrMany()] | None = None
    barre: CageKey
    staffe: TiesKey
    sollecitazioni: ColumnForcesKey

    def build(self, context: Context) -> Column:
        shaft, settings = self.sezione.build(), context.settings(self)
        request = Request(
            self.id, ("N", "M", "My", "V", "Vx"), (shaft.b.value, shaft.h.value), True
        )
        rows = context.forces.of_section(
            self.sollecitazioni, request, settings.options, self.at("sollecitazioni")
        )
        forces = [
            ColumnForces(row.plane, row.forces.get("My", Datum(0.0)), row.forces.get("Vx"))
            for row in rows
        ]
        if all(row.plane.state is not State.ULTIMATE for row in forces):
            raise refusal(self.at("sollecitazioni"), "sollecitazioni: manca una combinazione SLU")
        return Column(
            id=self.id,
            source=self.source,
            settings=settings,
            shaft=shaft,
            cover=cover_for(self.copriferro, settings),
            height=self.altezza,
            lengths=(self.l0[0], self.l0[-1]) if self.l0 else (None, None),
            forces=tuple(forces),
            **reinforcement(shaft, self.barre, self.staffe),
        )
