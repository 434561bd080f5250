"""What lies at each level of a joint. The check, the schedule and the drawing all count these pieces."""

from __future__ import annotations

import math
from typing import NamedTuple

from rcreport.members.column.zones import critical_hoops
from rcreport.model.column import Cage, Column
from rcreport.model.section import Stirrups


class HoopLayer(NamedTuple):
    """`closed` hoops and cross-ties. On the sides b and h, `held` inner bars have a tie, and
    `paired` of those a second. A circle has no ties.
    """

    hoops: Stirrups
    closed: int
    held: tuple[int, ...] = ()
    paired: tuple[int, ...] = ()

    @classmethod
    def of(cls, cage: Cage, hoops: Stirrups) -> HoopLayer:
        """One leg for each bar of a side, as in the column. Legs beyond the fuller side's bars are
        a second set: one is a tie, and more are a closed hoop with its own ties.
        """
        legs = math.ceil(hoops.legs.value)
        if not cage.along_h:
            return cls(hoops, 1 + (legs > 2))
        inner = cage.along_b - 2, cage.along_h - 2
        more = max(legs - 2 - max(inner), 0)
        closed, ties = (2, more - 2) if more > 1 else (1, more)
        held, paired = (tuple(min(n, most) for n in inner) for most in (max(legs - 2, 0), ties))
        return cls(hoops, closed, held, paired)

    @classmethod
    def at_head(cls, column: Column) -> HoopLayer:
        """Those stated for the joint, or else those of the critical zones with the column's ties."""
        assert column.cage
        if column.joint_hoops:
            return cls.of(column.cage, column.joint_hoops)
        hoops = critical_hoops(column)
        if not column.cage.along_h:
            return cls(hoops, 1)
        held = column.cage.cross_ties(hoops)
        legs = hoops.legs._replace(value=2 + max(held))
        return cls(Stirrups(hoops.diameter, hoops.pitch, legs), 1, held, (0, 0))

    @property
    def ties(self) -> list[int]:
        return [held + paired for held, paired in zip(self.held, self.paired, strict=True)]

    def legs(self, axis: int) -> float:
        """Those that pull along X or Y. A ring's count for π/4."""
        ties = self.ties[1 - axis] if self.held else 0
        return min(self.hoops.legs.value, 2 * self.closed + ties) * (
            1 if self.held else math.pi / 4
        )

    def __str__(self) -> str:
        hoops = "2 staffe accoppiate" if self.closed > 1 else "1 staffa"
        ties = sum(self.ties)
        return hoops + (f" e {ties} {'legature' if ties > 1 else 'legatura'}" if ties else "")
