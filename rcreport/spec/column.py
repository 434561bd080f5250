"""`tipo: pilastro`."""

from __future__ import annotations

import re
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from rcreport.errors import quoted, refusal
from rcreport.model.column import Cage, Column, ColumnForces, Shaft
from rcreport.model.section import State
from rcreport.model.seismic import Ductility
from rcreport.model.settings import Choice
from rcreport.ntc.ductile_columns import WALL_RATIO
from rcreport.spec.beam import Length
from rcreport.spec.document import Entries, Text, entries_at
from rcreport.spec.element import Context, ElementSpec, cover_for
from rcreport.spec.fields import (
    FIRST,
    SECOND,
    Auto,
    OneOrMany,
    Reads,
    Size,
    Spec,
    is_auto,
    one_of,
    told_apart,
    whole,
)
from rcreport.spec.forces import ColumnForcesKey
from rcreport.spec.outline import OutlineSpec
from rcreport.spec.reinforcement import (
    DIAMETER_SIGN,
    CoverKey,
    Diameter,
    Pitch,
    StirrupsSpec,
    read_bars,
    refuse_unfit_hoops,
)
from rcreport.spec.seismic import SeismicSpec
from rcreport.spec.tables.file import Request
from rcreport.trace import Datum

_CIRCLE = "circolare"
Count = Annotated[int, whole(2, 50)]
Ties = Annotated[int, whole(0, 48)]
_MIXED = "{spigoli: 4Ø20, lato_b: 1Ø16, lato_h: 2Ø16}"


def _one_size(text: Text) -> tuple[int, Datum]:
    (count, size), *others = read_bars(text).groups
    if others:
        raise ValueError(f"{quoted(text)}: con più diametri indica dove stanno, come {_MIXED}")
    return count, Datum(size, text.source)


def _corners(text: Text) -> Datum:
    count, size = _one_size(text)
    if count != 4:
        raise ValueError(f"{quoted(text)}: gli spigoli sono quattro; scrivi 4Ø{size.value:g}")
    return size


def _between(text: Text) -> tuple[int, Datum]:
    if not re.search(DIAMETER_SIGN, text, re.IGNORECASE):
        raise ValueError(
            f"{quoted(text)}: con «spigoli» servono le barre intermedie di un lato, come 2Ø16; "
            "se non ce ne sono togli la chiave"
        )
    count, size = _one_size(text)
    if count > 48:
        raise ValueError(f"{quoted(text)}: le barre intermedie di un lato sono al più 48")
    return count, size


Corners = Annotated[Datum, Reads(_corners, {"type": "string", "examples": ["4Ø20"]})]
Between = Annotated[tuple[int, Datum], Reads(_between, {"type": "string", "examples": ["2Ø16"]})]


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
    lato_b: Count | None = None
    lato_h: Count | None = None
    numero: Annotated[int, whole(4, 200)] | None = None
    legature_b: Ties = 0
    legature_h: Ties = 0

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        count, size = _one_size(text)
        return entries_at({"diametro": f"Ø{size.value:g}", "numero": str(count)}, text.source)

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
        return Cage(self.diametro, self.lato_b, self.lato_h, self.legature_b, self.legature_h)


class CornersSpec(Spec):
    """Le quattro barre di spigolo e, per ciascun lato, quelle intermedie."""

    instead_of = dict.fromkeys(("diametro", "numero"), f"con «spigoli» scrivi come in {_MIXED}")

    spigoli: Corners
    lato_b: Between | None = None
    lato_h: Between | None = None
    legature_b: Ties = 0
    legature_h: Ties = 0

    def build(self, shaft: Shaft) -> Cage:
        corner = self.spigoli
        if shaft.is_circular:
            raise refusal(self.source, "barre: per una sezione circolare scrivi, per esempio, 8Ø16")
        (n_b, on_b), (n_h, on_h) = (side or (0, corner) for side in (self.lato_b, self.lato_h))
        if max(on_b.value, on_h.value) > corner.value:
            message = "barre: quelle intermedie non possono essere più grosse di quelle di spigolo"
            raise refusal(self.source, message)
        b, h = (size if size.value < corner.value else None for size in (on_b, on_h))
        return Cage(corner, n_b + 2, n_h + 2, self.legature_b, self.legature_h, (b, h))


def _names_corners(node: Any) -> bool:
    """By its key `spigoli`, or by a side with a diameter, which needs that key."""
    return isinstance(node, Entries) and any(
        (name := CornersSpec.key_for(key)) == "spigoli"
        or (name and isinstance(value, Text) and re.search(DIAMETER_SIGN, value, re.IGNORECASE))
        for key, value in node.items()
    )


_GivenCage = Annotated[
    Annotated[CornersSpec, FIRST] | Annotated[CageSpec, SECOND], told_apart(_names_corners)
]
CageKey = Annotated[Annotated[Auto, FIRST] | Annotated[_GivenCage, SECOND], told_apart(is_auto)]


