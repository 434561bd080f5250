"""A foundation beam: it rests on the soil along its whole length."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from rcreport.model.beam import Beam
from rcreport.model.loads import Load
from rcreport.model.section import Stirrups
from rcreport.model.soil import Soil

_USUAL_COLUMN = 300.0


@dataclass(frozen=True, kw_only=True)
class GroundBeam(Beam):
    """`flange_hoops` is None where they are to be designed, or there is no flange.

    `pushes` are horizontal forces on its top face, positive towards the greater z. `column_side` is
    the least width of its columns across it, where that is known.
    """

    on_soil: ClassVar[bool] = True
    soil: Soil
    pushes: tuple[Load, ...] = ()
    flange_hoops: Stirrups | None = None
    column_side: float | None = None

    @property
    def is_raft(self) -> bool:
        """Whether its web passes the columns by over half its depth, and so bends across too.

        A column of unknown side is taken as square, and of 30 cm if it has no width either.
        """
        widths = [width.value for width in self.support_widths if width.value]
        side = self.column_side or min(widths, default=_USUAL_COLUMN)
        return any(outline.web.value - side > outline.h.value for _, outline in self.spans)

    @property
    def kind(self) -> str:
        return "trave_di_fondazione"
