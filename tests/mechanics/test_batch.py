"""States solved as arrays, against the scalar solvers and structuralcodes."""

import math
from dataclasses import replace

import numpy as np
import oracle
import pytest
from support import near

from rcreport.mechanics import batch, biaxial, elastic, ultimate

C25 = ultimate.Laws(0.85 * 25 / 1.5, 0.002, 2, 0.002, 0.0035, 450 / 1.15, 200000)
C70 = ultimate.Laws(0.85 * 70 / 1.5, 0.002416, 1.437, 0.002416, 0.002656, 450 / 1.15, 200000)
LAWS = [
    C25,
    C70,
    replace(C25, eps_su=0.01),
    replace(C70, eps_su=0.0675, block=(0.75, 0.9 * C70.f_cd)),
    replace(C25, eps_peak=0.00175, exponent=1, f_yd=435),
    replace(C25, block=(0.8, C25.f_cd)),
]
SIZES = [(250, 1200), (300, 400), (1200, 250), (500, 500), (300, 700)]


def column(seed):
    rng = np.random.default_rng(seed)
    b, h = SIZES[seed % len(SIZES)]
    xs, ys = (np.linspace(-1, 1, rng.integers(2, 6)) for _ in range(2))
    corner, side = rng.choice([201, 314, 531]), rng.choice([113, 154, 201])
    bars = [
        (x * (b / 2 - 45), y * (h / 2 - 45), corner if abs(x * y) == 1 else side)
        for x in xs
        for y in ys
        if 1 in (abs(x), abs(y))
    ]
    return rng, biaxial.InclinedSolver(biaxial.rectangle(b, h), bars, LAWS[seed % len(LAWS)])


def pile(laws, count=7):
    turns = [2 * math.pi * i / count for i in range(count)]
    bars = [(200 * math.sin(a), 200 * math.cos(a), 314.0) for a in turns]
    return biaxial.InclinedSolver(biaxial.circle(500), bars, laws)


def tee(seed):
    rng = np.random.default_rng(seed)
    h, width = rng.uniform(240, 1200), rng.choice([150, 300, 1500])
    bands = [(0, 80, width), (80, h, 300)]
    centroid = (80 * width * 40 + 150 * (h**2 - 80**2)) / (80 * width + 300 * (h - 80))
    layers = [(depth, rng.uniform(100, 3000)) for depth in (h - 45, 45, h / 2)[: 1 + seed % 5]]
    return rng, ultimate.Solver(bands, layers, centroid, LAWS[seed % len(LAWS)])


def forces(solver, rng, count):
    """Across the range, near both limits, and in tension."""
    low, high = solver.least_force, solver.greatest_force
    shares = np.append(rng.random(count), [1e-4, 1e-3, 0.999, 0.9999])
    return np.append(low + (high - low) * shares, [0.999 * low, 0.9 * low, 0.5 * low, 0])


def agree(found, expected):
    assert found == pytest.approx(np.array(expected), rel=0, abs=1e-5 * np.abs(expected).max())


def one_by_one(solver, *states):
    return [
        math.hypot(*solver.towards(n, abs(x), abs(y))[-1][2:])
        for n, x, y in zip(*states, strict=True)
    ]


@pytest.mark.parametrize("seed", range(24))
def test_uniaxial(seed):
    rng, solver = tee(seed)
    axial = forces(solver, rng, 60)
    agree(batch.uniaxial(solver, axial), [solver.solve(n).moment for n in axial])


@pytest.mark.parametrize("seed", range(8))
def test_inclined(seed):
    rng, solver = column(seed)
    axial = forces(solver, rng, 9)
    moments = rng.normal(size=(2, len(axial))) * np.ptp(solver.points, axis=0)[::-1, None]
    moments[:, :3] = [[0, 1, 0], [1, 0, 0]]
    agree(batch.inclined(solver, axial, *moments), one_by_one(solver, axial, *moments))


