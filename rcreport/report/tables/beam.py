"""The tables of a beam or a joist."""

from __future__ import annotations

from dataclasses import replace

from rcreport.members.beam.flexure import BentStretch
from rcreport.members.beam.result import BeamResult
from rcreport.members.beam.sizing import bars_of
from rcreport.members.beam.verification import Verification
from rcreport.model.section import Face, State
from rcreport.ntc.actions import COMBINATIONS
from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import prose
from rcreport.report.tables import service
from rcreport.report.tabulation import Row, Tabulation, effects, rows_of
from rcreport.trace import Check, Step, numbers

_BOND = "NTC 2018 §4.1.2.1.1.4 [4.1.6]"


def _ratio(value: float) -> str | None:
    """Where there is no resistance, the ratio only serves for sorting."""
    return numbers.utilisation(value, 2) if value < 1e9 else None


def _tension_bars(entry: BentStretch) -> str:
    """Like diameters are added up; a mat keeps its pitch."""
    side = entry.resistance.side
    labels = [layer.steel.label for layer in side.tension]
    if labels[1:] and all("Ø" in label and "/" not in label for label in labels):
        return bars_of(side)
    return "+".join(labels) or "nessuna"


def _depth_ratio(entry: BentStretch) -> Step | None:
    return entry.resistance.state.depth_ratio if entry.resistance.state else None


def outlines(e: BeamResult) -> list[str]:
    return list(dict.fromkeys(str(span.outline) for span in e.beam.spans))


def self_weight(e: BeamResult) -> list[Step]:
    sizes = (load.size for load in e.analysis.loads)
    return [size for size in sizes if size.bound and size.title == "Peso proprio"]


def envelope(r: Chapter, e: BeamResult) -> Tabulation:
    step = e.envelope[State.ULTIMATE]
    rows = [[row[i] for i in (0, 3, 4, 1, 2)] for row in rows_of(step)]
    heads = ["$z$ [m]", "$V_min$ [kN]", "$V_max$ [kN]", "$M_min$ [kNm]", "$M_max$ [kNm]"]
    caption = (
        f"Inviluppo SLU (rif. {r.ref(step)}); "
        "dove il taglio ha un salto, la riga ne comprende i due lati"
    )
    return Tabulation(caption, heads, rows, most=22, subject="I valori per punti dell'inviluppo")


def reactions(e: BeamResult) -> Tabulation:
    found = e.analysis.reactions
    rows: list[Row] = [[x.name, x.z, x.force, x.couple, x.least, x.greatest] for x in found]
    shows = [cell for row in rows for cell in row if isinstance(cell, Step)]
    heads = ["Vincolo", "$z$ [m]", "$R$ [kN]", "$C$ [kNm]", "$R_min$ [kN]", "$R_max$ [kN]"]
    caption = "Reazioni: per i carichi non fattorizzati, e minima e massima allo SLU"
    return Tabulation(caption, heads, rows, shows=shows)


def lifted(e: BeamResult) -> list[str]:
    """The supports that may be pulled by more than a newton."""
    return [reaction.name for reaction in e.analysis.reactions if reaction.least.value < -1]


def balance(r: Chapter, e: BeamResult) -> Work:
    if not (r.full or e.analysis.in_frame):
        r.shown([load.resultant for load in e.analysis.loads])
    return r.work(e.analysis.balance)


def bars(r: Chapter, v: Verification) -> Tabulation:
    rows: list[Row] = []
    shows: list[Step] = []
    for run in v.layout.runs:
        (placed, *others), row = run.placed.values(), run.bar.layer.row
        side = f"{run.face}, fila {row}" if row > 1 else str(run.face)
        steel: Row = [run.steel.label, side, run.steel.area, "variabile" if others else placed.y]
        counted: Row = ["mai", ""] if run.is_idle else run.counted
        rows.append([run.name, *steel, *run.ends, *run.hooks, run.l_bd, *counted])
        shows += [*run.steel.counts, *run.steel.diameters]
        shows += [] if r.full or others else [run.steel.area, placed.y]
    heads = ["Pos.", "Barre", "Lato", "$A_s$ [mm2]", "$y$ [mm]", "da $z$ [m]", "a $z$ [m]"]
    heads += ["$l_g,sx$ [mm]", "$l_g,dx$ [mm]", "$l_bd$ [mm]", "$z_i$ [m]", "$z_f$ [m]"]
    caption = prose(
        "Barre longitudinali, con $y$ dal lembo superiore e i ganci $l_g$; "
        "ciascuna conta solo tra $z_i$ e $z_f$"
    )
    return Tabulation(caption, heads, rows, True, shows)


