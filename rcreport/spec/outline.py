"""The key `sezione`: the concrete outline of any element."""

from __future__ import annotations

import re
from typing import Annotated, Self

from pydantic import model_validator

from rcreport.errors import quoted
from rcreport.model.section import Flange, Outline, Shape
from rcreport.model.settings import Choice
from rcreport.spec import values
from rcreport.spec.document import Entries, Text, entries_at
from rcreport.spec.fields import Reads, Size, Spec, one_of
from rcreport.spec.reinforcement import DIAMETER_SIGN
from rcreport.trace import Datum

_FLANGED = ("b", "h", "bw", "hf")
# For each shape, its required keys and its optional ones.
_KEYS = {
    Shape.RECTANGLE: (("b", "h"), ()),
    Shape.T: (_FLANGED, ()),
    Shape.INVERTED_T: (_FLANGED, ()),
    Shape.DOUBLE_T: (_FLANGED, ("b_inf", "hf_inf")),
}
_SHAPE = one_of(
    Shape, rettangolo=Shape.RECTANGLE, T_rovesciata=Shape.INVERTED_T, doppio_T=Shape.DOUBLE_T
)
_CIRCLE = "una sezione circolare si verifica con «tipo: pilastro» e «sezione: Ø60 cm»"
_SLAB = re.compile(r"(?:h *=? *)?([0-9]{1,2}) *\+ *([0-9]{1,2})(?: *cm)?", re.IGNORECASE)


def _shape(text: Text) -> Choice[Shape]:
    if values.fold(text) in ("circolare", "cerchio"):
        raise ValueError(_CIRCLE)
    shape: Choice[Shape] = _SHAPE.reader(text)
    return shape


class OutlineSpec(Spec):
    short_form = "30x50 cm"
    instead_of = dict.fromkeys(("d", "diametro"), _CIRCLE)

    forma: Annotated[Choice[Shape], Reads(_shape, _SHAPE.schema)] = Choice(Shape.RECTANGLE)
    b: Size | None = None
    h: Size | None = None
    bw: Size | None = None
    hf: Size | None = None
    b_inf: Size | None = None
    hf_inf: Size | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        if re.match(f"{DIAMETER_SIGN} *[0-9]", text, re.IGNORECASE):
            raise ValueError(_CIRCLE)
        if slab := _SLAB.fullmatch(text):
            blocks, topping = map(int, slab.groups())
            raise ValueError(
                f"a {quoted(text)} mancano interasse (b) e larghezza del travetto (bw): scrivi per "
                f"esempio {{forma: T, b: 50 cm, h: {blocks + topping} cm, bw: 10 cm, hf: {topping} cm}}"
            )
        sides = re.split("[xX×*]", text)
        if len(sides) != 2:
            raise ValueError(f"{quoted(text)} non descrive una sezione: scrivi 30x50 cm")
        (b, b_unit), (h, unit) = map(values.split, sides)
        return entries_at(
            {"b": f"{b} {b_unit or unit}".strip(), "h": f"{h} {unit}".strip()}, text.source
        )

    @model_validator(mode="after")
    def _possible(self) -> Self:
        shape = self.forma.value
        required, optional = _KEYS[shape]
        if missing := [key for key in required if getattr(self, key) is None]:
            raise ValueError(f"alla sezione di forma {shape} manca: {', '.join(missing)}")
        if extra := sorted(self.model_fields_set - {"forma", *required, *optional}):
            raise ValueError(
                f"{', '.join(extra)} non {'valgono' if extra[1:] else 'vale'} per la forma {shape}: "
                f"correggi «forma» o togli {'le chiavi' if extra[1:] else 'la chiave'}"
            )
        outline = self.build()
        flanges = [flange for flange in (outline.top, outline.bottom) if flange]
        if any(flange.width.value < outline.web.value for flange in flanges):
            raise ValueError("l'anima (bw) è più larga dell'ala (b)")
        if sum(flange.depth.value for flange in flanges) >= outline.h.value:
            raise ValueError("le ali (hf) occupano tutta l'altezza (h) della sezione")
        return self

    def build(self) -> Outline:
        assert self.b and self.h
        if not (self.bw and self.hf):
            return Outline(self.b, self.h)
        flange = Flange(self.b, self.hf)
        if self.forma.value is Shape.INVERTED_T:
            return Outline(self.bw, self.h, bottom=flange)
        if self.forma.value is Shape.T:
            return Outline(self.bw, self.h, flange)
        lower = Flange(self.b_inf or Datum(self.b.value), self.hf_inf or Datum(self.hf.value))
        return Outline(self.bw, self.h, flange, lower)