@pytest.mark.parametrize("seed", range(6))
def test_at_angle(seed):
    rng, rectangle = column(seed)
    for solver, angle in ((rectangle, rng.uniform(0, 80)), (pile(LAWS[seed]), 180 * (seed % 2))):
        axial = forces(solver, rng, 6)
        agree(batch.at_angle(solver, axial, angle), [solver.at_angle(n, angle).M_x for n in axial])


@pytest.mark.parametrize("brackets", [1, 60])
def test_a_search_cut_short_hands_its_states_on(monkeypatch, brackets):
    monkeypatch.setattr(batch, "_MOST_NEWTON", 1)
    monkeypatch.setattr(batch, "_MOST_BRACKETS", brackets)
    (rng, solver), (_, beam) = column(2), tee(1)
    axial = forces(solver, rng, 4)
    moments = rng.random((2, len(axial)))
    agree(batch.inclined(solver, axial, *moments), one_by_one(solver, axial, *moments))
    agree(batch.at_angle(solver, axial, 30), [solver.at_angle(n, 30).M_x for n in axial])
    axial = forces(beam, rng, 4)
    agree(batch.uniaxial(beam, axial), [beam.solve(n).moment for n in axial])


def test_a_long_batch_keeps_its_order():
    rng, solver = column(1)
    states = np.array([rng.uniform(0, 1e6, 2500), *rng.random((2, 2500))])
    agree(batch.inclined(solver, *states)[::277], one_by_one(solver, *states[:, ::277]))


def test_empty_batches_and_forces_out_of_range():
    (_, solver), (_, beam) = column(0), tee(5)
    for section, solve in (
        (beam, lambda n: batch.uniaxial(beam, n)),
        (solver, lambda n: batch.at_angle(solver, n, 0)),
        (solver, lambda n: batch.inclined(solver, n, np.ones_like(n), np.ones_like(n))),
    ):
        assert solve(np.empty(0)).shape == (0,)
        found = solve(np.array([section.least_force, section.greatest_force, 1e12, math.nan, 0]))
        assert found[:4].tolist() == [0] * 4 and found[4] > 0
    assert batch.inclined(solver, np.zeros(1), np.array([math.nan]), np.ones(1)).tolist() == [0]
    assert batch.stress_planes(solver.points, solver.bars, 15, np.empty((0, 3))).shape == (0, 3)


@pytest.mark.parametrize("seed", range(6))
def test_stress_planes(seed):
    rng, solver = column(seed)
    solver = solver if seed else pile(C25)
    loads = rng.normal(size=(16, 3)) * [1e6, 5e7, 1e8]
    loads[:5] = [[0, 0, 0], [1e6, 0, 0], [-1e5, 0, 0], [0, 0, 1e8], [-1e5, 1e5, 1e5]]
    found = batch.stress_planes(solver.points, solver.bars, 15, loads)
    expected = [elastic.stress_plane(solver.points, solver.bars, 15, row)[0] for row in loads]
    assert found == pytest.approx(np.array(expected), rel=1e-7, abs=1e-10)


def test_against_structuralcodes():
    _, solver = column(6)
    theirs = oracle.calculator(solver.points.tolist(), solver.bars.tolist(), 25)
    axial = np.array([-1e5, 3e5, 9e5])
    states = [theirs.calculate_bending_strength(0.7, -n, tol=1) for n in axial]
    moments = np.array([(state.m_y, state.m_z) for state in states]).T
    assert batch.inclined(solver, axial, *moments) == near(np.hypot(*moments))
    straight = [-theirs.calculate_bending_strength(0, -n, tol=1).m_y for n in axial]
    assert batch.at_angle(solver, axial, 0) == near(straight)
    layers = [(200 - y, area) for _, y, area in solver.bars]
    assert batch.uniaxial(ultimate.Solver([(0, 400, 300)], layers, 200, C25), axial) == near(
        straight
    )
