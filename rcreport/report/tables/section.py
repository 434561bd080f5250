"""The tables of a lone section."""

from __future__ import annotations

from rcreport.members.section import SectionResult
from rcreport.report.chapter import Chapter
from rcreport.report.tabulation import Row, Tabulation


def bending(r: Chapter, e: SectionResult) -> Tabulation:
    rows: list[Row] = []
    for c in e.combinations:
        state, check = c.resistance.state, c.bending
        depth = (state.x, state.depth_ratio, state.field) if state else (None, None, None)
        rows.append(
            [r.ref(check), c.name, c.resistance.N, c.M, *depth, c.resistance.M_Rd, check, check]
        )
    heads = ["Rif.", "Combinazione", "$N_Ed$ [kN]", "$M_Ed$ [kNm]", "$x$ [mm]", "$x_su_d$ []"]
    heads += ["Campo []", "$M_Rd$ [kNm]", "D/C []", "Esito"]
    caption = "Sollecitazioni di progetto (zero se non assegnate) e momenti resistenti"
    return Tabulation(caption, heads, rows, weights=[c.bending.severity for c in e.combinations])


def shear(r: Chapter, e: SectionResult) -> Tabulation:
    rows: list[Row] = []
    weights = []
    for c in e.combinations:
        if (check := c.shear) and (web := c.shear_resistance):
            values = c.V, web.cot_theta, web.V_Rsd, web.V_Rcd, web.V_Rd
            face = c.resistance.side.stretched.adjective
            rows.append([r.ref(check), c.name, face, *values, check, check])
            weights.append(check.severity)
    heads = ["Rif.", "Combinazione", "Lembo teso", "$V_Ed$ [kN]", "$cot_theta$ []", "$V_Rsd$ [kN]"]
    heads += ["$V_Rcd$ [kN]", "$V_Rd$ [kN]", "D/C []", "Esito"]
    return Tabulation("Verifica a taglio", heads, rows, weights=weights)


def passes_without_truss(e: SectionResult) -> bool:
    return any(
        c.shear and c.shear_resistance and not (c.shear_resistance.cot_theta or c.shear.failed)
        for c in e.combinations
    )