def anchorages(v: Verification) -> list[Step]:
    return list(dict.fromkeys(run.l_bd for run in v.layout.runs if run.l_bd))


def bond_strengths(v: Verification) -> list[Step]:
    inputs = (step for length in anchorages(v) for step in length.inputs)
    return list(dict.fromkeys(step for step in inputs if step.clause == _BOND))


def worked_anchorages(r: Chapter, v: Verification) -> Work:
    """In a compact chapter the table of bars stands for them."""
    if r.compact:
        r.shown(anchorages(v))
    return r.work(None if r.compact else v.layout.cover, anchorages(v))


def flexure(r: Chapter, v: Verification) -> Tabulation:
    rows: list[Row] = []
    for entry, c in v.flexure.verdicts:
        values = entry.shift, c.demand, _depth_ratio(entry), c.capacity
        rows.append([r.ref(c), c.place, c.z, _tension_bars(entry), *values, c, c])
        for x in v.flexure.at_peaks:
            if x.region == entry.region and (x.face is Face.BOTTOM or r.full):
                place = r.ref(v.flexure.table), "al momento massimo", x.z, _tension_bars(x)
                moments = x.face.sign * x.peak.value, _depth_ratio(x), x.resistance.M_Rd
                rows.append([*place, x.shift, *moments, _ratio(x.ratio), None])
    heads = ["Rif.", "Posizione", "$z$ [m]", "Barre tese", "$a_1$ [mm]", "$M_Ed$ [kNm]"]
    heads += ["$x_su_d$ []", "$M_Rd$ [kNm]", "D/C []", "Esito"]
    caption = "Verifica a flessione nel punto più gravoso di ogni campata e di ogni appoggio"
    return Tabulation(caption, heads, rows, full=True)


def worked(r: Chapter, check: Check, *wanted: Step) -> Work:
    """`wanted`, with the check's demand shown by its formula alone where the chapter is compact."""
    if r.compact:
        r.shown(effects([check.demand]))
    return r.work(wanted)


def worked_demand(r: Chapter, e: BeamResult, check: Check) -> Work:
    """What leads up to a check of bending that a structure's chapter works for this beam."""
    r.shown(effects([check.demand]) if check.demand.clause == COMBINATIONS else ())
    return r.work([check.demand for _ in bent(e, check)])


def bent(e: BeamResult, check: Check) -> list[BentStretch]:
    """The stretch that it judges, if it is a check of bending."""
    verdicts = e.verification.flexure.verdicts if e.verification else ()
    return [entry for entry, own in verdicts if own is check]


def shear(r: Chapter, v: Verification) -> Tabulation:
    rows: list[Row] = []
    for entry, c in v.web.verdicts:
        web, links = entry.resistance, entry.stretch.links
        values = c.demand, web.cot_theta, web.V_Rcd, web.V_Rd
        rows.append([r.ref(c), c.place, c.z, str(links.stirrups) if links else "", *values, c, c])
    heads = ["Rif.", "Posizione", "$z$ [m]", "Staffe", "$V_Ed$ [kN]", "$cot_theta$ []"]
    heads += ["$V_Rcd$ [kN]", "$V_Rd$ [kN]", "D/C []", "Esito"]
    return Tabulation("Verifica a taglio", heads, rows, full=True)


def passes_without_truss(v: Verification) -> bool:
    return any(not (entry.resistance.cot_theta or c.failed) for entry, c in v.web.verdicts)


def shortfalls(v: Verification) -> Tabulation:
    rows: list[Row] = [[s.title, s.start, s.end, _ratio(s.ratio), s.advice] for s in v.shortfalls]
    heads = ["Verifica", "da $z$ [m]", "a $z$ [m]", "D/C []", "Rimedio"]
    return Tabulation("Tratti non verificati e rimedi", heads, rows, full=True)


def stresses(r: Chapter, e: BeamResult, v: Verification) -> Tabulation:
    table = service.stresses(r, v.service, bool(e.analysis.in_frame), most=5)
    return replace(table, shows=[] if r.full else [each.stresses.M for each in v.service])
