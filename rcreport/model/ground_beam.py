"""A foundation beam: it rests on the soil along its whole length."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from rcreport.model.beam import Beam
from rcreport.model.loads import Load
from rcreport.model.section import Stirrups
from rcreport.model.soil import Soil


@dataclass(frozen=True, kw_only=True)
class GroundBeam(Beam):
    """`flange_hoops` is None where they are to be designed, or there is no flange.

    `pushes` are horizontal forces on its top face, positive towards the greater z.
    """

    on_soil: ClassVar[bool] = True
    soil: Soil
    pushes: tuple[Load, ...] = ()
    flange_hoops: Stirrups | None = None

    @property
    def kind(self) -> str:
        return "trave_di_fondazione"
