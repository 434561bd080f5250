"""The tables that a slab has beyond those of its strip."""

from __future__ import annotations

from rcreport.members.slab.result import SlabResult
from rcreport.report.chapter import Chapter
from rcreport.report.tabulation import Row, Tabulation


def point_loads(r: Chapter, e: SlabResult) -> Tabulation:
    rows: list[Row] = [
        [r.ref(x.size), x.action, x.where, x.distance, x.width, x.size] for x in e.local.points
    ]
    heads = ["Rif.", "Caso", "Posizione", "$x$ dall'appoggio [m]", "$b_ef$ [m]", "$F$ [kN]"]
    shows = [step for x in e.local.points[1:] for step in (x.distance, x.width, x.size)]
    caption = f"Carico concentrato su {e.name}: larghezza collaborante e forza su un metro"
    return Tabulation(caption, heads, rows, shows=shows)
