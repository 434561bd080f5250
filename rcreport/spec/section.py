"""`tipo: sezione`."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from rcreport.errors import refusal
from rcreport.model.section import Face, Layer, SectionElement
from rcreport.model.settings import Choice
from rcreport.spec import limits
from rcreport.spec.document import Text
from rcreport.spec.element import Context, ElementSpec, cover_for
from rcreport.spec.fields import (
    FIRST,
    IS_LIST,
    SECOND,
    OneOrMany,
    Reads,
    Size,
    Spec,
    is_auto,
)
from rcreport.spec.forces import SectionForcesKey
from rcreport.spec.outline import OutlineSpec
from rcreport.spec.reinforcement import (
    FACE,
    STEEL_AREA,
    BarsField,
    CoverKey,
    SteelArea,
    StirrupsSpec,
)
from rcreport.spec.tables.file import Request
from rcreport.trace import Datum

_Rows = Annotated[list[BarsField], Field(max_length=limits.LAYERS), OneOrMany()]


class RowsSpec(Spec):
    """File di barre a partire da ciascun lembo: la prima è la più esterna."""

    sup: _Rows = Field(default=[])
    inf: _Rows = Field(default=[])

    def build(self) -> list[Layer]:
        return [
            Layer(
                f"{face}{row if len(rows) > 1 else ''}",
                bars.source or self.source,
                bars,
                None,
                face,
                row,
            )
            for face, rows in ((Face.TOP, self.sup), (Face.BOTTOM, self.inf))
            for row, bars in enumerate(rows, 1)
        ]


class LayersSpec(Spec):
    barre: BarsField | None = None
    area: SteelArea | None = None

    @model_validator(mode="after")
    def _bars_or_area(self) -> Self:
        if (self.barre is None) == (self.area is None):
            raise ValueError("serve una, e una sola, tra le chiavi barre e area")
        return self


class LayerSpec(LayersSpec):
    """Uno strato di armatura, con la profondità y del suo centro dal lembo superiore."""

    y: Size

    def build(self, index: int) -> Layer:
        steel = self.barre or self.area
        assert steel
        return Layer(str(index), self.source, steel, self.y)


def _shear_steel(text: Text) -> Choice[Face] | Datum:
    found: Choice[Face] | Datum = (STEEL_AREA if text[0].isdigit() else FACE).reader(text)
    return found


def _not_auto(node: object) -> object:
    if is_auto(node):
        raise ValueError("«auto» vale per travi e pilastri; per una sezione indica sup e inf")
    return node


class SectionSpec(ElementSpec):
    sezione: OutlineSpec
    copriferro: CoverKey | None = None
    staffe: StirrupsSpec | None = None
    armatura: Annotated[
        Annotated[list[LayerSpec], Field(max_length=limits.LAYERS), FIRST]
        | Annotated[RowsSpec, SECOND],
        IS_LIST,
        BeforeValidator(_not_auto),
    ]
    Asl: (
        Annotated[Choice[Face] | Datum, Reads(_shear_steel, {"examples": ["inf", "226 mm2"]})]
        | None
    ) = None
    sollecitazioni: SectionForcesKey

    def build(self, context: Context) -> SectionElement:
        if isinstance(self.armatura, RowsSpec):
            layers = self.armatura.build()
            if layers and self.copriferro is None:
                message = "manca «copriferro», che serve a posizionare le barre date con sup e inf"
                raise refusal(self.source, message)
        else:
            layers = [layer.build(index) for index, layer in enumerate(self.armatura, 1)]
        if not layers:
            raise refusal(self.source, "armatura: la sezione non ha barre")
        if self.Asl and self.staffe:
            message = "Asl vale solo per le sezioni senza staffe: togli Asl o le staffe"
            raise refusal(self.Asl.source or self.source, message)
        settings, outline = context.settings(self), self.sezione.build()
        request = Request(self.id, ("N", "M", "V", "Mt"), (outline.web.value, outline.h.value))
        rows = context.forces.of_section(
            self.sollecitazioni, request, settings.options, self.at("sollecitazioni")
        )
        return SectionElement(
            id=self.id,
            source=self.source,
            settings=settings,
            outline=outline,
            cover=self.copriferro and cover_for(self.copriferro, settings, slab=not self.staffe),
            layers=tuple(layers),
            stirrups=self.staffe.build() if self.staffe else None,
            forces=tuple(row.plane for row in rows),
            shear_steel=self.Asl,
        )
