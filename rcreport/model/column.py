"""A column, rectangular or circular. x is the axis along b, about which M bends the depth h."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rcreport.model.element import Element, GivenForce
from rcreport.model.section import Bars, Forces, Stirrups, bar_area, given_in
from rcreport.model.seismic import Ductility
from rcreport.model.settings import Choice
from rcreport.trace import Datum
from rcreport.trace.numbers import EXACT, number


class Shaft(NamedTuple):
    """A circle has its diameter for both sides."""

    b: Datum
    h: Datum
    is_circular: bool = False

    def __str__(self) -> str:
        b, h = (number(side.value / 10, EXACT) for side in (self.b, self.h))
        return f"Ø{h} cm" if self.is_circular else f"{b}×{h} cm"


@dataclass(frozen=True)
class Cage:
    """Bars along each side, corners included, and cross-ties that hold those between corners.

    A circular cage has all its bars in `along_b`. `diameter` is the corners', which is the thickest;
    `thinner` is that of the bars between them on the sides b and h, where it differs.
    """

    diameter: Datum
    along_b: int
    along_h: int = 0
    ties_b: int = 0
    ties_h: int = 0
    thinner: tuple[Datum | None, Datum | None] = (None, None)

    @property
    def count(self) -> int:
        return 2 * (self.along_b + self.along_h) - 4 if self.along_h else self.along_b

    @property
    def bars(self) -> Bars:
        """By size, from the thickest."""
        counts = Counter({self.diameter.value: self.count})
        for size, along in zip(self.thinner, (self.along_b, self.along_h), strict=True):
            if size:
                counts[size.value] += 2 * (along - 2)
                counts[self.diameter.value] -= 2 * (along - 2)
        return Bars(tuple((counts[size], size) for size in sorted(counts, reverse=True)))

    @property
    def area(self) -> float:
        return self.bars.area if any(self.thinner) else self.count * bar_area(self.diameter.value)

    @property
    def thinnest(self) -> float:
        return min(size.value for size in (self.diameter, *self.thinner) if size)

    def cross_ties(self, stirrups: Stirrups) -> tuple[int, int]:
        """On the sides b and h: those stated, or the stirrups' inner legs that have bars to hold."""
        legs = math.ceil(stirrups.legs.value)
        return (
            max(self.ties_b, min(legs, self.along_b) - 2),
            max(self.ties_h, min(legs, self.along_h) - 2),
        )

    def __str__(self) -> str:
        return "+".join(f"{count}Ø{number(size)}" for count, size in self.bars.groups)


class ColumnForces(NamedTuple):
    """`plane` holds N, M_x and the shear along h."""

    plane: Forces
    M_y: Datum
    V_x: Datum | None


@dataclass(frozen=True, kw_only=True)
class Column(Element):
    """`cage` or `stirrups` is None where it is to be designed. `lengths` are l0 about x and y.

    With a `ductility`, the stirrups may have a `critical_pitch` near the ends, and the joint at the
    head its own hoops.
    """

    shaft: Shaft
    cover: Datum
    height: Datum
    lengths: tuple[Datum | None, Datum | None] = (None, None)
    cage: Cage | None
    stirrups: Stirrups | None
    forces: tuple[ColumnForces, ...] = ()
    ductility: Choice[Ductility] | None = None
    critical_pitch: Datum | None = None
    joint_hoops: Stirrups | None = None

    @property
    def kind(self) -> str:
        return "pilastro"

    def given_forces(self) -> Iterator[GivenForce]:
        for row in self.forces:
            yield from given_in(row.plane, My=row.M_y, Vx=row.V_x)
