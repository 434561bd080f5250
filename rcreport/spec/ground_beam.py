"""`tipo: trave_di_fondazione`."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import Annotated, ClassVar

from pydantic import Field

from rcreport.errors import Source, refusal
from rcreport.model.beam import Span, Support
from rcreport.model.ground_beam import GroundBeam
from rcreport.model.loads import Load, Point
from rcreport.model.section import Stirrups
from rcreport.model.settings import Choice
from rcreport.model.soil import Soil
from rcreport.spec import limits, values
from rcreport.spec.beam import Lengths, refuse_idle_loads
from rcreport.spec.beam_steel import BarsKey, StirrupsKey, build_bars, build_zones
from rcreport.spec.element import Context, ElementSpec, cover_for
from rcreport.spec.fields import (
    FIRST,
    SECOND,
    Auto,
    Force,
    OneOrMany,
    Size,
    Switch,
    collected,
    is_auto,
    measured,
    told_apart,
)
from rcreport.spec.footing import on_blinding
from rcreport.spec.loads import LoadSpec, on_member, refuse_mixed_psi
from rcreport.spec.outline import OutlineSpec
from rcreport.spec.reinforcement import CoverKey, StirrupsSpec
from rcreport.spec.soil import SoilSpec
from rcreport.trace import Datum

_Widths = Annotated[list[Annotated[Datum, measured(values.LENGTH, 0, 1000)]], OneOrMany()]
HoopsKey = Annotated[Annotated[Auto, FIRST] | Annotated[StirrupsSpec, SECOND], told_apart(is_auto)]
_INSIDE_A_FLANGE = 60.0  # mm between the covers, for a hoop and its bars


def winkler_soil(spec: SoilSpec) -> Soil:
    if spec.k is None:
        raise refusal(spec.source, "terreno: manca «k», il modulo di Winkler, come 30000 kN/m3")
    return spec.build()


def flange_hoops(key: object, spans: Sequence[Span], source: Source) -> Stirrups | None:
    if not isinstance(key, StirrupsSpec):
        return None
    if key.bracci or key.inclinazione:
        raise refusal(source, "staffe_ala: bastano diametro e passo, come Ø12/20 cm")
    if not any(span.outline.width > span.outline.web.value for span in spans):
        raise refusal(source, "staffe_ala: la sezione non ha ali")
    return key.build()


def refuse_unfit(beam: GroundBeam) -> None:
    """Refuse sections that the model does not describe."""
    for _, outline in beam.spans:
        source = outline.h.source or beam.source
        if outline.top:
            raise refusal(source, "una trave di fondazione è rettangolare o a «T rovescia»")
        if outline.bottom and outline.bottom.depth.value < 2 * beam.cover.value + _INSIDE_A_FLANGE:
            raise refusal(source, "l'ala (hf) è troppo sottile per il copriferro e le sue staffe")
        if outline.h.value != beam.spans[0].outline.h.value:
            message = "il piano di posa è uno solo: l'altezza h non può cambiare lungo la trave"
            raise refusal(source, message)


def _supports(axes: list[float], widths: Sequence[Datum], loads: Sequence[Load]) -> list[Support]:
    """An end is a tip, unless a column of known width stands on it: bars are anchored under that."""
    loaded = {load.size.z.value for load in loads if isinstance(load.size, Point)}
    supports = [Support.PIN] * len(axes)
    for end in (0, -1):
        if not (widths and widths[end].value and axes[end] in loaded):
            supports[end] = Support.FREE
    return supports


class GroundLoadSpec(LoadSpec):
    takes_couples: ClassVar[bool] = True

    H: Force | None = None

    def push(self, axes: Sequence[float]) -> Load:
        assert self.H
        if self.z is None:
            raise refusal(self.source, "manca z, la posizione del carico")
        size = Point(self.H, on_member(self.z, axes, "il carico"))
        return Load(self.nome or "", self.source, self.action, size)


class GroundBeamSpec(ElementSpec):
    instead_of: ClassVar = {
        **dict.fromkeys(
            ("vincoli", "semincastro"),
            "una trave di fondazione non ha vincoli: poggia sul terreno per tutta la lunghezza",
        ),
        "sollecitazioni": "servono i «carichi»: la pressione sul terreno viene dall'analisi",
        "sisma": "il sisma agisce sulle «fondazioni» di un edificio, non su una trave isolata",
        "armatura": "in una trave si chiama «barre»",
    }

    sezione: Annotated[list[OutlineSpec], OneOrMany()]
    copriferro: CoverKey
    campate: Lengths
    terreno: SoilSpec
    larghezza_appoggi: _Widths | None = None
    peso_proprio: Switch = Choice(True)
    interasse: Size | None = None
    carichi: Annotated[list[GroundLoadSpec], Field(min_length=1, max_length=limits.ALONG_A_BEAM)]
    barre: BarsKey
    staffe: StirrupsKey
    staffe_ala: HoopsKey | None = None

    def build(self, context: Context) -> GroundBeam:
        outlines = self.each("sezione", self.sezione, len(self.campate), "campata")
        spans = tuple(Span(n, each.build()) for n, each in zip(self.campate, outlines, strict=True))
        axes = [0.0, *accumulate(length.value for length in self.campate)]
        settings = context.settings(self)
        vertical, horizontal = ([x for x in self.carichi if bool(x.H) is h] for h in (False, True))
        loads = tuple(collected(vertical, lambda load: load.build(axes)))
        if not (loads or self.peso_proprio.value):
            raise refusal(self.at("carichi"), "la trave non ha carichi verticali")
        refuse_mixed_psi(self.carichi)
        widths = self.each("larghezza_appoggi", self.larghezza_appoggi, len(axes), "appoggio")
        beam = GroundBeam(
            id=self.id,
            source=self.source,
            settings=settings,
            spans=spans,
            supports=Choice(tuple(_supports(axes, widths, loads)), self.source),
            support_widths=widths,
            cover=on_blinding(cover_for(self.copriferro, settings)),
            self_weight=self.peso_proprio,
            loads=loads,
            pushes=tuple(collected(horizontal, lambda load: load.push(axes))),
            spacing=self.interasse,
            soil=winkler_soil(self.terreno),
            zones=build_zones(self.staffe, axes),
            flange_hoops=flange_hoops(self.staffe_ala, spans, self.at("staffe_ala")),
            **build_bars(self.barre, axes),
        )
        refuse_idle_loads(beam)
        refuse_unfit(beam)
        return beam
