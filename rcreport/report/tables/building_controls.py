"""The tables of a building's reactions, controls and effective lengths."""

from __future__ import annotations

from rcreport.model.section import State
from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import prose
from rcreport.report.tabulation import Entry, Row, Tabulation, rows_of
from rcreport.structures.building.result import BuildingResult
from rcreport.structures.building.seismic import QUAKES
from rcreport.trace import Step

_FORCES = ("$N$ [kN]", "$M_x$ [kNm]", "$M_y$ [kNm]", "$V_y$ [kN]", "$V_x$ [kN]")
# A case's short name, and its forces that matter most.
_CHIEF = {
    str(State.QUASI_PERMANENT): ("q. p.", (0, 1, 2)),
    QUAKES[0]: ("sisma X", (0, 2, 4)),
    QUAKES[1]: ("sisma Y", (0, 1, 3)),
}


def chief_reactions(r: Chapter, e: BuildingResult) -> Tabulation:
    nodes: dict[object, list[Entry]] = {}
    for node, case, *forces in rows_of(e.reactions):
        if case in _CHIEF:
            nodes.setdefault(node, [node]).extend(forces[i] for i in _CHIEF[str(case)][1])
    heads = [
        _FORCES[i].replace(" [", f" {name} [") for name, chosen in _CHIEF.values() for i in chosen
    ]
    caption = (
        "Azioni principali sulle fondazioni: combinazione quasi permanente (q. p.) e sisma allo "
        f"SLV, senza eccentricità (rif. {r.ref(e.reactions)})"
    )
    return Tabulation(caption, ["Nodo", *heads], list(nodes.values()), full=True)


def reactions(r: Chapter, e: BuildingResult) -> Tabulation:
    caption = f"Azioni sulle fondazioni, caso per caso (rif. {r.ref(e.reactions)})"
    subject = "Tutte le componenti, per ogni azione,"
    heads = ["Nodo", "Caso", *_FORCES]
    return Tabulation(caption, heads, rows_of(e.reactions), subject=subject)


def bases(r: Chapter, e: BuildingResult) -> Tabulation:
    rows: list[Row] = [[r.ref(s), name, *s.inputs, s] for name, s in e.controls.bases]
    heads = ["Rif.", "Nodo", "$N$ [kN]", "$N_inf$ [kN]", "Scarto [%]"]
    caption = "Sforzo normale alla base, non fattorizzato, e sua stima per aree di influenza"
    return Tabulation(caption, heads, rows, weights=[abs(s.value) for _, s in e.controls.bases])


def worked_storey(r: Chapter, e: BuildingResult) -> Work:
    """The lowest storey's balance under the earthquake along X."""
    balance = e.controls.storeys[0].outcome
    r.shown([step for force in balance.inputs[1:] for step in force.inputs if not step.bound])
    return r.work(balance)


def storeys(r: Chapter, e: BuildingResult) -> Tabulation:
    rows: list[Row] = [
        [r.ref(s), name, s.inputs[1], s.inputs[0], s] for name, s in e.controls.storeys
    ]
    heads = ["Rif.", "Caso", "$F$ [kN]", "$V_p$ [kN]", "$V_p$ − Σ$F$ [kN]"]
    caption = "Forza su ogni impalcato, somma dei tagli nei pilastri sottostanti ed equilibrio"
    return Tabulation(caption, heads, rows, subject="I controlli di equilibrio dei piani")


def worked_estimates(r: Chapter, e: BuildingResult) -> Work:
    """Rayleigh's period and that from the height, along X."""
    return r.work([item.estimate for item in e.evidence[:2]])


def estimates(r: Chapter, e: BuildingResult) -> Tabulation:
    rows: list[Row] = [
        [r.ref(item.deviation), prose(item.title), item.computed, item.estimate, item.deviation]
        for item in e.evidence
    ]
    heads = ["Rif.", "Confronto", "Calcolo", "Stima", "Scarto [%]"]
    return Tabulation("Confronti dei risultati dinamici con stime semplici", heads, rows)


def first_length(e: BuildingResult) -> list[Step]:
    about_x = e.lengths[0][0]
    return [about_x.inputs[-1], about_x]


def lengths(r: Chapter, e: BuildingResult) -> Tabulation:
    rows: list[Row] = [
        [r.ref(x), column.name, *x.inputs, x, *y.inputs[1:], y]
        for column, (x, y) in zip(e.columns, e.lengths, strict=True)
    ]
    heads = ["Rif.", "Pilastro", "$l$ [m]"]
    heads += (h for x in "xy" for h in (f"$k_1,{x}$ []", f"$k_2,{x}$ []", f"$l_0,{x}$ [m]"))
    caption = "Lunghezze libere per l'inflessione attorno a x e attorno a y"
    return Tabulation(caption, heads, rows, subject="Le lunghezze di tutti i pilastri")
