"""The tables of a building's response to the earthquake."""

from __future__ import annotations

from collections.abc import Sequence

from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import prose
from rcreport.report.tabulation import Row, Tabulation
from rcreport.structures.building.response import Shaking
from rcreport.structures.building.result import BuildingResult
from rcreport.structures.building.seismic import QUAKES, Seismic
from rcreport.trace import Check
from rcreport.trace.numbers import fixed
from rcreport.trace.steps import worst


def _main(shaking: Shaking, axis: int) -> int:
    return shaking.modes.modes.index(shaking.modes.main(axis))


def worked_shear(r: Chapter, shaking: Shaking) -> Work:
    """Of the main mode along X."""
    index = _main(shaking, 0)
    return r.work(shaking.ordinates[index], shaking.along[0].shears[index])


def modal_shears(r: Chapter, shaking: Shaking) -> Tabulation:
    rows: list[Row] = [
        [
            r.ref(ordinate),
            str(i + 1),
            fixed(mode.period.shown, 4),
            fixed(ordinate.shown, 4),
            *(
                fixed(step.shown, 2)
                for share, response in zip(mode.shares, shaking.along, strict=True)
                for step in (share.mass, response.shears[i], response.correlated[i])
            ),
        ]
        for i, (mode, ordinate) in enumerate(
            zip(shaking.modes.modes, shaking.ordinates, strict=True)
        )
    ]
    heads = ["Rif.", "Modo", "$T$ [s]", "$S_d$ [g]"]
    heads += (h for x in "xy" for h in (f"$m_eff,{x}$ [t]", f"$V_{x}$ [kN]", f"$V_c,{x}$ [kN]"))
    caption = "Tagli alla base dei modi allo SLV, per il sisma lungo X e lungo Y"
    shows = [step for response in shaking.along for step in response.shears]
    return Tabulation(caption, heads, rows, True, shows)


def worked_combination(r: Chapter, shaking: Shaking) -> Work:
    """The main mode's closest neighbour, its correlated shear, and the base shears."""
    index = _main(shaking, 0)
    row, own = shaking.modes.correlation[index], shaking.along[0].correlated[index]
    closest = max((step for step in row if step.bound), key=lambda step: step.value)
    r.shown([step for step in row if step is not closest])
    r.shown([s for response in shaking.along for s in response.correlated if s is not own])
    return r.work(closest, own, [response.base_shear for response in shaking.along])


def base_shears(r: Chapter, seismic: Seismic) -> Tabulation:
    listed = [(state, "resistenza", shaking) for state, shaking in seismic.strength.items()]
    rows: list[Row] = [
        [
            r.ref(shaking.along[0].base_shear),
            state,
            use,
            shaking.q or "elastico",
            *(response.base_shear for response in shaking.along),
        ]
        for state, use, shaking in (*listed, ("SLD", "spostamenti", seismic.damage))
        if shaking.q or not seismic.is_strict
    ]
    heads = ["Rif.", "Stato limite", "Impiego", "$q$ []", "$V_b,x$ [kN]", "$V_b,y$ [kN]"]
    return Tabulation("Tagli alla base", heads, rows)


def worked_forces(r: Chapter, shaking: Shaking) -> Work:
    """The top floor's force and torque along X, and the base shear along Y."""
    along_x, along_y = shaking.along
    return r.work(shaking.moment, along_x.torques[-1], along_y.static_shear)


def forces(r: Chapter, shaking: Shaking) -> Tabulation:
    skeleton, floors = shaking.modes.skeleton, shaking.modes.masses.floors
    rows: list[Row] = [
        [
            r.ref(shaking.along[0].torques[n]),
            str(n + 1),
            skeleton.levels[n],
            floor.weight,
            *(
                step
                for each in shaking.along
                for step in (each.forces[n], skeleton.width(n, 1 - each.axis), each.torques[n])
            ),
        ]
        for n, floor in enumerate(floors)
    ]
    heads = ["Rif.", "Impalcato", "$z$ [m]", "$W$ [kN]", "$F_x$ [kN]", "$L_y$ [m]", "$M_t,x$ [kNm]"]
    heads += ["$F_y$ [kN]", "$L_x$ [m]", "$M_t,y$ [kNm]"]
    caption = "Forze statiche allo SLV e coppie dell'eccentricità accidentale"
    return Tabulation(caption, heads, rows, full=True)


def combinations(seismic: Seismic) -> Tabulation:
    weights = list(seismic.modes.masses.factors)
    rows: list[Row] = [
        [each.name, *(each.factors[name].high for name in (*weights, *QUAKES))]
        for each in seismic.combinations
    ]
    heads = ["Combinazione", *(f"{name} []" for name in weights), "± $E_x$ []", "± $E_y$ []"]
    caption = "Coefficienti delle combinazioni sismiche; $E$ comprende l'eccentricità accidentale"
    return Tabulation(prose(caption), heads, rows)


def worst_theta(seismic: Seismic) -> Check:
    return worst(each.check for storeys in seismic.thetas for each in storeys)


def thetas(r: Chapter, seismic: Seismic) -> Tabulation:
    rows: list[Row] = [
        [r.ref(c), "XY"[axis], str(n), height, load, shear, drift, ductility, c.demand, c, c]
        for axis, ductility in enumerate(seismic.ductilities)
        for n, ((load, drift, shear, c), height) in enumerate(
            zip(seismic.thetas[axis], seismic.skeleton.heights, strict=True), 1
        )
    ]
    heads = ["Rif.", "Sisma", "Piano", "$h$ [m]", "$P$ [kN]", "$V$ [kN]", "$d_Ee$ [mm]"]
    heads += ["$mu_d$ []", "$theta$ []", "D/C []", "Esito"]
    caption = "Tagli di piano allo SLV e sensibilità al secondo ordine"
    return Tabulation(caption, heads, rows, full=True)


def worst_drift(drifts: Sequence[Sequence[Check]]) -> Check:
    return worst(check for storeys in drifts for check in storeys)


def drifts(r: Chapter, e: BuildingResult) -> Tabulation:
    parts = ("d_Ex", "d_tx", "d_Ey", "d_ty")
    rows: list[Row] = []
    for c in (check for storeys in e.analysis.drifts for check in storeys):
        given = {step.symbol: step for step in c.demand.inputs}
        rows.append([r.ref(c), c.place, *map(given.get, parts), c.demand, c.capacity, c, c])
    heads = ["Rif.", "Dove", *(f"${name}$ [mm]" for name in (*parts, "d_r", "d_lim"))]
    caption = "Spostamenti di interpiano del pilastro che si sposta di più"
    return Tabulation(caption, [*heads, "D/C []", "Esito"], rows, full=True)


def infills(r: Chapter, e: BuildingResult) -> Tabulation:
    rows: list[Row] = [
        [r.ref(each.force), str(n), *each] for n, each in enumerate(e.analysis.infills, 1)
    ]
    heads = ["Rif.", "Piano", "$z_m$ [m]", "$S_a$ [g]", "$F_a$/$W_a$ []"]
    return Tabulation("Forza fuori dal piano delle tamponature, per unità di peso", heads, rows)
