"""How a beam's reinforcement was sized, the stirrups proposed for it, and any member's schedule."""

from __future__ import annotations

import math

from rcreport.members.beam.sizing import Required, Sizing, bars_of
from rcreport.members.beam.verification import Verification
from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import prose
from rcreport.report.tabulation import Row, Tabulation, rows_of
from rcreport.results.schedule import Schedule
from rcreport.trace import numbers


def required(s: Sizing) -> Tabulation:
    rows: list[Row] = []
    for q in s.required:
        shear = q.demand.unit == "kN"
        demand, area = ((None, x) if shear else (x, None) for x in (q.demand, q.by_lever_arm))
        exact = q.x, q.by_equilibrium, q.compressed
        rows.append([q.name, *demand, *exact, *area, q.least, bars_of(q.side), q.side.A_s])
    caption = prose(
        "Armature necessarie per il momento $M_d$ e il taglio $T_d$ (che la verifica all'appoggio "
        "moltiplica per $cot_theta$/2, se supera 1), minime ($A_f,min$) e disposte ($A_f,eff$)"
    )
    heads = ["Sez.", "$M_d$ [kNm]", "$T_d$ [kN]", "$x$ [mm]", "$A_s$ equilibrio [mm2]"]
    heads += ["$A_s$ compressa [mm2]", "$M_d$/(0,9·$d$·$f_yd$) [mm2]", "$T_d$/$f_yd$ [mm2]"]
    heads += ["$A_f,min$ [mm2]", "Ø", "$A_f,eff$ [mm2]"]
    return Tabulation(caption, heads, rows, full=True)


def heaviest(s: Sizing) -> Required | None:
    """The section that needs most steel; of equal ones, the last."""
    areas = [
        (q.by_equilibrium.value, i) for i, q in enumerate(s.required) if q.x and q.by_equilibrium
    ]
    return s.required[max(areas)[1]] if areas else None


def worked(r: Chapter, q: Required) -> Work:
    r.shown(q.demand if r.compact else None)
    return r.work(q.by_equilibrium, q.compressed, q.by_lever_arm)


def rungs(r: Chapter, s: Sizing) -> Tabulation:
    rows: list[Row] = []
    for face, ladder in s.rungs.items():
        for index, (bars, area, by_lever_arm, found) in enumerate(ladder):
            values = by_lever_arm, found.side.d, found.state.x if found.state else None, found.M_Rd
            rows.append([r.ref(found.M_Rd), "" if index else face.adjective, bars, area, *values])
    subject = "I momenti resistenti al crescere delle barre"
    caption = prose(
        "Momenti resistenti al crescere delle barre: $M_r$ = $A_s$ · 0,9 · $d$ · $f_yd$ con "
        "l'altezza utile di progetto, $M_Rd$ con quella dell'armatura completa"
    )
    heads = ["Rif.", "Lembo", "Barre", "$A_s$ [mm2]", "$M_r$ [kNm]", "$d$ [mm]", "$x$ [mm]"]
    return Tabulation(caption, [*heads, "$M_Rd$ [kNm]"], rows, most=6, subject=subject)


def still_failing(v: Verification) -> list[str]:
    return list(dict.fromkeys(check.title.lower() for check in v.checks if check.failed))


def proposed(r: Chapter, v: Verification) -> Tabulation:
    heads = ["da $z$ [m]", "a $z$ [m]", "Staffe", "$V_Ed$ [kN]", "$V_Rd$ [kN]"]
    rows = [row[:5] for row in rows_of(v.web.table)]
    return Tabulation(f"Staffe proposte (rif. {r.ref(v.web.table)})", heads, rows)


def totals(r: Chapter, s: Schedule) -> str:
    weight, volume, incidence = s.totals
    return (
        f"{numbers.quantity(weight.value, 'kg')} di acciaio e "
        f"{numbers.quantity(volume.value, 'm3')} di calcestruzzo, "
        f"pari a {numbers.quantity(incidence.value, 'kg/m3', 3)} (rif. {r.ref(incidence)})"
    )


def schedule(s: Schedule, caption: str) -> Tabulation:
    """Lengths are rounded up to the centimetre, as they are cut."""
    rows: list[Row] = []
    for x in s.pieces:
        count = int(x.count.value) if x.count else None
        diameter = numbers.number(x.diameter.value) if x.diameter else None
        length = 10.0 * math.ceil((x.length.value - 1e-6) / 10)
        rows.append([x.position, x.kind, count, diameter, length, x.weight.value])
    rows.append(["", "totale", "", "", "", s.totals[0].value])
    return Tabulation(
        caption, ["Pos.", "Tipo", "n. []", "Ø [mm]", "Lunghezza [m]", "Peso [kg]"], rows
    )
