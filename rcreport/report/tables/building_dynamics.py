"""The tables of a building's masses, modes and regularity."""

from __future__ import annotations

from itertools import accumulate

from markupsafe import Markup

from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import prose, short_clause
from rcreport.report.tabulation import Row, Tabulation
from rcreport.structures.building.modes import Modes
from rcreport.structures.building.regularity import Judgement
from rcreport.structures.building.result import BuildingResult
from rcreport.trace import Step
from rcreport.trace.numbers import fixed, quantity

_WIDEST_MATRIX = 12  # modes
_MET = {
    True: Markup('<span class="ok">soddisfatto</span>'),
    False: Markup("<b>non&nbsp;soddisfatto</b>"),
    None: Markup('<span class="skip">non dimostrato</span>'),
}


def weights(r: Chapter, e: BuildingResult) -> Tabulation:
    masses = e.analysis.masses
    actions = [name for name in masses.factors if any(name in f.loads for f in masses.floors)]
    rows: list[Row] = [
        [r.ref(floor.weight), str(n), *map(floor.loads.get, actions), floor.weight]
        for n, floor in enumerate(masses.floors, 1)
    ]
    heads = ["Rif.", "Impalcato", *(f"{name} [kN]" for name in actions), "$W$ [kN]"]
    shows = [step for floor in masses.floors for step in floor.loads.values()]
    shows += (floor.weight for floor in masses.floors[1:])
    return Tabulation("Carichi non fattorizzati e peso sismico", heads, rows, shows=shows)


def masses(r: Chapter, e: BuildingResult) -> Tabulation:
    floors = e.analysis.masses.floors
    rows: list[Row] = [
        [r.ref(f.mass), str(n), level, f.mass, *f.centre, f.inertia, f.radius]
        for n, (f, level) in enumerate(zip(floors, e.analysis.skeleton.levels, strict=True), 1)
    ]
    heads = ["Rif.", "Impalcato", "$z$ [m]", "$m$ [t]", "$X_G$ [m]", "$Y_G$ [m]"]
    shows = [step for f in floors for step in (f.mass, *f.centre, f.inertia, f.radius)]
    heads += ["$I_p$ [tm2]", "$l_s$ [m]"]
    return Tabulation("Masse, baricentri e inerzie polari", heads, rows, shows=shows)


def periods(r: Chapter, modes: Modes) -> Tabulation:
    sums = [list(accumulate(m.shares[axis].of_total.value for m in modes.modes)) for axis in (0, 1)]
    rows: list[Row] = [
        [
            r.ref(mode.period),
            str(i + 1),
            fixed(mode.period.shown, 4),
            *(
                entry
                for share, total in zip(mode.shares, sums, strict=True)
                for entry in (
                    fixed(share.factor.shown, 3),
                    fixed(share.of_total.shown, 1),
                    fixed(100 * total[i], 1),
                )
            ),
        ]
        for i, mode in enumerate(modes.modes)
    ]
    heads = ["Rif.", "Modo", "$T$ [s]"]
    heads += (h for x in "xy" for h in (f"$Gamma_{x}$ []", f"$mu_{x}$ [%]", f"Σ$mu_{x}$ [%]"))
    caption = "Periodi, coefficienti di partecipazione e quote della massa totale"
    return Tabulation(caption, heads, rows, True, [mode.period for mode in modes.modes])


def number_of(modes: Modes, axis: int) -> int:
    """Of the mode with most mass along `axis`."""
    return modes.modes.index(modes.main(axis)) + 1


def shape(r: Chapter, modes: Modes) -> Tabulation:
    steps = modes.main(0).shape
    rows: list[Row] = [
        [r.ref(steps[3 * i]), str(i + 1), f.mass, *(fixed(s.value, 4) for s in steps[3 * i :][:3])]
        for i, f in enumerate(modes.masses.floors)
    ]
    heads = ["Rif.", "Impalcato", "$m$ [t]", "$varphi_x$ []", "$varphi_y$ []", "$varphi_θ$ []"]
    return Tabulation(f"Forma del modo {number_of(modes, 0)}", heads, rows, shows=steps)


def worked_mode(r: Chapter, modes: Modes) -> Work:
    """Its share along X, and the equation of motion of the top floor."""
    mode = modes.main(0)
    residual = mode.trace.steps[f"{mode.trace.prefix}r_{modes.names[-3]}"]
    r.shown([step for step in residual.inputs if step.symbol.startswith("K_")])
    return r.work(mode.shares[0].of_total, residual)


def correlations(modes: Modes) -> Tabulation:
    """Among the first modes, if they are too many for a page's width."""
    matrix = [row[:_WIDEST_MATRIX] for row in modes.correlation[:_WIDEST_MATRIX]]
    rows = [[str(n), *(fixed(s.value, 3) for s in row)] for n, row in enumerate(matrix, 1)]
    caption = "Coefficienti di correlazione $rho$ tra i "
    caption += "modi" if len(matrix) == len(modes.modes) else f"primi {len(matrix)} modi"
    heads = ["Modo", *(f"{n + 1} []" for n in range(len(matrix)))]
    subject = "I coefficienti di correlazione"
    return Tabulation(prose(caption), heads, rows, most=6, subject=subject)


def _whole(step: Step) -> Step | str:
    return fixed(step.shown, 0) if step.unit == "kN/m" else step


def stiffnesses(r: Chapter, e: BuildingResult) -> Tabulation:
    listed = e.analysis.seismic.stiffnesses
    steps = [
        [*(k.inputs[-1] for k in f.stiffness), *f.stiffness, *f.offset, f.radius] for f in listed
    ]
    rows: list[Row] = [
        [r.ref(f.torsional), str(n), *map(_whole, own), f.torsional]
        for n, (f, own) in enumerate(zip(listed, steps, strict=True), 1)
    ]
    heads = ["Rif.", "Piano", "$d_x$ [mm]", "$d_y$ [mm]", "$K_x$ [kN/m]", "$K_y$ [kN/m]"]
    heads += ["$e_x$ [m]", "$e_y$ [m]", "$r$ [m]", "$k_t$ []"]
    caption = (
        "Spostamenti di interpiano, rigidezze, posizione del centro delle rigidezze rispetto al "
        "baricentro, raggio e indice torsionale"
    )
    return Tabulation(caption, heads, rows, True, [step for own in steps for step in own])


def measures(judgement: Judgement) -> list[Step]:
    """Those worth working out."""
    return [c.value for c in judgement.criteria if c.value and abs(c.value.value) > 1e-9]


def criteria(r: Chapter, judgement: Judgement, way: str) -> Tabulation:
    rows: list[Row] = []
    for letter, title, met, value, limit, where in judgement.criteria:
        reference = size = bound = origin = ""
        if value and limit:
            size = f"{fixed(value.shown, 1)}\u00a0%" if value.unit else fixed(value.value, 2)
            reference, bound = r.ref(value), quantity(limit.value, limit.unit, 3)
            origin = short_clause(limit.clause) or "del programma"
        where = where or ("per costruzione" if letter == "d" else "il caso non si presenta")
        rows.append([reference, f"{letter}) {title}", where, size, bound, origin, _MET[met]])
    heads = ["Rif.", "Criterio", "Dove", "Valore []", "Limite []", "Origine del limite", "Esito"]
    shows = [criterion.limit for criterion in judgement.criteria]
    return Tabulation(f"Regolarità in {way}: il caso peggiore", heads, rows, True, shows)
