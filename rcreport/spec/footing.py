"""`tipo: plinto`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Annotated, Any

from rcreport.errors import quoted, refusal
from rcreport.model.column import ColumnForces
from rcreport.model.footing import Footing, Mat
from rcreport.model.section import State
from rcreport.model.settings import Choice, Settings
from rcreport.ntc.footings import LEAST_COVER
from rcreport.spec import values
from rcreport.spec.document import Entries, Text, entries_at
from rcreport.spec.element import Context, ElementSpec, cover_for
from rcreport.spec.fields import (
    FIRST,
    SECOND,
    Auto,
    Reads,
    Spec,
    is_auto,
    measured,
    told_apart,
    validate,
)
from rcreport.spec.forces import ColumnForcesKey
from rcreport.spec.reinforcement import DIAMETER_SIGN, CoverKey, Diameter, StirrupsSpec
from rcreport.spec.soil import SoilSpec
from rcreport.spec.tables.file import Request
from rcreport.spec.tables.keys import FileSpec
from rcreport.trace import Datum

Side = Annotated[Datum, measured(values.LENGTH, 10, 2000)]
Depth = Annotated[Datum, measured(values.LENGTH, 15, 500)]


def _mat(text: Text) -> Mat:
    pattern = rf"{DIAMETER_SIGN} *[0-9.,]+(?: *mm)? */ *[0-9.,]+(?: *[cm]?m)?"
    if not re.fullmatch(pattern, text, re.IGNORECASE):
        raise ValueError(f"{quoted(text)} non dà diametro e passo delle barre: scrivi Ø16/20 cm")
    read = validate(StirrupsSpec, text)
    return Mat(read.diametro, read.passo)


MatField = Annotated[Mat, Reads(_mat, {"type": "string", "examples": ["Ø16/20 cm"]})]


class PlanSpec(Spec):
    bx: Side
    by: Side


class StubSpec(PlanSpec):
    """I lati del pilastro e il diametro della sua barra più grossa."""

    diametro: Diameter | None = None


class MatsSpec(Spec):
    """Le barre inferiori parallele a X e a Y."""

    short_form = "Ø16/20 cm"

    x: MatField
    y: MatField
    piega: Annotated[Datum, measured(values.LENGTH, 0, 500)] | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        _mat(text)
        return entries_at({"x": text, "y": text}, text.source)


MatsKey = Annotated[Annotated[Auto, FIRST] | Annotated[MatsSpec, SECOND], told_apart(is_auto)]


def on_blinding(cover: Datum) -> Datum:
    """An automatic cover also suits concrete cast on blinding."""
    return cover._replace(value=max(cover.value, LEAST_COVER)) if cover.designed else cover


def cover_and_bars(
    cover: Datum | Choice[None], bars: MatsKey, settings: Settings
) -> dict[str, Any]:
    """Those fields of a footing."""
    chosen = on_blinding(cover_for(cover, settings, slab=True))
    if isinstance(bars, MatsSpec):
        return {"cover": chosen, "bars": (bars.x, bars.y), "hook": bars.piega}
    return {"cover": chosen, "bars": None}


def mats_text(bars: tuple[Mat, Mat]) -> str:
    x, y = (f"Ø{mat.diameter.value:g}/{mat.pitch.value / 10:g} cm" for mat in bars)
    return f"{{x: {x}, y: {y}}}"


def never_pressed(axials: Sequence[float]) -> bool:
    """Which is far more often a wrong sign than an anchor block."""
    return min(axials) < 0 and max(axials) <= 0


class FootingSpec(ElementSpec):
    pianta: PlanSpec
    altezza: Depth
    pilastro: StubSpec
    copriferro: CoverKey
    terreno: SoilSpec
    barre: MatsKey
    sollecitazioni: ColumnForcesKey

    def build(self, context: Context) -> Footing:
        settings, stub, at = context.settings(self), self.pilastro, self.at("sollecitazioni")
        keys, sides = ("N", "M", "My", "V", "Vx"), (stub.bx.value, stub.by.value)
        request = Request(self.id, keys, sides, True, has_ductility=True)
        rows = context.forces.of_section(self.sollecitazioni, request, settings.options, at)
        if all(row.state is not State.ULTIMATE for row in rows):
            raise refusal(at, "sollecitazioni: manca una combinazione SLU")
        for row in (row for row in rows if row.value("Mt")):
            raise refusal(
                row.source, "Mt: la torsione di un plinto non è verificata; togli il valore"
            )
        if not any("N" in row.forces for row in rows):
            raise refusal(at, "sollecitazioni: manca «N»; se il pilastro è scarico, vale 0 kN")
        table, axials = self.sollecitazioni, [row.value("N") for row in rows]
        if isinstance(table, FileSpec) and not table.trazione_positiva and never_pressed(axials):
            raise refusal(
                at,
                "sollecitazioni: così letto, il pilastro non è mai compresso. Accanto a «file» "
                "scrivi «trazione_positiva: true» se lì N è positivo di trazione, altrimenti "
                "false, come nelle reazioni vincolari",
            )
        return Footing(
            id=self.id,
            source=self.source,
            settings=settings,
            sides=(self.pianta.bx, self.pianta.by),
            height=self.altezza,
            column=(stub.bx, stub.by),
            starter=stub.diametro,
            soil=self.terreno.build(),
            forces=tuple(
                ColumnForces(row.plane, row.forces.get("My", Datum(0.0)), row.forces.get("Vx"))
                for row in rows
            ),
            **cover_and_bars(self.copriferro, self.barre, settings),
        )
