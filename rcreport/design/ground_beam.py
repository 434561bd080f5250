"""Designs a foundation beam: as any beam, then the hoops of its flanges."""

from __future__ import annotations

from dataclasses import fields

from rcreport.design import catalogue
from rcreport.design.beam import design_beam
from rcreport.members.beam.analysis import Analysis
from rcreport.members.ground_beam.bedding import Bedding
from rcreport.members.ground_beam.contact import Contact
from rcreport.members.ground_beam.flanges import SHEAR, FlangeChecks, declare_raft, flanged
from rcreport.members.ground_beam.result import GroundBeamResult
from rcreport.model.ground_beam import GroundBeam
from rcreport.model.section import Stirrups
from rcreport.trace import Trace

_SIZES = (
    (8, 200),
    (10, 200),
    (12, 200),
    (14, 200),
    (16, 200),
    (16, 150),
    (10, 100),
    (16, 100),
    (20, 100),
)


def _hoops(bedding: Bedding) -> Stirrups:
    """The lightest that pass; or else those that leave only the concrete wanting; or the heaviest."""
    steel, but_shear = bedding.bare.beam.settings.steel, []
    options = [catalogue.stirrups(d, pitch, 2) for d, pitch in _SIZES if steel.is_made_in(d)]
    for hoops in options:
        t = Trace("prova")
        for index, body in enumerate(flanged(bedding)):
            FlangeChecks(t.scope(str(index)), bedding, body, hoops)
        failed = {check.rule for check in t.checks if check.failed}
        if not failed:
            return hoops
        but_shear += [hoops] * (failed == {SHEAR})
    return but_shear[0] if but_shear else options[-1]


def design_ground_beam(bedding: Bedding, analysis: Analysis) -> GroundBeamResult:
    bare, beam = bedding.bare, bedding.bare.beam
    assert isinstance(beam, GroundBeam)
    contact, result, flanges = Contact(bedding), design_beam(bare, analysis), []
    if beam.is_raft:
        declare_raft(bare.trace)
    if bodies := flanged(bedding):
        hoops = beam.flange_hoops or _hoops(bedding)
        flanges = [FlangeChecks(body.trace.scope("ala"), bedding, body, hoops) for body in bodies]
    if flanges and result.verification:
        quantities = result.verification.quantities
        quantities.schedule = quantities.schedule.continued(bare.trace.scope("con_ali"))
        for flange in flanges:
            flange.add_to(quantities)
        quantities.weight = quantities.schedule.totals[0]
    return GroundBeamResult(
        **{field.name: getattr(result, field.name) for field in fields(result)},
        bedding=bedding,
        contact=contact,
        flanges=flanges,
        pressures=bedding.pressures,
    )
