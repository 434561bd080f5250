"""What a building's analysis hands to each beam.

Static moments are taken at the axes. Seismic ones are taken at the columns' faces, and stay at that
value through the joint.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from rcreport.actions.combinations import Case, Envelopes, Loading
from rcreport.mechanics.curves import Array, Effects, on_knots, with_knots
from rcreport.mechanics.frame import Distributed, FrameSolution, LoadCase, MemberLoad
from rcreport.members.beam.analysis import Analysis, Bearing
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.torques import Twisting, from_couples
from rcreport.model.beam import Beam
from rcreport.model.section import State
from rcreport.ntc.ductile_beams import AXIAL_RATIO
from rcreport.ntc.joints import EQUIVALENT_SIDE
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.member_cases import MemberCases
from rcreport.structures.building.posts import column_forces

Direct = dict[int, list[tuple[int, MemberLoad]]]  # by case, the loads on each span


def direct_loads(analysis: BuildingAnalysis) -> list[Direct]:
    """For each girder."""
    spans = analysis.skeleton.spans
    owners = {bar: (g, span) for g, bars in enumerate(spans) for span, bar in enumerate(bars)}
    found: list[Direct] = [{} for _ in spans]
    for index, case in enumerate(analysis.statics.loads):
        for (girder, span), load in ((owners[b], load) for b, load in case.bars if b in owners):
            found[girder].setdefault(index, []).append((span, load))
    return found


def _faces(beam: Beam) -> Array:
    """(span, 2): where each clear span starts and ends."""
    halves = [width.value / 2 for width in beam.support_widths]
    return np.array(
        [(a + halves[i], b - halves[i + 1]) for i, (a, b) in enumerate(pairwise(beam.axes))]
    )


def _turning_points(cases: MemberCases, beam: Beam) -> Array:
    """Where the seismic moment along the beam is least. Between knots a chord lies above it."""
    left, right = cases.unit_ends[:, :, 2], cases.unit_ends[:, :, 5]
    response = max(next(cases.responses()), key=lambda each: each.effect(left).max())
    a, b, apart = (response.effect(matrix) ** 2 for matrix in (left, right, left - right))
    shares = np.clip((a - b + apart) / (2 * np.maximum(apart, 1e-9)), 0.15, 0.85)
    places: Array = np.array(beam.axes[:-1]) + shares * np.diff(beam.axes)
    return places


def _effects(cases: MemberCases, beam: Beam, gravity: Effects) -> dict[str, Effects]:
    faces, axes = _faces(beam), np.array(beam.axes)
    knots = with_knots(gravity.knots, np.append(faces, _turning_points(cases, beam)))
    middles = (knots[:-1] + knots[1:]) / 2
    spans = np.searchsorted(axes, middles) - 1
    static = on_knots(gravity.knots, gravity.coefficients, knots)
    ends = np.clip(np.stack([knots[:-1], knots[1:]]), *faces[spans].T)
    shares = (ends - axes[spans]) / np.diff(axes)[spans]
    unit = cases.unit_ends[:, spans]
    sizes = cases.seismic(
        np.zeros((len(static), *ends.shape)),
        unit[:, None, :, 2] * (1 - shares) + unit[:, None, :, 5] * shares,
    )
    flat, inside = static.copy(), ends[0] == ends[1]
    flat[:, inside] = 0.0
    flat[:, inside, 0] = gravity.along(ends[0, inside])
    nothing = np.zeros((len(unit), *static.shape[1:]))
    moments = cases.seismic(flat, nothing)
    moments[..., 0] += sizes[:, 0]
    moments[..., 1] += (sizes[:, 1] - sizes[:, 0]) / np.diff(knots)
    slopes, constant = Effects(knots, static).slope().coefficients, nothing.copy()
    constant[..., 0] = unit[..., 1]
    return {
        "M": Effects(knots, np.concatenate([static, moments])),
        "V": Effects(knots, np.concatenate([slopes, cases.seismic(slopes, constant)])),
    }


def _least_axial(analysis: BuildingAnalysis, post: int) -> float:
    """Of a column, in the seismic combinations."""
    bars = analysis.skeleton.uprights[post]
    telling = column_forces(analysis.statics.first.ends[:, bars])[:, 0, :1]
    cases = MemberCases(analysis, bars, telling, ())
    static, unit = (column_forces(each)[..., 0] for each in (cases.static, cases.unit_ends))
    forces = np.concatenate([static, cases.seismic(static, unit)])
    combinations = {State.ULTIMATE: analysis.seismic.combinations}
    loading = Loading(cases.cases, combinations, analysis.statics.basis)
    return -max(loading.greatest(State.ULTIMATE, -end)[1] for end in forces.T)


def _bearings(analysis: BuildingAnalysis, index: int, bare: BareBeam) -> list[Bearing]:
    """The side is that of the column beneath; ν_d is the lesser of the two that meet at the joint."""
    skeleton, girder, found = analysis.skeleton, analysis.building.girders[index], []
    basis = [analysis.statics.basis, *analysis.seismic.strength["SLV"].along[girder.axis].basis]
    for name, node in zip(bare.beam.axis_names, girder.nodes, strict=True):
        places = ((floor, node) for floor in (girder.floor, girder.floor + 1))
        posts = [skeleton.post_at[place] for place in places if place in skeleton.post_at]
        force, column = min(
            ((_least_axial(analysis, post), skeleton.columns[post]) for post in posts),
            key=lambda each: each[0] / each[1].A_c.value,
        )
        t, below = bare.trace.scope(f"pilastro{name}"), skeleton.columns[posts[0]]
        least = t.result(force, "N_Ed", "kN", "Minimo sforzo normale sismico al nodo", basis)
        nu = t.apply(AXIAL_RATIO, N_Ed=least, A_c=column.A_c, f_cd=bare.materials.f_cd)
        across = below.b if girder.axis else below.h
        found.append(
            Bearing(across if below.bodies else t.apply(EQUIVALENT_SIDE, A_c=below.A_c), nu)
        )
    return found


def _twisting(
    analysis: BuildingAnalysis, index: int, bare: BareBeam, forces: Envelopes, seismic: Envelopes
) -> list[Twisting]:
    """Under the balconies that have no floor behind them."""
    twists, couples = analysis.takedown.twists[index], dict[tuple[Case, int], list[Distributed]]()
    for span, case, torque in twists:
        length = bare.beam.spans[span].length.value
        couples.setdefault((case, span), []).append(
            Distributed(0.0, length, torque.value, torque.value)
        )
    steps = [twist.torque for twist in twists]
    return from_couples(bare, couples, steps, forces, seismic) if twists else []


def beam_analysis(
    analysis: BuildingAnalysis, index: int, direct: Direct, bare: BareBeam
) -> Analysis:
    beam, bars, t = bare.beam, analysis.skeleton.spans[index], bare.trace
    telling = analysis.statics.first.ends[:, bars][..., [2, 5]].reshape(
        len(analysis.statics.cases), -1
    )
    cases = MemberCases(analysis, bars, telling, direct)
    loads = [LoadCase(direct.get(group[0], [])) for group in cases.groups]
    lengths, unused = [span.length.value for span in beam.spans], np.empty(0)
    solution = FrameSolution(
        loads * len(analysis.statics.schemes), lengths, cases.static, unused, unused
    )
    effects = _effects(cases, beam, solution.moments(range(len(bars))))
    columns = [
        (f"{name}_{side},{span}", unit)
        for span in range(1, len(bars) + 1)
        for side in ("sx", "dx")
        for name, unit in (("V", "kN"), ("M", "kNm"))
    ]
    static, unit = (
        each[..., [1, 2, 4, 5]].reshape(len(each), -1) for each in (cases.static, cases.unit_ends)
    )
    values = np.concatenate([static, cases.seismic(static, unit)])
    loading = cases.loading(t, columns, values, cases.modal_table(t, columns, unit))
    quakes = replace(loading, combinations={State.ULTIMATE: analysis.seismic.combinations})
    nothing = t.lookup(0, "N_Ed", "kN", "Sforzo normale, nullo in un impalcato rigido", "")
    envelopes, seismic = Envelopes(loading, effects), Envelopes(quakes, effects)
    return Analysis(
        envelopes,
        dict.fromkeys(State, nothing),
        True,
        beam.axes,
        analysis.takedown.applied[index],
        in_frame=analysis.building.id,
        seismic=seismic,
        twisting=_twisting(analysis, index, bare, envelopes, seismic),
        elastic_ratio=analysis.seismic.cap,
        gravity=[effects["V"].combined(np.mean(quakes.arrays[State.ULTIMATE][0], axis=0))],
        columns=_bearings(analysis, index, bare) if beam.is_dissipative else (),
    )
