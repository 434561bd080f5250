"""A section at failure: its layers, the search for its neutral axis, and the forces that balance."""

from __future__ import annotations

from rcreport.members.column.inclined import InclinedState
from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import prose, symbol
from rcreport.report.tabulation import Row, Tabulation, rows_of
from rcreport.sections.bending import BendingResistance, FailureState
from rcreport.sections.reinforced import CrossSection
from rcreport.trace import numbers
from rcreport.trace.units import factor

_STATE = ("$d$ [mm]", "$eps$ [‰]", "$sigma$ [MPa]", "$F$ [kN]")


def _fine(value: float | str, unit: str, decimals: int) -> str:
    """An iteration needs more decimals than its quantity usually has, to show it converging."""
    return numbers.fixed(float(value) / factor(unit), decimals)


def layers(section: CrossSection) -> Tabulation:
    rows: list[Row] = [
        [x.name, x.steel.label if x.thickest else "assegnata per area", x.steel.area, x.y]
        for x in section.layers
    ]
    shows = [step for x in section.layers for step in (*x.steel.counts, *x.steel.diameters)]
    caption = "Armatura longitudinale; profondità dal lembo superiore"
    return Tabulation(caption, ["Strato", "Barre", "$A_s$ [mm2]", "$y$ [mm]"], rows, shows=shows)


def iterations(state: FailureState) -> Tabulation:
    rows: list[Row] = [
        [n, _fine(x, "mm", 2), concrete, steel, _fine(residual, "kN", 3), origin]
        for n, (x, concrete, steel, residual, origin) in enumerate(rows_of(state.x), 1)
    ]
    heads = ["n. []", "$x$ [mm]", "$C$ [kN]", "$SigmaF_s$ [kN]", "$DeltaN$ [kN]", "Origine di $x$"]
    return Tabulation("Ricerca dell'asse neutro", heads, rows)


def concrete_forces(r: Chapter, resistance: BendingResistance, state: FailureState) -> Work:
    """What is left to work out when the table of forces stands for each layer's own lines."""
    for x in state.resultants:
        if x.layer:
            r.shown(x.layer.steel.area, x.layer.y, x.depth, x.strain, x.stress, x.force, x.arm)
    r.shown(resistance.side.geometry, resistance.side.d, state.depth_ratio)
    return r.work(state.resultants)


def forces(r: Chapter, state: FailureState, compact: bool) -> Tabulation:
    rows: list[Row] = []
    for x in state.resultants:
        part, area = "calcestruzzo", None
        if x.layer:
            role = "compressa (T′)" if x.force.value > 0 else "tesa (T)"
            part, area = f"{x.layer.steel.label}, {role}", x.layer.steel.area
        values = area, x.depth, x.strain, x.stress, x.force, x.arm
        rows.append([r.ref(x.force), symbol(x.force.symbol), part, *values])
    caption = "Stato a rottura, con le compressioni positive" + (
        ": $eps$ = $eps_c$ ($x$ − $d$)/$x$; $sigma$ = $E_s$ $eps$, entro ±$f_yd$; "
        "$F$ = $sigma$ $A$; $z$ = $y_G$ − $d$"
        if compact
        else " e i bracci dal baricentro"
    )
    heads = ["Rif.", "Forza", "Parte", "$A$ [mm2]", *_STATE, "$z$ [mm]"]
    return Tabulation(prose(caption), heads, rows, full=True)


def angles(state: InclinedState) -> Tabulation:
    rows: list[Row] = [
        [n, _fine(row[0], "°", 3), *row[1:4]] for n, row in enumerate(rows_of(state.angle), 1)
    ]
    heads = ["n. []", "$theta$ [°]", "$x$ [mm]", "$M_Rx$ [kNm]", "$M_Ry$ [kNm]"]
    return Tabulation("Ricerca dell'inclinazione dell'asse neutro", heads, rows)


def strips(state: InclinedState) -> Tabulation:
    caption = prose(
        "Calcestruzzo compresso, per strisce parallele all'asse neutro; "
        "$eps$ e $sigma$ a metà striscia"
    )
    heads = ["da $d$ [mm]", "a $d$ [mm]", "$eps$ [‰]", "$sigma$ [MPa]", "$A$ [mm2]", "$C$ [kN]"]
    return Tabulation(caption, heads, rows_of(state.concrete))


def bars(r: Chapter, state: InclinedState) -> Tabulation:
    mixed = len({x.bar.diameter.value for x in state.bars}) > 1
    rows: list[Row] = []
    for x in state.bars:
        name = x.bar.name + (f" (Ø{x.bar.diameter.value:g})" if mixed else "")
        rows.append([r.ref(x.force), name, x.bar.x, x.bar.y, x.depth, x.strain, x.stress, x.force])
    shows = [step for x in state.bars for step in (x.force, x.bar.x, x.bar.y)]
    heads = ["Rif.", "Barra", "$x$ [mm]", "$y$ [mm]", *_STATE]
    return Tabulation(
        "Stato delle barre a rottura; compressioni positive", heads, rows, shows=shows
    )
