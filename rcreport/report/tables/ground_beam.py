"""The tables of a foundation beam."""

from __future__ import annotations

from rcreport.members.ground_beam.result import GroundBeamResult
from rcreport.report.chapter import Chapter
from rcreport.report.tabulation import Row, Tabulation, rows_of
from rcreport.trace import Check, Step
from rcreport.trace.steps import worst


def weights(e: GroundBeamResult) -> list[Step]:
    return list(dict.fromkeys(step for span in e.bedding.weights for step in span))


def combinations(r: Chapter, e: GroundBeamResult) -> Tabulation:
    basis = e.bedding.basis
    heads = ["Combinazione", "$R$ [kN]", "$p_max$ [kPa]", "A contatto [%]"]
    caption = (
        f"Le combinazioni che decidono, tra le {len(e.bedding.situations)} risolte "
        f"(rif. {r.ref(basis)}): reazione del terreno, pressione massima e lunghezza a contatto"
    )
    return Tabulation(
        caption, heads, rows_of(basis), most=8, subject="Le combinazioni che decidono"
    )


def soil(r: Chapter, e: GroundBeamResult) -> Tabulation:
    rows: list[Row] = [
        [r.ref(c), c.title, c.place, c.case, c.z, c.demand, c.capacity, c, c]
        for c in e.contact.checks
        if c.inputs and c.demand.unit == "kN"
    ]
    heads = ["Rif.", "Verifica", "Condizioni", "Combinazione", "$z$ [m]", "$E_d$ [kN]"]
    heads += ["$R_d$ [kN]", "D/C []", "Esito"]
    return Tabulation("Verifiche del terreno", heads, rows, full=True)


def worked_soil(e: GroundBeamResult) -> list[Check]:
    """The worst of each rule."""
    run = [check for check in e.contact.checks if check.inputs]
    names = dict.fromkeys(check.rule.name for check in run)
    return [worst([check for check in run if check.rule.name == name]) for name in names]
