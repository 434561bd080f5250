"""The tables of a footing."""

from __future__ import annotations

from markupsafe import Markup

from rcreport.members.footing.result import FootingResult
from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import HTML, prose, symbol
from rcreport.report.tables.checks import compared
from rcreport.report.tabulation import Entry, Row, Tabulation, rows_of
from rcreport.trace import Check, Step


def _data(caption: str, steps: list[Step]) -> Tabulation:
    equals = Markup("{}\u00a0=\u00a0{}")
    rows: list[Row] = [
        [s.title, equals.format(symbol(s.symbol), Markup(HTML.value(s).text)), s.kind]
        for s in steps
    ]
    shows = [step for step in steps if not step.note]
    return Tabulation(caption, ["Grandezza", "Valore", "Origine"], rows, shows=shows)


def data(e: FootingResult) -> Tabulation:
    body, bars = e.body, [step for each in e.overhangs for step in (each.phi, each.pitch)]
    steps = [*body.b, body.h, *body.c, body.cover, *bars, e.overhangs[0].hook, *body.ground.data]
    return _data("Dati del plinto e del terreno", steps)


def forces(e: FootingResult) -> Tabulation:
    sets = e.cases.sets
    rows: list[Row] = [
        [name, "SLV" if seismic else str(state), *row]
        for name, state, seismic, row in zip(
            sets.names, sets.states, sets.seismic, sets.forces.tolist(), strict=True
        )
    ]
    heads = [
        "Combinazione",
        "Stato",
        "$N_Ed$ [kN]",
        "$M_x$ [kNm]",
        "$M_y$ [kNm]",
        "$V_x$ [kN]",
        "$V_y$ [kN]",
    ]
    given = [s for each in e.cases.traced.values() for s in (each.N, *each.column_moments, *each.H)]
    shows = [step for step in given if not (step.inputs or step.note)]
    caption = "Sollecitazioni al piede del pilastro"
    return Tabulation(caption, heads, rows, shows=shows, subject=f"Le {caption.lower()}")


def pressures(r: Chapter, e: FootingResult) -> Tabulation:
    rows = rows_of(e.pressures)
    heads = [
        "Combinazione",
        "Stato",
        "$gamma_G$ []",
        "Carico [kN]",
        "Reazione [kN]",
        "$M_b,x$ [kNm]",
    ]
    heads += ["$M_b,y$ [kNm]", "$p_max$ [kPa]", "Area reagente [%]"]
    caption = prose(f"{e.pressures.title} (rif. {r.ref(e.pressures)})")
    return Tabulation(caption, heads, rows, most=8, weights=[float(row[-2]) for row in rows])


def worst(e: FootingResult, *rules: str) -> list[Check]:
    """The governing check of each rule, in this order."""
    return [c for rule in rules for c in e.governing if c.rule.name == rule and c.inputs]


def cases(r: Chapter, e: FootingResult, caption: str, *rules: str) -> Tabulation:
    checks = [c for rule in rules for c in e.checks if c.rule.name == rule and c.inputs]
    rows: list[Row] = [[r.ref(c), c.title, c.place or c.case, *compared(c)] for c in checks]
    heads = ["Rif.", "Verifica", "Caso", "Domanda D", "Capacità C", "D/C []", "Esito"]
    return Tabulation(caption, heads, rows, most=6, weights=[c.severity for c in checks])


def contact(r: Chapter, e: FootingResult, check: Check) -> Work:
    """The pressures of a check's case, if it rests on them."""
    loaded = e.loads.get(check)
    return r.work([loaded.peak, loaded.residuals] if loaded and loaded.stands else [])


def facts(e: FootingResult) -> dict[str, Entry]:
    x, y = e.footing.bars or ("", "")
    return {
        "Dimensioni": e.footing.size.removesuffix(" cm"),
        "Barre X": str(x).removesuffix(" cm"),
        "Barre Y": str(y).removesuffix(" cm"),
        "$p_max$ [kPa]": max((float(row[-2]) for row in rows_of(e.pressures)), default=None),
    }
