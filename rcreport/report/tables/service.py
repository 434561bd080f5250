"""Stresses, cracks and deflections."""

from __future__ import annotations

from collections.abc import Sequence

from rcreport.members.beam.deflection import Sag
from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import prose
from rcreport.report.tabulation import Entry, Row, Tabulation, effects
from rcreport.sections.service import Judged, Stresses
from rcreport.trace import Check, Step
from rcreport.trace.steps import worst


def stresses(r: Chapter, judged: Sequence[Judged], axial: bool, most: int) -> Tabulation:
    rows: list[Row] = []
    weights = []
    for name, s, checks in (each for each in judged if each.checks):
        check, demands = worst(checks), [c.demand for c in checks if c.inputs]
        values: list[Entry] = [x if x in demands else None for x in (s.sigma_c, s.sigma_s, s.width)]
        if isinstance(s.width, str):
            values[-1] = "n.e."
        case = name, "" if name.startswith(s.state) else s.state, check.z
        rows.append([r.ref(check), *case, s.N if axial else None, s.M, *values, check, check])
        weights.append(check.severity)
    heads = ["Rif.", "Caso", "Combinazione", "$z$ [m]", "$N$ [kN]", "$M$ [kNm]"]
    heads += ["$sigma_c$ [MPa]", "$sigma_s$ [MPa]", "$w_k$ [mm]", "D/C []", "Esito"]
    caption = "Tensioni e apertura delle fessure, dove sono verificate"
    return Tabulation(caption, heads, rows, most=most, weights=weights)


def worked(judged: Sequence[Judged], only_one: bool) -> list[Judged]:
    """The cases that hold the worst check of each rule, or of them all, with those checks alone."""
    run = [check for each in judged for check in each.checks if check.inputs]
    by_rule: dict[str, Check] = {}
    for check in sorted(run, key=lambda check: -check.severity):
        by_rule.setdefault(check.rule.name, check)
    chosen = list(by_rule.values())[: 1 if only_one else None]
    cases = [each._replace(checks=[c for c in each.checks if c in chosen]) for each in judged]
    return [each for each in cases if each.checks]


def reacting(s: Stresses) -> list[Step]:
    inputs = dict.fromkeys([*s.sigma_c.inputs, *s.sigma_s.inputs])
    properties = [step for step in inputs if step.symbol in ("A_i", "y_i", "I_i", "M_i")]
    return [s.x, *properties] if s.x else properties


def sags(r: Chapter, found: Sequence[Sag]) -> Tabulation:
    rows: list[Row] = [
        [r.ref(c), c.place, *(span_depth or (None, None)), c.demand, c.capacity, c, c]
        for c, span_depth in ((sag.check, sag.span_depth) for sag in found)
    ]
    caption = (
        "Frecce; il rapporto $l_su_h$ della [C4.1.4] è un controllo a mano e non decide l'esito"
    )
    heads = ["Rif.", "Posizione", "$l_su_h$ []", "$l_su_h$ limite []", "$f$ [mm]", "$f_lim$ [mm]"]
    return Tabulation(prose(caption), [*heads, "D/C []", "Esito"], rows, full=True)


def worked_sag(r: Chapter, sag: Sag) -> Work:
    inputs = sag.curvature.inputs if sag.curvature else ()
    modulus = [step for step in inputs if step.symbol == "E_eff"]
    if modulus and r.compact:
        r.shown(effects(step for step in inputs if step.symbol == "M_qp"))
    return r.work(modulus, sag.curvature, sag.check, sag.span_depth if r.full else None)
