"""Beams on Winkler soil, against Hetényi's closed forms, statics and OpenSeesPy."""

import math
from itertools import pairwise, product

import numpy as np
import pytest

from rcreport.mechanics.alternatives import Alternatives
from rcreport.mechanics.frame import Concentrated, Distributed
from rcreport.mechanics.winkler import Bed, Couple, Reach, Strip

K, B, EI, P = 0.03, 1000.0, 1.5e15, 6e5
WAVE = (K * B / (4 * EI)) ** 0.25


def lone(length, *loads, stiffness=EI):
    return Bed([Strip([Reach(length, stiffness, B)])], K, [[loads]])


def at(beam, z):
    return np.interp(z, beam.nodes, beam.settlements[0]), beam.moments.at(z, 1)[0]


@pytest.mark.parametrize("x", [0.5, 1.5, 3.0, 12.0])
def test_a_central_force_on_a_finite_beam(x):
    length = x / WAVE
    (beam,) = lone(length, Concentrated(length / 2, P)).influences()
    below = math.sinh(x) + math.sin(x)
    w = P * WAVE / (2 * K * B) * (math.cosh(x) + math.cos(x) + 2) / below
    moment = P / (4 * WAVE) * (math.cosh(x) - math.cos(x)) / below
    assert at(beam, length / 2) == pytest.approx((w, moment), rel=0.003)


def test_a_force_and_a_couple_at_the_end_of_a_long_beam():
    (pushed,) = lone(12 / WAVE, Concentrated(0, P)).influences()
    assert at(pushed, 0)[0] == pytest.approx(2 * P * WAVE / (K * B), rel=0.003)
    assert at(pushed, math.pi / 4 / WAVE)[1] == pytest.approx(-0.3224 * P / WAVE, rel=0.003)
    (turned,) = lone(12 / WAVE, Couple(0, 1e8)).influences()
    assert at(turned, 0) == pytest.approx((-2e8 * WAVE**2 / (K * B), 1e8), rel=0.003)


def test_a_long_weightless_beam_touches_over_pi_wavelengths():
    """The part in contact is a free beam with λL = π, whose ends do not settle."""
    (beam,), balanced = lone(8 / WAVE, Concentrated(4 / WAVE, P)).solve(np.ones((1, 1)))
    coth = 1 / math.tanh(math.pi / 2)
    expected = P * WAVE / (2 * K * B) * coth, P / (4 * WAVE) * coth
    assert balanced.all() and at(beam, 4 / WAVE) == pytest.approx(expected, rel=0.005)


def test_a_linear_load_bends_nothing():
    (beam,), _ = lone(9000, Distributed(0, 9000, 20, 50)).solve(np.ones((1, 1)))
    assert beam.pressures[0, [0, -1]] == pytest.approx([0.02, 0.05])
    assert np.abs(beam.moments.along(beam.nodes)).max() < 100


@pytest.mark.parametrize("z", [300.0, 700.0, 1111.0])
def test_a_rigid_beam_lifts_as_a_footing_does(z):
    (beam,), balanced = lone(4000, Concentrated(z, P), stiffness=1e17).solve(np.ones((1, 1)))
    assert balanced.all()
    assert beam.pressures[0, 0] == pytest.approx(2 * P / (3 * z * B), rel=0.01)
    assert (beam.forces[0], beam.turning[0]) == pytest.approx((P, P * z), rel=1e-5)


@pytest.mark.parametrize(
    "loads", [[Concentrated(2000, -P)], [Concentrated(3000, P), Couple(500, 1.1e3 * P)], []]
)
def test_loads_that_no_contact_can_hold_are_told(loads):
    assert not lone(4000, *loads).solve(np.ones((1, 1))).balanced.any()


XS, YS = [0.0, 5000.0, 9000.0], [0.0, 4500.0]
NODES = list(product(XS, YS))


