"""Torsion in a lone section, with the shear, moment and axial force of the same combination."""

from __future__ import annotations

from rcreport.model.section import Face
from rcreport.ntc import shear as shear_code
from rcreport.ntc import torsion as code
from rcreport.sections import bending, shear, torsion
from rcreport.sections.torsion import Tube, share
from rcreport.trace import Check, Step, Trace


class TwistedCase:
    """`angle` is the one that the combination's shear must use as well; None with no closed stirrups."""

    def __init__(
        self,
        t: Trace,
        tube: Tube,
        links: shear.Links | None,
        resistance: bending.BendingResistance,
        forces: tuple[Step, Step | None, Step],
        angle: Step | None,
        case: str,
    ) -> None:
        """`forces` are T, V and M."""
        self.tube, self.side, self.axial = tube, resistance.side, resistance.N
        self.torque, self.force, self.moment = forces
        self.trace = t = t.scope("torsione")
        self.angle: Step | None = None
        if not (links and torsion.is_closed(links)):
            self.checks = [torsion.check_open(t, self.torque, case)]
            return
        self.pulled = {face: self._pulled(face) for face in Face}
        if self.axial.value < 0:  # the pull takes its own bars, and the moment is left the others
            nothing = t.lookup(0, "N_0", "kN", "Sforzo normale nullo", "")
            resistance = bending.resist(t.scope("senza_trazione"), self.side, nothing)
        self.bent = None
        if self.moment.value and resistance.M_Rd.value > 0:
            self.bent = t.apply(code.BENT, M_Ed=self.moment, M_Rd=resistance.M_Rd)
        self.angle = angle or torsion.trace_angle(t, self._search(links))
        given = self.torque, self.force, self.axial
        self.checks = torsion.check_web(t, tube, links, self.side, given, self.angle, case)
        own = tube.traced_share(t, self.torque, self.angle, self.bent)
        self.checks += [self._chord(face, own, case) for face in (Face.BOTTOM, Face.TOP)]

    def _pulled(self, face: Face) -> list[Step]:
        section = self.tube.section
        if self.axial.value >= 0 or not all(self.tube.chords.values()):
            return []
        own, other = section.side(face), section.side(face.opposite)
        given = {"y_G": own.centroid, "d": own.d, "d_2": other.d, "h": section.body.h}
        t = self.trace.scope(str(face))
        return [t.apply(code.PULLED, N_Ed=self.axial, f_yd=section.materials.f_yd, **given)]

    def _search(self, links: shear.Links) -> float:
        tube, m, axial = self.tube, self.tube.section.materials, self.axial.value
        stress, force = axial / tube.section.body.A_c.value, self.force.value if self.force else 0.0
        branch = shear_code.ALPHA_C[shear_code.axial_branch(stress, m.f_cd.value)]
        alpha_c = branch.value(sigma_cp=stress, f_cd=m.f_cd.value)
        web = torsion.WebDemand(tube, self.torque.value, force, self.side.d.value, alpha_c)
        bent = self.bent.value if self.bent else 0.0
        relief = abs(self.moment.value) / (web.depth * m.f_yd.value) * bool(bent)

        def bars(angle: float) -> float:
            uses = []
            for face, area in tube.areas.items():
                needed = tube.chord_share(web.torque, angle, bent)
                needed += sum(step.value for step in self.pulled[face])
                needed += bent * area.value if face is self.side.stretched else -relief
                uses.append(share(max(needed, 0), area.value))
            if axial < 0:
                uses.append(share(angle * abs(force) - axial, tube.section.N_Rd_tension.value))
            return max(uses)

        return torsion.common_angle(lambda angle: web.hoops(angle, links), web.struts, bars)

    def _chord(self, face: Face, own: Step, case: str) -> Check:
        t, area, parts = (
            self.trace.scope(str(face)),
            self.tube.areas[face],
            [own, *self.pulled[face]],
        )
        if self.bent is None:
            needed = t.apply(code.UNBENT, A=parts)
        elif face is self.side.stretched:
            needed = t.apply(code.STRETCHED, eta_M=self.bent, A_s=area, A=parts)
        else:
            f_yd = self.tube.section.materials.f_yd
            needed = t.apply(code.COMPRESSED, A=parts, M_Ed=self.moment, d=self.side.d, f_yd=f_yd)
        return torsion.check_chord(t, face, needed, area, case)
