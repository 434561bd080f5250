"""The key `terreno`."""

from __future__ import annotations

import re
from typing import Annotated, Self

from pydantic import model_validator

from rcreport.model.soil import Soil
from rcreport.spec import values
from rcreport.spec.document import Text, text_at
from rcreport.spec.fields import Reads, Spec, given, measured, pure
from rcreport.trace import Datum

_PRESSURE = values.Measure("una pressione", "kPa")
_MODULUS = values.Measure("una pressione per unità di cedimento", "kN/m3")


def _friction(text: Text) -> Datum:
    bare = re.sub(r" *(°|º|gradi)$", "", text, flags=re.IGNORECASE)
    if values.pure_number(bare) == 0:
        raise ValueError("un terreno senza attrito si descrive con «cu»: togli la chiave")
    datum: Datum = pure(5, 50).reader(text_at(bare, text.source))
    return datum


Friction = Annotated[Datum, Reads(_friction, {"type": ["string", "number"], "examples": ["30°"]})]


class SoilSpec(Spec):
    """I parametri caratteristici della relazione geotecnica."""

    phi: Friction | None = None
    c: Annotated[Datum, measured(_PRESSURE, 0, 1000)] | None = None
    cu: Annotated[Datum, measured(_PRESSURE, 1, 2000)] | None = None
    delta: Friction | None = None
    gamma: Annotated[Datum, measured(values.UNIT_WEIGHT, 5, 30)] | None = None
    profondita: Annotated[Datum, measured(values.DISTANCE, 0, 20)] | None = None
    falda: Annotated[Datum, measured(values.DISTANCE, 0, 200)] | None = None
    resistenza: Annotated[Datum, measured(_PRESSURE, 10, 20_000)] | None = None
    k: Annotated[Datum, measured(_MODULUS, 100, 5e6)] | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not (self.phi or self.cu or self.resistenza or self.k):
            raise ValueError("indica «phi», «cu» o la «resistenza» della relazione geotecnica")
        if (self.c or self.delta) and not self.phi:
            raise ValueError("«c» e «delta» valgono in condizioni drenate: indica anche «phi»")
        if self.c and self.c.value and self.resistenza:
            raise ValueError("con «resistenza» la coesione «c» non è usata: togli una delle due")
        if self.delta and self.phi and self.delta.value > self.phi.value:
            raise ValueError("«delta», l'attrito sul piano di posa, non può superare «phi»")
        by_formula = (self.phi or self.cu) and not self.resistenza
        if by_formula or self.falda or self.gamma or self.profondita:
            for key in ("gamma", "profondita"):
                if getattr(self, key) is None:
                    raise ValueError(f"manca «{key}»: servono sia «gamma» sia «profondita»")
        if self.falda and self.gamma and self.gamma.value <= 12e-6:
            raise ValueError(
                "con «falda», «gamma» è il peso totale del terreno, non quello immerso"
            )
        return self

    def build(self) -> Soil:
        return Soil(
            source=self.source,
            phi=self.phi,
            cu=self.cu,
            delta=self.delta,
            gamma=self.gamma,
            depth=self.profondita,
            water=self.falda,
            resistance=self.resistenza,
            k=self.k,
            **given(c=self.c),
        )
