"""One position of a beam's bars, and how an end of it lies in a support."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from rcreport.model.beam import BarRun
from rcreport.model.section import Face
from rcreport.ntc import bond
from rcreport.sections.gross import GrossSection
from rcreport.sections.layers import LayerSteel, Placed
from rcreport.trace import Step


@dataclass(eq=False)
class Run:
    """One position of bars. Each pair is (left, right).

    `stops` holds the axis at which an end is anchored, in a support or at a tip.
    `hooks` are as stated; `bends` are as much of them as fits the section's depth.
    `counted` is the stretch with its full strength; `present` leaves out its half of any lap.
    """

    bar: BarRun
    steel: LayerSteel
    ends: list[Step]
    hooks: list[Step | None]
    stops: list[int | None]
    placed: dict[GrossSection, Placed] = field(default_factory=dict)
    l_bd: Step | None = None
    bends: list[Step | None] = field(default_factory=list)
    counted: list[Step] = field(default_factory=list)
    present: list[Step] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.bar.layer.name

    @property
    def face(self) -> Face:
        body, placed = next(iter(self.placed.items()))
        return self.bar.layer.face or (
            Face.TOP if placed.y.value < body.h.value / 2 else Face.BOTTOM
        )

    @property
    def thickest(self) -> Step | None:
        return max(self.steel.diameters, key=lambda step: step.value, default=None)

    @property
    def is_idle(self) -> bool:
        """Too short to be anchored anywhere."""
        return self.counted[1].value <= self.counted[0].value


class Embedment(NamedTuple):
    """`face` is the support's, from its axis; `straight` and `hook` lie beyond that face."""

    face: float
    straight: float
    hook: float
    diameter: float

    @property
    def length(self) -> float:
        return self.straight + self.hook

    @property
    def is_hooked(self) -> bool:
        return self.hook >= bond.LEAST_HOOK * self.diameter

    @property
    def least(self) -> float:
        formula = bond.HOOKED_END if self.is_hooked else bond.STRAIGHT_END
        return formula.value(u=0, l_bd=0, s=0, phi=self.diameter)
