"""What a building's stairs put on its beams."""

from __future__ import annotations

from rcreport.model.building import line_name
from rcreport.report.chapter import Chapter, Work
from rcreport.report.tabulation import Row, Tabulation
from rcreport.structures.building.result import BuildingResult


def worked(r: Chapter, e: BuildingResult) -> Work:
    if not r.brief:  # the stair's card says where its loads begin and end
        r.shown(step for step in e.trace.steps.values() if step.symbol.startswith(("z_a,", "z_b,")))
    return r.work([load.sizes[::-1] for load in e.analysis.takedown.stair_loads[:1]])


def loads(r: Chapter, e: BuildingResult) -> Tabulation:
    rows: list[Row] = []
    for stair, action, sizes in e.analysis.takedown.stair_loads:
        lines = " e ".join(line_name(stair.axis, stair.corner[stair.axis] + i) for i in (0, 1))
        name = stair.slab.id.removeprefix(f"{e.id}.")
        rows.append([r.ref(sizes[0]), name, lines, action.name, *sizes])
    heads = ["Rif.", "Scala", "Fili", "Azione", "$q_A$ [kN/m]", "$q_B$ [kN/m]"]
    return Tabulation("Carichi delle scale sulle due travi del vano", heads, rows)