class TiesSpec(StirrupsSpec):
    """Con «sisma», anche il passo nelle zone critiche e le staffe del nodo in testa."""

    passo_critico: Pitch | None = None
    nodo: StirrupsSpec | None = None

    def refuse_unused(self, ductility: Ductility | None, has_joint: bool) -> None:
        if self.passo_critico and ductility in (None, Ductility.NONE):
            message = "passo_critico vale solo con «sisma» e duttilità A o B"
            raise refusal(self.at("passo_critico"), message)
        if self.passo_critico and self.passo_critico.value > self.passo.value:
            raise refusal(self.at("passo_critico"), "passo_critico non può superare «passo»")
        if self.nodo and not has_joint:
            raise refusal(
                self.at("nodo"), "i nodi sono verificati solo in un edificio: togli «nodo»"
            )
        if self.nodo and self.nodo.inclinazione:
            raise refusal(self.at("nodo"), "le staffe di un nodo non sono inclinate")


TiesKey = Annotated[Annotated[Auto, FIRST] | Annotated[TiesSpec, SECOND], told_apart(is_auto)]


def _refuse_wall(shaft: Shaft) -> None:
    short, long = sorted((shaft.b, shaft.h), key=lambda side: side.value)
    if long.source and long.value > WALL_RATIO * short.value * (1 + 1e-9):
        raise refusal(
            long.source,
            f"sezione: {shaft}, con un lato oltre {WALL_RATIO} volte l'altro, è una parete "
            "(§7.4.4.5), e le pareti non sono trattate in zona sismica",
        )


def reinforcement(
    shaft: Shaft,
    bars: CageKey,
    ties: TiesKey,
    ductility: Choice[Ductility] | None = None,
    has_joint: bool = False,
) -> dict[str, Any]:
    """The fields of a column that tell its reinforcement."""
    seismic: dict[str, Any] = {"ductility": ductility}
    if ductility:
        _refuse_wall(shaft)
    if isinstance(ties, TiesSpec):
        ties.refuse_unused(ductility.value if ductility else None, has_joint)
        seismic |= {
            "critical_pitch": ties.passo_critico,
            "joint_hoops": ties.nodo and ties.nodo.build(),
        }
    if isinstance(ties, StirrupsSpec) and ties.inclinazione:
        raise refusal(
            ties.source, "le staffe di un pilastro non sono inclinate: togli «inclinazione»"
        )
    cage = None
    if isinstance(bars, CageSpec | CornersSpec):
        cage = bars.build(shaft)
        if cage.along_h and (cage.ties_b > cage.along_b - 2 or cage.ties_h > cage.along_h - 2):
            message = "barre: le legature sono più delle barre intermedie del loro lato"
            raise refusal(bars.source, message)
    stirrups = ties.build() if isinstance(ties, StirrupsSpec) else None
    if stirrups and ductility and ductility.value is not Ductility.NONE:
        refuse_unfit_hoops(stirrups)
    if stirrups and (legs := stirrups.legs.value) > 2:
        source = stirrups.legs.source
        assert source
        if shaft.is_circular:
            raise refusal(source, "staffe: una staffa circolare ha due bracci")
        if cage and legs > max(cage.along_b, cage.along_h):
            raise refusal(source, "staffe: i bracci sono più delle barre di ciascun lato")
    return {"cage": cage, "stirrups": stirrups, **seismic}


class ColumnSpec(ElementSpec):
    sezione: ShaftSpec
    copriferro: CoverKey
    altezza: Length
    l0: Annotated[list[Length], Field(min_length=1, max_length=2), OneOrMany()] | None = None
    barre: CageKey
    staffe: TiesKey
    sisma: SeismicSpec | None = None
    sollecitazioni: ColumnForcesKey

    def build(self, context: Context) -> Column:
        shaft, settings = self.sezione.build(), context.settings(self)
        request = Request(
            self.id,
            ("N", "M", "My", "V", "Vx", "Mt"),
            (shaft.b.value, shaft.h.value),
            True,
            has_ductility=bool(self.sisma),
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
        if self.sisma and not any(row.plane.is_seismic for row in forces):
            message = "con «sisma» serve almeno una riga con «stato: SLV», che dà lo sforzo normale"
            raise refusal(self.at("sollecitazioni"), f"sollecitazioni: {message}")
        return Column(
            id=self.id,
            source=self.source,
            settings=settings,
            shaft=shaft,
            cover=cover_for(self.copriferro, settings),
            height=self.altezza,
            lengths=(self.l0[0], self.l0[-1]) if self.l0 else (None, None),
            forces=tuple(forces),
            **reinforcement(
                shaft, self.barre, self.staffe, self.sisma.duttilita if self.sisma else None
            ),
        )
