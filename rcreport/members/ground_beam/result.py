"""A checked foundation beam: all that a beam has, with its soil and its flanges."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from rcreport.members.beam.result import BeamResult
from rcreport.members.ground_beam.bedding import Bedding
from rcreport.members.ground_beam.contact import Contact
from rcreport.members.ground_beam.flanges import FlangeChecks
from rcreport.model.ground_beam import GroundBeam
from rcreport.trace import Step
from rcreport.trace.units import factor


@dataclass(kw_only=True, eq=False)
class GroundBeamResult(BeamResult):
    bedding: Bedding
    contact: Contact
    flanges: list[FlangeChecks]
    pressures: Step

    @property
    def designed(self) -> GroundBeam:
        assert isinstance(self.beam, GroundBeam)
        return replace(self.beam, flange_hoops=self.flanges[0].hoops if self.flanges else None)

    @property
    def essentials(self) -> list[Step]:
        return [*super().essentials, self.analysis.axial, *filter(None, [self.contact.settlement])]

    def as_dict(self) -> dict[str, Any]:
        table, settlement = self.pressures.table, self.contact.settlement
        assert table
        pressures = [
            {n: float(x) / factor(unit) for (n, unit), x in zip(table.columns, row, strict=True)}
            for row in table.rows
        ]
        estimate = settlement.shown if settlement else None
        return super().as_dict() | {"pressioni": pressures, "cedimento_stimato": estimate}
