"""The keys `barre` and `staffe` along a beam."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from rcreport.errors import Problem, refusal, warning
from rcreport.model.beam import BarRun, Beam, Zone
from rcreport.model.section import Bars, Face, Layer
from rcreport.model.settings import Choice
from rcreport.ntc.detailing import least_gap
from rcreport.spec import limits, values
from rcreport.spec.document import Entries
from rcreport.spec.fields import (
    FIRST,
    IS_LIST,
    SECOND,
    Auto,
    Size,
    collected,
    is_auto,
    measured,
    one_of,
    told_apart,
    whole,
)
from rcreport.spec.loads import ExtentSpec
from rcreport.spec.reinforcement import BarsField, StirrupsSpec
from rcreport.spec.section import LayersSpec, RowsSpec
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity

WEB = "parete"
_Hook = Annotated[Datum, measured(values.LENGTH, 0, 500)]
_SIDE = one_of([*Face, WEB], superiore=Face.TOP, inferiore=Face.BOTTOM)


class BarRunSpec(LayersSpec, ExtentSpec):
    lato: Annotated[Choice[str], _SIDE] | None = None
    fila: Annotated[int, whole(1, 10)] = 1
    y: Size | None = None
    gancio_sx: _Hook | None = None
    gancio_dx: _Hook | None = None

    @model_validator(mode="after")
    def _placed(self) -> Self:
        keys = self.model_fields_set
        if (self.lato is None) == (self.y is None):
            raise ValueError("serve una, e una sola, tra le chiavi lato e y")
        if self.y and "fila" in keys:
            raise ValueError("fila vale solo insieme a lato")
        if self.area and keys != {"area", "y"}:
            raise ValueError("un'armatura data per area vuole solo y, e corre su tutta la trave")
        if self.is_web and keys != {"lato", "barre"}:
            raise ValueError(
                "le barre di parete corrono su tutta la trave: indica solo lato e barre"
            )
        return self

    @property
    def is_web(self) -> bool:
        return self.lato is not None and self.lato.value == WEB

    def build(self, position: int, axes: Sequence[float]) -> BarRun:
        steel = self.barre or self.area
        assert steel
        face = Face(self.lato.value) if self.lato else None
        layer = Layer(str(position), self.source, steel, self.y, face, self.fila, "pos.")
        return BarRun(layer, *self.extent(axes, "della barra"), (self.gancio_sx, self.gancio_dx))


class FacesSpec(RowsSpec):
    """Barre diritte su tutta la trave; in un elenco, la prima fila è la più esterna."""

    parete: BarsField | None = None

    @model_validator(mode="after")
    def _has_bars(self) -> Self:
        if not (self.sup or self.inf):
            raise ValueError("mancano le barre: scrivi per esempio {sup: 2Ø16, inf: 4Ø16}")
        return self

    def runs(self) -> list[BarRunSpec]:
        sides = {
            Face.BOTTOM: self.inf,
            Face.TOP: self.sup,
            WEB: [self.parete] if self.parete else [],
        }
        return [
            BarRunSpec.model_construct(
                source=bars.source or self.source,
                lato=Choice(side, bars.source),
                barre=bars,
                fila=row,
            )
            for side, rows in sides.items()
            for row, bars in enumerate(rows, 1)
        ]


def _is_by_face(node: Any) -> bool:
    return isinstance(node, Entries) and not any(BarRunSpec.key_for(key) for key in node)


class ZoneSpec(ExtentSpec):
    staffe: StirrupsSpec


_Runs = Annotated[list[BarRunSpec], Field(min_length=1, max_length=limits.ALONG_A_BEAM)]
_Zones = Annotated[list[ZoneSpec], Field(min_length=1, max_length=limits.ALONG_A_BEAM)]
_GivenBars = Annotated[
    Annotated[FacesSpec, FIRST] | Annotated[_Runs, SECOND], told_apart(_is_by_face)
]
BarsKey = Annotated[Annotated[Auto, FIRST] | Annotated[_GivenBars, SECOND], told_apart(is_auto)]
_GivenStirrups = Annotated[
    Annotated[_Zones, FIRST] | Annotated[StirrupsSpec, SECOND],
    IS_LIST,
]
StirrupsKey = Annotated[
    Annotated[Auto, FIRST] | Annotated[_GivenStirrups, SECOND], told_apart(is_auto)
]


def build_bars(key: BarsKey, axes: Sequence[float]) -> dict[str, Any]:
    """The `bars` and `web_bars` of a beam."""
    if isinstance(key, FacesSpec):
        key = key.runs()
    if not isinstance(key, list):
        return {"bars": None}
    web = [spec.barre for spec in key if spec.is_web and spec.barre]
    runs = [spec for spec in key if not spec.is_web]
    if not runs:
        raise refusal(
            key[0].source, "ci sono solo barre di parete: aggiungi quelle con lato inf o sup"
        )
    rows = {(spec.lato and spec.lato.value, spec.fila) for spec in runs}
    for spec in runs:
        if spec.lato and spec.fila > 1 and (spec.lato.value, spec.fila - 1) not in rows:
            raise refusal(
                spec.source, f"fila: sul lato {spec.lato.value} manca la fila {spec.fila - 1}"
            )
    return {
        "bars": tuple(collected(enumerate(runs, 1), lambda item: item[1].build(item[0], axes))),
        "web_bars": Bars(tuple(g for bars in web for g in bars.groups), web[0].source)
        if web
        else None,
    }


def deep_hooks(beam: Beam) -> Iterator[Problem]:
    """The stated hooks that the section's depth has no room for."""
    stirrup = max((zone.stirrups.diameter.value for zone in beam.zones or ()), default=0.0)
    cover = beam.cover.value + stirrup
    for layer, start, end, hooks in beam.bars or ():
        for hook, z in zip(hooks, (start.value + 1, end.value - 1), strict=True):
            if not (hook and hook.source and isinstance(layer.steel, Bars)):
                continue
            h, size = beam.spans[beam.span_at(z)].outline.h.value, max(layer.steel.diameters)
            row = size + least_gap(size, beam.settings.concrete.aggregate.value)
            inset = cover + size / 2 + (layer.row - 1) * row
            room = h - cover - (min(layer.y.value, h - layer.y.value) if layer.y else inset)
            if hook.value > room + 1e-6:
                finding = (
                    f"il gancio di {quantity(hook.value, 'cm')} non sta nell'altezza della "
                    f"sezione: ne contano {quantity(max(room, 0), 'cm', 3)}"
                )
                yield warning(hook.source, finding, "accorcialo, o usa barre più sottili")


