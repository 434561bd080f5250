"""What a building's analysis hands to each column."""

from __future__ import annotations

import numpy as np

from rcreport.mechanics.curves import Array
from rcreport.members.column.candidates import ENDS, FORCE_COLUMNS, Candidates
from rcreport.members.column.result import Demands
from rcreport.model.building import Node, node_name
from rcreport.ntc import columns as code
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.member_cases import MemberCases
from rcreport.structures.building.skeleton import Skeleton
from rcreport.trace import Step


def column_forces(ends: Array) -> Array:
    """From (..., the column's two bars, 6) to (..., end, 5): N, M_x, M_y, V_y and V_x.

    They are what the part above applies to the part below: N downwards, shears along the axes, and
    moments about them by the right hand.
    """
    x, y = (ends[..., axis, :].reshape(*ends.shape[:-2], 2, 3) for axis in (0, 1))
    return np.stack([x[..., 0], y[..., 2], -x[..., 2], y[..., 1], x[..., 1]], axis=-1)


def beams_at(skeleton: Skeleton, floor: int, node: Node, axis: int) -> list[tuple[int, int]]:
    """The girder and the span on either side of a node, along `axis`."""
    keys = ((floor, axis, node[1 - axis], node[axis] - before) for before in (1, 0))
    return [skeleton.span_at[key] for key in keys if key in skeleton.span_at]


def effective_lengths(skeleton: Skeleton) -> list[list[Step]]:
    """For each post, about x and about y: those of a frame that does not sway, with cracked beams."""
    t, posts = skeleton.trace.scope("nodi"), skeleton.building.posts
    base = t.lookup(
        code.RIGID, "k_0", "", "Flessibilità della base: incastro", code.FLEXIBILITY.clause
    )
    heads: dict[tuple[int, Node], list[Step]] = {}
    for storey, node, _ in posts:
        stack = (skeleton.post_at.get((floor, node)) for floor in (storey, storey + 1))
        columns = [skeleton.columns[index] for index in stack if index is not None]
        heads[storey, node] = []
        for about, name in enumerate("xy"):
            beams = [
                (skeleton.beams[g], span) for g, span in beams_at(skeleton, storey, node, 1 - about)
            ]
            heads[storey, node].append(
                t.apply(
                    code.FLEXIBILITY,
                    f"k_{name},{node_name(node)}.{storey + 1}",
                    I_p=[column.inertias[-about] for column in columns],
                    l_p=[column.height for column in columns],
                    I_t=[beam.bodies[span].inertia for beam, span in beams],
                    L_t=[beam.lengths[span] for beam, span in beams],
                )
            )
    return [
        [
            column.trace.apply(
                code.BRACED_LENGTH, f"l_0,{name}", l=column.height, k_1=foot, k_2=head
            )
            for name, foot, head in zip(
                "xy", heads.get((storey - 1, node), [base] * 2), heads[storey, node], strict=True
            )
        ]
        for (storey, node, _), column in zip(posts, skeleton.columns, strict=True)
    ]


def column_demands(analysis: BuildingAnalysis, index: int, lengths: list[Step]) -> Demands:
    demands, bars = (
        Demands(analysis.building.posts[index].column, *lengths),
        analysis.skeleton.uprights[index],
    )
    t, b, h = demands.trace, demands.concrete.b.value, demands.concrete.h.value
    first = column_forces(analysis.statics.first.ends[:, bars])
    telling = np.hstack([first[:, 0, :3] * [0.2, 1 / h, 1 / b], first[:, 1, 1:3] * [1 / h, 1 / b]])
    cases = MemberCases(analysis, bars, telling, ())
    static, unit = column_forces(cases.static), column_forces(cases.unit_ends)
    effects = np.concatenate([static, cases.seismic(static, unit)])
    columns = [
        (f"{symbol}{',' if '_' in symbol else '_'}{end}", unit)
        for end in ENDS
        for symbol, unit in FORCE_COLUMNS
    ]
    modal = cases.modal_table(t, columns, unit.reshape(len(unit), -1))
    loading = cases.loading(t, columns, effects.reshape(len(effects), -1), modal)
    demands.offer(Candidates(loading, effects.swapaxes(0, 1), b, h))
    return demands
