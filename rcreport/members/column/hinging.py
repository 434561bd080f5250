"""What §7.4 needs to know of a column beyond its own section. None of it depends on its bars."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from rcreport.members.column.shaft import BareColumn
from rcreport.model.seismic import Ductility
from rcreport.ntc import ductile_columns as code
from rcreport.trace import Step


@dataclass
class Hinging:
    """Lists are for bending about x, then about y; pairs, for the foot and the head.

    `axial` are the least and the greatest N with the earthquake. `beams` are the sums of their
    resisting moments, None where the end has none or they are not known. `curvature` is the
    ductility asked of a base, and `caps` are the non-dissipative shears. `joint_depth` is that of
    the deepest beam at the head.
    """

    ductility: Ductility
    axial: tuple[Step, Step]
    clear: Sequence[Step]
    critical: Step
    beams: Sequence[tuple[Step | None, Step | None]] = ((None, None), (None, None))
    is_base: bool = False
    curvature: Step | None = None
    caps: Sequence[Step] = ()
    joint_depth: Step | None = None

    @property
    def grade(self) -> int:
        """Its place in the code's pairs of values."""
        return int(self.ductility is not Ductility.HIGH)

    @property
    def is_dissipative(self) -> bool:
        return self.ductility is not Ductility.NONE

    @property
    def is_pulled(self) -> bool:
        """Its anchorages are then half as long again."""
        return self.is_dissipative and self.axial[0].value < 0

    @property
    def is_all_critical(self) -> bool:
        return 2 * self.critical.value >= max(step.value for step in self.clear)


def critical_length(concrete: BareColumn, clear: Sequence[Step]) -> Step:
    """At each end, from the face of the beams."""
    depth = max(concrete.b, concrete.h, key=lambda step: step.value)
    shortest, longest = (pick(clear, key=lambda step: step.value) for pick in (min, max))
    if shortest.value < 3 * depth.value:
        return concrete.trace.apply(code.ALL_CRITICAL, l_p=shortest, h=depth)
    return concrete.trace.apply(code.CRITICAL, l_p=longest, h=depth)
