"""The tables of a beam's capacity design."""

from __future__ import annotations

from rcreport.members.beam.capacity import CapacityVerdict
from rcreport.members.beam.result import BeamResult
from rcreport.members.beam.seismic import SeismicChecks
from rcreport.members.beam.sizing import bars_of
from rcreport.members.beam.verification import Verification
from rcreport.model.section import Face
from rcreport.ntc import ductile_beams as code
from rcreport.report.chapter import Chapter
from rcreport.report.tabulation import Row, Tabulation
from rcreport.trace import Check, Step


def moments(r: Chapter, v: Verification, only: int | None = None) -> Tabulation:
    """Of every dissipative span, or of `only` one."""
    beam, rows = v.layout.beam, list[Row]()
    shows: list[Step] = []
    for span, length in v.seismic.lengths.items() if v.seismic else ():
        for end in (0, 1) if only in (None, span) else ():
            hinge = v.hinges.at(span, end)
            top, bottom = (bars_of(hinge.section.side(face)) for face in (Face.TOP, Face.BOTTOM))
            place = f"campata {beam.span_number(span)}, lato {beam.axis_name(span + end)}"
            hogging, sagging = hinge.M_hogging, hinge.M_sagging
            rows.append(
                [place, length, top, hogging, r.ref(hogging), bottom, sagging, r.ref(sagging)]
            )
            shows += [length, hogging, sagging]
    heads = ["Posizione", "$l_cr$ [mm]", "Barre sup.", "$M_Rd,sup$ [kNm]", "Rif."]
    heads += ["Barre inf.", "$M_Rd,inf$ [kNm]", "Rif."]
    caption = (
        "Zone dissipative e momenti resistenti al filo dei pilastri, con tutte le barre presenti"
    )
    if beam.web_bars:
        caption += f", compresi {beam.web_bars} di parete"
    return Tabulation(caption, heads, rows, True, shows)


def shears(r: Chapter, seismic: SeismicChecks) -> Tabulation:
    rows: list[Row] = []
    for demand, sense, piece, web, c in seismic.shears:
        links = str(piece.stretch.links.stirrups) if piece.stretch.links else ""
        values = demand.added[sense], c.demand, web.cot_theta, web.V_Rd
        rows.append([r.ref(c), c.place, c.z, links, *values, c, c])
    heads = ["Rif.", "Posizione", "$z$ [m]", "Staffe", "$V_M$ [kN]", "$V_Ed$ [kN]"]
    heads += ["$cot_theta$ []", "$V_Rd$ [kN]", "D/C []", "Esito"]
    return Tabulation("Taglio per gerarchia delle resistenze", heads, rows, full=True)


def judged_by(e: BeamResult, check: Check) -> list[CapacityVerdict]:
    """Its verdict, if it is a check of capacity shear."""
    seismic = e.verification.seismic if e.verification else None
    return [each for each in seismic.shears if each.check is check] if seismic else []


def others(e: BeamResult) -> list[Check]:
    """The governing checks of resistance by §7.4 that have no table."""
    return [c for c in e.governing if c.inputs and c.rule in (code.FIRST_YIELD, code.REVERSAL)]
