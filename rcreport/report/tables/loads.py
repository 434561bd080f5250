"""Loads on a beam line, and the factors that combine them."""

from __future__ import annotations

from collections.abc import Sequence

from rcreport.actions.combinations import Rules
from rcreport.actions.loads import Applied, SurfaceLoad
from rcreport.report.chapter import Chapter
from rcreport.report.markup import prose, short_clause
from rcreport.report.tabulation import Row, Tabulation
from rcreport.trace import Step


def _surfaces(applied: Sequence[Applied]) -> list[tuple[Applied, SurfaceLoad]]:
    """A load that lies on several stretches comes once."""
    found: dict[Step, tuple[Applied, SurfaceLoad]] = {}
    for load in applied:
        if load.surface:
            found.setdefault(load.size, (load, load.surface))
    return list(found.values())


def spacing(applied: Sequence[Applied]) -> list[Step]:
    """The width that turns surface loads into line loads, if there are any."""
    return [load.size.inputs[1] for load, _ in _surfaces(applied)[:1]]


def surface(r: Chapter, applied: Sequence[Applied]) -> Tabulation:
    rows: list[Row] = []
    shows: list[Step] = []
    for load, s in _surfaces(applied):
        name = load.name + (f" ({s.load.note})" if s.load.clause and s.load.note else "")
        values = s.thickness, s.unit_weight, s.load, load.size
        source = short_clause(s.load.clause), r.ref(load.size)
        rows.append([load.number.split(".")[0], load.action.name, name, *values, *source])
        shows += [load.size, s.load] if s.load.clause or s.thickness else [load.size]
    heads = ["n.", "Azione", "Voce", "$t$ [cm]", "$gamma$ [kN/m3]", "$p$ [kN/m2]", "$q$ [kN/m]"]
    caption = prose("Analisi dei carichi: $p$ = $gamma$ · $t$ e $q$ = $p$ · $i$")
    return Tabulation(caption, [*heads, "Norma", "Rif."], rows, True, shows)


def surface_data(applied: Sequence[Applied]) -> list[Step]:
    return [step for _, each in _surfaces(applied) for step in each.load.inputs]


def computed(applied: Sequence[Applied]) -> list[Step]:
    return [load.size for load in applied if load.size.bound]


def listed(applied: Sequence[Applied], caption: str) -> Tabulation:
    rows: list[Row] = []
    for load in applied:
        q, F, M = (load.size if load.size.unit == unit else None for unit in ("kN/m", "kN", "kNm"))
        names = load.number, load.action.name, load.name
        rows.append([*names, q, load.size_at_end, F, M, load.start, load.end])
    if any(load.action.name == "SLU" for load in applied):
        caption += ", non fattorizzati salvo quelli di tipo SLU"
    sizes = "$q$ [kN/m]", "$q$ finale [kN/m]", "$F$ [kN]", "$M$ [kNm]"
    return Tabulation(caption, ["n.", "Azione", "Voce", *sizes, "da $z$ [m]", "a $z$ [m]"], rows)


def factors(rules: Rules) -> Tabulation:
    rows: list[Row] = []
    for action in (action for action in rules.actions if action.nature in rules.gamma):
        gamma, psi = rules.gamma[action.nature], rules.psi.get(action.name)
        origin = "γ assegnati" if gamma.high and gamma.high.source else "γ predefiniti (Tab. 2.6.I)"
        if psi:
            default = "da Tab. 2.5.I" if action.family else "predefiniti, senza categoria"
            origin += f"; ψ {'assegnati' if psi[0].source else default}"
        reduced: Row = psi or (None, None, None)
        rows.append([action.name, gamma.low, gamma.high, *reduced, origin])
    heads = ["$gamma$ fav. []", "$gamma$ sfav. []", "$psi_0$ []", "$psi_1$ []", "$psi_2$ []"]
    caption = "Coefficienti di combinazione"
    return Tabulation(caption, ["Azione", *heads, "Origine"], rows, True, [rules.one])
