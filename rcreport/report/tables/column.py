"""The tables of a column."""

from __future__ import annotations

from markupsafe import Markup

from rcreport.members.column.result import ColumnResult
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import HTML, symbol
from rcreport.report.tabulation import Row, Tabulation, effects
from rcreport.trace import Check, Step


def data(shaft: ReinforcedColumn) -> Tabulation:
    body, links = shaft.concrete, shaft.links
    given = [body.b, body.h, body.height, shaft.clear_cover, shaft.diameter, *shaft.between]
    steps = dict.fromkeys([*given, links.diameter, links.pitch, links.area.inputs[0]])
    equals = Markup("{}\u00a0=\u00a0{}")
    rows: list[Row] = [
        [s.title, equals.format(symbol(s.symbol), Markup(HTML.value(s).text)), s.kind]
        for s in steps
    ]
    shows = [*(step for step in steps if not step.note), *shaft.count.inputs]
    return Tabulation("Dati della sezione", ["Grandezza", "Valore", "Origine"], rows, shows=shows)


def side_bars(e: ColumnResult, shaft: ReinforcedColumn) -> list[tuple[str, str]]:
    """Each side that has bars between its corners, and those bars."""
    cage = e.column.cage
    counts = (cage.along_b, cage.along_h) if cage else (0, 0)
    sides = zip("bh", counts, shaft.between, strict=True)
    return [(side, f"{count - 2}Ø{size.value:g}") for side, count, size in sides if count > 2]


def bending(r: Chapter, e: ColumnResult) -> Tabulation:
    rows: list[Row] = []
    for c in e.combinations:
        (check, _, axis), f = c.governing, c.forces
        forces = f.N, f.moments[0], None if e.demands.ends else f.moments[1]
        way = f"attorno a {axis}" if axis else "risultante"
        rows.append(
            [r.ref(check), f.name, *forces, way, check.demand, check.capacity, check, check]
        )
    heads = ["Rif.", "Combinazione", "$N_Ed$ [kN]", "$M_x$ [kNm]", "$M_y$ [kNm]", "Direzione"]
    heads += ["$M_d$ [kNm]", "$M_Rd$ [kNm]", "D/C []", "Esito"]
    weights = [c.governing.check.severity for c in e.combinations]
    return Tabulation("Sollecitazioni e momenti resistenti", heads, rows, most=6, weights=weights)


def worked_forces(r: Chapter, e: ColumnResult) -> Work:
    if r.compact and e.in_frame:
        for f in (*(c.forces for c in e.combinations), *e.demands.forces):
            r.shown(effects([f.N, *f.moments, *f.shears]))
    return r.work(e.worked.forces.N, e.worked.forces.moments)


def straight_resistances(interaction: Step) -> list[Step]:
    return [step for step in interaction.inputs if step.symbol in ("M_Rd,x", "M_Rd,y")]


def shear(r: Chapter, e: ColumnResult) -> Tabulation:
    found = [(case.forces.name, *each) for case in e.combinations for each in case.shears]
    rows: list[Row] = [
        [
            r.ref(c),
            name,
            symbol(c.demand.symbol),
            c.demand,
            web.cot_theta,
            web.V_Rsd,
            web.V_Rcd,
            c,
            c,
        ]
        for name, c, web in found
    ]
    heads = ["Rif.", "Combinazione", "Taglio", "$V_Ed$ [kN]", "$cot_theta$ []", "$V_Rsd$ [kN]"]
    heads += ["$V_Rcd$ [kN]", "D/C []", "Esito"]
    weights = [check.severity for _, check, _ in found]
    return Tabulation("Verifica a taglio", heads, rows, most=6, weights=weights)


def worked_demand(r: Chapter, e: ColumnResult, check: Check) -> Work:
    """What leads up to a check of bending that a structure's chapter works for this column."""
    cases = [case for case in e.combinations if case.forces.name == check.case]
    r.shown([case.forces.effects for case in cases])
    bent = [case for case in cases if any(each.check is check for each in case.bent)]
    return r.work([(case.forces.N, check.demand) for case in bent])
