"""The tables of a plane frame's model, analysis and controls."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rcreport.actions.loads import Applied
from rcreport.model.beam import support_name
from rcreport.report.chapter import Chapter, Work
from rcreport.report.tabulation import Row, Tabulation, effects
from rcreport.structures.frame.controls import Control
from rcreport.structures.frame.result import FrameResult
from rcreport.structures.frame.sway import Sway
from rcreport.trace import Step
from rcreport.trace.steps import ancestry

_ENDS = ("M_sx", "M_dx", "M_inf", "M_sup")


class LikeBeams(NamedTuple):
    """Beams that are loaded alike: the `loads` of the first stand for them all."""

    names: list[str]
    loads: Sequence[Applied]


def dimensions(e: FrameResult) -> list[Step]:
    """Those that the figure of the model shows."""
    columns = [s for row in e.analysis.columns for c in row for s in (c.b, c.h, c.height)]
    return columns + [
        s for beam in e.analysis.beams for s in (*beam.geometry, *beam.support_widths)
    ]


def floors(r: Chapter, e: FrameResult) -> list[LikeBeams]:
    found: dict[object, LikeBeams] = {}
    listed: set[Step] = set()
    for beam, loads in zip(e.beams, e.analysis.loads, strict=True):
        steps = ancestry([step for load in loads for step in load.steps], set(), lambda _: True)
        key = (
            *((x.number, x.name, x.action.name, *(s.value for s in x.steps)) for x in loads),
            frozenset((s.symbol, s.kind, s.value, s.note) for s in steps),
        )
        alike = found.setdefault(key, LikeBeams([], loads))
        r.shown([step for step in steps if step not in listed] if alike.names else ())
        listed.update(steps)
        alike.names.append(beam.id)
    return list(found.values())


def worked_drift(r: Chapter, sway: Sway) -> Work:
    """The first storey's; the table stands for the loads of the floors above."""
    r.shown(sway.floor_loads[1:], effects(sway.floor_loads[1:]))
    return r.work(sway.drifts[0].part.force, sway.drifts[0].estimate)


def drifts(r: Chapter, sway: Sway) -> Tabulation:
    rows: list[Row] = []
    for index, (part, first, estimate, second, ratio) in enumerate(sway.drifts):
        loads = sway.floor_loads[index] if part.name.isdigit() else None, part.load, part.force
        rows.append(
            [r.ref(estimate), part.name, part.height, *loads, first, second, ratio, estimate]
        )
    caption = (
        "Carico dell'impalcato e carico totale sul piano, forza del fuori piombo, "
        "spostamenti relativi al primo e al secondo ordine"
    )
    if sway.rollers:
        caption += "; per un pilastro su carrello la forza agisce al piede, nel verso opposto"
    heads = ["Rif.", "Piano o pilastro" if sway.rollers else "Piano", "$l$ [m]", "$F_d$ [kN]"]
    heads += ["$P$ [kN]", "$H$ [kN]", "$delta_I$ [mm]", "$delta_II$ [mm]"]
    return Tabulation(caption, [*heads, "$delta_II$/$delta_I$ []", "$alpha$ []"], rows, full=True)


def least_estimate(sway: Sway) -> Step | None:
    return min((drift.estimate for drift in sway.drifts), key=lambda s: s.value, default=None)


def balance(r: Chapter, e: FrameResult) -> Work:
    r.shown(e.controls.reactions, [total.inputs for total in e.controls.totals])
    return r.work(e.controls.totals)


def _rows(r: Chapter, controls: Iterable[Control]) -> list[Row]:
    return [[r.ref(step), name, *step.inputs, step] for name, step in controls]


def spans(r: Chapter, e: FrameResult) -> Tabulation:
    heads = [
        "Rif.",
        "Campata",
        "$V_sx$ [kN]",
        "$V_dx$ [kN]",
        "$F$ [kN]",
        "$V_sx$ − $V_dx$ − $F$ [kN]",
    ]
    caption = "Tagli alle estremità di ogni campata e carico che porta"
    subject = "I controlli di equilibrio delle campate"
    return Tabulation(caption, heads, _rows(r, e.controls.spans), subject=subject)


def joints(r: Chapter, e: FrameResult) -> Tabulation:
    rows: list[Row] = []
    for name, step in e.controls.joints:
        moments = {each.symbol: each for each in step.inputs}
        rows.append([r.ref(step), name, *map(moments.get, _ENDS), step])
    heads = ["Rif.", "Nodo", *(f"${end}$ [kNm]" for end in _ENDS), "$SigmaM$ [kNm]"]
    caption = "Momenti che le aste applicano a ogni nodo, positivi se antiorari"
    return Tabulation(caption, heads, rows, subject="I controlli di equilibrio dei nodi")


def bases(r: Chapter, e: FrameResult) -> Tabulation:
    heads = ["Rif.", "Filo", "$N$ [kN]", "$N_inf$ [kN]", "Scarto [%]"]
    caption = "Sforzo normale alla base e sua stima per aree di influenza"
    return Tabulation(caption, heads, _rows(r, e.controls.bases))


def lengths(r: Chapter, e: FrameResult) -> Tabulation:
    rows: list[Row] = [
        [r.ref(step), f"P{support_name(line)}{floor}", *step.inputs, step]
        for floor, storey in enumerate(e.lengths, 1)
        for line, step in enumerate(storey)
    ]
    heads = ["Rif.", "Pilastro", "$l$ [m]", "$k_1$ []", "$k_2$ []", "$l_0$ [m]"]
    caption, subject = "Lunghezze libere nel piano del telaio", "Le lunghezze di tutti i pilastri"
    return Tabulation(caption, heads, rows, subject=subject)
