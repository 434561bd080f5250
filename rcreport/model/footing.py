"""A rectangular pad footing of constant depth, under one column at its centre."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rcreport.model.column import ColumnForces
from rcreport.model.element import Element, GivenForce
from rcreport.model.section import given_in
from rcreport.model.soil import Soil
from rcreport.trace import Datum
from rcreport.trace.numbers import EXACT, number


class Mat(NamedTuple):
    """The bottom bars that run one way."""

    diameter: Datum
    pitch: Datum

    def __str__(self) -> str:
        return f"Ø{number(self.diameter.value, EXACT)}/{number(self.pitch.value / 10, EXACT)} cm"


@dataclass(frozen=True, kw_only=True)
class Footing(Element):
    """Pairs are along X, then along Y. `bars` is None where they are to be designed.

    `hook` is the length by which the bars turn up at the edges, if not the usual one; `starter` is
    the diameter of the column's thickest bar.
    """

    sides: tuple[Datum, Datum]
    height: Datum
    column: tuple[Datum, Datum]
    cover: Datum
    soil: Soil
    bars: tuple[Mat, Mat] | None
    hook: Datum | None = None
    starter: Datum | None = None
    forces: tuple[ColumnForces, ...] = ()

    @property
    def kind(self) -> str:
        return "plinto"

    @property
    def size(self) -> str:
        return "×".join(number(x.value / 10, EXACT) for x in (*self.sides, self.height)) + " cm"

    @property
    def overhangs(self) -> list[float]:
        return [(b.value - c.value) / 2 for b, c in zip(self.sides, self.column, strict=True)]

    @property
    def lower(self) -> int:
        """Which bars lie underneath: those of the longer overhang."""
        return int(self.overhangs[1] > self.overhangs[0])

    def given_forces(self) -> Iterator[GivenForce]:
        for row in self.forces:
            yield from given_in(row.plane, My=row.M_y, Vx=row.V_x)
