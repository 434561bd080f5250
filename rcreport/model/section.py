"""A cross-section: outline, bars and stirrups; and the forces it is checked for."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from rcreport.errors import Source
from rcreport.model.element import Element, GivenForce
from rcreport.model.settings import Choice
from rcreport.trace import Datum
from rcreport.trace.numbers import EXACT, number


class Shape(StrEnum):
    RECTANGLE = "rettangolare"
    T = "T"
    INVERTED_T = "T rovescia"
    DOUBLE_T = "I"


class Face(StrEnum):
    TOP = "sup"
    BOTTOM = "inf"

    @property
    def opposite(self) -> Face:
        return Face.BOTTOM if self is Face.TOP else Face.TOP

    @property
    def sign(self) -> int:
        """The sign of the moment that stretches this face."""
        return 1 if self is Face.BOTTOM else -1

    @property
    def adjective(self) -> str:
        return "superiore" if self is Face.TOP else "inferiore"


class State(StrEnum):
    ULTIMATE = "SLU"
    RARE = "rara"
    FREQUENT = "frequente"
    QUASI_PERMANENT = "quasi permanente"


class Flange(NamedTuple):
    width: Datum
    depth: Datum


@dataclass(frozen=True)
class Outline:
    """A web, with a flange at either face or none."""

    web: Datum
    h: Datum
    top: Flange | None = None
    bottom: Flange | None = None

    @property
    def shape(self) -> Shape:
        if self.top:
            return Shape.DOUBLE_T if self.bottom else Shape.T
        return Shape.INVERTED_T if self.bottom else Shape.RECTANGLE

    @property
    def bands(self) -> tuple[tuple[float, float, float], ...]:
        """(start, end, width) of each rectangle, from the top face."""
        h = self.h.value
        start = self.top.depth.value if self.top else 0.0
        end = h - self.bottom.depth.value if self.bottom else h
        above = [(0.0, start, self.top.width.value)] if self.top else []
        below = [(end, h, self.bottom.width.value)] if self.bottom else []
        return (*above, (start, end, self.web.value), *below)

    @property
    def width(self) -> float:
        return max(width for _, _, width in self.bands)

    @property
    def area(self) -> float:
        return sum((end - start) * width for start, end, width in self.bands)

    def __str__(self) -> str:
        flanges = [f"ala {_centimetres(*flange)}" for flange in (self.top, self.bottom) if flange]
        return ", ".join([_centimetres(self.web, self.h), *flanges]) + " cm"

    @property
    def inertia(self) -> float:
        """The gross second moment about the centroid."""
        first = sum(width * (end**2 - start**2) / 2 for start, end, width in self.bands)
        second = sum(width * (end**3 - start**3) / 3 for start, end, width in self.bands)
        return second - first**2 / self.area


def _centimetres(*sides: Datum) -> str:
    return "×".join(number(side.value / 10, EXACT) for side in sides)


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


@dataclass(frozen=True)
class Bars:
    """Bars such as 2Ø12+1Ø14: (count, diameter) for each size. With no source they were designed."""

    groups: tuple[tuple[int, float], ...]
    source: Source | None = None

    @property
    def diameters(self) -> list[float]:
        return [diameter for count, diameter in self.groups for _ in range(count)]

    @property
    def area(self) -> float:
        return sum(count * bar_area(diameter) for count, diameter in self.groups)

    def __str__(self) -> str:
        return "+".join(f"{count}Ø{number(diameter, EXACT)}" for count, diameter in self.groups)


@dataclass(frozen=True, kw_only=True)
class Pitched(Bars):
    """Bars of one size such as Ø12/20 cm. `groups` holds about as many as there are in a metre."""

    pitch: Datum

    @classmethod
    def of(cls, diameter: float, pitch: Datum) -> Pitched:
        return cls(((round(1000 / pitch.value), diameter),), pitch.source, pitch=pitch)

    @property
    def diameters(self) -> list[float]:
        return [self.groups[0][1]]

    @property
    def area(self) -> float:
        return bar_area(self.diameters[0]) * 1000 / self.pitch.value

    def __str__(self) -> str:
        return f"Ø{number(self.diameters[0], EXACT)}/{number(self.pitch.value / 10, EXACT)} cm"


@dataclass(frozen=True)
class Layer:
    """Bars or a bare area, placed at depth `y` from the top face or in a `row` behind a `face`."""

    name: str
    source: Source
    steel: Bars | Datum
    y: Datum | None = None
    face: Face | None = None
    row: int = 1
    noun: str = "strato"

    @property
    def title(self) -> str:
        return f"{self.noun} {self.name}"


@dataclass(frozen=True)
class Stirrups:
    diameter: Datum
    pitch: Datum
    legs: Datum = Datum(2.0)
    angle: Datum = Datum(90.0)

    @property
    def sizes(self) -> tuple[float, ...]:
        return self.diameter.value, self.pitch.value, self.legs.value, self.angle.value

    def __str__(self) -> str:
        legs = "" if self.legs.value == 2 else f" a {number(self.legs.value)} bracci"
        pitch = number(self.pitch.value / 10, EXACT)
        return f"Ø{number(self.diameter.value)}/{pitch} cm{legs}"


@dataclass(frozen=True)
class Forces:
    """One combination. `V` is None when the user gave no shear."""

    name: str
    source: Source
    state: State
    N: Datum
    M: Datum
    V: Datum | None
    is_seismic: bool = False  # an ultimate one, at SLV
    Mt: Datum | None = None


@dataclass(frozen=True, kw_only=True)
class SectionElement(Element):
    outline: Outline
    cover: Datum | None
    layers: tuple[Layer, ...]
    stirrups: Stirrups | None
    forces: tuple[Forces, ...]
    shear_steel: Choice[Face] | Datum | None = None  # the user's choice of A_sl in [4.1.23]

    @property
    def kind(self) -> str:
        return "sezione"

    def given_forces(self) -> Iterator[GivenForce]:
        for forces in self.forces:
            yield from given_in(forces)


def given_in(forces: Forces, place: str = "", **others: Datum | None) -> Iterator[GivenForce]:
    row = f"{forces.name} ({forces.state}{place})"
    others |= {"Mt": forces.Mt} if forces.Mt else {}
    for key, datum in {"N": forces.N, "M": forces.M, "V": forces.V, **others}.items():
        yield GivenForce(row, key, datum)
