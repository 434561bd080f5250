"""`tipo: trave` and `tipo: travetto`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Annotated, Any

from pydantic import Field

from rcreport.errors import refusal
from rcreport.model import loads
from rcreport.model.beam import Beam, Span, Station, Support
from rcreport.model.section import Shape
from rcreport.model.settings import Choice
from rcreport.spec import limits, values
from rcreport.spec.beam_steel import BarsKey, StirrupsKey, build_bars, build_zones
from rcreport.spec.element import Context, ElementSpec, cover_for
from rcreport.spec.fields import (
    OneOrMany,
    Size,
    Switch,
    collected,
    given,
    measured,
    one_of,
    pure,
)
from rcreport.spec.forces import StationsKey
from rcreport.spec.loads import LoadSpec, refuse_mixed_psi
from rcreport.spec.outline import OutlineSpec
from rcreport.spec.reinforcement import Cover, CoverKey
from rcreport.spec.seismic import SeismicSpec
from rcreport.spec.tables.file import Request
from rcreport.spec.tables.places import Course
from rcreport.trace import Datum

Length = Annotated[Datum, measured(values.DISTANCE, 0.01, 100)]
Lengths = Annotated[list[Length], Field(min_length=1, max_length=limits.SPANS), OneOrMany()]
_Reaches = Annotated[list[Annotated[Datum, measured(values.LENGTH, 0, 1000)]], OneOrMany()]
_SUPPORT = one_of(Support, cerniera=Support.PIN, carrello=Support.PIN)


class BeamLoadSpec(LoadSpec):
    eccentricita: Annotated[Datum, measured(values.DISTANCE, -20, 20)] | None = None

    def build(self, axes: Sequence[float], bays: Sequence[float] = ()) -> loads.Load:
        if self.eccentricita and self.M:
            raise refusal(self.at("eccentricita"), "eccentricita vale per le forze, non per M")
        return replace(super().build(axes, bays), eccentricity=self.eccentricita)


class BeamSpec(ElementSpec):
    instead_of = dict.fromkeys(
        ("sbalzo", "sbalzi", "mensola"),
        "uno sbalzo è una campata con la punta libera, come «campate: [4.5 m, 1.4 m]» e "
        "«vincoli: [appoggio, appoggio, libero]»",
    ) | {"armatura": "in una trave si chiama «barre», come «barre: {sup: 2Ø16, inf: 4Ø16}»"}

    sezione: Annotated[list[OutlineSpec], OneOrMany()]
    copriferro: CoverKey
    copriferro_laterale: Cover | None = None
    campate: Lengths
    vincoli: list[Annotated[Choice[Support], _SUPPORT]] | None = None
    larghezza_appoggi: _Reaches | None = None
    peso_proprio: Switch | None = None
    interasse: Size | None = None
    carichi: Annotated[list[BeamLoadSpec], Field(max_length=limits.ALONG_A_BEAM)] = Field(
        default=[]
    )
    sollecitazioni: StationsKey | None = None
    fasce_piene: _Reaches | None = None
    semincastro: Annotated[Datum, pure(0, 1)] | None = None
    barre: BarsKey
    staffe: StirrupsKey | None = None
    sisma: SeismicSpec | None = None

    def _supports(self) -> Choice[tuple[Support, ...]]:
        count, source = len(self.campate) + 1, self.at("vincoli")
        if self.vincoli is None:
            return Choice((Support.PIN,) * count)
        supports = tuple(choice.value for choice in self.vincoli)
        if len(supports) != count:
            message = f"vincoli: con {count - 1} campate ne servono {count}, non {len(supports)}"
            raise refusal(source, message)
        if Support.FIXED not in supports and supports.count(Support.PIN) < 2:
            raise refusal(source, "vincoli: la trave è labile; servono due appoggi o un incastro")
        if Support.FREE in supports[1:-1]:
            raise refusal(source, "vincoli: «libero» vale solo per la punta di uno sbalzo")
        return Choice(supports, source)

    def _stations(
        self, context: Context, spans: Sequence[Span], axes: list[float]
    ) -> tuple[Station, ...]:
        if self.sollecitazioni is None:
            return ()
        weight = self.peso_proprio and self.peso_proprio.value
        for key, used in (
            ("carichi", self.carichi),
            ("semincastro", self.semincastro),
            ("peso_proprio", weight),
        ):
            if used:
                message = f"{key} non vale con «sollecitazioni», che comprendono già ogni carico"
                raise refusal(self.at(key), message)
        sides = min((span.outline.web.value, span.outline.h.value) for span in spans)
        widths = self.each("larghezza_appoggi", self.larghezza_appoggi, len(axes), "appoggio")
        return context.forces.of_beam(
            self.sollecitazioni,
            Request(self.id, ("z", "M", "V", "Mt"), sides, has_ductility=bool(self.sisma)),
            Course(
                axes,
                [width.value / 2 for width in widths] or [0.0] * len(axes),
                self._supports().value,
            ),
            context.settings(self).options,
            self.at("sollecitazioni"),
        )

    def _joist_keys(self, spans: tuple[Span, ...], is_joist: bool) -> dict[str, Any]:
        if not is_joist:
            if self.fasce_piene is not None:
                raise refusal(self.at("fasce_piene"), "fasce_piene vale solo per un travetto")
            return {"spacing": self.interasse}
        if self.sisma:
            raise refusal(self.at("sisma"), "un travetto non resiste al sisma: togli «sisma»")
        if self.staffe is not None:
            raise refusal(
                self.at("staffe"), "un travetto non ha staffe: toglile, o usa «tipo: trave»"
            )
        widths = {span.outline.width for span in spans}
        if self.interasse and self.interasse.value < max(widths):
            raise refusal(
                self.at("interasse"), "l'interasse è minore della larghezza b della sezione"
            )
        if len(widths) > 1 and not self.interasse:
            raise refusal(self.source, "le sezioni hanno larghezze diverse: indica «interasse»")
        bands = self.each("fasce_piene", self.fasce_piene, len(spans) + 1, "appoggio")
        if len(self.fasce_piene or ()) == 1 and len(self.vincoli or ()) == len(bands):
            tips = (choice.value is Support.FREE for choice in self.vincoli or ())
            bands = tuple(Datum(0.0) if tip else b for b, tip in zip(bands, tips, strict=True))
        if bands and any(span.outline.shape is not Shape.T for span in spans):
            raise refusal(self.at("fasce_piene"), "le fasce piene vogliono una sezione a T")
        if any(
            a.value + b.value > s.length.value
            for (a, b), s in zip(pairwise(bands), spans, strict=False)
        ):
            raise refusal(
                self.at("fasce_piene"), "le fasce piene superano la lunghezza della campata"
            )
        return {"spacing": self.interasse or Datum(max(widths)), "solid_bands": bands}

    def build(self, context: Context) -> Beam:
        outlines = self.each("sezione", self.sezione, len(self.campate), "campata")
        spans = tuple(
            Span(n, outline.build()) for n, outline in zip(self.campate, outlines, strict=True)
        )
        axes = [0.0, *accumulate(length.value for length in self.campate)]
        is_joist = values.fold(self.tipo) == "travetto"
        parts: list[Any] = [
            lambda: {"settings": context.settings(self)},
            lambda: {"supports": self._supports()},
            lambda: {"loads": tuple(collected(self.carichi, lambda load: load.build(axes)))},
            lambda: {"stations": self._stations(context, spans, axes)},
            lambda: {"zones": build_zones(self.staffe, axes)},
            lambda: build_bars(self.barre, axes),
            lambda: self._joist_keys(spans, is_joist),
            lambda: {
                "support_widths": self.each(
                    "larghezza_appoggi", self.larghezza_appoggi, len(axes), "appoggio"
                )
            },
        ]
        fields = {
            key: value
            for part in collected(parts, lambda part: part())
            for key, value in part.items()
        }
        refuse_mixed_psi(self.carichi)
        weight = Choice(False, self.source) if self.sollecitazioni else self.peso_proprio
        beam = Beam(
            id=self.id,
            source=self.source,
            is_joist=is_joist,
            spans=spans,
            cover=cover_for(self.copriferro, fields["settings"], slab=is_joist),
            side_cover=self.copriferro_laterale,
            end_fixity=self.semincastro,
            ductility=self.sisma.duttilita if self.sisma else None,
            **given(self_weight=weight),
            **fields,
        )
        if not (beam.loads or beam.stations or beam.self_weight.value):
            raise refusal(self.source, "la trave non ha né carichi né sollecitazioni")
        if beam.end_fixity and Support.PIN not in (beam.supports.value[0], beam.supports.value[-1]):
            raise refusal(self.at("semincastro"), "semincastro vuole un appoggio a un'estremità")
        if beam.side_cover and not beam.has_blocks:
            message = "copriferro_laterale è quello verso i blocchi: vale solo per un travetto a T"
            raise refusal(self.at("copriferro_laterale"), message)
        refuse_idle_loads(beam)
        refuse_filled_spans(beam)
        return beam


def refuse_filled_spans(beam: Beam) -> None:
    """The rules of §7.4 need some beam between the faces of the columns."""
    for span in range(len(beam.spans)) if beam.ductility else ():
        left, right = beam.clear_span(span)
        if right - left < 10:
            message = f"gli appoggi di {beam.id} non lasciano luce netta alla campata {span + 1}"
            raise refusal(beam.spans[span].length.source or beam.source, message)


def refuse_idle_loads(beam: Beam) -> None:
    """Refuse loads that would otherwise have no effect."""
    ends = beam.supports.value[0], beam.supports.value[-1]
    for load in beam.loads:
        if isinstance(load.size, loads.EndMoment):
            if ends[load.size.z.value > 0] is Support.FIXED or beam.end_fixity:
                message = (
                    "un momento non si può assegnare a un'estremità incastrata o semincastrata"
                )
                raise refusal(load.source, message)
        elif not isinstance(load.size, loads.Line | loads.Point) and beam.spacing is None:
            message = (
                "un carico per unità di superficie vuole «interasse», la larghezza di influenza"
            )
            raise refusal(load.source, message)
