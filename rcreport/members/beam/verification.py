"""Every check of a beam whose bars and stirrups are known."""

from __future__ import annotations

from rcreport.members.beam import flexure, web
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.deflection import Deflection
from rcreport.members.beam.ends import Ends
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.layout import Layout
from rcreport.members.beam.quantities import BeamQuantities
from rcreport.members.beam.rules import check_rules
from rcreport.members.beam.seismic import SeismicChecks
from rcreport.members.beam.service import check_service
from rcreport.members.beam.stretches import Angles, ReinforcedBeam, Shortfall
from rcreport.members.beam.struts import chosen_angles
from rcreport.members.beam.torsion import Torsion
from rcreport.model.beam import Beam
from rcreport.model.section import Face
from rcreport.sections.service import Service
from rcreport.trace import Check


class Verification:
    lay_out: type[Layout] = Layout

    """`angles` spares the search for the struts' angles, where its outcome is known."""

    def __init__(
        self, concrete: BareBeam, analysis: Analysis, beam: Beam, angles: Angles | None = None
    ) -> None:
        self.layout = self.lay_out(concrete, beam)
        self.hinges = Hinges(self.layout, analysis.axial)
        angles = chosen_angles(beam, analysis) if angles is None else angles
        self.member = ReinforcedBeam(self.layout, analysis, angles)
        self.flexure = flexure.Flexure(self.member)
        self.web = web.Web(self.member)
        depth = min((body.h for body in concrete.distinct), key=lambda step: step.value)
        self.service = check_service(
            self.member, Service(concrete.trace, concrete.materials, depth)
        )
        self.sags = Deflection(self.member, self.flexure).sags
        broken = check_rules(self.member, self.flexure)
        self.ends = Ends(self.member, self.flexure)
        self.shortfalls: list[Shortfall] = [*self.flexure.shortfalls, *self.web.shortfalls, *broken]
        self.seismic = (
            SeismicChecks(self.member, self.flexure, self.hinges) if beam.ductility else None
        )
        self.torsion = Torsion(self.member, self.hinges) if analysis.twisting else None
        self.take_quantities()

    def take_quantities(self) -> None:
        beam = self.layout.beam
        framed = bool(beam.ductility and beam.support_widths) and not beam.on_soil
        self.quantities = BeamQuantities(self.layout, framed)

    @property
    def worked(self) -> list[flexure.BendingVerdict]:
        """The governing section of each sign."""
        by_face = (
            [v for v in self.flexure.verdicts if v.entry.face is face]
            for face in (Face.BOTTOM, Face.TOP)
        )
        return [max(same, key=lambda v: v.check.severity) for same in by_face if same]

    @property
    def worked_shear(self) -> web.ShearVerdict:
        return max(self.web.verdicts, key=lambda verdict: verdict.check.severity)

    @property
    def checks(self) -> list[Check]:
        return self.layout.trace.checks
