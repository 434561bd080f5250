"""What a building's columns hand to its foundations."""

from __future__ import annotations

import numpy as np

from rcreport.members.column.candidates import FORCE_COLUMNS
from rcreport.model.building import node_name
from rcreport.model.section import State
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.posts import column_forces
from rcreport.structures.building.seismic import QUAKES, TORQUES
from rcreport.trace import Step, Table

JSON_KEYS = ("N", "Mx", "My", "Vy", "Vx")


def trace_reactions(analysis: BuildingAnalysis) -> Step:
    """By node: the quasi-permanent loads, each action unfactored, and the sizes of those at SLV."""
    skeleton, statics, shaking = (
        analysis.skeleton,
        analysis.statics,
        analysis.seismic.strength["SLV"],
    )
    rows: list[list[float | str]] = []
    actions = {
        name: statics.of_action(name) for name in dict.fromkeys(c.action for c in statics.cases)
    }
    for post in skeleton.posts_of(0):
        bars = skeleton.uprights[post]
        static, unit = (
            column_forces(ends[:, bars])[:, 0]
            for ends in (statics.first.ends, analysis.modes.unit_ends)
        )
        cases = {str(State.QUASI_PERMANENT): analysis.permanent @ static}
        for quake, torque, response in zip(QUAKES, TORQUES, shaking.along, strict=True):
            cases |= {quake: response.effect(unit), torque: response.accidental(unit)}
        cases |= {name: factors @ static for name, factors in actions.items()}
        node = node_name(analysis.building.posts[post].node)
        rows += (
            [node, name, *(np.round(forces, 6) + 0.0).tolist()] for name, forces in cases.items()
        )
    inputs = [statics.basis, *(step for r in shaking.along for step in (*r.basis, *r.torques))]
    table = Table((("nodo", ""), ("caso", ""), *FORCE_COLUMNS), rows)
    return analysis.trace.table(
        table, "reazioni", "Azioni sulle fondazioni", list(dict.fromkeys(inputs))
    )
