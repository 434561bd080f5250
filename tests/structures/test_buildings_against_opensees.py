"""The analysis of seeded irregular buildings, against a model of each made apart in OpenSees."""

from functools import cache

import building_oracle as oracle
import numpy as np
import pytest
from building_support import (
    action,
    analysed,
    assert_close,
    our_beams,
    our_columns,
    their_beams,
    their_columns,
)

SEEDS = range(24)


@cache
def pair(seed):
    plain = oracle.random_building(seed)
    return plain, analysed(plain, use="III" if seed % 3 == 0 else "II")


def test_the_seeds_hold_every_irregularity():
    plains = [oracle.random_building(seed) for seed in SEEDS]
    plans = [[sum(bay[2] == k for bay in b.bays) for k in (1, len(b.heights))] for b in plains]
    assert any(top < first for first, top in plans)
    assert any(n < len(b.bays_x) * len(b.bays_y) for b, (n, _) in zip(plains, plans, strict=True))
    assert any(None in b.bays.values() for b in plains)
    assert {len(b.heights) for b in plains} == {1, 2, 3, 4}
    hung = [p for b in plains for p in oracle.takedown(b) if p.kind == "C" and p.lines]
    assert any(p.nodal for p in hung) and any(p.lines[-1][1] < 0 for p in hung)


@pytest.mark.parametrize("seed", SEEDS)
def test_gravity_and_wind(seed):
    plain, analysis = pair(seed)
    model, statics = oracle.Model(plain).build(), analysis.statics
    solutions = {
        action(kind): model.solve(lambda piece, kind=kind: piece.kind == kind)
        for kind in {piece.kind for piece in model.pieces}
    }
    solutions |= {f"vento {n}": model.solve(forces=model.wind(a)) for a, n in enumerate("XY")}
    for name, solution in solutions.items():
        ends = np.tensordot(statics.of_action(name), statics.first.ends, 1)
        assert_close(our_beams(analysis, plain, ends), their_beams(plain)(solution))
        ours = our_columns(analysis, plain, ends)
        if name == "G1":  # the oracle puts a column's weight at its ends
            ours[..., 0] = ours[..., 0].mean(axis=1, keepdims=True)
        assert_close(ours, their_columns(solution))


@pytest.mark.parametrize("seed", SEEDS)
def test_modes_seismic_forces_and_drifts(seed):
    plain, analysis = pair(seed)
    model, seismic, strict = oracle.Model(plain).vibrate(), analysis.seismic, seed % 3 == 0
    for floor, (mass, centre, inertia) in zip(analysis.masses.floors, model.masses, strict=True):
        found = floor.mass, *floor.centre, floor.inertia
        assert [step.shown for step in found] == pytest.approx([mass, *centre, inertia], rel=1e-6)
    assert_close([mode.period.value for mode in analysis.modes.modes], model.periods)
    assert_close([[s.of_total.value for s in m.shares] for m in analysis.modes.modes], model.shares)

    assert list(seismic.strength) == ["SLV", "SLD"][: 1 + strict]
    for state, shaking in seismic.strength.items():
        q = plain.q if state == "SLV" else 1.5
        for axis, response in enumerate(shaking.along):
            for ours, theirs in ((our_columns, their_columns), (our_beams, their_beams(plain))):
                unit = ours(analysis, plain, analysis.modes.unit_ends)
                assert_close(response.effect(unit), model.cqc(theirs, axis, state, q))
                assert_close(response.accidental(unit), model.eccentric(theirs, axis, state, q))

    drifts = model.seismic(lambda s: 1e3 * s["drifts"], "SLO" if strict else "SLD", 1)
    storeys = np.array([node[2] for node in plain.columns])
    for axis, checks in enumerate(analysis.drifts):
        assert_close(
            [check.demand.value for check in checks],
            [drifts[storeys == k, axis].max() for k in model.floors],
        )
        limits = [5 * h * (2 / 3 if strict else 1) for h in plain.heights]
        assert [check.capacity.value for check in checks] == pytest.approx(limits)
        assert_close([each.check.demand.value for each in seismic.thetas[axis]], model.theta(axis))


@pytest.mark.parametrize("seed", SEEDS)
def test_loads_in_equal_reactions_out(seed):
    plain, analysis = pair(seed)
    pieces, statics = oracle.takedown(plain), analysis.statics
    feet = [i for i, node in enumerate(plain.columns) if node[2] == 1]
    x, y = np.array([plain.at(node)[:2] for node in plain.columns])[feet].T

    def reactions(name):
        ends = np.tensordot(statics.of_action(name), statics.first.ends, 1)
        n, m_x, m_y, v_y, v_x = our_columns(analysis, plain, ends)[feet, 0].T
        return np.sum([n, n * x + m_y, n * y - m_x, v_x, v_y, v_y * x - v_x * y], axis=1)

    for kind in {piece.kind for piece in pieces}:
        loads = sum(p.weight * np.array([1, *p.centre, 0, 0, 0]) for p in pieces if p.kind == kind)
        assert reactions(action(kind)) == pytest.approx(loads, abs=1e-4)
    model, levels = oracle.Model(plain), np.cumsum(plain.heights)
    for axis, name in enumerate("XY"):
        f_x, f_y, torque = model.wind(axis).T
        g_x, g_y = np.array([centre for _, centre, _ in model.masses]).T
        loads = [0 * f_x, f_x * levels, f_y * levels, f_x, f_y, torque + f_y * g_x - f_x * g_y]
        assert reactions(f"vento {name}") == pytest.approx(np.sum(loads, axis=1), abs=1e-4)


def results(plain, analysis, turn):
    """By column, its quasi-permanent, wind and seismic forces; then the figures of the whole."""
    seismic, statics, axes = (
        analysis.seismic,
        analysis.statics,
        slice(None, None, -1 if turn else 1),
    )
    first = our_columns(analysis, plain, statics.first.ends)
    unit = our_columns(analysis, plain, analysis.modes.unit_ends)
    winds = [statics.of_action(f"vento {name}") for name in "XY"[axes]]
    forces = [np.tensordot(factors, first, 1) for factors in (analysis.permanent, *winds)]
    for response in seismic.strength["SLV"].along[axes]:
        forces += [response.effect(unit), response.accidental(unit)]
    forces = np.abs(forces)[..., [0, 2, 1, 4, 3] if turn else slice(None)].swapaxes(0, 1)
    whole = [mode.period.value for mode in analysis.modes.modes]
    whole += [check.value for checks in analysis.drifts[axes] for check in checks]
    whole += [each.check.value for thetas in seismic.thetas[axes] for each in thetas]
    whole += [seismic.behaviour.limit.value, seismic.behaviour.torsional.value]
    whole += [statics.stability.factor.value]
    criteria = seismic.regularity.plan.criteria + seismic.regularity.height.criteria
    return forces, whole + [c.value.value for c in criteria if c.value]


@pytest.mark.parametrize("seed", [1, 2, 5, 7])
@pytest.mark.parametrize("move", [oracle.turned, oracle.mirrored])
def test_turning_or_mirroring_the_plan_turns_the_results(seed, move):
    plain, analysis = pair(seed)
    moved = move(plain)  # its columns keep their order
    before = results(plain, analysis, False)
    after = results(moved, analysed(moved), move is oracle.turned)
    for ours, theirs in zip(after, before, strict=True):
        assert_close(ours, theirs, 1e-5)