def build_zones(key: StirrupsKey | None, axes: Sequence[float]) -> tuple[Zone, ...] | None:
    """Zones that cover the beam once, neighbours with the same stirrups joined."""
    if key is None:
        return ()
    if isinstance(key, StirrupsSpec):
        return (Zone(key.build(), 0.0, axes[-1]),)
    if not isinstance(key, list):
        return None
    extents = collected(key, lambda spec: (spec, *spec.extent(axes, "del tratto di staffe")))
    zones: list[Zone] = []
    reached = 0.0
    for spec, start, end in sorted(extents, key=lambda item: item[1].value):
        _refuse_break(spec, reached, start.value)
        stirrups = spec.staffe.build()
        if zones and zones[-1].stirrups.sizes == stirrups.sizes:
            zones[-1] = zones[-1]._replace(end=end.value)
        else:
            zones.append(Zone(stirrups, reached, end.value))
        reached = end.value
    _refuse_break(spec, reached, axes[-1])
    return tuple(zones)


def _refuse_break(spec: ZoneSpec, reached: float, following: float) -> None:
    if abs(following - reached) > 1e-6:
        start, end = (quantity(z, "m", 6) for z in sorted((reached, following)))
        fault = (
            "mancano le staffe" if following > reached else "due tratti di staffe si sovrappongono"
        )
        raise refusal(
            spec.source, f"{fault} da z = {start} a {end}: i tratti devono essere contigui"
        )