def grid_in_opensees(forces, couples):
    ops = pytest.importorskip("openseespy.opensees")
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 0, 0, 1)
    lines = [[(x, y) for x in np.arange(0, 9001, 100.0)] for y in YS]
    lines += [[(x, y) for y in np.arange(0, 4501, 100.0)] for x in XS]
    tags = {p: i for i, p in enumerate(dict.fromkeys(p for line in lines for p in line), 1)}
    areas, bars = dict.fromkeys(tags, 0.0), {}
    for point, tag in tags.items():
        ops.node(tag, *point, 0.0)
        ops.fix(tag, 1, 1, 0, 0, 0, 1)
    for a, b in (pair for line in lines for pair in pairwise(line)):
        bars[a, b] = len(bars) + 1
        ops.element("elasticBeamColumn", bars[a, b], tags[a], tags[b], 1, EI, 1e-6 * EI, 1, 1, 1, 1)
        areas[a] += 50 * B
        areas[b] += 50 * B
    for point, tag in tags.items():
        ops.node(1000 + tag, *point, 0.0)
        ops.fix(1000 + tag, *[1] * 6)
        ops.uniaxialMaterial("Elastic", tag, 1e-9 * K * areas[point], 0.0, K * areas[point])
        ops.element("zeroLength", 1000 + tag, 1000 + tag, tag, "-mat", tag, "-dir", 3)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for node, force, (along_x, along_y) in zip(NODES, forces, couples, strict=True):
        ops.load(tags[node], 0, 0, -force, -along_y, along_x, 0)
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-6, 60)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return (
        [[-ops.nodeDisp(tags[p], 3) for p in line] for line in lines],
        [[ops.eleResponse(bars[p], "localForce")[4] for p in pairwise(line)] for line in lines],
    )


def test_a_grid_with_uplift_agrees_with_opensees():
    forces = [-4e4, 9e4, 5e5, 7e5, 6e5, 8e5]
    couples = [(1.5e8, 4e7), (1.2e8, 5e7), (2e8, -3e7), (2e8, 6e7), (1e8, 2e7), (1.6e8, 4e7)]
    strips = [Strip([Reach(x, EI, B) for x in XS[1:]], {(x, y): x for x in XS}) for y in YS]
    strips += [Strip([Reach(YS[1], EI, B)], {(x, y): y for y in YS}) for x in XS]
    loads = [[] for _ in strips]
    for (x, y), force, (along_x, along_y) in zip(NODES, forces, couples, strict=True):
        loads[YS.index(y)] += [Concentrated(x, force), Couple(x, along_x)]
        loads[2 + XS.index(x)].append(Couple(y, along_y))
    beams, balanced = Bed(strips, K, [loads]).solve(np.ones((1, 1)))
    assert balanced.all() and beams[0].settlements.min() < -0.5
    assert sum(beam.forces[0] for beam in beams) == pytest.approx(sum(forces), rel=1e-7)
    for beam, settled, moments in zip(beams, *grid_in_opensees(forces, couples), strict=True):
        places = 100.0 * np.arange(len(settled))
        ours = np.interp(places, beam.nodes, beam.settlements[0])
        assert ours == pytest.approx(settled, abs=0.01 * np.abs(settled).max())
        bent = [beam.moments.at(z, 1)[0] for z in places[:-1]]
        assert bent == pytest.approx(moments, abs=0.01 * np.abs(moments).max())


def test_the_envelope_of_alternatives_bounds_them_closely():
    rng, places = np.random.default_rng(1), np.linspace(1, 11999, 3001)
    cases = [[[Concentrated(z, P)]] for z in (1000, 6000, 11000)]
    bed = Bed([Strip([Reach(12000, EI, B)])], K, cases)
    moments = bed.solve(rng.uniform(0.2, 1.5, (30, 3))).beams[0].moments
    each = Alternatives(moments.knots, moments.coefficients)
    for sign in (1, -1):
        curve = each.envelope([(row, row) for row in np.eye(30)], sign)
        excess = [curve.at(z) for z in places] - (sign * each.along(places)).max(axis=0)
        assert -1 < excess.min() <= excess.max() < 1e-3 * np.abs(each.along(places)).max()


@pytest.mark.parametrize("seed", range(30))
def test_stiff_beams_on_soft_soil_balance_whenever_statics_allows(seed):
    rng = np.random.default_rng(seed)
    length, modulus = rng.uniform(1000, 30_000), 10 ** rng.uniform(-3, -0.5)
    stiffness, z = 10 ** rng.uniform(13, 16.5), rng.uniform(0.04, 0.96) * length
    ends = 0.3 * length, 0.3 * length + 50, length
    bed = Bed(
        [Strip([Reach(end, stiffness, B) for end in ends])], modulus, [[[Concentrated(z, P)]]]
    )
    (beam,), balanced = bed.solve(np.ones((1, 1)))
    assert balanced.all() and beam.pressures.min() >= 0
    assert (beam.forces[0], beam.turning[0]) == pytest.approx((P, P * z), rel=1e-7)
