"""A column's `sezione` and `barre` in a building, where its sides are named by the grid's axes."""

from __future__ import annotations

from typing import Annotated, Any, Self

from pydantic import model_validator

from rcreport.errors import refusal
from rcreport.model.column import Shaft
from rcreport.model.settings import Choice
from rcreport.spec.column import (
    Between,
    CageSpec,
    Corners,
    CornersSpec,
    Count,
    ShaftSpec,
    Ties,
)
from rcreport.spec.document import Entries, Text, entries_at
from rcreport.spec.fields import (
    FIRST,
    SECOND,
    Auto,
    Size,
    Spec,
    is_auto,
    one_of,
    told_apart,
    whole,
)
from rcreport.spec.project import entry
from rcreport.spec.reinforcement import Diameter

# The keys of a lone column, and those that take their place.
SIDES = {
    "lato_b": "lato_x",
    "lato_h": "lato_y",
    "legature_b": "legature_x",
    "legature_h": "legature_y",
}
_RENAMED = {lone: f"in un edificio si chiama «{own}»" for lone, own in SIDES.items()}


class PostShaftSpec(Spec):
    short_form = "30x50 cm"
    instead_of = dict.fromkeys("bh", "in un edificio i lati sono bx, lungo X, e by, lungo Y")

    forma: Annotated[Choice[str], one_of(("rettangolare", "circolare"))] = Choice("rettangolare")
    bx: Size | None = None
    by: Size | None = None
    D: Size | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        names = {"b": "bx", "h": "by"}
        lone = ShaftSpec.spelled_out(text)
        return entries_at({names.get(key, key): size for key, size in lone.items()}, text.source)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        wanted = {"D"} if self.forma.value == "circolare" else {"bx", "by"}
        if self.model_fields_set - {"forma"} != wanted:
            raise ValueError(
                "una sezione rettangolare vuole bx e by; una con «forma: circolare» vuole D"
            )
        return self

    def build(self) -> Shaft:
        b, h = self.bx or self.D, self.by or self.D
        assert b and h
        return Shaft(b, h, self.D is not None)


class _SidesSpec(Spec):
    instead_of = _RENAMED

    legature_x: Ties = 0
    legature_y: Ties = 0

    def lone_keys(self) -> dict[str, Any]:
        names = {own: lone for lone, own in SIDES.items()}
        keys = {names.get(key, key): getattr(self, key) for key in self.model_fields_set}
        return {"_fields_set": set(keys), "source": self.source, **keys}


class PostCageSpec(_SidesSpec):
    """Barre per lato, spigoli compresi; per una sezione circolare, il loro numero."""

    short_form = "8Ø16"

    diametro: Diameter
    lato_x: Count | None = None
    lato_y: Count | None = None
    numero: Annotated[int, whole(4, 200)] | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        return CageSpec.spelled_out(text)

    def as_lone(self, shaft: Shaft) -> CageSpec:
        by_side = self.lato_x and self.lato_y and not self.numero
        corners = self.numero == 4 and self.model_fields_set == {"diametro", "numero"}
        if not (shaft.is_circular or by_side or corners):
            sample = "{diametro: 16 mm, lato_x: 3, lato_y: 3}"
            raise refusal(self.source, f"barre: indica quante sono su ogni lato, come {sample}")
        return CageSpec.model_construct(**self.lone_keys())


class PostCornersSpec(_SidesSpec):
    """Le quattro barre di spigolo e, per ciascun lato, quelle intermedie."""

    spigoli: Corners
    lato_x: Between | None = None
    lato_y: Between | None = None

    def as_lone(self, shaft: Shaft) -> CornersSpec:
        return CornersSpec.model_construct(**self.lone_keys())


_Given = Annotated[
    Annotated[PostCornersSpec, FIRST] | Annotated[PostCageSpec, SECOND],
    told_apart(lambda node: entry(node, "spigoli") is not None),
]
PostCageKey = Annotated[Annotated[Auto, FIRST] | Annotated[_Given, SECOND], told_apart(is_auto)]
